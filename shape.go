package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
)

// A shape is the geometry of one transform over word rings.
//
// An element of R holds m/2 digits of u bits, and a row is two elements. The whole
// transform has n rows, and is truncated to those that the product fills, so that
// time grows smoothly between powers of two.
type shape struct {
	m, u    int
	n, rows int
}

// columnRows returns the rows in a group of level 0. The transform is truncated within those
// groups, so in steps of n/columnRows. The longest take finer steps, to save memory.
func (s shape) columnRows() int {
	if s.n >= 1<<14 {
		return 64
	}
	return min(s.n, 32)
}

// degree returns M, which is 2m or 4m. That is also the length of the outer DFT, in units of m.
func (s shape) degree() int { return max(s.n, 2*s.m) }

func (s shape) elementWords() int { return s.m / 2 * s.u / arith.W }
func (s shape) rowWords() int     { return kernel.RowElements * s.elementWords() }

// block returns the number of groups in level 0, which is the size of the blocks that it leaves.
func (s shape) block() int { return s.n >> log2(s.columnRows()) }

// sized returns s with just enough rows for operands of the given lengths.
// The result may break a bound that s met; see holds.
func (s shape) sized(xWords, yWords int) shape {
	w := s.elementWords()
	return s.withRows(ceilDiv(ceilDiv(xWords, w)+ceilDiv(yWords, w), kernel.RowElements))
}

func (s shape) withRows(rows int) shape {
	s.n = 1 << bits.Len(uint(rows-1))
	s.rows = (rows + s.block() - 1) &^ (s.block() - 1)
	return s
}

// growth returns how many residues the inverse inner DFT sums into one coefficient.
func (s shape) growth() int64 {
	if s.shrinks() {
		return max(int64(s.block()), truncatedGrowth(int64(s.columnRows()), int64(s.rows/s.block()), 0))
	}
	return truncatedGrowth(int64(s.n), int64(s.rows), 0)
}

// shrinks reports whether the sums must be reduced on the way, before level 0.
func (s shape) shrinks() bool { return truncatedGrowth(int64(s.n), int64(s.rows), 0) > maxGrowth }

// truncatedGrowth follows column.inverse, with sizes in place of values.
func truncatedGrowth(size, rows, known int64) int64 {
	half := size / 2
	switch {
	case rows == size:
		return size
	case rows > half:
		return half + max(half+known, truncatedGrowth(half, rows-half, half+known))
	}
	return known + truncatedGrowth(half, rows, 2*known)
}

// holds checks every bound that an exact product needs, for operands of the given
// lengths. docs/correctness.md explains them.
func (s shape) holds(longWords, shortWords int) bool {
	if s.n > 4*s.m || s.m/2*s.u%64 != 0 {
		return false
	}
	digits := ceilDiv(int64(shortWords)*arith.W, int64(s.u))
	return ceilDiv(longWords, s.rowWords()) <= 1<<(kernel.CoefficientBits-s.u) &&
		digits <= moduliFor(s.m).maxTerms[s.u-kernel.MinDigitBits] && s.growth() <= maxGrowth
}

// terms returns what each of the fields of costs is charged for.
func (s shape) terms() [costTerms]float64 {
	row := float64(s.rows)
	vector := row * float64(s.m)
	// The truncated levels do about as much work as if they were whole.
	truncated := log2(s.n / s.block())
	inner := vector*float64(log2(s.block())) + float64(s.n+s.rows)/2*float64(s.m*truncated)
	if s.shrinks() {
		inner += 2 * vector
	}
	return [...]float64{row, vector, vector * float64(log2(s.m)), inner, float64(max(0, s.rows-2*s.m)) * float64(s.m)}
}

// cost estimates the nanoseconds of one product.
func (s shape) cost() (ns float64) {
	for i, term := range s.terms() {
		ns += term * tuned.costs[i]
	}
	return ns
}

// bestShape returns the cheapest shape for xWords ≥ yWords, if one is large enough.
func bestShape(xWords, yWords int) (shape, bool) {
	return cheapest(xWords, yWords, xWords+yWords, func(s shape) shape { return s.sized(xWords, yWords) })
}

// cheapest takes the least ring degree that holds a product of the given length, with
// its longest digits. The function size sets the rows of a candidate.
func cheapest(longWords, shortWords, productWords int, size func(shape) shape) (best shape, found bool) {
	m := minRingDegree
	for 4*int64(m)*int64(shape{m: m, u: kernel.MaxDigitBits}.rowWords()) < int64(productWords) {
		m *= 2
	}
	for ; m <= maxRingDegree; m *= 2 {
		step := max(1, 128/m) // which keeps an element whole words
		for u := kernel.MaxDigitBits &^ (step - 1); u >= kernel.MinDigitBits; u -= step {
			if s := size(shape{m: m, u: u}); s.n > 4*m {
				break
			} else if s.holds(longWords, shortWords) {
				return s, true
			}
		}
	}
	return best, false
}
