// Package planner chooses how a product over word rings is done: the shape of its
// transform, and the pieces that it is cut into.
package planner

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
)

// A Planner plans for one kind of rings.
type Planner struct{ Rings }

// Rings is what a Planner must know of the pipeline.
type Rings interface {
	// MaxTerms returns how many products of digits of u bits a coefficient can sum in the rings of degree m.
	MaxTerms(m, u int) int64
	// Scratch returns an upper bound on the bytes of scratch, for any operands that fit.
	Scratch(t Tiling, workers int) int64
}

// The range of m.
const (
	MinRingDegree = 16      // an element must be at least kernel.Lanes words long
	MaxRingDegree = 1 << 15 // beyond it, a low limb has no room for the inner DFT
)

// MaxGrowth is how many residues can be summed in a signed 64-bit lane, leaving one
// bit for evaluation to add the halves of neighbours. Only tests change it.
var MaxGrowth int64 = 1 << (62 - kernel.ResidueBits)

func log2(n int) int { return bits.Len(uint(n)) - 1 }

// A Shape is the geometry of one transform over word rings.
//
// An element of R holds m/2 digits of u bits, and a row is two elements. The whole
// transform has n rows, and is truncated to those that the product fills, so that
// time grows smoothly between powers of two.
type Shape struct {
	RingDegree, DigitBits int // m and u
	Length, Rows          int // n, and how many of them are kept
}

// ColumnRows returns the rows in a column of level 0. The transform is truncated within those
// columns, of which there are at least two.
func (s Shape) ColumnRows() int { return min(s.Length/2, MaxColumnRows) }

// MaxColumnRows is the most rows in any column or block.
const MaxColumnRows = 64

// Degree returns M, which is 2m or 4m. That is also the length of the outer DFT, in units of m.
func (s Shape) Degree() int { return max(s.Length, 2*s.RingDegree) }

func (s Shape) ElementWords() int { return s.RingDegree / 2 * s.DigitBits / arith.W }
func (s Shape) RowWords() int     { return kernel.RowElements * s.ElementWords() }

// Columns returns the number of columns in level 0. That is also the number of rows in each block that this level leaves.
func (s Shape) Columns() int { return s.Length >> log2(s.ColumnRows()) }

// Sized returns s with just enough rows for operands of the given lengths.
// The result may break a bound that s met; see Holds.
func (s Shape) Sized(xWords, yWords int) Shape {
	w := s.ElementWords()
	return s.WithRows(natural.CeilDiv(natural.CeilDiv(xWords, w)+natural.CeilDiv(yWords, w), kernel.RowElements))
}

func (s Shape) WithRows(rows int) Shape {
	s.Length = 1 << bits.Len(uint(max(2, rows)-1))
	s.Rows = (rows + s.Columns() - 1) &^ (s.Columns() - 1)
	return s
}

// Growth returns how many residues the inverse inner DFT sums into one coefficient.
func (s Shape) Growth() int64 {
	if s.Shrinks() {
		return max(int64(s.Columns()), TruncatedGrowth(int64(s.ColumnRows()), int64(s.Rows/s.Columns()), 0))
	}
	return TruncatedGrowth(int64(s.Length), int64(s.Rows), 0)
}

// Shrinks reports whether the sums must be reduced on the way, before level 0.
func (s Shape) Shrinks() bool { return TruncatedGrowth(int64(s.Length), int64(s.Rows), 0) > MaxGrowth }

// TruncatedGrowth follows wordPipeline.inverse in fft.go, with sizes in place of values.
func TruncatedGrowth(size, rows, known int64) int64 {
	half := size / 2
	switch {
	case rows == size:
		return size
	case rows > half:
		return half + max(half+known, TruncatedGrowth(half, rows-half, half+known))
	}
	return known + TruncatedGrowth(half, rows, 2*known)
}

// Holds checks every bound that an exact product needs, for operands of the given lengths and digits of u bits.
//
//   - The length is at most 4m: the primes have a root of order 8m, and the outer DFT spans at most two rows.
//   - An element, of m/2 digits, is whole words.
//   - r·2^u ≤ 2^96, for r rows of the longer operand. The forward inner DFT runs over Z and sums one digit from each
//     row, and Reduce takes no more. The low limb of 46 bits grows by at most 17, which a signed lane holds.
//   - d·2^2u ≤ Q·(1 − 2^−16), for d digits in the shorter operand and the product Q of the moduli. A coefficient sums at
//     most d products of digits, and must be recovered from its residues. The margin is for the quotient in Combine.
//   - The growth is at most 2^13. The inverse inner DFT sums residues of up to 2^49 without reducing them, and evaluation adds two
//     such sums. A whole transform sums one for each row, and a truncated one can sum more. Shrink reduces them once if that is too many.
func (p Planner) Holds(s Shape, longWords, shortWords int) bool {
	if s.Length > 4*s.RingDegree || s.RingDegree/2*s.DigitBits%64 != 0 {
		return false
	}
	digits := natural.CeilDiv(int64(shortWords)*arith.W, int64(s.DigitBits))
	return natural.CeilDiv(longWords, s.RowWords()) <= 1<<(kernel.CoefficientBits-s.DigitBits) &&
		digits <= p.MaxTerms(s.RingDegree, s.DigitBits) && s.Growth() <= MaxGrowth
}

// Terms returns what each of the fields of costs is charged for.
func (s Shape) Terms() [tuning.CostTerms]float64 {
	row := float64(s.Rows)
	vector := row * float64(s.RingDegree)
	// The truncated levels do about as much work as if they were whole.
	truncated := log2(s.Length / s.Columns())
	inner := vector*float64(log2(s.Columns())) + float64(s.Length+s.Rows)/2*float64(s.RingDegree*truncated)
	if s.Shrinks() {
		inner += 2 * vector
	}
	return [...]float64{row, vector, vector * float64(log2(s.RingDegree)), inner, float64(max(0, s.Rows-2*s.RingDegree)) * float64(s.RingDegree)}
}

// Cost estimates the nanoseconds of one product.
func (s Shape) Cost() (ns float64) {
	for i, term := range s.Terms() {
		ns += term * tuning.Current.Costs[i]
	}
	return ns
}

// BestShape returns the cheapest shape for xWords ≥ yWords, if one is large enough.
func (p Planner) BestShape(xWords, yWords int) (Shape, bool) {
	return p.cheapestShape(xWords+yWords, func(s Shape) (Shape, int, int) { return s.Sized(xWords, yWords), xWords, yWords })
}

// SumShape is BestShape for a sum of two such products, which has one more word and twice the terms.
func (p Planner) SumShape(xWords, yWords int) (Shape, bool) {
	return p.cheapestShape(xWords+yWords+1, func(s Shape) (Shape, int, int) {
		return s.Sized(xWords+1, yWords), xWords, 2 * (yWords + kernel.MaxDigitBits/arith.W + 1)
	})
}

// A sizing sets the rows of a candidate, and gives the lengths of its operands.
type sizing func(Shape) (s Shape, longWords, shortWords int)

// cheapestShape takes the least ring degree that holds a product of the given length, or a later one
// while that is cheaper: each has half the rows of the one before, but longer ones.
func (p Planner) cheapestShape(productWords int, size sizing) (best Shape, found bool) {
	m := MinRingDegree
	for 4*int64(m)*int64(Shape{RingDegree: m, DigitBits: kernel.MaxDigitBits}.RowWords()) < int64(productWords) {
		m *= 2
	}
	for ; m <= MaxRingDegree && !found; m *= 2 {
		best, found = p.shapeOfDegree(m, size)
	}
	for ; m <= tuning.SmallRingDegree; m *= 2 {
		next, ok := p.shapeOfDegree(m, size)
		if !ok || next.Cost() >= best.Cost() {
			break
		}
		best = next
	}
	return best, found
}

// shapeOfDegree returns the one with the longest digits that hold.
func (p Planner) shapeOfDegree(m int, size sizing) (Shape, bool) {
	step := max(1, 128/m) // which keeps an element whole words
	for u := kernel.MaxDigitBits &^ (step - 1); u >= kernel.MinDigitBits; u -= step {
		s, longWords, shortWords := size(Shape{RingDegree: m, DigitBits: u})
		if s.Length > 4*m {
			break
		}
		if p.Holds(s, longWords, shortWords) {
			return s, true
		}
	}
	return Shape{}, false
}
