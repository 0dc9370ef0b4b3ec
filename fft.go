package dkss

import (
	"math/bits"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
)

// This file is the inner DFT over word rings (the paper's section 4). encode.go explains
// rows and columns, and docs/architecture.md has a glossary of the other words.
//
// Write X² = Y. The two elements of row j are then the coefficients of Y^j and X·Y^j.
//
// The transform is a tree of remainders. A block is some neighbouring rows that hold one remainder: block k among those
// of its size is the polynomial modulo Y^size − ρ^e, where e is k with its bits reversed. One layer of butterflies
// splits each block in two. With w = ρ^(e/2), the block's halves a and b become a + w·b and a − w·b.
//
// For k < m, w is a power α^s. Those blocks make up the inner DFT. It only adds and shifts,
// so it needs no modulus, and it is done once for all the rings.
//
// A shift moves coefficients to other places in their row. To work in place, the second half
// is stored divided by α^s, so that each result goes where its operand was:
//
//	first half    a  ──►  a + α^s·b
//	second half   b  ──►  (a − α^s·b)/α^s  =  a/α^s − b
//
// The shift that a row lacks in this way is called pending. It is applied when the row's product is stored.
//
// The inner DFT leaves blocks of one or two rows. Their twiddles by ρ and their
// outer DFT need products in R, and are in fft_outer.go.

// A tree has the numbers that the transforms of one ring need.
type tree struct {
	shifts          []int32          // the s with which block k < m is split
	pending         []int32          // the shift that the stored row j still lacks
	elementTwiddles []kernel.Twiddle // for the butterfly between the two elements of row j
	rowTwiddles     []kernel.Twiddle // for the butterfly between rows 2m + 2k and 2m + 2k + 1
}

func newTree(ring *kernel.Ring, M, m int) tree {
	reversed := func(k, below int) int { return int(bits.Reverse(uint(k)) >> 1 >> bits.LeadingZeros(uint(below))) }
	t := tree{make([]int32, m), make([]int32, M), make([]kernel.Twiddle, M), make([]kernel.Twiddle, M/2-m)}
	for k := range m {
		t.shifts[k] = int32(reversed(k, m))
	}
	for j := 1; j < M; j++ {
		t.pending[j] = t.pending[j&(j-1)]
		if k := j >> (1 + bits.TrailingZeros(uint(j))); k < m { // the last split that left it in a second half
			t.pending[j] += t.shifts[k]
		}
	}
	for j := range 2 * m {
		t.elementTwiddles[j] = ring.Twiddle(reversed(j, M))
	}
	for k := range t.rowTwiddles {
		w := ring.Twiddle(reversed(m+k, M))
		t.rowTwiddles[k], t.elementTwiddles[2*(m+k)], t.elementTwiddles[2*(m+k)+1] = w, w.Root(0), w.Root(1)
	}
	return t
}

// outerRows returns the size of the blocks that the inner DFT leaves from row j on. Beyond
// row 2m, splitting one of two rows takes no power of α.
func outerRows(j, m int) int {
	if j >= 2*m {
		return 2
	}
	return 1
}

// planLevels groups the layers into levels, each of which goes over the memory once. Level 0 takes columns
// of the whole transform. A second level is needed if its blocks outgrow the last cache, or to give many workers enough blocks.
func (p *wordPipeline) planLevels() {
	block := p.Columns()
	if log2(p.ColumnRows())%2 == 1 && p.ColumnRows() > 4 && p.Rows%(2*block) == 0 {
		block *= 2 // so that all passes take two layers
	}
	for block < len(p.workers) && p.Rows%(2*block) == 0 && p.Length/block > 4 && !p.Shrinks() {
		block *= 2 // so that each worker has a column
	}
	p.spans = append(p.spanArray[:0], p.Length, block)
	if block > p.ColumnRows() {
		block = max(4, block/p.ColumnRows()) // so small that it is fetched while the one before is multiplied
	}
	for block > 2 && p.Rows/block < 8*(len(p.workers)-1) {
		block /= 2
	}
	if block < p.spans[1] {
		p.spans = append(p.spans, block)
	}
}

func (p *wordPipeline) levels() int { return len(p.spans) - 1 }
func (p *wordPipeline) blocks() int { return p.Rows / p.blockRows() }

// blockRows returns the size of the blocks that the levels leave.
func (p *wordPipeline) blockRows() int { return p.spans[p.levels()] }

func (p *wordPipeline) groups(level int) int {
	return natural.CeilDiv(p.Rows, p.spans[level]) * p.spans[level+1]
}

// doublings returns the number of layers at which the inverse doubles row j: those at which
// the other half of its block is not cut off. That is all of them below the highest bit in
// which j differs from the last row, and above it those at which that row is in the second half.
func (s geometry) doublings(j int) int {
	last := uint(s.Rows - 1)
	whole := bits.Len(uint(j) ^ last)
	return whole + bits.OnesCount(last>>whole)
}

// A block is the rows of one remainder in the tree, or those of them that lie in one column.
type block struct {
	rows   []kernel.Row
	number int
}

// part returns the i-th of the blocks that one or two layers split b into.
func (b block) part(i, layers int) block {
	n := len(b.rows) >> layers
	return block{b.rows[i*n:][:n], b.number<<layers + i}
}

// A column is every stride-th row of a block, from the first on. The layers of one level mix only the rows within a column.
type column struct {
	block
	first, stride int
	wanted        int // how many of its rows the truncated transform keeps; the others lie in spare memory
}

// column returns the rows that a task works on.
func (p *wordPipeline) column(t team.Task) column {
	size, stride := p.spans[t.Level], p.spans[t.Level+1]
	scale := bits.TrailingZeros(uint(stride))
	number := t.Index >> scale
	first := number*size + t.Index&(stride-1)
	w, wanted := &p.workers[t.Worker], min(size, p.Rows)>>scale
	rows := w.rows[:size>>scale]
	p.listRows(rows[:wanted], first, stride)
	p.cutRows(rows[wanted:], w.spare, 1)
	return column{block{rows, number}, first, stride, wanted}
}

func (p *wordPipeline) transform(t team.Task) {
	switch c := p.column(t); {
	case !p.hasDigits(c.first):
	case t.Level == 0 && p.halfEmpty():
		for i := range 4 {
			p.forward(c.part(i, 2), c.wanted-i*len(c.rows)/4)
		}
	default:
		p.forward(c.block, c.wanted)
	}
}

// halfEmpty reports whether the operands leave the upper two quarters of the rows zero.
// Then encode splits the transform into those quarters.
func (p *wordPipeline) halfEmpty() bool {
	return p.ColumnRows() >= 4 && max(len(p.x), len(p.y)) <= p.Length/2*p.RowWords()
}

func (p *wordPipeline) invert(t team.Task) {
	c, shrinks := p.column(t), t.Level == 0 && p.shrinks
	if c.wanted < len(c.rows) {
		p.inverseOfWhole(c.block, c.wanted, shrinks)
	} else {
		p.inverse(c.block, c.wanted, shrinks)
	}
}

// fours applies two layers to every step-th row of a block's quarters.
func (p *wordPipeline) fours(do func(a, b, c, d kernel.Row, t *kernel.Turn), b block, step int) {
	q, turn := len(b.rows)/4, &p.ring.Turns[p.shifts[b.number]>>1]
	for j := 0; j < q; j += step {
		do(b.rows[j], b.rows[j+q], b.rows[j+2*q], b.rows[j+3*q], turn)
	}
}

// pairs applies one layer to the rows from and up to to of a block's halves.
func (p *wordPipeline) pairs(do func(a, b kernel.Row, s int), b block, from, to int) {
	half, s := len(b.rows)/2, int(p.shifts[b.number])
	for j := from; j < to; j++ {
		do(b.rows[j], b.rows[j+half], s)
	}
}

// forward splits a block down to single rows, and leaves out those that are not wanted.
func (p *wordPipeline) forward(b block, wanted int) {
	n, layers := len(b.rows), 1
	switch {
	case n == 1 || wanted <= 0:
		return
	case n >= 4 && wanted > n-n/4:
		p.fours(p.kernels.Forward4, b, 1)
		layers = 2
	case wanted > n/2:
		p.pairs(p.kernels.Butterfly, b, 0, n/2)
	default:
		p.pairs(p.kernels.Sum, b, 0, n/2)
	}
	for i, size := 0, n>>layers; size > 1 && i < 1<<layers; i++ {
		p.forward(b.part(i, layers), wanted-i*size)
	}
}

// inverse recovers the wanted coefficients of a block from as many values, times a power of two. The other rows must
// hold their coefficients already. This is the inverse of van der Hoeven, "The truncated Fourier transform and applications", 2004.
// It may have to shrink each row before it sums them.
func (p *wordPipeline) inverse(b block, wanted int, shrinks bool) {
	half := len(b.rows) / 2
	switch {
	case wanted >= len(b.rows):
		p.inverseOfFull(b, shrinks)
	case wanted > half:
		// The lower part is whole. With the known rows, it gives those of the upper part.
		p.inverseOfFull(b.part(0, 1), shrinks)
		p.pairs(p.kernels.Cross, b, wanted-half, half)
		p.inverse(b.part(1, 1), wanted-half, shrinks)
		p.pairs(p.kernels.Butterfly, b, 0, wanted-half)
	default:
		p.pairs(p.kernels.Sum, b, wanted, half)
		p.inverse(b.part(0, 1), wanted, shrinks)
		p.pairs(p.kernels.Difference, b, 0, wanted)
	}
}

// inverseOfFull is inverse for a block whose rows are all wanted.
func (p *wordPipeline) inverseOfFull(b block, shrinks bool) {
	if len(b.rows) > 4 {
		for i := range 4 {
			p.inverseOfFull(b.part(i, 2), shrinks)
		}
	} else if shrinks {
		for _, row := range b.rows {
			p.kernels.Shrink(kernel.Residues(row), p.ring)
		}
	}
	p.pass(p.kernels.Inverse4, b, 1, 1)
}

// inverseOfWhole is inverse for a whole transform that is truncated. Its other
// coefficients are zero, and that gives those of the quarter in which the rows end.
func (p *wordPipeline) inverseOfWhole(b block, wanted int, shrinks bool) {
	q, last, rows := len(b.rows)/4, 2, b.rows
	if wanted > 3*q {
		last = 3
	}
	wanted -= last * q
	for i := range last {
		p.inverseOfFull(b.part(i, 2), shrinks)
	}
	for j := wanted; j < q; j++ {
		if last == 2 {
			p.kernels.Spread3(rows[j], rows[j+q], rows[j+2*q])
		} else {
			p.kernels.Cross4(rows[j], rows[j+q], rows[j+2*q], rows[j+3*q])
		}
	}
	p.inverse(b.part(last, 2), wanted, shrinks)
	for j := range wanted {
		if last == 2 {
			p.kernels.Inverse3(rows[j], rows[j+q], rows[j+2*q])
		} else {
			p.kernels.Inverse4(rows[j], rows[j+q], rows[j+2*q], rows[j+3*q], &p.ring.Turns[0])
		}
	}
}

func (p *wordPipeline) convolve(t team.Task) {
	w := &p.workers[t.Worker]
	rows := w.rows[:p.blockRows()]
	p.listRows(rows, t.Index*len(rows), 1)
	p.convolveBlock(&w.outer, block{rows, t.Index})
}

// convolveBlock finishes the inner DFT of a block, has fft_outer.go multiply its rows, and
// inverts again. It goes depth first, so that each part is done while it is in the cache.
func (p *wordPipeline) convolveBlock(o *outerDFT, b block) {
	if p.Cancelled() {
		return
	}
	n := len(b.rows)
	start := b.number * n
	least := outerRows(start, p.RingDegree)
	if p.job.packed() {
		p.pass(p.kernels.Forward4, b, 2, 2)
	} else if p.job != inverting {
		p.pass(p.kernels.Forward4, b, least, 1)
	}
	if n > 4*least {
		for i := range 4 {
			p.convolveBlock(o, b.part(i, 2))
		}
	} else if p.job != inverting {
		for j := 0; j < n; j += 2 {
			o.multiplyRows(start+j, (*[2]kernel.Row)(b.rows[j:]))
		}
	}
	if !p.Cancelled() && p.job != keepingBoth {
		p.pass(p.kernels.Inverse4, b, least, 1)
	}
}

// pass takes every step-th row of a block through two layers, or as many as leave parts of the least size.
func (p *wordPipeline) pass(two func(a, b, c, d kernel.Row, t *kernel.Turn), b block, least, step int) {
	switch n := len(b.rows); {
	case n >= 4*least:
		p.fours(two, b, step)
	case n == 2*least:
		p.pairs(p.kernels.Butterfly, b, 0, least/step)
	}
}
