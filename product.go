package dkss

import (
	"math"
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
// On the way in, a row holds the digits of both operands. Their product overwrites
// them, so on the way out it holds residues in the four rings.
type wordProduct struct {
	team.Team
	shape
	*wordRings

	z, x, y nat // y is x if it is not to be transformed
	inputs  int // operands to transform: 1 for a square, or if the transform of y is kept

	// spans[l] is the size of the blocks that level l splits, and the last is
	// the size of the blocks that are multiplied.
	spans     []int
	spanArray [3]int

	// The first lentRows rows are stored in z, ahead of the words that they turn into.
	lent, owned []kernel.Pair
	lentRows    int

	spectra kernel.Values // the transform of y, if it is kept
	haveY   bool          // whether spectra is filled
	saved   nat
	zeros   nat         // a row of an operand beyond its end
	carries [][2]uint64 // out of each band

	workers []wordWorker
	buffer  *scratch.Buffer
}

// A wordWorker is the memory of one goroutine.
type wordWorker struct {
	memory nat
	values kernel.Values // of both operands in an outer DFT; evaluation uses them too
	lanes  []kernel.Vec  // the words of a band
	words  [2]nat        // a row that an operand does not fill
	spare  []kernel.Pair // the rows of a column that truncation leaves out
	band   kernel.Band
	carry  kernel.Carry
	outer  outerDFT
	_      [scratch.Align]byte
}

var wordProducts = sync.Pool{New: func() any { return new(wordProduct) }}

// newWordProduct prepares products of t's shape. If z is not nil, it is the only
// result, and its memory may be used on the way.
func newWordProduct(t *tiling, z nat, b team.Budget) *wordProduct {
	p := wordProducts.Get().(*wordProduct)
	p.shape, p.wordRings, p.Budget = t.shape, moduliFor(t.m).rings(t.degree()), b
	p.Workers, p.Team.Floating = b.WorkersFor(p.rows*p.rowWords()), kernels.Floating()
	if p.Workers > 1 {
		p.Workers = affordableWorkers(p.Workers, b.Bytes(), func(n int) float64 { return float64(t.memory(n)) })
	}
	p.workers = slices.Grow(p.workers[:0], p.Workers)[:p.Workers]
	p.planLevels()
	if p.lentRows = p.lendable(len(z)); p.lentRows > 0 {
		p.lent = scratch.View[kernel.Pair](scratch.Aligned(z[p.bandWords():]))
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
	clear(p.zeros)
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
	p.z, p.x, p.y, p.inputs = z, x, y, 2
	if p.haveY || p.spectra == nil && same(x, y) {
		p.y, p.inputs = x, 1
	}
	run(&p.Team, p)
	p.haveY = p.spectra != nil
}

// rowStride is the distance between rows in Pairs, and valueStride that between their
// values in Vecs. The padding keeps them from competing for the same lines of the cache.
func (s shape) rowStride() int   { return s.m/2 + 1 }
func (s shape) valueStride() int { return s.m + 2 }

func (p *wordProduct) layOut(l *scratch.Layout, t *tiling, lentRows int) {
	p.owned = scratch.Take[kernel.Pair](l, int64(p.rows-lentRows)*int64(p.rowStride()))
	p.carries = scratch.Take[[2]uint64](l, int64(ceilDiv(p.rows, kernel.BandRows)))
	p.saved = scratch.Take[word](l, int64(t.saved))
	p.zeros = scratch.Take[word](l, int64(p.rowWords()+kernel.CutSlack))
	if t.keep {
		p.spectra = scratch.Take[kernel.Vec](l, int64(p.rows)*int64(p.m))
	}
}

func (w *wordWorker) layOut(l *scratch.Layout, s shape, spareRows int) {
	w.memory = scratch.Take[word](l, int64(s.degree()/s.m*s.valueStride()*kernel.Lanes*kernel.WordsPer64))
	w.values = scratch.View[kernel.Vec](w.memory)
	w.lanes = scratch.Take[kernel.Vec](l, int64(s.elementWords()/kernel.WordsPer64+2))
	for i := range w.words {
		w.words[i] = scratch.Take[word](l, int64(s.rowWords()+kernel.CutSlack))
	}
	w.spare = scratch.Take[kernel.Pair](l, int64(spareRows*s.rowStride()))
}

// lastBand returns room for a band that z does not fill. The values are free by then.
func (w *wordWorker) lastBand() nat { return w.memory }

// spareRows returns how many rows truncation leaves out of a column.
func (s shape) spareRows() int { return (s.n - s.rows) / s.block() }

// storedWords returns the size of a row in memory.
func (s shape) storedWords() int {
	return s.rowStride() * int(unsafe.Sizeof(kernel.Pair{})) / (arith.W / 8)
}

// lendable returns how many rows fit in a result beyond its first band. The last row never does.
func (s shape) lendable(zWords int) int {
	return max(0, (zWords-s.bandWords()-scratch.Align)/s.storedWords())
}

// writable returns how many bands may have been evaluated without overwriting a row
// that is still needed, once the given number are done.
func (p *wordProduct) writable(done int) int {
	needed := max(0, done*kernel.BandRows-1)
	if needed >= p.lentRows {
		return math.MaxInt
	}
	return 1 + needed*p.storedWords()/p.bandWords()
}

// row returns row j < p.rows.
func (p *wordProduct) row(j int) kernel.Row {
	rows := p.lent
	if j >= p.lentRows {
		rows, j = p.owned, j-p.lentRows
	}
	return rows[j*p.rowStride():][:p.m/2]
}
