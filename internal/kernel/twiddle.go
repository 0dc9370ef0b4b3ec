package kernel

import "unsafe"

// twiddlesAhead is how many roots ahead a kernel may fetch its twiddles.
const twiddlesAhead = 4

// A Twiddle is a power of ρ. At the root σ^j its value is taken to be ω^t, where
// t = (j·step & mask) + offset. That may have the wrong sign, which only swaps
// the two outputs of a butterfly at that root.
type Twiddle struct{ step, mask, offset int }

// Twiddle returns ρ^e.
func (r *Ring) Twiddle(e int) Twiddle { return Twiddle{e, r.shelves.degree - 1, 0} }

// Root returns a square root of t for half 0 and of −t for half 1, as OuterSplit by t leaves them.
func (t Twiddle) Root(half int) Twiddle {
	return Twiddle{t.step / 2, t.mask / 2, half * (t.mask + 1) / 2}
}

// at returns the value at a root, and the negative of its inverse.
func (t *Twiddle) at(root int, r *Ring) (forward, back *Factor) {
	i := r.exponent[root]*t.step&t.mask + t.offset
	return r.power(i), r.power(r.shelves.degree - i)
}

// At one run of roots, a twiddle's exponents t are far apart: they agree modulo a power of two, S. So the table
// of ω^t has S shelves, one for each remainder, and a run finds what it needs side by side on two of them.
//
//	shelf 0    ω^0  ω^S      ω^2S      …  ω^M
//	shelf 1    ω^1  ω^(S+1)  ω^(2S+1)  …
type shelves struct {
	degree, mask int // M and S − 1
	scale, step  int // ω^t lies t·scale + (t mod S)·step bytes into the table
}

const factorSize = int(unsafe.Sizeof(Factor{}))

// newShelves is for runs of the given length. S stays within factorSize, so that the scale is whole.
func newShelves(M, m, run int) shelves {
	S := min(max(1, 2*m/run), factorSize)
	return shelves{M, S - 1, factorSize / S, (M/S+1)*factorSize - factorSize/S}
}

// power returns ω^t, for t from 0 to M.
func (r *Ring) power(t int) *Factor {
	s := &r.shelves
	return &r.rho[uint(t*s.scale+t&s.mask*s.step)/uint(factorSize)]
}
