package bigfloat

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/radix"
)

// A dyadic is the positive number m·2^exp.
//
// A result that is not exact is rounded to odd: it is cut off, and its last bit is set. It then lies on the same
// side of every shorter number as the true value, so rounding it to two bits fewer is right in every mode.
type dyadic struct {
	m     *big.Int
	exp   int64
	arena *arena // for what is computed from it
}

// guard is the number of further bits that a quotient is given. Only if they are all 0 can it be exact.
const guard = 64

// magnitude returns |x| with an odd m, for an ordinary x.
func magnitude(x *big.Float, a *arena) dyadic {
	parts, m := floating.Of(x), a.int()
	zeros := parts.Mantissa.TrailingZeros()
	m.SetBits(natural.Nat(m.Bits()).Rsh(parts.Mantissa, zeros))
	return dyadic{m, int64(parts.Exp) - int64(len(parts.Mantissa))*arith.W + zeros, a}
}

func (d dyadic) length() int64 { return int64(d.m.BitLen()) }

// top returns the t with 2^(t−1) ≤ d < 2^t.
func (d dyadic) top() int64 { return d.exp + d.length() }

// at returns d with the given exponent, rounded to odd. It uses up d.
func (d dyadic) at(exp int64) dyadic {
	if exp <= d.exp {
		return dyadic{integer.Lsh(d.m, d.m, uint(d.exp-exp)), exp, d.arena}
	}
	cut := uint(min(exp-d.exp, d.length()))
	inexact := d.m.TrailingZeroBits() < cut
	integer.Rsh(d.m, d.m, cut)
	if inexact {
		integer.SetBit(d.m, d.m, 0, 1)
	}
	return dyadic{d.m, exp, d.arena}
}

// within returns d with at most n bits. It uses up d.
func (d dyadic) within(n int64) dyadic { return d.at(max(d.exp, d.top()-n)) }

func (d dyadic) times(e dyadic) dyadic {
	return dyadic{dkss.Mul(d.arena.int(), d.m, e.m), d.exp + e.exp, d.arena}
}

// over returns d/e to n bits. It uses up d.
func (d dyadic) over(e dyadic, n int64) dyadic {
	d = d.at(min(d.exp, d.top()-e.length()-n-guard))
	q := dkss.Quo(d.arena.int(), d.m, e.m)
	if q.TrailingZeroBits() >= guard && dkss.Mul(d.arena.int(), q, e.m).Cmp(d.m) != 0 {
		q.SetBit(q, 0, 1)
	}
	return dyadic{q, d.exp - e.exp, d.arena}.within(n)
}

// timesFives returns d·5^k to n bits, for |k| < 2^40.
//
// It cuts the power short where that is far longer than the result. The last 48 bits of the estimate are then in
// doubt. They cannot carry into the result unless all the bits between are equal, and then it tries a longer power.
func (d dyadic) timesFives(k, n int64) dyadic {
	const doubt = 48
	for spare := int64(2 * guard); ; spare *= 8 {
		p, exact := d.arena.powerOfFive(uint64(max(k, -k)), max(n, d.length())+spare)
		var estimate dyadic
		if k >= 0 {
			estimate = d.times(p)
		} else {
			estimate = dyadic{d.arena.int().Set(d.m), d.exp, d.arena}.over(p, n+spare)
		}
		if exact {
			return estimate.within(n)
		}
		estimate = estimate.within(n + spare)
		for i := doubt; i < int(spare)-1; i++ {
			if estimate.m.Bit(i) != estimate.m.Bit(i+1) {
				return estimate.within(n)
			}
		}
	}
}

// powerOfFive returns 5^k to n bits, with a relative error below k·2^(2−n).
func (a *arena) powerOfFive(k uint64, n int64) (p dyadic, exact bool) {
	if radix.FivesBits(int64(k)) < n {
		if a == nil {
			a = new(arena)
		}
		if a.fives != k || k == 0 {
			a.fives = k
			floating.PowerOfFive(&a.power, int64(k))
		}
		return dyadic{m: &a.power}, true
	}
	p = dyadic{m: a.int().SetInt64(1)}
	spare := a.int()
	for i := bits.Len64(k) - 1; i >= 0; i-- {
		p.m, spare = dkss.Mul(spare, p.m, p.m), p.m
		p.exp *= 2
		if k>>i&1 == 1 {
			dkss.Mul(p.m, p.m, big.NewInt(5))
		}
		p = p.within(n)
	}
	return p, p.exp == 0
}

// roundingBits returns the length of a dyadic that can be rounded into z.
func roundingBits(z *big.Float) int64 { return int64(z.Prec()) + 2 }

// allWords is more than any precision has.
const allWords = math.MaxInt32

// round sets z to ±d in z's precision and mode, with the accuracy. It uses up d.
//
// math/big keeps the zeros at the end of a mantissa, and reflect.DeepEqual counts them. So z gets as many
// words as math/big would have computed, or as its precision has if that is fewer.
func round(z *big.Float, negative bool, d dyadic, words int) *big.Float {
	top := d.top()
	if top > big.MaxExp || top < big.MinExp {
		d.m = big.NewInt(1)
	} else {
		stored := min(int64(words), natural.CeilDiv(int64(z.Prec()), arith.W)) * arith.W
		d = d.at(top - max(stored, min(d.length(), roundingBits(z))))
	}
	if negative {
		d.m.Neg(d.m)
	}
	switch {
	case top > big.MaxExp:
		return z.SetMantExp(z.SetInt(d.m), big.MaxExp)
	case top < big.MinExp:
		return z.SetMantExp(z.SetMantExp(z.SetInt(d.m), -2), big.MinExp)
	}
	var exact big.Float
	exact.SetInt(d.m).MantExp(&exact)
	return z.Set(exact.SetMantExp(&exact, int(top)))
}
