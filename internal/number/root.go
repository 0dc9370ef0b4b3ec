package number

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
)

// The k-th root by Newton's method, on only as many bits of each power as the step needs.
//
// Let y be the root, scaled by a power of two so that it has p bits before the point, and let s be
// within 2 of its top h bits. The step s + (y^k − s^k)/(k·s^(k−1)) overshoots by k/2 times the
// square of the relative error. With 2h ≥ p + log₂ k + 5 that is under 1/3, and the roundings add
// just over 1. So the result is within 2 of y again.

const (
	rootError = 2
	rootGuard = 24 // bits after the point, which nearly always show that the whole part is right
	floatBits = 48 // that float64 gives
)

// Root returns the k-th root of x, rounded down, in z. If asked, it also returns x less the root's power, in new memory. z may overlap x.
func (c *Calc) Root(z, x nat, k int64, withRest bool) (root, rest nat) {
	c = c.Open(len(x), 4*len(x))
	defer c.Close()
	switch {
	case k == 1 || len(x) == 0:
		return z.Set(x), nil
	case k >= x.BitLen():
		root = natural.One
	case k == 2 && !withRest:
		return c.Sqrt(z, x), nil
	case k == 2:
		root = c.Sqrt(nil, x)
	default:
		p := (x.BitLen()-1)/k + 1 + rootGuard
		buffer := scratch.Get(int(p/arith.W) + 3)
		defer buffer.Release()
		// The true root is from this up to 2·rootError more.
		root = c.scaledRoot(buffer.Words, x, k, p)
		arith.Decrement(root, rootError)
		sure := root[0]&(1<<rootGuard-1) < 1<<rootGuard-2*rootError
		root = root.Rsh(root.Trim(), rootGuard)
		if !sure {
			next := nat(nil).Add(root, natural.One)
			rest = c.Exp(nil, next, nat(nil).SetUint64(uint64(k)), nil)
			if arith.Cmp(rest, x) <= 0 {
				rest = rest.Sub(x, rest)
				return c.Set(z, next), rest
			}
		}
	}
	if withRest {
		rest = c.Exp(rest, root, nat(nil).SetUint64(uint64(k)), nil)
		rest = rest.Sub(x, rest)
	}
	return c.Set(z, root), rest
}

// scaledRoot returns a number within rootError of the k-th root of x, scaled to p bits, in z. It needs k < 2^40.
func (c *Calc) scaledRoot(z, x nat, k, p int64) nat {
	top := x.BitLen() - 1
	if p <= floatBits {
		fraction := math.Log(float64(int64(x.Top64()>>1))/(1<<62)) / math.Ln2
		root := math.Exp((float64(top%k) + fraction) / float64(k) * math.Ln2)
		return z.SetUint64(uint64(int64(root * float64(int64(1)<<(p-1)))))
	}
	h, words := (p+int64(bits.Len64(uint64(k))))/2+3, int(p/arith.W)+3
	s := c.scaledRoot(z, x, k, h)
	size := 2*words + 2
	buffer := scratch.Get(4 * size)
	defer buffer.Release()
	room := func(i int) nat { return buffer.Words[i*size:][:0:size] }
	slope, spare, dropped := c.topOfPower(room(0), room(1), s, k-1, words)

	// Both terms of y^k − s^k are scaled so that the step is their difference over k·slope.
	target := c.shifted(room(2), x, k*(h-top/k-1)+p-h-dropped)
	power := c.shifted(room(3), c.Mul(spare, slope, s), p-h)
	over := target.Less(power)
	if over {
		target, power = power, target
	}
	c.sub(target, power)
	low := max(0, len(slope)-int((p-h)/arith.W)-3)
	slope = c.Mul(power, slope[low:], spare.SetUint64(uint64(k)))
	step := c.Quo(room(0), target[min(low, len(target)):].Trim(), slope)
	s = c.shifted(room(1), s, p-h)
	if over {
		return z.Sub(s, step)
	}
	return z.Add(s, step)
}

// topOfPower returns about x^e/2^dropped for e > 0, in a or b unless it is x. It keeps the given number of words
// of each product, and also returns the one of a and b that is free.
func (c *Calc) topOfPower(a, b, x nat, e int64, words int) (z, free nat, dropped int64) {
	times := func(y nat) {
		z, a, b = c.Mul(a, z, y), b, a
		low := max(0, len(z)-words)
		z, dropped = z[low:], dropped+int64(low)*arith.W
	}
	z = x
	for i := bits.Len64(uint64(e)) - 2; i >= 0; i-- {
		dropped *= 2
		times(z)
		if e>>i&1 == 1 {
			times(x)
		}
	}
	return z, a, dropped
}
