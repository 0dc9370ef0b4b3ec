package number

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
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

// Root returns the k-th root of x, rounded down, in new memory. If asked, it also returns x less the root's power.
func (c *Calc) Root(x nat, k int64, withRest bool) (root, rest nat) {
	c = c.Open(len(x), 4*len(x))
	defer c.Close()
	switch {
	case k == 1 || len(x) == 0:
		return root.Set(x), nil
	case k >= x.BitLen():
		root = nat{1}
	case k == 2:
		root = c.Sqrt(nil, x)
	default:
		// The true root is from this up to 2·rootError more.
		root = c.scaledRoot(x, k, (x.BitLen()-1)/k+1+rootGuard)
		root = root.Sub(root, nat{rootError})
		sure := root[0]&(1<<rootGuard-1) < 1<<rootGuard-2*rootError
		root = root.Rsh(root, rootGuard)
		if !sure {
			next := nat(nil).Add(root, natural.One)
			rest = c.Exp(nil, next, nat(nil).SetUint64(uint64(k)), nil)
			if arith.Cmp(rest, x) <= 0 {
				return next, rest.Sub(x, rest)
			}
		}
	}
	if !withRest {
		return root, nil
	}
	rest = c.Exp(rest, root, nat(nil).SetUint64(uint64(k)), nil)
	return root, rest.Sub(x, rest)
}

// scaledRoot returns a number within rootError of the k-th root of x, scaled to p bits. It needs k < 2^40.
func (c *Calc) scaledRoot(x nat, k, p int64) nat {
	top := x.BitLen() - 1
	if p <= floatBits {
		var head [64 / arith.W]word
		nat(head[:]).Field(x, max(0, top-63), 64)
		fraction := math.Log2(math.Ldexp(float64(nat(head[:]).Uint64()), -int(min(top, 63))))
		return nat(nil).SetUint64(uint64(math.Ldexp(math.Exp2((float64(top%k)+fraction)/float64(k)), int(p-1))))
	}
	h := (p+int64(bits.Len64(uint64(k))))/2 + 3
	s := c.scaledRoot(x, k, h)
	slope, dropped := c.topOfPower(s, k-1, int(p/arith.W)+3)

	// Both terms of y^k − s^k are scaled so that the step is their difference over k·slope.
	target := c.shifted(nil, x, k*(h-top/k-1)+p-h-dropped)
	power := c.shifted(nil, c.Mul(nil, slope, s), p-h)
	over := arith.Cmp(power, target) > 0
	if over {
		target, power = power, target
	}
	c.sub(target, power)
	slope = c.Mul(power, slope, nat(nil).SetUint64(uint64(k)))
	low := max(0, len(slope)-int((p-h)/arith.W)-3)
	step := c.Quo(nil, target[min(low, len(target)):].Trim(), slope[low:])
	s = c.shifted(nil, s, p-h)
	if over {
		return s.Sub(s, step)
	}
	return s.Add(s, step)
}

// topOfPower returns about x^e/2^dropped for e > 0. It keeps the given number of words of each product.
func (c *Calc) topOfPower(x nat, e int64, words int) (z nat, dropped int64) {
	times := func(y nat) {
		z = c.Mul(nil, z, y)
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
	return z, dropped
}

// witnesses are primes. Half of all numbers are no square modulo each.
var witnesses = [...]word{
	1<<31 - 1, 1<<31 - 19, 1<<31 - 61, 1<<31 - 69, 1<<31 - 85, 1<<31 - 99, 1<<31 - 105, 1<<31 - 151,
	1<<31 - 159, 1<<31 - 171, 1<<31 - 225, 1<<31 - 249, 1<<31 - 295, 1<<31 - 325, 1<<31 - 379, 1<<31 - 399,
}

// IsSquare takes a root only of the few numbers that pass for a square modulo 8 and the witnesses.
func (c *Calc) IsSquare(x nat) bool {
	if len(x) == 0 {
		return true
	}
	if twos := x.TrailingZeros(); twos%2 == 1 || x.Bit(twos+1)|x.Bit(twos+2) != 0 {
		return false
	}
	for i := range min(len(x)/4, len(witnesses)) { // a short root costs less than many of them
		if c.Jacobi(nat{arith.RemainderByWord(x, witnesses[i])}.Trim(), witnesses[i:i+1]) < 0 {
			return false
		}
	}
	_, rest := c.Root(x, 2, true)
	return len(rest) == 0
}
