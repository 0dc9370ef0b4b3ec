package arith

// The remainder of 2n words by a prepared m of n, for n up to MaxStraight: the method of Barrett, "Implementing the
// Rivest Shamir and Adleman public key encryption algorithm on a standard digital signal processor", 1986.
//
// Let R = (B^(2n+1) − 1)/m, of n + 2 words. x·R/B^2n is the quotient with one more word below it, the guard. It is never too large.
// R's rounding takes at most 1 from the guard, and so does the guard's own. Products below word 2n − 1 are left
// out, which takes under 1 for each of the top n + 2 words of x, and for all the others together. That is less than doubt.
//
// So unless the guard is within doubt of B, the quotient is exact, and n words of its product with m give the remainder.
// If it is, what they give is within doubt·m/B of m, and the top bit of the difference tells on which side.

// Remainder sets z to x modulo m. They have n, 2n and n words for an n from 2 to MaxStraight, and z may overlap x. r is the R above.
func Remainder(z, x, m, r []Word) {
	n := len(m[:len(m):min(cap(m), MaxStraight)])
	if useMulAsm {
		remainderAsm(z[:n], x[:2*n], m, r[:n+2])
	} else {
		remainder(z[:n], x[:2*n], m, r[:n+2])
	}
}

// MaxRemainder is the longest m of LongRemainder.
const MaxRemainder = 2 * MaxStraight

// LongRemainder is Remainder for an n above MaxStraight. work has 4n + 8 words.
//
// The upper half of the product with R is one square block at the top, and a smaller one at each end of the other
// diagonal (Mulders, "On short multiplications and divisions", 2000). What they leave out takes under 5 from the guard.
func LongRemainder(z, x, m, r, work []Word) {
	n := len(m)
	top, size := x[n-2:2*n], n+2
	k := max(maxWhole, size*2/3)
	l := size - k
	upper, block := work[:2*k], work[2*size:]
	Mul(upper, top[l:], r[l:size])
	upper = upper[k-l:]
	Mul(block, top[:l], r[k:size])
	Mul(block[2*l:], r[:l], top[k:])
	carry := AddShort(block[l:], block[l:2*l], block[3*l:])
	Increment(upper[l:], carry+AddShort(upper, upper[:l], block[l:]))

	guard, q := upper[0], upper[1:][:n]
	k = (n + 1) / 2
	l = n - k
	lower, corner := block[:2*k], block[2*k:][:l]
	Mul(lower, q[:k], m[:k])
	MulLow(corner, q[k:], m[:l])
	AddShort(lower[k:], corner, lower[k:])
	MulLow(corner, q[:l], m[k:])
	AddShort(lower[k:], corner, lower[k:])
	SubShort(z, x[:n], lower)
	settle(z[:n], m, q, guard)
}

// settle takes m from z once more, if the guard is in doubt and z is not below m.
func settle(z, m, spare []Word, guard Word) {
	if uint(guard) >= sure {
		Sub(spare, z, m)
		if spare[len(m)-1]>>(W-1) == 0 {
			copy(z, spare)
		}
	}
}

// remainder is the twin of the kernel.
func remainder(z, x, m, r []Word) {
	n := len(m)
	var sum [MaxStraight + 3]Word // from word 2n − 1 on
	for i, w := range x[n-2:] {
		sum[i+1] = AddMul(sum[:], r[n+1-i:], w)
	}
	guard, q := sum[1], sum[2:][:n]
	MulLow(q, q, m)
	Sub(q, x[:n], q)
	copy(z, q)
	settle(z, m, q, guard)
}
