package arith

import "math/bits"

// Short division in straight code, which shifts nothing but the top words of each step.
//
// Those times two words of the divisor's reciprocal give a word of the quotient and a guard below it. That is short by
// less than doubt in the guard, so doubt is added. The word is then right, or rarely one too large, which its row shows.
// Of the doubt, under 32 is from the reciprocal and under 6 from the rest.
//
// The kernel has two more guesses. Where the top word of x is under twice that of y, it takes 1, which is right or one too
// large. For a y of two words it takes the processor's quotient, which is at most 2 too large.

// The longest operands of DivideStraight.
const MaxStraightDivisor, MaxStraightDividend = 12, 26

// IsStraightDivision reports whether DivideStraight takes operands of these lengths.
func IsStraightDivision(x, y int) bool {
	return uint(y-2) <= MaxStraightDivisor-2 && y <= x && x <= MaxStraightDividend
}

// DivideStraight sets q to x/y and r to the remainder. They have len(x) − len(y) + 1 and len(y) words, or none if
// they are not wanted. They may overlap the operands, but not each other.
func DivideStraight(q, r, x, y []Word) {
	if useMulAsm {
		divideStraightAsm(q, r, x, y)
	} else {
		divideStraight(q, r, x, y)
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

// divideStraight is the twin of the kernel.
func divideStraight(q, r, x, y []Word) {
	var work [MaxStraightDividend + 1]Word // the quotient takes the place of its top words
	copy(work[:], x)
	n := len(y)
	high, low, scale := shortReciprocal(y)
	for k := len(x) - n; k >= 0; k-- {
		u := work[k : k+n+1]
		fromBelow, _ := bits.Mul(uint(u[n-2]), uint(scale))
		t1, t0 := bits.Mul(uint(u[n-1]), uint(scale))
		t1, t0 = t1|uint(u[n]*scale), t0|fromBelow
		digit, guard := timesOnePlus(t1, t0, uint(high))
		b, _ := bits.Mul(t1, uint(low))
		e := triple{guard, digit, 0}.plus(triple{lo: b}).plus(triple{lo: doubt})
		digit = e.mid - e.hi // B becomes B − 1
		if SubMul(u, y, Word(digit)) > u[n] {
			Add(u, u[:n], y)
			digit--
		}
		u[n] = Word(digit)
	}
	copy(r, work[:n])
	copy(q, work[n:])
}
