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

// Remainder returns x modulo d. It folds two words at a time with B, B² and B³ modulo d, where those sums fit.
func (d *Divisor) Remainder(x []Word) Word {
	if len(x) < 8 || d.shift < 2 {
		s, rest := d.shift%W, uint(0)
		for i := len(x) - 1; i >= 0; i-- {
			_, rest = d.Step(rest|uint(x[i])>>1>>((W-1-s)%W), uint(x[i])<<s)
		}
		return Word(rest >> s)
	}
	b1 := d.Remainder([]Word{0, 1})
	b2 := d.MulMod(b1, b1)
	b3 := d.MulMod(b2, b1)
	var hi, lo uint
	if len(x)%2 == 1 {
		lo = uint(x[len(x)-1])
	}
	for i := len(x)&^1 - 2; i >= 0; i -= 2 {
		h1, l1 := mulPlus(x[i+1], b1, x[i])
		h2, l2 := mulPlus(Word(lo), b2, l1)
		h3, l3 := mulPlus(Word(hi), b3, l2)
		hi, lo = uint(h1+h2+h3), uint(l3)
	}
	return d.Remainder([]Word{Word(lo), Word(hi)})
}

// MulMod returns x·y modulo d, for y < d.
func (d *Divisor) MulMod(x, y Word) Word {
	_, rest := d.Step(bits.Mul(uint(x), uint(y)<<(d.shift%W)))
	return Word(rest >> (d.shift % W))
}
