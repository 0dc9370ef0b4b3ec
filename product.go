package dkss

import (
	"slices"
	"sync"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// A wordProduct is the pipeline over word rings, and the memory that it runs in.
//
// Every row is stored twice over, on two sides. On the way in, the sides are the
// two operands, as coefficients over Z in two limbs. The products overwrite them,
// so on the way out each side holds the residues in two of the four rings.
type wordProduct struct {
	team.Team
	shape
	*wordRings

	z        nat
	operands [2]nat
	inputs   int // sides to transform: 1 for a square, or if the transform of y is kept

	// spans[l] is the size of the blocks that level l splits, and the last is
	// the size of the blocks that are multiplied.
	spans     []int
	spanArray [3]int

	// The first lentRows rows are stored in the top of z, which is written last.
	lent, owned []kernel.Pair
	lentRows    int

	spectra []kernel.Vec // the transform of y, if it is kept
	haveY   bool         // whether spectra is filled
	saved   nat
	carries [][2]uint64 // out of each row

	workers []wordWorker
	buffer  *scratch.Buffer
}

// A wordWorker is the memory of one goroutine.
type wordWorker struct {
	x, y  []kernel.Vec  // a row in every ring; encoding and evaluation use them too
	words nat           // a row that the integer does not fill
	spare []kernel.Pair // the rows of a group that truncation leaves out
	carry kernel.Carry
	turn  kernel.Turn
}

var wordProducts = sync.Pool{New: func() any { return new(wordProduct) }}

// newWordProduct prepares products of t's shape. If z is not nil, it is the only
// result, and its memory may be used on the way.
func newWordProduct(t *tiling, z nat, b team.Budget) *wordProduct {
	p := wordProducts.Get().(*wordProduct)
	p.shape, p.wordRings, p.Budget = t.shape, moduliFor(t.m).rings(), b
	p.Workers = b.WorkersFor(p.rows * p.rowWords())
	if p.Workers > 1 {
		p.Workers = affordableWorkers(p.Workers, b.Bytes(), func(n int) float64 { return float64(t.memory(n)) })
	}
	p.Floating = kernels.Floating()
	p.workers = slices.Grow(p.workers[:0], p.Workers)[:p.Workers]
	p.planLevels()
	if p.lentRows = p.lendable(len(z)); p.lentRows > 0 {
		p.lent = scratch.View[kernel.Pair](scratch.Aligned(z[(p.lentRows+1)*p.rowWords():]))
	}

	var l scratch.Layout
	layOut := func() {
		p.layOut(&l, t, p.lentRows)
		for i := range p.workers {
			p.workers[i].layOut(&l, p.shape, p.spareRows())
		}
	}
	layOut()
	l.Borrow()
	layOut()
	p.buffer = l.Buffer
	return p
}

// release returns all that p has borrowed, and p itself.
func (p *wordProduct) release() {
	p.buffer.Release()
	clear(p.workers)
	*p = wordProduct{workers: p.workers}
	wordProducts.Put(p)
}

// run sets z = x·y modulo 2^L − 1, where L is the length in bits of all n rows.
func (p *wordProduct) run(z, x, y nat) {
	p.z, p.operands, p.inputs = z, [2]nat{x, y}, 2
	if p.haveY || p.spectra == nil && same(x, y) {
		p.inputs = 1
	}
	run(&p.Team, p)
	p.haveY = p.spectra != nil
}

// Padding keeps rows from competing for the same lines of the cache.
const sidePadding, ringPadding = 1, 2

// sideStride is the distance in Pairs between the sides of a row.
func (s shape) sideStride() int { return s.m + sidePadding }

// ringStride is the same for the residues of a row in different rings, in Vecs.
func (s shape) ringStride() int { return s.m + ringPadding }

func (p *wordProduct) layOut(l *scratch.Layout, t *tiling, lentRows int) {
	p.owned = scratch.Take[kernel.Pair](l, int64(p.rows-lentRows)*2*int64(p.sideStride()))
	p.carries = scratch.Take[[2]uint64](l, int64(p.rows))
	p.saved = scratch.Take[word](l, int64(t.saved))
	if t.keep {
		p.spectra = scratch.Take[kernel.Vec](l, int64(p.rows)*kernel.Rings*int64(p.ringStride()))
	}
}

func (w *wordWorker) layOut(l *scratch.Layout, s shape, spareRows int) {
	w.x = scratch.Take[kernel.Vec](l, int64(kernel.Rings*s.ringStride()))
	w.y = scratch.Take[kernel.Vec](l, int64(kernel.Rings*s.ringStride()))
	w.words = scratch.Take[word](l, int64(s.rowWords()))
	w.spare = scratch.Take[kernel.Pair](l, int64(spareRows*s.sideStride()))
}

// spareRows returns how many rows truncation leaves out of a column.
func (s shape) spareRows() int { return (s.n - s.rows) / s.block() }

// lendable returns how many rows fit in the part of a result that evaluation
// writes only after it has finished with them.
func (s shape) lendable(zWords int) int {
	stored := 2 * s.sideStride() * int(unsafe.Sizeof(kernel.Pair{})) / (arith.W / 8)
	return max(0, (zWords-s.rowWords()-scratch.Align)/(s.rowWords()+stored))
}

// row returns one side of row j < p.rows.
func (p *wordProduct) row(side, j int) []kernel.Pair {
	rows := p.lent
	if j >= p.lentRows {
		rows, j = p.owned, j-p.lentRows
	}
	return rows[(2*j+side)*(p.m+sidePadding):][:p.m]
}
