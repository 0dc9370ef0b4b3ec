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

// A factor that serves many products is transformed once, and its transform is kept in memory. With two such
// factors a and b, the pipeline finds x·a + y·b with a single inverse transform. A GCD multiplies its matrices that way.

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

// forwardOnly is a pipeline that stops before the products.
type forwardOnly struct{ *wordPipeline }

func (forwardOnly) invert(team.Task) {}
func (forwardOnly) evaluate()        {}

// inverseOnly is a pipeline that starts after the products.
type inverseOnly struct{ *wordPipeline }

func (inverseOnly) encode(team.Task)    {}
func (inverseOnly) transform(team.Task) {}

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

func (products) Pair(y [2]nat, xWords, yWords int, b team.Budget) number.Pair {
	longer, shorter := max(xWords, yWords), min(xWords, yWords)
	if tuning.PaperForm || shorter < tuning.Current.PipelineShorter || longer > 4*shorter {
		return nil
	}
	s, ok := plans.SumShape(longer, shorter)
	t := planner.Tiling{Shape: s, Kept: 2}
	if !ok || !worthKeeping(&t, b) || !planner.Pays(s, true, longer, shorter) || !affordable(&t, b) {
		return nil
	}
	pair := newTransform(&t, b, false)
	if !pair.run(keepingBoth, nil, y[0], y[1]) {
		pair.Release()
		return nil
	}
	return pair
}

// A transform multiplies by the same factors, again and again. Each product borrows its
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
		t.buffer = t.layOut((*scratch.Layout).Borrow)
		t.budget = b.Less(t.buffer.Bytes())
	}
	return t
}

func (t *transform) layOut(obtain func(*scratch.Layout)) *scratch.Buffer {
	var l scratch.Layout
	t.kept.layOut(&l, &t.keeps)
	obtain(&l)
	t.kept.layOut(&l, &t.keeps)
	return l.Buffer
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
				t.layOut((*scratch.Layout).Allocate)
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

func (t *transform) Sum(z nat, x [2]nat) bool { return t.run(summing, z, x[0], x[1]) }

// Sums takes x forward only once. That run stores the products for the other pair in a twin pipeline, which then inverts them.
func (t *transform) Sums(z, x [2]nat, other number.Pair) bool {
	u := other.(*transform)
	b := u.budget.Less(t.buffer.Bytes() + plans.Scratch(t.tiling, 1))
	if u.tiling.Shape != t.tiling.Shape || !affordable(&t.tiling, b) {
		return false
	}
	twin := newWordPipeline(&t.tiling, z[1], b)
	defer twin.release()
	b = u.budget.Less(t.buffer.Bytes() + twin.buffer.Bytes())
	b.Workers = twin.Workers
	p := newWordPipeline(&t.tiling, z[0], b)
	defer p.release()
	p.kept, twin.kept = t.kept, u.kept
	for i := range p.workers {
		p.workers[i].outer.second = &twin.workers[i].outer
	}
	p.runJob(summing, z[0], x[0], x[1])
	twin.runJob(inverting, z[1], nil, nil)
	return true
}

func (t *transform) Release() { t.buffer.Release() }

func (t *transform) Wrap() int {
	if !t.wraps {
		return 0
	}
	return t.tiling.WrapWords()
}
