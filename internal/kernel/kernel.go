// Package kernel holds the inner loops of the pipeline over word rings, once in
// plain Go and once in generated assembly for each vector instruction set.
//
// All sets share one data layout. A row is Lanes elements of R, one in each
// lane, stored coefficient by coefficient. The sets differ in how they hold a
// residue modulo q between Reduce and Store; see format.
//
// Ranges are stated in units of q < 2^48, so every set has room for 16. The
// generator checks each kernel's range as it emits it. No kernel checks a length.
package kernel

import "math/big"

const (
	Lanes       = 8  // elements of R in a row: the order of the quotient E/A
	Rings       = 4  // rings in a product
	ModulusBits = 48 // every modulus q = p² is below 2^ModulusBits

	// A digit has u bits, u even. It is held as two limbs, the low one of LimbBits bits.
	MinDigitBits = 72
	MaxDigitBits = 88
	LimbBits     = 44

	// Reduce takes coefficients below 2^CoefficientBits and below q·2^ReduceShift in size.
	CoefficientBits = 98
	ReduceShift     = 52

	// Combine takes coefficients below Q·(1 − 2^−MarginBits), where Q is the product of the moduli.
	MarginBits = 16

	// TightEvery is the period of Split4Tight among the radix-4 passes of a
	// split. The range runs 3, 5 (Split2), 9, 13, then 6, 10, 14, 6, ….
	TightEvery = 3
)

// A Vec is one word from each lane.
type Vec [Lanes]uint64

// A Pair is two signed words from each lane: the low and high limbs of a
// coefficient over Z, or unreduced residues of a coefficient in two rings.
type Pair [2]Vec

// A Set is the kernels for one instruction set.
type Set struct {
	Name string
	format
	width int // lanes in a register

	// Steps of the inner DFT, modulo 2^64. With A = a and B = α^s·b, where
	// 0 ≤ s < m, each replaces (A, B) in place, so that b stays rotated by −s.
	Butterfly  func(a, b []Pair, s int) // (A+B, A−B)
	Sum        func(a, b []Pair, s int) // (A+B, B)
	Difference func(a, b []Pair, s int) // (A−B, B)
	Cross      func(a, b []Pair, s int) // (2A−B, A−B)
	Spread     func(a, b []Pair, s int) // (2A, A): Cross for B = 0, without reading b

	// Forward4 is Butterfly on (a, c) and (b, d) with shift 2s, then on (a, b)
	// with s and on (c, d) with s + m/2. Inverse4 is the same in reverse order.
	Forward4, Inverse4 func(a, b, c, d []Pair, t *Turn)

	// Reduce takes a row over Z into every ring. Ring k's residues start at
	// dst[k·len(dst)/Rings]. Range: 3.
	Reduce func(dst []Vec, src []Pair, r *[Rings]Ring)

	// Split2 takes a row modulo α^m + 1 to its remainders by the two factors of
	// degree m/2. Join2 undoes it, times 2. Ranges: 3 to 5, and 4 to 8.
	Split2, Join2 func(x []Vec, r *Ring)

	// Split4 takes each block of size coefficients two levels down the tree of
	// factors of α^m + 1. The first block is at the given node, where the root is
	// node 1 and node i has children 2i and 2i+1. Join4 undoes it, times 4.
	// Ranges: Split4 adds 4 to at most 10, Split4Tight takes 14 to 6, Join4 keeps 4.
	Split4, Split4Tight, Join4 func(x []Vec, size, node int, r *Ring)

	// Outer takes fully split values, from the root numbered first on, of the row
	// at frequency α^e. It multiplies by the powers of ρ and runs the outer DFT
	// across the lanes. The order of its output is the set's own. Range: 14 to 2.
	Outer func(x []Vec, first, e int, r *Ring)

	// Product is Outer on x, the pointwise product with y, which Outer has left,
	// and the inverse of Outer, times Lanes. Square uses x for y. Range: 14 to 2.
	// They are slow enough to hide a prefetch of len(x) Vecs at ahead.
	Product func(x, y []Vec, first, e int, r *Ring, ahead *Vec)
	Square  func(x []Vec, first, e int, r *Ring, ahead *Vec)

	// Store sets dst[i][slot] to a signed integer congruent to w·x[i]. Range: 8 to 1.
	Store func(dst []Pair, slot int, x []Vec, w *Factor, r *Ring)

	// Interleave deals Lanes runs of len(dst) 64-bit words each into the lanes.
	// Deinterleave undoes it. A run has at least Lanes words.
	Interleave   func(dst []Vec, src []big.Word)
	Deinterleave func(dst []big.Word, src []Vec)

	// Cut cuts each lane of src into digits of u bits. It reads one Vec past the last digit.
	Cut func(dst []Pair, src []Vec, u int)

	// Combine evaluates a row at α = 2^u. The row's residues are in a (rings 0 and 1)
	// and b (rings 2 and 3). It adds each element's upper half to the lower half of
	// the next, taking the element before lane 0 from the last lane of the previous
	// row, and joins the rings. Each lane's low m·u/2 bits go to dst, which needs one
	// Vec to spare, and the rest to carry.
	Combine func(dst []Vec, carry *Carry, a, b, prevA, prevB []Pair, c *Basis)
}

// Sets lists the sets that this process may use, the fastest first and plain Go last.
var Sets = append(assembly(), &generic)

var generic = Set{
	Name: "generic", format: montgomery64, width: 1,

	Butterfly: butterfly, Sum: sum, Difference: difference, Cross: cross, Spread: spread,
	Forward4: forward4, Inverse4: inverse4,

	Reduce: reduce, Split2: split2, Join2: join2,
	Split4: split4, Split4Tight: split4Tight, Join4: join4,
	Outer: outer, Product: product, Square: square, Store: store,

	Interleave: interleave, Deinterleave: deinterleave, Cut: cut, Combine: combine,
}

// Floating reports whether the set computes in float64, and so needs cpu.RoundToNearest.
func (s *Set) Floating() bool { return s.format == floating }
