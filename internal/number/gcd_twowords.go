package number

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
)

// A double is a number of two words.
type double struct{ hi, lo uint }

// doubleAt returns the two words of x from a bit on, which may be up to 2W below the lowest.
func doubleAt(x nat, at int64) double {
	i, s := int(uint64(at+2*arith.W)/arith.W)-2, uint(at)%arith.W
	get := func(i int) uint {
		if uint(i) < uint(len(x)) {
			return uint(x[i])
		}
		return 0
	}
	middle := get(i + 1)
	return double{double{get(i + 2), middle}.from(s), double{middle, get(i)}.from(s)}
}

// doubleOf returns an x of up to two words.
func doubleOf(x nat) double {
	if len(x) > 1 {
		return double{uint(x[1]), uint(x[0])}
	}
	return double{0, uint(x.Uint64())}
}

// in returns x > 0 in z.
func (x double) in(z nat) nat {
	if x.hi == 0 {
		return append(z[:0], word(x.lo))
	}
	return append(z[:0], word(x.lo), word(x.hi))
}

func product(x, y word) double {
	hi, lo := bits.Mul(uint(x), uint(y))
	return double{hi, lo}
}

func (x double) trailingZeros() uint {
	if x.lo == 0 {
		return arith.W + uint(bits.TrailingZeros(x.hi))
	}
	return uint(bits.TrailingZeros(x.lo))
}

// In these shifts, a count that has wrapped around gives 0.
func (x double) rsh(s uint) double { return double{x.hi >> s, x.from(s) | x.hi>>(s-arith.W)} }
func (x double) lsh(s uint) double {
	return double{x.hi<<s | x.lo>>(arith.W-s) | x.lo<<(s-arith.W), x.lo << s}
}

// from returns the word of x from bit s ≤ W on.
func (x double) from(s uint) uint { return x.lo>>s | x.hi<<(arith.W-s) }

// timesLess returns x·f − y·g modulo B².
func (x double) timesLess(f uint, y double, g uint) double {
	xh, xl := bits.Mul(x.lo, f)
	yh, yl := bits.Mul(y.lo, g)
	lo, borrow := bits.Sub(xl, yl, 0)
	return double{xh + x.hi*f - yh - y.hi*g - borrow, lo}
}

// divideThreeWords is arith.DivideThreeWords by v.
func (v double) divideThreeWords(u2, u1, u0 uint) (q uint, rest double) {
	q, rest.hi, rest.lo = arith.DivideThreeWords(u2, u1, u0, v.hi, v.lo)
	return q, rest
}

// root returns the root of x ≥ B²/4, and the remainder.
func (x double) root() (s uint, rest double) {
	s = ^uint(0)
	if x.hi < s {
		// The estimate has half of the bits and more, in any rounding mode. A step of Newton's method leaves it at most 1 too large.
		s = uint(int(math.Sqrt(float64(int(x.hi>>2))) * (1 << (arith.W/2 - 1))))
		s = max(min(s, ^uint(0)>>2)<<2, x.hi+1)
		q, _ := bits.Div(x.hi, x.lo, s)
		s = s&q + (s^q)>>1
	}
	rest = x.timesLess(1, double{0, s}, s)
	if int(rest.hi) < 0 {
		s--
		rest = x.timesLess(1, double{0, s}, s)
	}
	return s, rest
}
