package dkss

import (
	"sync"
	"sync/atomic"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// A factor that serves many products is transformed once, and its transform is kept in memory. kept_pair.go does the same for two factors.

// spectra are the transforms of none, one or two factors.
type spectra struct {
	count  int
	values [2]kernel.Values
}

func (s *spectra) layOut(l *scratch.Layout, t *planner.Tiling) {
	s.count = t.Kept
	for i := range s.count {
		s.values[i] = scratch.Take[kernel.Vec](l, int64(t.Rows)*int64(t.RingDegree))
	}
}

// obtain gives s memory of its own, in one of a Layout's ways.
func (s *spectra) obtain(t *planner.Tiling, how func(*scratch.Layout)) *scratch.Buffer {
	var l scratch.Layout
	s.layOut(&l, t)
	how(&l)
	s.layOut(&l, t)
	return l.Buffer
}

// keptRow returns row j of a kept factor.
func (p *wordPipeline) keptRow(factor, j int) kernel.Values {
	return p.kept.values[factor][j*p.RingDegree:][:p.RingDegree]
}

// worthKeeping reports whether the factors of t are to be kept. Where memory is short, it leaves room for other products.
func worthKeeping(t *planner.Tiling, b team.Budget) bool {
	const share = 3
	bytes := plans.Scratch(*t, 1)
	if t.Kept == 0 || bytes > min(int64(t.Kept)*tuning.MaxKeptBytes, b.Bytes()/share) {
		return false
	}
	return t.Rows*t.RowWords() < tuning.AlwaysFits || scratch.Room(share*bytes) == share*bytes
}

// affordable reports whether both the budget and the system have the scratch for t.
func affordable(t *planner.Tiling, b team.Budget) bool {
	if !plans.Fits(*t, b) {
		return false
	}
	claim, scarce := claimRoom(t, nil, &b)
	claim.End()
	return !scarce
}

func (products) Transform(use number.Use, b team.Budget) number.Transform {
	longer, shorter := max(use.XWords, use.YWords), min(use.XWords, use.YWords)
	if tuning.PaperForm || shorter < tuning.Current.PipelineShorter || longer > 4*shorter && use.Wrap == 0 {
		return nil
	}
	s, wraps := plans.WrappedOrWhole(longer, shorter, use.Wrap, use.Patch, b)
	t := planner.Tiling{Shape: s, Kept: 1}
	if s.Rows == 0 {
		return nil
	}
	if use.Times == 1 || !worthKeeping(&t, b) {
		t.Kept = 0
	}
	rival := longer // the length of a whole product that costs as much as the other way
	if use.Unwanted > 0 && natural.HasPart(longer, shorter) {
		rival = longer * tuning.PartPercent / 100
	}
	if t.Kept == 0 && !wraps || !planner.Pays(s, t.Kept > 0, rival, shorter) || !affordable(&t, b) {
		return nil
	}
	f := newTransform(&t, b, use.Times == number.Forever)
	f.wraps, f.unwanted = wraps, use.Unwanted
	return f
}

// A transform multiplies by the same factor, again and again. Each product borrows its
// rows anew, so that all the transforms of a computation work in the same cached memory.
type transform struct {
	keeps    planner.Tiling // with what is kept
	tiling   planner.Tiling // of one product, which keeps nothing of its own
	budget   team.Budget    // less what is borrowed here
	wraps    bool
	unwanted int
	kept     spectra
	keeping  sync.Once
	filled   atomic.Bool     // by keeping
	buffer   *scratch.Buffer // nil if it lasts
}

// newTransform borrows the memory for what is kept. A lasting transform takes it from the heap, at its first product.
func newTransform(tiling *planner.Tiling, b team.Budget, lasting bool) *transform {
	t := &transform{keeps: *tiling, tiling: planner.Tiling{Shape: tiling.Shape}, budget: b}
	if !lasting && tiling.Kept > 0 {
		t.buffer = t.kept.obtain(&t.keeps, (*scratch.Layout).Borrow)
		t.budget = b.Less(t.buffer.Bytes())
	}
	return t
}

// run does a job if the cap and the system still leave room for it, which it reports.
func (t *transform) run(j job, z, x, y nat) bool {
	if !affordable(&t.tiling, t.budget) {
		return false
	}
	p := newWordPipeline(&t.tiling, z, t.budget)
	defer p.release()
	if j != multiplying {
		p.kept = t.kept
	}
	p.unwanted = t.unwanted
	p.runJob(j, z, x, y)
	return true
}

// Times keeps y in the course of the first product that has room for that. Those on other goroutines wait for it.
func (t *transform) Times(z, x, y nat) bool {
	first := false
	if !t.filled.Load() && (t.buffer != nil || worthKeeping(&t.keeps, t.budget)) {
		t.keeping.Do(func() {
			if t.buffer == nil {
				t.kept.obtain(&t.keeps, (*scratch.Layout).Allocate)
			}
			first = t.run(keepingY, z, x, y)
			t.filled.Store(first)
		})
	}
	switch {
	case first:
		return true
	case t.filled.Load():
		return t.run(timesKept, z, x, y)
	}
	return t.run(multiplying, z, x, y)
}

func (t *transform) Release() { t.buffer.Release() }

func (t *transform) Wrap() int {
	if !t.wraps {
		return 0
	}
	return t.tiling.WrapWords()
}
