package main

import "fmt"

// Facts that package kernel states as constants.
const (
	limbBits     = 44
	fractionBits = 36
	marginBits   = 16
)

// room is the largest range that a multiplier takes: 2^52 in units of q < 2^48.
const room = 16

// A residue is a register of numbers modulo q, with a bound on their size in
// units of q. Every operation works out the bound of its result, so a kernel
// that could overflow is never emitted.
type residue struct {
	vec
	bound float64
}

// within stops the generator unless x is known to be in the given range.
func (x residue) within(bound float64) vec {
	if x.bound > bound {
		panic(fmt.Sprintf("a residue of range %g must be within %g", x.bound, bound))
	}
	return x.vec
}

// A factor is a kernel.Factor in registers.
type factor struct{ w, ratio vec }

// A field is arithmetic in one of package kernel's formats.
type field interface {
	// modulo loads what is needed to compute in the kernel.Ring at r.
	modulo(r mem) modulus
	// reducer returns a function that takes a coefficient's two limbs into every
	// ring of the array at r, handing each result to emit.
	reducer(r mem) func(low, high vec, emit func(ring int, x residue))
	// combiner returns a function that joins signed 64-bit residues, with the
	// kernel.Basis at c, into five signed limbs.
	combiner(c mem, half vec) func(input func(ring int) vec) [5]vec
}

// A modulus is arithmetic in one ring.
type modulus interface {
	times(x residue, f factor) residue
	split(x, y residue, f factor) (residue, residue) // x + f·y and x − f·y
	product(x, y residue) residue                    // y is a result of reduce
	square(x residue) residue
	reduce(x residue) residue
	sumAndDifference(x, y residue) (residue, residue)
	growth(y residue) float64 // how far a sum or difference with y can exceed its other term
	integer(x residue) vec    // a signed integer below q in size, from a result of times
}

// butterfly returns x + y and x − y, reducing its inputs first if it must.
func butterfly(m modulus, x, y residue) (sum, difference residue) {
	for x.bound+m.growth(y) > room {
		if x.bound > y.bound {
			x = m.reduce(x)
		} else {
			y = m.reduce(y)
		}
	}
	return m.sumAndDifference(x, y)
}

// factorAt loads the kernel.Factor at m with the given loader.
func factorAt(m mem, load func(mem) vec) factor { return factor{load(m), load(m.plus(8))} }

func ringAt(array mem, ring int) mem { return array.index("Ring__size", ring) }

func basisRingAt(c mem, ring int) mem { return c.dot("Basis_rings").index("basisRing__size", ring) }
