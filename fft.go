package dkss

import (
	"math/bits"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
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
// needs no modulus, and is done once for all the rings.
//
// A shift moves coefficients to other places in their row. To work in place, the second half
// is stored divided by α^s, so that each result goes where its operand was:
//
//	first half    a  ──►  a + α^s·b
//	second half   b  ──►  (a − α^s·b)/α^s  =  a/α^s − b
//
// The shifts that a row lacks in this way are pending. They are made good when products are stored.
//
// What it leaves is blocks of one or two rows. Their twiddles by ρ and their outer DFT
// take products in R, and are in ring.go.

// planLevels cuts the tree into levels. Level 0 takes columns of the whole
// transform. A second is needed if its blocks outgrow the last cache, or to give many workers enough blocks.
func (p *wordPipeline) planLevels() {
	p.spans = append(p.spanArray[:0], p.Length, p.Block())
	block := p.Block()
	if block > p.ColumnRows() {
		block = max(4, block/p.ColumnRows()) // so short that it is fetched during the one before
	}
	for block > 2 && p.Rows/block < 8*(len(p.workers)-1) {
		block /= 2
	}
	if block < p.Block() {
		p.spans = append(p.spans, block)
	}
}

func (p *wordPipeline) levels() int      { return len(p.spans) - 1 }
func (p *wordPipeline) frequencies() int { return p.Rows / p.block() }

// block returns the size of the blocks that the levels leave.
func (p *wordPipeline) block() int { return p.spans[p.levels()] }

func (p *wordPipeline) groups(level int) int {
	return natural.CeilDiv(p.Rows, p.spans[level]) * p.spans[level+1]
}

// exponent returns the e of block k.
func (s geometry) exponent(k int) int {
	return int(bits.Reverse(uint(k)) >> bits.LeadingZeros(uint(s.Degree())))
}

// shift returns the s with which block k < m is split.
func (s geometry) shift(k int) int {
	return int(bits.Reverse(uint(k)) >> 1 >> bits.LeadingZeros(uint(s.RingDegree)))
}

// pending returns the shift that the stored row j still lacks.
func (s geometry) pending(j int) (shift int) {
	for rest := uint(j); rest != 0; rest &= rest - 1 { // for each split that left it in the second half
		shift += s.shift(j >> (1 + bits.TrailingZeros(rest)))
	}
	return shift & (2*s.RingDegree - 1)
}

// doublings returns the number of levels at which the inverse doubles row j: those at which
// the other half of its block is not cut off. That is all of them below the highest bit in
// which j differs from the last row, and above it those at which that row is in the second half.
func (s geometry) doublings(j int) int {
	last := uint(s.Rows - 1)
	whole := bits.Len(uint(j) ^ last)
	return whole + bits.OnesCount(last>>whole)
}

// A column is a group: every stride-th row of a block.
type column struct {
	*wordPipeline
	worker         *wordWorker
	offset, stride int
	shrinks        bool // whether the inverse must reduce each row before it sums them
}

// group returns the column of a task, and the block that it runs through.
func (p *wordPipeline) group(t team.Task) (c column, start, size int) {
	size, stride := p.spans[t.Level], p.spans[t.Level+1]
	offset, start := t.Index&(stride-1), t.Index>>log2(stride)*size
	return column{wordPipeline: p, worker: &p.workers[t.Worker], offset: offset, stride: stride}, start, size
}

// at returns the column's row among the stride rows from j on.
func (c *column) at(j int) kernel.Row {
	if j < c.Rows {
		return c.row(j + c.offset)
	}
	return c.worker.spare[(j-c.Rows)>>log2(c.stride)*c.rowStride():][:c.RingDegree/2]
}

func (p *wordPipeline) transform(t team.Task) {
	c, start, size := p.group(t)
	switch {
	case !p.hasDigits(c.offset):
	case t.Level == 0 && p.halfEmpty():
		for j := 0; j < p.Rows; j += size / 4 {
			c.forward(j, size/4)
		}
	default:
		c.forward(start, size)
	}
}

// halfEmpty reports whether the operands leave the upper two quarters of the rows zero.
// Then encode splits the transform into those quarters.
func (p *wordPipeline) halfEmpty() bool {
	return p.ColumnRows() >= 4 && max(len(p.x), len(p.y)) <= p.Length/2*p.RowWords()
}

func (p *wordPipeline) invert(t team.Task) {
	c, start, size := p.group(t)
	c.shrinks = t.Level == 0 && p.Shrinks()
	if t.Level == 0 && p.Rows < p.Length {
		c.inverseOfWhole()
	} else {
		c.inverse(start, size)
	}
}

// inverseOfWhole is inverse for a whole transform that is truncated. Its coefficients beyond
// c.Rows are zero, and that gives those of the quarter in which the rows end.
func (c *column) inverseOfWhole() {
	q := c.Length / 4
	last := (c.Rows - 1) &^ (q - 1)
	for j := 0; j < last; j += q {
		c.inverse(j, q)
	}
	for j := c.Rows - last; j < q; j += c.stride {
		if last == 2*q {
			c.Spread3(c.at(j), c.at(j+q), c.at(j+2*q))
		} else {
			c.Cross4(c.at(j), c.at(j+q), c.at(j+2*q), c.at(j+3*q))
		}
	}
	c.inverse(last, q)
	for j := 0; j < c.Rows-last; j += c.stride {
		if last == 2*q {
			c.Inverse3(c.at(j), c.at(j+q), c.at(j+2*q))
		} else {
			c.Inverse4(c.at(j), c.at(j+q), c.at(j+2*q), c.at(j+3*q), &c.ring.Turns[0])
		}
	}
}

// radix returns how many parts a whole block is split into in one pass.
func (c *column) radix(start, size int) int {
	if size < 4*max(c.stride, c.outerRows(start)) {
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

// forward splits a block down to the stride, leaving out the parts beyond c.Rows.
func (c *column) forward(start, size int) {
	if size == c.stride {
		return
	}
	part := size / c.radix(start, size)
	switch wanted := c.Rows - start; {
	case wanted > size-part:
		c.pass(start, size, c.Forward4)
	case wanted > size/2:
		part = size / 2
		c.pairs(c.Butterfly, start, size, 0, part)
	default:
		part = size / 2
		c.pairs(c.Sum, start, size, 0, part)
	}
	for j := start; j < min(start+size, c.Rows); j += part {
		c.forward(j, part)
	}
}

// inverse recovers a block's coefficients below c.Rows from its values there.
// The rows beyond must hold their coefficients already. This is van der Hoeven's truncated inverse.
func (c *column) inverse(start, size int) {
	half := size / 2
	switch wanted := c.Rows - start; {
	case size == c.stride:
		if c.shrinks {
			c.Shrink(kernel.Residues(c.at(start)), c.ring)
		}
	case wanted >= size:
		for j, part := start, size/c.radix(start, size); j < start+size; j += part {
			c.inverse(j, part)
		}
		c.pass(start, size, c.Inverse4)
	case wanted > half:
		// The lower part is whole. With the known rows, it gives those of the upper part.
		c.inverse(start, half)
		c.pairs(c.Cross, start, size, wanted-half, half)
		c.inverse(start+half, half)
		c.pairs(c.Butterfly, start, size, 0, wanted-half)
	default:
		c.pairs(c.Sum, start, size, wanted, half)
		c.inverse(start, half)
		c.pairs(c.Difference, start, size, 0, wanted)
	}
}

// outerRows returns the size of the blocks that the inner DFT leaves from row j on. Beyond
// row 2m, splitting one of two rows takes no power of α.
func (s geometry) outerRows(j int) int {
	if j >= 2*s.RingDegree {
		return 2
	}
	return 1
}

// convolve finishes the inner DFT of a block, multiplies and inverts again, depth first, so
// that each part is done while it is in the cache. Its first row lacks the pending shift.
func (p *wordPipeline) convolve(w *wordWorker, start, size, pending int) {
	if p.Cancelled() {
		return
	}
	if size == p.outerRows(start) {
		w.outer.multiplyRows(start, size, pending)
		return
	}
	c := column{wordPipeline: p, worker: w, stride: 1}
	if !p.job.packed() {
		c.pass(start, size, p.Forward4)
	} else if size > 2 {
		even := column{wordPipeline: p, worker: w, stride: 2}
		even.pass(start, size, p.Forward4)
	}

	parts, s := c.radix(start, size), p.shift(start>>log2(size))
	shifts := [4]int{pending, pending + s}
	if parts == 4 {
		shifts = [4]int{pending, pending + s/2, pending + s, pending + s + s/2 + p.RingDegree/2}
	}
	for i, part := 0, size>>log2(parts); i < parts; i++ {
		if part > 1 || !p.job.packed() {
			p.convolve(w, start+i*part, part, shifts[i])
		} else if i%2 == 0 {
			w.outer.multiplyRows(start+i, 2, shifts[i])
		}
	}

	if !p.Cancelled() && p.job != keepingBoth {
		c.pass(start, size, p.Inverse4)
	}
}
