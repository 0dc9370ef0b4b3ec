package dkss

import (
	"math/bits"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/team"
)

// The transform over word rings (the paper's section 4).
//
// Write X² = Y. The two elements of row j are the coefficients of Y^j and X·Y^j.
//
// The transform is a tree of remainders. The block of rows numbered k among those of its
// size is the polynomial modulo Y^size − ρ^e, where e is k with its bits reversed. With
// w = ρ^(e/2), the block's halves a and b become a + w·b and a − w·b.
//
// For k < m, w is a power α^s. Those blocks make the inner DFT: it only adds and shifts,
// needs no modulus, and is done once for all the rings. The second half is stored divided
// by α^s, which lets it overwrite b in place; these pending shifts are made good when
// products are stored.
//
// What it leaves is blocks of one or two rows. Their twiddles by ρ and their outer DFT
// take products in R, and are in ring.go.

// planLevels cuts the tree into levels. Level 0 takes columns of the whole
// transform. A second is needed only to give many workers enough blocks.
func (p *wordProduct) planLevels() {
	p.spans = append(p.spanArray[:0], p.n, p.block())
	block := p.block()
	for block > p.degree()/(2*p.m) && p.rows/block < 4*len(p.workers) {
		block /= 2
	}
	if block < p.block() {
		p.spans = append(p.spans, block)
	}
}

func (p *wordProduct) levels() int      { return len(p.spans) - 1 }
func (p *wordProduct) frequencies() int { return p.rows / p.spans[p.levels()] }

func (p *wordProduct) groups(level int) int {
	return ceilDiv(p.rows, p.spans[level]) * p.spans[level+1]
}

// exponent returns the e of block k.
func (s shape) exponent(k int) int {
	return int(bits.Reverse(uint(k)) >> bits.LeadingZeros(uint(s.degree())))
}

// shift returns the s with which block k < m is split.
func (s shape) shift(k int) int {
	return int(bits.Reverse(uint(k)) >> 1 >> bits.LeadingZeros(uint(s.m)))
}

// pending returns the shift that the stored row j still lacks.
func (s shape) pending(j int) (shift int) {
	for rest := uint(j); rest != 0; rest &= rest - 1 { // for each split that left it in the second half
		shift += s.shift(j >> (1 + bits.TrailingZeros(rest)))
	}
	return shift & (2*s.m - 1)
}

// doublings returns the number of levels at which the inverse doubles row j: those at which
// the other half of its block is not cut off. That is all of them below the highest bit in
// which j differs from the last row, and above it those at which that row is in the second half.
func (s shape) doublings(j int) int {
	last := uint(s.rows - 1)
	whole := bits.Len(uint(j) ^ last)
	return whole + bits.OnesCount(last>>whole)
}

// A column is a group: every stride-th row of a block.
type column struct {
	*wordProduct
	worker         *wordWorker
	offset, stride int
}

// group returns the column of a task, and the block that it runs through.
func (p *wordProduct) group(t team.Task) (c column, start, size int) {
	size, stride := p.spans[t.Level], p.spans[t.Level+1]
	offset, start := t.Index&(stride-1), t.Index>>log2(stride)*size
	return column{p, &p.workers[t.Worker], offset, stride}, start, size
}

// at returns the column's row among the stride rows from j on.
func (c *column) at(j int) kernel.Row {
	if j < c.rows {
		return c.row(j + c.offset)
	}
	return c.worker.spare[(j-c.rows)>>log2(c.stride)*c.rowStride():][:c.m/2]
}

func (p *wordProduct) transform(t team.Task) {
	c, start, size := p.group(t)
	if t.Level == 0 && p.halfEmpty() {
		c.forward(0, size/2)
		c.forward(size/2, p.upperBlock())
	} else {
		c.forward(start, size)
	}
}

// halfEmpty reports whether the operands leave the upper half of the rows zero.
// Then encode does the first splits, by fold.
func (p *wordProduct) halfEmpty() bool { return max(len(p.x), len(p.y)) <= p.n/2*p.rowWords() }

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
		c.Sum(to, c.at(j), j/size*c.m/(c.n/2/size))
	}
}

func (p *wordProduct) invert(t team.Task) {
	c, start, size := p.group(t)
	if t.Level == 0 && p.shrinks() {
		for j := 0; j < c.rows; j += c.stride {
			c.Shrink(kernel.Residues(c.at(j)), c.ring)
		}
	}
	c.inverse(start, size)
}

// radix returns how many parts a whole block is split into in one pass.
func (c *column) radix(start, size int) int {
	if size < 4*c.stride || 2*start>>log2(size) >= c.m {
		return 2
	}
	return 4
}

// pass splits a block in c.radix(start, size) parts, or joins them again, times that number.
func (c *column) pass(start, size int, radix4 func(a, b, c, d kernel.Row, t *kernel.Turn)) {
	if c.radix(start, size) == 2 {
		c.pairs(c.Butterfly, start, size, 0, size/2)
		return
	}
	quarter := size / 4
	turn := &c.ring.Turns[c.shift(start>>log2(size))/2]
	for j := start; j < start+quarter; j += c.stride {
		radix4(c.at(j), c.at(j+quarter), c.at(j+2*quarter), c.at(j+3*quarter), turn)
	}
}

// pairs applies step to the rows from and up to to of the two halves of a block.
func (c *column) pairs(step func(a, b kernel.Row, s int), start, size, from, to int) {
	half := size / 2
	s := c.shift(start >> log2(size))
	for j := start + from; j < start+to; j += c.stride {
		step(c.at(j), c.at(j+half), s)
	}
}

// forward splits a block down to the stride, leaving out the parts beyond c.rows.
func (c *column) forward(start, size int) {
	if size == c.stride {
		return
	}
	part := size / c.radix(start, size)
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
		for j, part := start, size/c.radix(start, size); j < start+size; j += part {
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
	if size == 1 || start>>log2(size) >= p.m {
		p.multiplyRows(w, start, size)
		return
	}
	c := column{wordProduct: p, worker: w, stride: 1}
	c.pass(start, size, p.Forward4)
	for j, part := start, size/c.radix(start, size); j < start+size; j += part {
		p.convolve(w, j, part)
	}
	if !p.Cancelled() {
		c.pass(start, size, p.Inverse4)
	}
}
