package dkss

import (
	"math/big"
	"time"
)

// A trace watches one product in the paper's form, for Options.Trace. The stages of a product are interleaved, since
// each coset goes through several while it is in the cache. So each stage tells the trace when it has passed
// some elements, and the trace copies those that it will show. trace_text.go turns the copies into text.

// A stageKind is what a stage does. The transform has a DFT and twiddles at each level.
type stageKind int

const (
	encodingStage stageKind = iota
	dftStage
	twiddleStage
	pointwiseStage
	inverseStage
	evaluationStage
)

type stageName struct {
	kind  stageKind
	level int
}

// A stageRecord is what a trace has seen of one stage.
type stageRecord struct {
	rows     [2][][]*big.Int // the first coefficients of the first elements, for each operand
	time     time.Duration
	products int64
}

// An integerProduct is one of the two that a ring product becomes.
type integerProduct struct{ x, y, z *big.Int }

type trace struct {
	p             *widePipeline
	full          bool // whether everything is shown
	rows, columns int  // how many elements and coefficients are
	stages        map[stageName]*stageRecord

	// These are of the first pointwise product.
	factors  [2][]*big.Int
	integers [2]integerProduct

	since   time.Time
	counted int64 // ring products
}

// A table is shown in full if it has no more rows than fullRows, and an element no more bits than fullBits.
// Of any other, a trace shows firstFew rows and coefficients.
const fullRows, fullBits, firstFew = 256, 1024, 4

func newTrace(p *widePipeline) *trace {
	t := &trace{p: p, rows: int(p.elements()), columns: p.RingDegree, stages: map[stageName]*stageRecord{}, since: time.Now()}
	t.full = t.rows <= fullRows && p.n.BitLen() <= fullBits/t.columns
	if !t.full {
		t.rows, t.columns = min(t.rows, firstFew), min(t.columns, firstFew)
	}
	p.workers[0].witness = t.witness
	return t
}

// passed tells the trace, if there is one, that a stage is done with the elements of the coset.
func (c *coset) passed(kind stageKind) {
	if c.trace != nil {
		c.trace.note(stageName{kind, c.level}, c.side, func(i int) bool { return i&^c.mask == c.first })
	}
}

// passed is the same for a range of the product's elements.
func (p *widePipeline) passed(kind stageKind, from, to int) {
	if p.trace != nil {
		p.trace.note(stageName{kind, 0}, 0, func(i int) bool { return from <= i && i < to })
	}
}

// note charges a stage with the work since the last note, and copies the elements that it has passed.
func (t *trace) note(name stageName, side int, passed func(i int) bool) {
	if name.kind == inverseStage {
		name.level = 0 // Its levels are shown as one stage. The last of them leaves the copies that stay.
	}
	s := t.stages[name]
	if s == nil {
		s = &stageRecord{rows: [2][][]*big.Int{make([][]*big.Int, t.rows), make([][]*big.Int, t.rows)}}
		t.stages[name] = s
	}
	s.time += time.Since(t.since)
	s.products += t.p.workers[0].products - t.counted
	t.counted = t.p.workers[0].products
	for i := range t.rows {
		if passed(i) {
			s.rows[side][i] = t.copyOf(t.p.at(t.p.sides[side], i), name.kind == pointwiseStage || name.kind == inverseStage)
		}
	}
	t.since = time.Now()
}

// copyOf returns the coefficients of x that are shown. From the pointwise product to the evaluation, elements
// carry the constant factor that wideRing describes. That is no part of the algorithm, so it is taken out.
func (t *trace) copyOf(x element, hasFactor bool) []*big.Int {
	coefficients := make([]*big.Int, t.columns)
	for j := range coefficients {
		coefficients[j] = copyToInt(t.p.coefficient(x, j), true)
		if hasFactor {
			coefficients[j] = t.p.mul(coefficients[j], t.p.Unit())
		}
	}
	return coefficients
}

func copyToInt(x nat, positive bool) *big.Int {
	z := new(big.Int).SetBits(nat(nil).Set(x))
	if !positive {
		z.Neg(z)
	}
	return z
}

// witness keeps the integers of the pointwise product of element 0, whose twiddles are all 1.
func (t *trace) witness(x, y element, values [2][2]nat, positive [2]bool) {
	if &x[0] != &t.p.sides[0][0] {
		return
	}
	t.factors = [2][]*big.Int{t.copyOf(x, false), t.copyOf(y, false)}
	for point, product := range t.p.workers[0].Products {
		t.integers[point] = integerProduct{
			x: copyToInt(values[0][point], point == 0 || positive[0]),
			y: copyToInt(values[1][point], point == 0 || positive[1]),
			z: copyToInt(product, point == 0 || positive[0] == positive[1]),
		}
	}
}
