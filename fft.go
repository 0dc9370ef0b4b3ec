package dkss

import (
	"math/bits"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/team"
)

// The transform over word rings (the paper's section 4).
//
// Write X^8 = Y. Lane b of row j is the coefficient of X^b·Y^j, so each lane is a
// coset of the subgroup A, and the inner DFT runs down the rows in all lanes at
// once. Its root is a power of α: it only adds and shifts, needs no modulus, and
// is done once for all the rings.
//
// It is a tree of remainders. The block of rows numbered k among those of its size
// is the polynomial modulo Y^size − α^e, where e is k with its bits reversed. With
// s = e/2, the block's halves a and b become a + α^s·b and a − α^s·b. The second is
// stored divided by α^s, which lets it overwrite b in place; these pending shifts
// are made good when products are stored.
//
// A single row is then a polynomial modulo X^8 − α^e. The twiddles by ρ^(e·b) and
// the outer DFT across the lanes finish it, in multiplyRow.

// planLevels cuts the tree into levels. Level 0 takes columns of the whole
// transform. A second is needed only to give many workers enough blocks.
func (p *wordProduct) planLevels() {
	p.spans = append(p.spanArray[:0], p.n, p.block())
	block := p.block()
	for block > 1 && p.rows/block < 4*len(p.workers) {
		block /= 2
	}
	if block < p.block() {
		p.spans = append(p.spans, block)
	}
}

func (p *wordProduct) levels() int      { return len(p.spans) - 1 }
func (p *wordProduct) frequencies() int { return p.rows / p.spans[p.levels()] }

func (p *wordProduct) groups(level int) int {
	return 2 * ceilDiv(p.rows, p.spans[level]) * p.spans[level+1]
}

// exponent returns the e of block k.
func (s shape) exponent(k int) int {
	return int(bits.Reverse(uint(k)) >> bits.LeadingZeros(uint(s.m)))
}

// pending returns the shift that the stored row j still lacks, and the number of
// levels at which its inverse doubles it.
func (s shape) pending(j int) (shift, doublings int) {
	for half := 1; half < s.n; half *= 2 {
		if j&half != 0 {
			shift += s.exponent(j/half - 1)
		}
		if j&^(half-1)|half < s.rows {
			doublings++
		}
	}
	return shift % (2 * s.m), doublings
}

// A column is a group: every stride-th row of a block, on one side.
type column struct {
	*wordProduct
	worker               *wordWorker
	side, offset, stride int
}

// group returns the column of a task, and the block that it runs through.
func (p *wordProduct) group(t team.Task) (c column, start, size int) {
	size, stride := p.spans[t.Level], p.spans[t.Level+1]
	i := t.Index / 2
	return column{p, &p.workers[t.Worker], t.Index % 2, i % stride, stride}, i / stride * size, size
}

// at returns the column's row among the stride rows from j on.
func (c *column) at(j int) []kernel.Pair {
	if j < c.rows {
		return c.row(c.side, j+c.offset)
	}
	return c.worker.spare[(j-c.rows)>>log2(c.stride)*c.sideStride():][:c.m]
}

func (p *wordProduct) transform(t team.Task) {
	c, start, size := p.group(t)
	switch {
	case c.side >= p.inputs:
	case t.Level == 0 && p.halfEmpty(c.side):
		c.forward(0, size/2)
		c.forward(size/2, p.upperBlock())
	default:
		c.forward(start, size)
	}
}

// halfEmpty reports whether an operand leaves the upper half of the rows zero.
// Then encode does the first splits, by fold.
func (p *wordProduct) halfEmpty(side int) bool {
	return len(p.operands[side]) <= p.n/2*p.rowWords()
}

// upperBlock returns the size of the least block that has all of the upper half's rows.
func (s shape) upperBlock() int { return 1 << bits.Len(uint(s.rows-s.n/2-1)) }

// fold adds row j of a half-empty operand to the remainder in the upper block.
// The lower half is the operand itself.
func (c *column) fold(j int, zero bool) {
	size := c.upperBlock()
	to := c.at(c.n/2 + j&(size-1))
	switch {
	case j < size:
		copy(to, c.at(j))
	case !zero:
		c.Sum(to, c.at(j), j/size*c.exponent(c.n/2/size))
	}
}

func (p *wordProduct) invert(t team.Task) {
	c, start, size := p.group(t)
	if t.Level == 0 && p.shrinks() {
		c.shrink()
	}
	c.inverse(start, size)
}

// shrink reduces the residues in a column to about the size of their moduli.
func (c *column) shrink() {
	for j := 0; j < c.rows; j += c.stride {
		row := c.at(j)
		for slot := range row[0] {
			q := int64(moduliFor(c.m).modulus(2*c.side + slot))
			reciprocal := 1 / float64(q)
			for i := range row {
				for l, x := range &row[i][slot] {
					row[i][slot][l] = x - uint64(int64(float64(int64(x))*reciprocal)*q)
				}
			}
		}
	}
}

// radix returns how many parts a whole block is split into in one pass.
func (c *column) radix(size int) int { return min(4, size/c.stride) }

// pass splits a block in c.radix(size) parts, or joins them again, times that number.
func (c *column) pass(start, size int, radix4 func(a, b, c, d []kernel.Pair, t *kernel.Turn)) {
	if c.radix(size) == 2 {
		c.pairs(c.Butterfly, start, size, 0, size/2)
		return
	}
	quarter := size / 4
	c.worker.turn.Set(c.m, c.exponent(start/quarter))
	for j := start; j < start+quarter; j += c.stride {
		radix4(c.at(j), c.at(j+quarter), c.at(j+2*quarter), c.at(j+3*quarter), &c.worker.turn)
	}
}

// pairs applies step to the rows from and up to to of the two halves of a block.
func (c *column) pairs(step func(a, b []kernel.Pair, s int), start, size, from, to int) {
	half := size / 2
	s := c.exponent(start / half)
	for j := start + from; j < start+to; j += c.stride {
		step(c.at(j), c.at(j+half), s)
	}
}

// forward splits a block down to the stride, leaving out the parts beyond c.rows.
func (c *column) forward(start, size int) {
	if size == c.stride {
		return
	}
	part := size / c.radix(size)
	switch wanted := c.rows - start; {
	case wanted > size-part:
		c.pass(start, size, c.Forward4)
	case wanted > size/2:
		part = size / 2
		c.pairs(c.Butterfly, start, size, 0, part)
	default:
		part = size / 2
		c.pairs(c.Sum, start, size, 0, part)
	}
	for j := start; j < min(start+size, c.rows); j += part {
		c.forward(j, part)
	}
}

// inverse recovers a block's coefficients below c.rows from its values there.
// The rows beyond must hold their coefficients already, except that in the whole
// transform they are known to be zero. This is van der Hoeven's truncated inverse.
func (c *column) inverse(start, size int) {
	half := size / 2
	switch wanted := c.rows - start; {
	case size == c.stride:
	case wanted >= size:
		for j, part := start, size/c.radix(size); j < start+size; j += part {
			c.inverse(j, part)
		}
		c.pass(start, size, c.Inverse4)
	case wanted > half:
		// The lower part is whole. With the known rows, it gives those of the upper part.
		c.inverse(start, half)
		cross := c.Cross
		if size == c.n {
			cross = c.Spread
		}
		c.pairs(cross, start, size, wanted-half, half)
		c.inverse(start+half, half)
		c.pairs(c.Butterfly, start, size, 0, wanted-half)
	default:
		c.pairs(c.Sum, start, size, wanted, half)
		c.inverse(start, half)
		c.pairs(c.Difference, start, size, 0, wanted)
	}
}

// convolve finishes the inner DFT of a block, multiplies and inverts again, depth
// first, so that each part is done while it is in the cache.
func (p *wordProduct) convolve(w *wordWorker, start, size int) {
	if p.Cancelled() {
		return
	}
	if size == 1 {
		p.multiplyRow(w, start)
		return
	}
	c := column{wordProduct: p, worker: w, stride: 1}
	for c.side = 0; c.side < p.inputs; c.side++ {
		c.pass(start, size, p.Forward4)
	}
	for j, part := start, size/c.radix(size); j < start+size; j += part {
		p.convolve(w, j, part)
	}
	for c.side = 0; c.side < 2 && !p.Cancelled(); c.side++ {
		c.pass(start, size, p.Inverse4)
	}
}
