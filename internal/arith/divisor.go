package arith

import "math/bits"

// A Divisor is a word with its reciprocal, which turns a division into two
// multiplications (Möller and Granlund). Many processors divide slowly, and most
// ports cannot divide two words by one at all.
type Divisor struct {
	d          uint // shifted until its top bit is set
	shift      uint
	reciprocal uint // (B² − 1)/d − B, where B = 2^W
}

// NewDivisor prepares d > 0.
func NewDivisor(d Word) Divisor {
	shift := uint(bits.LeadingZeros(uint(d)))
	d <<= shift
	reciprocal, _ := bits.Div(^uint(d), ^uint(0), uint(d))
	return Divisor{uint(d), shift, reciprocal}
}

// Step divides hi·B + lo, where hi < d. The divisor must have had its top bit set.
func (d *Divisor) Step(hi, lo uint) (q, r uint) {
	q, fraction := bits.Mul(hi, d.reciprocal)
	fraction, carry := bits.Add(fraction, lo, 0)
	q += hi + carry + 1
	r = lo - q*d.d
	_, over := bits.Sub(fraction, r, 0) // as likely as not, so no branch
	q, r = q-over, r+d.d&-over
	if r >= d.d {
		return q + 1, r - d.d
	}
	return q, r
}

// Divide sets z to (top·B^len(x) + x)/d for top < d, and returns the remainder.
func (d *Divisor) Divide(z, x []Word, top Word) Word {
	z = z[:len(x)]
	s := d.shift % W
	rest := uint(top) << s
	for i := len(x) - 1; i >= 0; i-- {
		var q uint
		q, rest = d.Step(rest|uint(x[i])>>1>>((W-1-s)%W), uint(x[i])<<s)
		z[i] = Word(q)
	}
	return Word(rest >> s)
}
