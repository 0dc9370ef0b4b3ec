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

// A root is s, r and I, for more and more of x·4^shift.
type root struct {
	*Calc
	shift      int64
	all, work  nat // s grows downwards from the top of all, and r lies in work
	s, r       nat
	reciprocal nat
}

// newtonSqrt takes the last half in two steps, which costs less than to double the reciprocal for one.
func (c *Calc) newtonSqrt(z, x nat, shift int64) nat {
	n := (len(x) + 1) / 2
	c = c.Open(n, 5*n)
	defer c.Close()
	l := (n - 1) / 4
	buffer := scratch.Get(3*n + 3 - 3*l)
	defer buffer.Release()
	z = z.RoomApartFrom(n+1, x, nil)
	w := root{Calc: c, shift: shift, all: z, work: buffer.Words[: 2*n+2 : 2*n+2]}
	w.find(x, buffer.Words[2*n+2:])
	f := c.NewFactor(w.reciprocal, Use{XWords: len(w.reciprocal) + 1, Times: 3})
	defer f.Release()
	for left := 2; left >= 0; left-- {
		w.extend(&f, x, n-l*left, left == 0)
	}
	arith.Rsh(z, w.s, uint(shift))
	return z[:n].Trim()
}

// top returns the top 2k words of x·4^shift, in work.
func (w *root) top(x nat, k int) nat {
	return w.shifted(w.work, x, 2*(w.shift-int64(len(w.all)-1-k)*arith.W))
}

// find sets s, r and I for the top 2k words. It is given the k + 1 words for I.
func (w *root) find(x, reciprocal nat) {
	k := len(reciprocal) - 1
	if h := k/2 + 1; k >= tuning.Current.NewtonSqrt/4 {
		w.find(x, reciprocal[k-h:])
		w.extend(&Factor{calc: w.Calc, y: w.reciprocal}, x, k, false)
		w.newtonStep(reciprocal, w.s, h)
	} else {
		w.s = w.all[len(w.all)-k:]
		w.r = w.rootAndRest(w.s, w.top(x, k))
		w.Calc.reciprocal(reciprocal, w.s)
	}
	w.reciprocal = reciprocal
}

// extend makes s the root of the top 2k words, and unless it is the last step r their remainder. f is the reciprocal.
func (w *root) extend(f *Factor, x nat, k int, last bool) {
	h, p := len(w.s), len(w.reciprocal)-1
	s := w.all[len(w.all)-k-1:] // with the last word of g below it
	low := s[:k-h+1]
	w.Clear(low)
	if drop := max(0, h-p-1); len(w.r) > drop { // lower words of r add under 1/B to g
		buffer := scratch.Get(len(w.r) - drop + p + 1)
		defer buffer.Release()
		g := nat(buffer.Words)
		f.Times(g, w.r[drop:])
		g = w.shifted(w.work, g.Trim(), -int64(2*h+p-k-1-drop)*arith.W-1)
		if arith.Decrement(g, 2) == 0 {
			w.Copy(low, g.Trim())
		}
	}
	w.s = s[1:]
	if last && s[0] < ^word(0)-12 {
		return
	}

	w.r = w.subtractProduct(w.top(x, k), w.s, w.s, k+1).Trim()
	twice := func() nat { return w.shifted(w.work[k+1:], w.s, 1) }
	for steps := 1; len(w.r) > k && twice().Less(w.r); steps++ { // (s + 1)² = s² + 2s + 1
		checkCorrections(steps, 1, "a square root")
		w.r = w.r.Sub(w.r.Sub(w.r, twice()), natural.One)
		arith.Increment(w.s, 1)
	}
}
