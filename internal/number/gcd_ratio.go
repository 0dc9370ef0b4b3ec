package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Fractions of one word over one word are computed in registers. They need not be in lowest terms.

// A Ratio is a fraction above 0, of up to two words over two.
type Ratio struct{ top, bottom double }

// RatioProduct returns a/b times c/d, with nothing cancelled.
func RatioProduct(a, b, c, d word) Ratio { return Ratio{product(a, c), product(b, d)} }

// RatioSum returns a/b + c/d with nothing cancelled, if that fits.
func RatioSum(a, b, c, d word) (sum Ratio, fits bool) {
	x, y := product(a, d), product(c, b)
	lo, carry := bits.Add(x.lo, y.lo, 0)
	hi, carry := bits.Add(x.hi, y.hi, carry)
	return Ratio{double{hi, lo}, product(b, d)}, carry == 0
}

// RatioDifference returns |a/b − c/d| with nothing cancelled, and the sign of that difference. For 0, the Ratio means nothing.
func RatioDifference(a, b, c, d word) (distance Ratio, sign int) {
	x, y := product(a, d), product(c, b)
	switch {
	case x == y:
		return Ratio{}, 0
	case x.hi < y.hi || x.hi == y.hi && x.lo < y.lo:
		return Ratio{y.timesLess(1, x, 1), product(b, d)}, -1
	}
	return Ratio{x.timesLess(1, y, 1), product(b, d)}, 1
}

// Lowest returns r in lowest terms.
func (r Ratio) Lowest() Ratio {
	a, b := r.top, r.bottom
	if a.hi|b.hi == 0 {
		if g := wordGCD(max(a.lo, b.lo), min(a.lo, b.lo)); g > 1 {
			r.top.lo, r.bottom.lo = a.lo/g, b.lo/g
		}
		return r
	}
	g := doubleGCD(a, b)
	if g == (double{0, 1}) {
		return r
	}
	// An exact division by an odd number goes upwards, with its inverse modulo B.
	twos := g.trailingZeros()
	g = g.rsh(twos)
	inverse := uint(arith.Inverse(word(g.lo)))
	divide := func(x double) double {
		lo := x.lo * inverse
		return double{x.timesLess(1, g, lo).hi * inverse, lo}
	}
	return Ratio{divide(a.rsh(twos)), divide(b.rsh(twos))}
}

// Top returns the numerator in z, and Bottom the denominator.
func (r Ratio) Top(z nat) nat    { return r.top.in(z) }
func (r Ratio) Bottom(z nat) nat { return r.bottom.in(z) }

// CompareProducts returns the sign of a·b − c·d for numbers above 0, if it is sure of that from their top 64 bits.
//
// The top half of the product of two such tops has 63 or 64 bits, and is short of the truth by less than 3.
func CompareProducts(a, b, c, d nat) (sign int, sure bool) {
	excess := a.BitLen() + b.BitLen() - c.BitLen() - d.BitLen()
	if excess > 1 || excess < -1 {
		return int(excess>>63 | 1), true
	}
	x, _ := bits.Mul64(a.Top64(), b.Top64())
	y, _ := bits.Mul64(c.Top64(), d.Top64())
	// Both are cut by a bit or two, to one scale. Each is then short by less than 2.
	difference := int64(x>>(1+uint64(excess)>>63)) - int64(y>>(1+uint64(-excess)>>63))
	return int(difference>>63 | 1), uint64(difference+1) > 2
}
