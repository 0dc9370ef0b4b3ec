package dkss

import (
	"math"
	"slices"
	"sync"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// This file lays out the memory of a product over word rings. The stages that work
// in it are in encode.go, fft.go and fft_outer.go, and encode.go explains rows and columns.

// A wordPipeline is the pipeline over word rings, and the memory that it runs in.
//
// On the way in, a row holds the digits of both operands. Their product overwrites
// them, so on the way out it holds residues in the four rings.
type wordPipeline struct {
	team.Team
	geometry
	*wordRings
	wordMemory

	job      job
	z, x, y  nat
	unwanted int // as in number.Use

	// spans[l] is the size of the blocks that level l splits, and the last is
	// the size of the blocks that are multiplied.
	spans     []int
	spanArray [3]int
	shrinks   bool // as the shape does
	ahead     int  // how many rows ahead the products prefetch

	// The first lentRows rows are stored in z, ahead of the words that they turn into.
	lent     []kernel.Pair
	lentRows int

	workers []wordWorker
	buffer  *scratch.Buffer
}

// A job is what a run does with its operands, and with the kept factors a and b.
type job int

const (
	multiplying job = iota // z = x·y
	squaring               // z = x²
	keepingY               // z = x·y, and a = y
	timesKept              // z = x·a
	keepingBoth            // a = x and b = y
	summing                // z = x·a + y·b
	inverting              // z is a sum whose products another pipeline has stored; see products.Sums
)

// packed reports whether there is only x. Each even row then holds the next one's digits in the
// lanes of y, and the odd rows stay empty until the products are stored:
//
//	        two operands      packed
//	row 0   x₀ x₁ y₀ y₁       x₀ x₁ x₂ x₃
//	row 1   x₂ x₃ y₂ y₃
//
// That halves the forward inner DFT, whose last layer is then within a row.
func (j job) packed() bool { return j == squaring || j == timesKept }

// A wordMemory is the scratch that a pipeline's workers share.
type wordMemory struct {
	owned   []kernel.Pair // the rows that are not lent
	kept    spectra
	saved   nat
	folds   [2]nat // the carries into each row of x and of y, if they are folded
	zeros   nat    // a row of an operand beyond its end
	carries []bandCarry
}

// A geometry is a shape, with the places of its rows in the transform and in memory.
type geometry struct{ planner.Shape }

// A wordWorker is the memory of one goroutine.
type wordWorker struct {
	memory nat
	values kernel.Values                     // of both operands in an outer DFT; evaluation uses them too
	lanes  []kernel.Vec                      // the words of a band
	words  [2]nat                            // a row that an operand does not fill
	spare  []kernel.Pair                     // the rows of a column that truncation leaves out
	rows   [planner.MaxColumnRows]kernel.Row // of its group
	band   kernel.Band
	carry  kernel.Carry
	outer  outerDFT
	_      [scratch.Align]byte
}

var wordPipelines = sync.Pool{New: func() any { return new(wordPipeline) }}

// newWordPipeline prepares products of t's shape. If z is not nil, it is the only
// result, and its memory may be used on the way.
func newWordPipeline(t *planner.Tiling, z nat, b team.Budget) *wordPipeline {
	return newPipelineOn(trustedKernels(), t, z, b)
}

func newPipelineOn(set *kernel.Set, t *planner.Tiling, z nat, b team.Budget) *wordPipeline {
	p := wordPipelines.Get().(*wordPipeline)
	p.geometry, p.wordRings, p.Budget = geometry{t.Shape}, ringsFor(set, t.Degree(), t.RingDegree), b
	p.Workers, p.Team.Floating = b.WorkersFor(p.Rows*p.RowWords()), set.Floating()
	if p.Workers > 1 {
		p.Workers = b.Affordable(p.Workers, func(n int) float64 { return float64(pipelineScratch(t, len(z), n)) })
	}
	p.workers = slices.Grow(p.workers[:0], p.Workers)[:p.Workers]
	p.planLevels()
	p.shrinks, p.ahead = p.Shrinks(), min(p.blockRows(), max(2, prefetchedVecs>>log2(p.RingDegree)))
	p.lentRows = p.lendable(len(z))
	if p.lentRows > 0 {
		p.lent = scratch.View[kernel.Pair](scratch.Aligned(z[p.bandWords():]))
	}

	var l scratch.Layout
	layOut := func() {
		p.layOut(&l, t, p.lentRows)
		for i := range p.workers {
			p.workers[i].layOut(&l, p.geometry, p.spareRows())
		}
	}
	layOut() // once to measure, and once to cut up the loan
	l.BorrowFrom(b.Spare)
	layOut()
	p.buffer = l.Buffer
	if p.Workers > 1 && len(p.buffer.Untouched) >= tuning.PrefaultWords {
		prefault(p.buffer.Untouched, b) // or the first columns would all wait for every page
	}
	clear(p.zeros)
	for i := range p.workers {
		p.workers[i].outer.wordPipeline = p
	}
	return p
}

// release returns all that p has borrowed, and p itself.
func (p *wordPipeline) release() {
	p.buffer.Release()
	clear(p.workers)
	*p = wordPipeline{workers: p.workers}
	wordPipelines.Put(p)
}

// runJob does a job modulo 2^L − 1, where L is the length in bits of all n rows.
func (p *wordPipeline) runJob(j job, z, x, y nat) {
	if j == multiplying && natural.Same(x, y) {
		j = squaring
	}
	if j.packed() {
		y = x
	}
	if max(len(x), len(y)) > p.WrapWords() {
		p.findCarries(p.folds[0], p.workers[0].words[0], x)
		p.findCarries(p.folds[1], p.workers[0].words[0], y)
	}
	p.job, p.z, p.x, p.y = j, z, x, y
	switch j {
	case keepingBoth:
		run(&p.Team, forwardOnly{p})
	case inverting:
		run(&p.Team, inverseOnly{p})
	default:
		run(&p.Team, p)
	}
}

// rowStride is the distance between rows in Pairs, and valueStride that between their
// values in Vecs. The padding keeps them from competing for the same lines of the cache.
func (s geometry) rowStride() int   { return s.RingDegree/2 + 1 }
func (s geometry) valueStride() int { return s.RingDegree + 2 }

func (m *wordMemory) layOut(l *scratch.Layout, t *planner.Tiling, lentRows int) {
	s := geometry{t.Shape}
	m.owned = scratch.Take[kernel.Pair](l, int64(s.Rows-lentRows)*int64(s.rowStride()))
	m.kept.layOut(l, t)
	m.carries = scratch.Take[bandCarry](l, int64(natural.CeilDiv(s.Rows, kernel.BandRows)))
	m.saved = scratch.Take[word](l, int64(t.Saved))
	for i := range m.folds {
		m.folds[i] = scratch.Take[word](l, int64(s.Rows))
	}
	m.zeros = scratch.Take[word](l, int64(s.RowWords()+kernel.CutSlack))
}

func (w *wordWorker) layOut(l *scratch.Layout, s geometry, spareRows int) {
	w.memory = scratch.Take[word](l, int64(4*s.valueStride()*kernel.Lanes*kernel.WordsPer64))
	w.values = scratch.View[kernel.Vec](w.memory)
	for i := 0; i < len(w.outer.values) && w.values != nil; i++ {
		w.outer.values[i] = w.values[i*s.valueStride():][:s.RingDegree]
	}
	w.lanes = scratch.Take[kernel.Vec](l, int64(s.ElementWords()/kernel.WordsPer64+2))
	for i := range w.words {
		w.words[i] = scratch.Take[word](l, int64(s.RowWords()+kernel.CutSlack))
	}
	w.spare = scratch.Take[kernel.Pair](l, int64(spareRows*s.rowStride()))
}

// lastBand returns room for a band that z does not fill. The values are free by then.
func (w *wordWorker) lastBand() nat { return w.memory }

// spareRows returns how many rows truncation leaves out of a column.
func (s geometry) spareRows() int { return (s.Length - s.Rows) / s.Columns() }

// storedWords returns the size of a row in memory.
func (s geometry) storedWords() int {
	return s.rowStride() * int(unsafe.Sizeof(kernel.Pair{})) / (arith.W / 8)
}

// The result is not written until the end, so it lends its memory to the first rows. A stored row is
// about six times as long as the words that it turns into, so evaluation never catches up with them:
//
//	z at first        │ free │ row 0 │ row 1 │ row 2 │ row 3 │ row 4 │ row 5 │
//	after one band    │ done │         free          │ row 3 │ row 4 │ row 5 │

// lendable returns how many rows fit in a result beyond its first band. The last row never does.
func (s geometry) lendable(zWords int) int {
	return max(0, (zWords-s.bandWords()-scratch.Align)/s.storedWords())
}

// writable returns how many bands may have been evaluated without overwriting a row
// that is still needed, once the given number are done.
func (p *wordPipeline) writable(done int) int {
	needed := max(0, done*kernel.BandRows-1)
	if needed >= p.lentRows {
		return math.MaxInt
	}
	return 1 + needed*p.storedWords()/p.bandWords()
}

// row returns row j < p.Rows.
func (p *wordPipeline) row(j int) kernel.Row {
	rows := p.lent
	if j >= p.lentRows {
		rows, j = p.owned, j-p.lentRows
	}
	return rows[j*p.rowStride():][:p.RingDegree/2]
}

// listRows sets list to every stride-th row from row j on.
func (p *wordPipeline) listRows(list []kernel.Row, j, stride int) {
	for ; j < p.lentRows && len(list) > 0; list, j = list[1:], j+stride {
		list[0] = p.row(j)
	}
	if len(list) > 0 {
		p.cutRows(list, p.owned[(j-p.lentRows)*p.rowStride():], stride)
	}
}

// cutRows sets list to every stride-th row of some memory.
func (s geometry) cutRows(list []kernel.Row, memory []kernel.Pair, stride int) {
	n, step := s.RingDegree/2, stride*s.rowStride()
	for i := range list {
		list[i] = memory[i*step:][:n:n]
	}
}

// plans chooses the shapes and pieces of products.
var plans = planner.Planner{Rings: wordRingFacts{}}

// wordRingFacts tells the planner what it must know of the primes and of the pipeline's memory.
type wordRingFacts struct{}

func (wordRingFacts) MaxTerms(m, u int) int64 { return primesFor(m).maxTerms[u-kernel.MinDigitBits] }

// Scratch returns an upper bound on the bytes of scratch, for any operands that fit.
func (wordRingFacts) Scratch(t planner.Tiling, workers int) int64 {
	if t.Wraps != nil {
		return int64(t.Saved)*arith.W/8 + scratch.Align + scratchOfWraps(t.Wraps, t.XPiece+t.YPiece, workers)
	}
	return pipelineScratch(&t, 0, workers)
}

// pipelineScratch returns the bytes that newWordPipeline borrows for a z of the given length, or more.
func pipelineScratch(t *planner.Tiling, zWords, workers int) int64 {
	var shared, own scratch.Layout
	s := geometry{t.Shape}
	new(wordMemory).layOut(&shared, t, s.lendable(zWords))
	if zWords > 0 {
		new(wordWorker).layOut(&own, s, s.spareRows())
	} else { // shorter operands may leave out more rows
		new(wordWorker).layOut(&own, s, t.ColumnRows()/2)
	}
	return shared.Bytes + int64(workers)*own.Bytes + scratch.Align
}

// prefault maps the pages of new memory, within the budget.
func prefault(z nat, b team.Budget) {
	(&number.Calc{Budget: b}).Each(len(z), len(z)/tuning.PrefaultWords, func(_ *number.Calc, part int) {
		if !b.Cancelled() {
			scratch.Prefault(z[part*tuning.PrefaultWords:][:tuning.PrefaultWords])
		}
	})
}
