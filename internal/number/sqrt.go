package number

import (
	"math"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The square root by quarters (Zimmermann). Let b = 2^k be about the fourth root of
// x = h·b² + x1·b + x0, and let h = s² + r. With q and t the quotient and
// remainder of (r·b + x1)/2s,
//
//	x = (s·b + q)² + t·b + x0 − q²,
//
// and s·b + q is the root or one too large.

// Sqrt returns the square root of x, rounded down.
func (c *Calc) Sqrt(z, x nat) nat {
	if len(x) >= 4*tuning.Current.Barrett {
		return c.newtonSqrt(z, x)
	}
	z, _ = c.quarterSqrt(z, x, false)
	return z
}

// quarterSqrt also returns x less the square of the root, if that is wanted.
func (c *Calc) quarterSqrt(z, x nat, wanted bool) (root, rest nat) {
	// The levels share six numbers, none longer than about half of x.
	size := len(x)/2 + 4
	w := rootFinder{wanted: wanted}
	buffer := scratch.Get(6 * size)
	defer buffer.Release()
	for i, part := range [...]*nat{&w.s, &w.r, &w.q, &w.t, &w.low, &w.twice} {
		*part = buffer.Words[i*size : i*size : (i+1)*size]
	}
	w.find(c, x, 0)
	if wanted {
		rest = rest.Set(w.r)
	}
	return z.Set(w.s), rest
}

// A rootFinder holds a root s, its remainder r, and the temporaries of a step.
type rootFinder struct {
	s, r, q, t, low, twice nat
	wanted                 bool // the last r
}

// find sets s for x >> drop, and r too unless it is the last and not wanted.
func (w *rootFinder) find(c *Calc, x nat, drop int64) {
	length := x.BitLen() - drop
	if length <= 62 {
		v := w.bits(x, drop, length).Uint64()
		s := uint64(math.Sqrt(float64(v))) + 1 // rounding, in any direction, leaves it at most 2 too large
		for steps := 1; s*s > v; steps++ {
			checkCorrections(steps, 2, "the square root of a word")
			s--
		}
		w.s, w.r = w.s.SetUint64(s), w.r.SetUint64(v-s*s)
		return
	}
	k := length / 4
	w.find(c, x, drop+2*k)
	w.r = w.r.Lsh(w.r, k)
	w.r = w.r.Add(w.r, w.bits(x, drop+k, k))
	w.twice = w.twice.Lsh(w.s, 1)
	w.q, w.t = c.QuoRem(w.q, w.t, w.r, w.twice)
	w.s = w.s.Lsh(w.s, k)
	w.s = w.s.Add(w.s, w.q)

	w.r = w.r.Lsh(w.t, k)
	w.r = w.r.Add(w.r, w.bits(x, drop, k))
	if drop == 0 && !w.wanted && len(w.q) > 0 && len(w.r) > 0 {
		// The last remainder is not wanted, and its sign is nearly always plain from the sizes.
		if excess := 2*w.q.Log2() - w.r.Log2(); math.Abs(excess) > 0.01 {
			if excess > 0 {
				w.s = w.s.Sub(w.s, natural.One)
			}
			return
		}
	}
	w.t = c.Mul(w.t, w.q, w.q)
	for steps := 1; arith.Cmp(w.r, w.t) < 0; steps++ { // (s − 1)² = s² − s − (s − 1)
		checkCorrections(steps, 1, "a square root")
		w.r = w.r.Add(w.r, w.s)
		w.s = w.s.Sub(w.s, natural.One)
		w.r = w.r.Add(w.r, w.s)
	}
	w.r = w.r.Sub(w.r, w.t)
}

// bits returns n bits of x from the given one on.
func (w *rootFinder) bits(x nat, at, n int64) nat {
	z := w.low[:natural.CeilDiv(n, arith.W)]
	z.Field(x, at, n)
	return z.Trim()
}
