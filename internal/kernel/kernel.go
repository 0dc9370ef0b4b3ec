// Package kernel holds the inner loops of the pipeline over word rings, once in
// plain Go and once in generated assembly for each vector instruction set.
//
// All sets share one layout. A row is two neighbouring elements of R. It has a cache
// line for each power of α, and those for α^i and α^(i+m/2) lie side by side:
//
//	          lane   0    1    2    3    4    5    6    7
//	Digits         x₀   x₁   y₀   y₁   x₀   x₁   y₀   y₁     both operands, over Z
//	               └──── low limbs ───┘└─── high limbs ──┘
//	Residues,      q₀   q₁   q₂   q₃   q₀   q₁   q₂   q₃     one number, in four rings
//	Values         └──── element 0 ───┘└──── element 1 ──┘
//
// The sets differ in how they hold Values; see format. The generator checks the range
// of every value as it emits a kernel. No kernel checks a length.
package kernel

import (
	"math/big"
	"unsafe"
)

const (
	Rings       = 4 // in a product
	RowElements = 2
	Lanes       = Rings * RowElements
	ModulusBits = 48 // every modulus q = p² is below 2^ModulusBits

	// A digit has u bits. It is held as two limbs, the low one of LimbBits bits.
	MinDigitBits = 71
	MaxDigitBits = 92
	LimbBits     = 46

	// Reduce takes coefficients below 2^CoefficientBits in size.
	CoefficientBits = 96

	// Store leaves residues of at most 2^ResidueBits in size.
	ResidueBits = ModulusBits + 1

	// Combine takes coefficients below Q·(1 − 2^−MarginBits), where Q is the product of the moduli.
	MarginBits = 16

	// TightEvery is the period of the tight passes, which start a split and a join.
	TightEvery = 3

	// RunRoots is the length of a run of roots, which starts at a multiple of it. A kernel that takes a Twiddle stays within one.
	RunRoots = 256

	// BandRows are evaluated together, one element in each lane.
	BandRows = Lanes / RowElements

	// CutSlack is the words that Cut may read beyond its operands.
	CutSlack = WordsPer64
)

// A Vec is one word from each lane.
type Vec [Lanes]uint64

// A Pair is the coefficients of α^i and α^(i+m/2), as signed words. With I = α^(m/2),
// whose square is −1, it is a complex number, and a row is m/2 of them.
type Pair [2]Vec

// A Row is two elements of R in either of its two states, which the inner DFT treats alike.
type Row []Pair

// Digits are a Row of both operands, with coefficients over Z.
type Digits Row

// Residues are a Row of the product, with unreduced coefficients in each ring.
type Residues Row

// A Band is the rows that are evaluated together, after the one before them.
type Band [1 + BandRows]Residues

// Values are a row's remainders modulo factors of α^m + 1, down to its values at the m roots.
type Values []Vec

// A Set is the kernels for one instruction set.
type Set struct {
	Name    string
	variant string // tells apart sets of one name
	format

	// Steps of the inner DFT, modulo 2^64. With A = a and B = α^s·b, where
	// 0 ≤ s < m, each replaces (A, B) in place, so that b stays rotated by −s.
	Butterfly  func(a, b Row, s int) // (A+B, A−B)
	Sum        func(a, b Row, s int) // (A+B, B)
	Difference func(a, b Row, s int) // (A−B, B)
	Cross      func(a, b Row, s int) // (2A−B, A−B)

	// Within takes x of a as A and y of a as b, and sets x of z to A+B and y of z to A−B.
	Within func(z, a Row, s int)

	// Forward4 is Butterfly on (a, c) and (b, d) with shift 2s, then on (a, b)
	// with s and on (c, d) with s + m/2. Inverse4 is the same in reverse order.
	Forward4, Inverse4 func(a, b, c, d Row, t *Turn)

	// The last two layers of a truncated inverse, where the coefficients in d are known to be zero.
	// With L = a + b and H = a − b, each sets b to 2H. Its other results are:
	Spread3  func(a, b, c Row)    // a = 2L and c = L + I·H, where those in c are zero too
	Inverse3 func(a, b, c Row)    // a, c = L ± (c − I·H)
	Cross4   func(a, b, c, d Row) // a, c = L ± (2c − I·H) and d = c/I − H

	// Shrink reduces residues of any size to that which Store leaves.
	Shrink func(z Residues, r *Ring)

	// Reduce takes both operands of a row into every ring, and destroys the row. ReduceSplit
	// goes on to their remainders by the two factors of degree m/2.
	Reduce, ReduceSplit func(x, y Values, d Digits, r *Ring)

	// Split4 works on x[at:at+n] for each x of xs. It takes each block of size coefficients two layers down
	// the tree of factors of α^m + 1. The first block is at the given node, where the root is
	// node 1 and node i has children 2i and 2i+1. Split4Tight also narrows the range.
	Split4, Split4Tight func(xs []Values, at, n, size, node int, r *Ring)

	// OuterSplit replaces two rows by a ± w·b, from the root numbered first on.
	// OuterJoin undoes it after Product, times 2.
	OuterSplit, OuterJoin func(a, b Values, first int, w *Twiddle, r *Ring)

	// Product sets z = 2·x·y, where a row is the polynomial x₀ + x₁·X modulo X² − w².
	// It takes the outer DFT x₀ ± w·x₁ of both, multiplies, and inverts. Square uses x
	// for y. z may be x. They are slow enough to hide a prefetch of len(x) Vecs at ahead.
	Product func(z, x, y Values, first int, w *Twiddle, r *Ring, ahead *Vec)
	Square  func(z, x Values, first int, w *Twiddle, r *Ring, ahead *Vec)

	// Keep takes the outer DFT of y once, in an order of the set's own. KeptProduct is Product for that.
	Keep        func(y Values, first int, w *Twiddle, r *Ring)
	KeptProduct func(z, x, y Values, first int, w *Twiddle, r *Ring, ahead *Vec)

	// Add adds one product to another.
	Add func(x, y Values, r *Ring)

	// The join is a cyclic DFT by decimation in time. Join4 does the two layers
	// that end in blocks of the given size, and JoinFirst those for a size of 4.
	JoinFirst, Join4, Join4Tight func(xs []Values, at, n, size int, r *Ring)

	// Store multiplies each coefficient of x by its scale, and sets z to I^turn·α^shift times
	// that, for shift < m/2. JoinStore first does the last layer of the join.
	Store, JoinStore func(z Residues, x Values, shift, turn int, scale []Factor, r *Ring)

	// Cut cuts two elements of x and of y into digits of u bits, and clears the upper coefficients.
	Cut func(z Digits, x, y []big.Word, u int)

	// CutSplit is Forward4 with no shift on the rows (A, B, 0, 0), where Cut has left A in c and
	// B is cut from x and y.
	CutSplit func(a, b, c, d Digits, x, y []big.Word, u int)

	// Gather adds the upper half of each element to the lower half of the next, and
	// reduces the sums. z[Rings·i + k] gets digit i
	// in ring k, with each element in its Lane.
	Gather func(z []Vec, rows *Band, r *Ring)

	// Combine joins the rings of what Gather has left, and evaluates each lane at α = 2^u.
	// The low m·u/2 bits go to z, which needs two Vecs to spare, and the rest to carry. It destroys x,
	// and prefetches a band.
	Combine func(z []Vec, carry *Carry, x []Vec, c *Basis, ahead *Pair)

	// Deinterleave writes the elements in the lanes of x one after another. Each has at least Lanes words.
	Deinterleave func(z []big.Word, x []Vec)
}

// Sets lists the sets that this process may use, the fastest first and plain Go last.
var Sets = append(usable(), &generic)

var generic = Set{
	Name: "generic", format: montgomery64,

	Butterfly: butterfly, Sum: sum, Difference: difference, Cross: cross, Within: within,
	Forward4: forward4, Inverse4: inverse4, Spread3: spread3, Inverse3: inverse3, Cross4: cross4, Shrink: shrink,

	Reduce: reduce, ReduceSplit: reduceSplit, Split4: split4, Split4Tight: split4,
	OuterSplit: outerSplit, OuterJoin: outerJoin,
	Product: product, Square: square, Keep: keep, KeptProduct: keptProduct, Add: add,
	JoinFirst: joinFirst, Join4: join4, Join4Tight: join4, Store: store, JoinStore: joinStore,

	Cut: cut, CutSplit: cutSplit, Gather: gather, Combine: combine, Deinterleave: deinterleave,
}

func (s *Set) String() string { return s.Name + s.variant }

// Floating reports whether the set computes in float64, and so needs cpu.RoundToNearest.
func (s *Set) Floating() bool { return s.format == floating }

// Vecs returns the memory of a row.
func (r Row) Vecs() []Vec { return unsafe.Slice((*Vec)(unsafe.Pointer(unsafe.SliceData(r))), 2*len(r)) }
