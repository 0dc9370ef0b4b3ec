package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The square root by Newton's method, which carries a reciprocal along so that no step divides.
//
// Let x have 2n words, and one of its top two bits set. Suppose that s is the root of its top 2h
// words, r is their remainder, and I is the reciprocal of s to h words. For l < h, the next l + 1
// words of the root are nearly
//
//	g = r·B^(l+1)/2s ≈ r·I/(2·B^(2h−l−1)).
//
// I, the rounding and the further words of x leave g short by under 10, and the curve of the root
// makes it too large by under 2. So the top l words of g − 2 are right or one short, and its
// last word nearly always shows that they are right.

func (c *Calc) newtonSqrt(z, x nat) nat {
	n := (len(x) + 1) / 2
	shift := (2*int64(n)*arith.W - x.BitLen()) / 2
	buffer := scratch.Get(2*n + 1)
	defer buffer.Release()
	s, _, _ := c.newtonRoot(nat(buffer.Words).Lsh(x, 2*shift), true)
	return z.Rsh(s, shift)
}

// newtonRoot returns s, and unless it is the last step r and I.
func (c *Calc) newtonRoot(x nat, last bool) (s, r, reciprocal nat) {
	k := len(x) / 2
	if k < tuning.Current.Barrett {
		s, r = c.quarterSqrt(nil, x, true)
		return s, r, c.reciprocal(s, k)
	}
	h := k/2 + 1
	l := k - h
	top, r, reciprocal := c.newtonRoot(x[2*l:], false)

	buffer := scratch.Get(2*k + 4)
	defer buffer.Release()
	g := c.Mul(buffer.Words, r, reciprocal)
	g = g.Rsh(g, int64(2*h-l-1)*arith.W+1)
	s = make(nat, k+1) // with that last word below it
	if arith.Cmp(g, nat{2}) > 0 {
		arith.Decrement(g, 2)
		arith.Copy(s, g.Trim())
	}
	arith.Copy(s[l+1:], top)
	sure := s[0] < ^word(0)-12
	if s = s[1:]; last && sure {
		return s, nil, nil
	}

	r = c.subtractProduct(nat(buffer.Words).Set(x), s, s, k+1).Trim()
	twice := nat(nil).Lsh(s, 1)
	for steps := 1; arith.Cmp(r, twice) > 0; steps++ { // (s + 1)² = s² + 2s + 1
		checkCorrections(steps, 1, "a square root")
		r = r.Sub(r, twice)
		r = r.Sub(r, natural.One)
		arith.Increment(s, 1)
		twice = twice.Lsh(s, 1)
	}
	if last {
		return s, nil, nil
	}
	return s, nat(nil).Set(r), c.newtonStep(s, reciprocal)
}
