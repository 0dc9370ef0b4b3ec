package arith

import "math/bits"

// Division of few words, which shifts nothing but the top words of each step.
//
// Those times two words of the divisor's reciprocal give a word of the quotient and a guard below it. That is short by
// less than doubt in the guard, so doubt is added. The word is then right, or rarely one too large, which its row shows.

// The longest operands of DivideFew.
const MaxFewDivisor, MaxFewDividend = 12, 26

// AreFewWords reports whether DivideFew takes operands of these lengths.
func AreFewWords(x, y int) bool { return uint(y-2) <= MaxFewDivisor-2 && y <= x && x <= MaxFewDividend }

// DivideFew sets q to x/y and r to the remainder. They have len(x) − len(y) + 1 and len(y) words, and overlap nothing.
func DivideFew(q, r, x, y []Word) {
	if len(y) == 2 && len(x) <= 4 {
		divideByTwoWords(q, r, x, y)
		return
	}
	high, low, scale := shortReciprocal(y)
	if useMulAsm {
		divideFewAsm(q, r, x, y, high, low, scale)
	} else {
		divideFew(q, r, x, y, high, low, scale)
	}
}

// shortReciprocal returns the power of two that sets y's top bit, and two words after the point of 1/v, where v is the top
// two words of that product as a fraction. They are below the truth by less than 32, after one step of Newton's from 1 + f/B.
func shortReciprocal(y []Word) (high, low, scale Word) {
	n := len(y)
	s := uint(bits.LeadingZeros(uint(y[n-1]))) % W
	v1, v0 := uint(y[n-1])<<s|uint(y[n-2])>>1>>(W-1-s), uint(y[n-2])<<s
	if n > 2 {
		v0 |= uint(y[n-3]) >> 1 >> (W - 1 - s)
	}
	var f uint
	if d := v1 + 1; d != 0 {
		f, _ = bits.Div(-d, 0, d)
	}
	e1, e0 := timesOnePlus(v1, v0, f)
	e1, e0 = timesOnePlus(^e1, ^e0, f)
	return Word(f + e1), Word(e0), 1 << s
}

// timesOnePlus returns the two words x times 1 + f/B, rounded down.
func timesOnePlus(x1, x0, f uint) (z1, z0 uint) {
	hi, lo := bits.Mul(x1, f)
	below, _ := bits.Mul(x0, f)
	lo, c := bits.Add(lo, x0, 0)
	z0, d := bits.Add(lo, below, 0)
	return x1 + hi + c + d, z0
}

// divideFew is the twin of the kernel.
func divideFew(q, r, x, y []Word, high, low, scale Word) {
	var work [MaxFewDividend + 1]Word
	copy(work[:], x)
	n := len(y)
	for k := len(q) - 1; k >= 0; k-- {
		u := work[k : k+n+1]
		fromBelow, _ := bits.Mul(uint(u[n-2]), uint(scale))
		t1, t0 := bits.Mul(uint(u[n-1]), uint(scale))
		t1, t0 = t1|uint(u[n]*scale), t0|fromBelow
		digit, guard := timesOnePlus(t1, t0, uint(high))
		b, _ := bits.Mul(t1, uint(low))
		e := triple{guard, digit, 0}.plus(triple{lo: b}).plus(triple{lo: doubt})
		q[k] = Word(e.mid - e.hi) // B becomes B − 1
		if SubMul(u, y, q[k]) > u[n] {
			Add(u, u[:n], y)
			q[k]--
		}
	}
	copy(r, work[:n])
}

// divideByTwoWords is DivideFew for a quotient that would not repay a reciprocal. Each word is guessed from y's top word, and is at most 2 too large.
func divideByTwoWords(q, r, x, y []Word) {
	s := uint(bits.LeadingZeros(uint(y[1]))) % W
	shifted := func(hi, lo Word) uint { return uint(hi)<<s | uint(lo)>>1>>(^s%W) }
	v1, v0, k := shifted(y[1], y[0]), uint(y[0])<<s, len(x)-2
	r1, r0 := shifted(0, x[k+1]), shifted(x[k+1], x[k])
	for ; k >= 0; k-- {
		next := uint(x[k]) << s
		if k > 0 {
			next = shifted(x[k], x[k-1])
		}
		digit, rest, over := ^uint(0), uint(0), uint(0)
		if r1 < v1 {
			digit, rest = bits.Div(r1, r0, v1)
		} else {
			rest, over = bits.Add(r0, v1, 0)
		}
		hi, lo := bits.Mul(digit, v0)
		var borrow, carry uint
		r0, borrow = bits.Sub(next, lo, 0)
		r1, borrow = bits.Sub(rest, hi, borrow)
		for ; borrow > over; digit-- {
			r0, carry = bits.Add(r0, v0, 0)
			r1, carry = bits.Add(r1, v1, carry)
			over += carry
		}
		q[k] = Word(digit)
	}
	r[0], r[1] = Word(r0>>s|r1<<1<<(^s%W)), Word(r1>>s)
}
