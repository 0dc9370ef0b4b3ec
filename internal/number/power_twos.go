package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Arithmetic modulo a power of two, where only the low half of a product counts.

// vanishes reports whether 2^k divides x^y.
func vanishes(x, y nat, k int64) bool {
	return x[0]&1 == 0 && (y.BitLen() > 62 || y.Uint64() >= uint64(natural.CeilDiv(k, x.TrailingZeros())))
}

// powerModuloTwos returns x^y mod 2^k in z, which may overlap an operand.
func (c *Calc) powerModuloTwos(z, x, y nat, k int64) nat {
	if vanishes(x, y, k) {
		return z[:0]
	}
	n := int(natural.CeilDiv(k, arith.W))
	c = c.Open(n, 12*n)
	defer c.Close()
	buffer := scratch.Get(n)
	defer buffer.Release()
	c.binaryPower(buffer.Words, x, y, k)
	return z.Low(nat(buffer.Words).Trim(), k)
}

// binaryPower sets the low k bits of z to those of x^y, for x, y and k above 0. z has the words for them and no more.
func (c *Calc) binaryPower(z, x, y nat, k int64) {
	if len(z) == 1 {
		z[0] = lowPower(x[0], y, uint(k))
		return
	}
	if vanishes(x, y, k) {
		arith.Clear(z)
		return
	}
	if len(z) <= arith.MaxStraight {
		upwardLowPower(z, x, y, k)
		return
	}
	// The order of an odd number divides 2^(k−2). For an even one, y is below k.
	buffer := scratch.Get(len(z))
	defer buffer.Release()
	y = nat(buffer.Words).Low(y, k-2)
	if len(y) == 0 {
		setPadded(z, natural.One)
		return
	}
	r := ring{calc: c, how: lowHalves, words: len(z)}
	setPadded(z, r.raise(z, x[:min(len(x), len(z))], y))
}

// matchLowBits adds to z < x the least multiple of the odd x that gives it the low k bits of b. z has the words of b and x
// together, and b is destroyed. A short factor is found word by word, from below.
func (c *Calc) matchLowBits(z, b, x nat, k int64) {
	if min(len(b), len(x)) >= tuning.Current.Karatsuba {
		inverse := make(nat, len(b))
		c.invert(inverse, x)
		arith.Sub(b, b, z[:len(b)])
		factor := c.Mul(nil, b.Trim(), inverse.Trim())
		arith.Add(z, z, c.Mul(nil, factor.Low(factor, k), x))
		return
	}
	inverse := arith.Inverse(x[0])
	for i, w := range b {
		factor := (w - z[i]) * inverse
		if i == len(b)-1 {
			factor &= ^word(0) >> (uint(-k) % arith.W)
		}
		z[i+len(x)] = arith.AddMul(z[i:], x, factor)
	}
}

// binaryInverse returns 1/x mod 2^k for an odd x.
func (c *Calc) binaryInverse(x nat, k int64) nat {
	z := nat(nil).Room(int(natural.CeilDiv(k, arith.W)))
	c.invert(z, x)
	return z.Low(z.Trim(), k)
}

// invert sets z to 1/x modulo B^len(z). If x·y = 1 + e·B^h modulo B^2h, then y − y·e·B^h has twice as many right words.
func (c *Calc) invert(z, x nat) {
	n := len(z)
	if len(x) > 1 && n > 1 && x[1] == ^word(0) && x[0] == ^word(0) { // the inverse of −x may be mostly zeros
		opposite := scratch.Get(n)
		defer opposite.Release()
		setPadded(opposite.Words, x[:min(n, len(x))])
		arith.Negate(opposite.Words)
		c.invert(z, opposite.Words)
		arith.Negate(z)
		return
	}
	arith.Clear(z)
	z[0] = arith.Inverse(x[0])
	for level := bits.Len(uint(n-1)) - 1; level >= 0; level-- {
		c.extendInverse(z[:(n-1)>>level+1], x, (n-1)>>(level+1)+1)
	}
}

// extendInverse finds the words of z = 1/x from h on, which are zero, from those below. Both products share the
// transform of y. The first may wrap around: under h of its words then come in on top of the 1, and do not reach e.
func (c *Calc) extendInverse(z, x nat, h int) {
	x, y, high := x[:min(len(x), len(z))], z[:h], z[h:]
	if h > 2 && y[1] == 0 { // a whole product skips the zeros
		e := c.Mul(nil, x.Trim(), y.Trim())
		correction := c.Mul(nil, y.Trim(), e[min(h, len(e)):min(len(z), len(e))].Trim())
		c.sub(high, correction[:min(len(high), len(correction))])
		return
	}
	f := c.NewFactor(y, Use{XWords: len(z), Times: 2, Wrap: len(z) + 1})
	defer f.Release()
	size := f.Words(len(z))
	buffer := scratch.Get(2 * size)
	defer buffer.Release()
	first, second := nat(buffer.Words[:size]), nat(buffer.Words[size:])
	e := first[h:len(z)]
	arith.Clear(e)
	f.Wrapped(first[:f.Words(len(x))], x)
	if f.wrap > 0 {
		f.Wrapped(second, e)
	} else {
		c.Part(second, y, e, len(e), 0)
	}
	c.sub(high, second[:len(high)])
}
