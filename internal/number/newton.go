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
// words, r is their remainder, and I is the reciprocal of s to p ≤ h words. For l < p, the next l + 1
// words of the root are nearly
//
//	g = r·B^(l+1)/2s ≈ r·I/(2·B^(h+p−l−1)).
//
// I, the rounding and the further words of x leave g short by under 10, and the curve of the root
// makes it too large by under 2. So the top l words of g − 2 are right or one short, and its
// last word nearly always shows that they are right.

// A root is s, r and I.
type root struct{ s, r, reciprocal nat }

// newtonSqrt takes the last half in two steps, which costs less than to double the reciprocal for one.
func (c *Calc) newtonSqrt(z, x nat, shift int64) nat {
	n := (len(x) + 1) / 2
	buffer := scratch.Get(2*n + 1)
	defer buffer.Release()
	u := nat(buffer.Words).Lsh(x, 2*shift)
	l := (n - 1) / 4
	w := c.newtonRoot(u[6*l:])
	f := c.NewFactor(w.reciprocal, Use{XWords: len(w.reciprocal) + 1, Times: 3})
	defer f.Release()
	for left := 2; left >= 0; left-- {
		c.extend(&w, &f, u[2*l*left:], left == 0)
	}
	return z.Rsh(w.s, shift)
}

func (c *Calc) newtonRoot(x nat) (w root) {
	k := len(x) / 2
	if k < tuning.Current.NewtonSqrt/4 {
		w.s, w.r = c.rootAndRest(x)
		w.reciprocal = c.reciprocal(w.s, k)
		return w
	}
	w = c.newtonRoot(x[2*(k-k/2-1):])
	c.extend(&w, &Factor{calc: c, y: w.reciprocal}, x, false)
	w.reciprocal = c.newtonStep(w.s, w.reciprocal)
	return w
}

// extend makes s the root of x, and unless it is the last step r its remainder. f is the reciprocal.
func (c *Calc) extend(w *root, f *Factor, x nat, last bool) {
	k, h, p := len(x)/2, len(w.s), len(w.reciprocal)-1
	buffer := scratch.Get(2*k + 4)
	defer buffer.Release()
	s := make(nat, k+1)                         // with the last word of g below it
	if drop := max(0, h-p-1); len(w.r) > drop { // lower words of r add under 1/B to g
		g := nat(buffer.Words[:len(w.r)-drop+p+1])
		f.Times(g, w.r[drop:])
		if g = g.Rsh(g, int64(2*h+p-k-1-drop)*arith.W+1); arith.Cmp(g, nat{2}) > 0 {
			arith.Decrement(g, 2)
			arith.Copy(s, g.Trim())
		}
	}
	arith.Copy(s[k-h+1:], w.s)
	if w.s = s[1:]; last && s[0] < ^word(0)-12 {
		return
	}

	r := c.subtractProduct(nat(buffer.Words).Set(x), w.s, w.s, k+1).Trim()
	for steps := 1; ; steps++ { // (s + 1)² = s² + 2s + 1
		if w.r = w.r.Lsh(w.s, 1); arith.Cmp(r, w.r) <= 0 {
			break
		}
		checkCorrections(steps, 1, "a square root")
		r = r.Sub(r.Sub(r, w.r), natural.One)
		arith.Increment(w.s, 1)
	}
	w.r = w.r.Set(r)
}
