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
	if uint(guard) >= sure {
		Sub(q, z, m)
		if q[n-1]>>(W-1) == 0 {
			copy(z, q)
		}
	}
}
