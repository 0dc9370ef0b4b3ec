package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
)

// A shape is the geometry of one transform over word rings.
//
// An element of R holds m/2 digits of u bits, and a row is kernel.Lanes elements
// in a run. The inner DFT has length n ≤ 2m, and is truncated to the rows that
// the product fills, so that time grows smoothly between powers of two.
type shape struct {
	m, u    int
	n, rows int
}

// columnRows is the most rows in a group of level 0. The transform is truncated
// within those groups, so in steps of n/columnRows.
const columnRows = 32

func (s shape) elementWords() int { return s.m / 2 * s.u / arith.W }
func (s shape) rowWords() int     { return kernel.Lanes * s.elementWords() }

// block returns the number of groups in level 0, which is the size of the blocks that it leaves.
func (s shape) block() int { return max(1, s.n/columnRows) }

// sized returns s with just enough rows for operands of the given lengths.
// The result may break a bound that s met; see holds.
func (s shape) sized(xWords, yWords int) shape {
	w := s.elementWords()
	return s.withRows(ceilDiv(ceilDiv(xWords, w)+ceilDiv(yWords, w), kernel.Lanes))
}

func (s shape) withRows(rows int) shape {
	s.n = 1 << bits.Len(uint(rows-1))
	s.rows = ceilDiv(rows, s.block()) * s.block()
	return s
}

// growth returns how many residues the inverse inner DFT sums into one coefficient.
func (s shape) growth() int64 {
	if s.shrinks() { // what shrink leaves can just pass the modulus, and counts twice
		return max(int64(s.block()), 2*truncatedGrowth(columnRows, int64(s.rows/s.block()), 0))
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

// holds checks every bound that an exact product needs, when the shorter operand
// has the given length. docs/correctness.md explains them.
func (s shape) holds(shortWords int) bool {
	if s.n > 2*s.m || s.m/2*s.u%64 != 0 || s.growth() > maxGrowth {
		return false
	}
	d := moduliFor(s.m)
	digits := ceilDiv(int64(shortWords)*arith.W, int64(s.u))
	return digits <= d.maxTerms[digitIndex(s.u)] && s.u+log2(s.n) <= d.maxCoefficient()
}

// terms returns what each of the fields of costs is charged for.
func (s shape) terms() (row, vector, split, inner float64) {
	row = float64(s.rows)
	vector = row * float64(s.m)
	// The truncated levels do about as much work as if they were whole.
	truncated := log2(s.n / s.block())
	inner = vector*float64(log2(s.block())) + float64(s.n+s.rows)/2*float64(s.m*truncated)
	return row, vector, vector * float64(log2(s.m)), inner
}

// cost estimates the nanoseconds of one product.
func (s shape) cost() float64 {
	row, vector, split, inner := s.terms()
	if s.shrinks() {
		inner += 3 * vector // a pass in plain Go takes about as long as three levels
	}
	return row*tuned.row + vector*tuned.vector + split*tuned.split + inner*tuned.inner
}

// bestShape returns the cheapest shape for xWords ≥ yWords, if one is large enough.
func bestShape(xWords, yWords int) (shape, bool) {
	return cheapest(yWords, func(s shape) shape { return s.sized(xWords, yWords) })
}

// cheapest tries the two least ring degrees that work, each with its longest
// digits. The function size sets the rows of a candidate.
func cheapest(shortWords int, size func(shape) shape) (best shape, found bool) {
	for m := minRingDegree; m <= maxRingDegree; m *= 2 {
		for u := kernel.MaxDigitBits; u >= kernel.MinDigitBits; u -= 2 {
			s := size(shape{m: m, u: u})
			if s.n > 2*m {
				break
			}
			if !s.holds(shortWords) {
				continue
			}
			if found && best.cost() <= s.cost() {
				return best, true
			}
			if found || s.n <= m { // the next degree would have n ≤ m/4
				return s, true
			}
			best, found = s, true
			break
		}
	}
	return best, found
}
