package dkss

import (
	"sync"

	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// products gives the pipeline to the packages that build on it.
type products struct{}

// calc does all that is built on products, within the caps of the process.
var calc = &number.Calc{Products: products{}}

func (products) Whole(z, x, y nat, b team.Budget) { wholeProduct(z, x, y, b) }

// maxKeptMemory is the scratch up to which a transform is kept. That doubles the
// scratch and saves less than a third of the time.
const maxKeptMemory = 192 << 20

// keptLimit returns the scratch up to which some factors are kept. Under a cap, it leaves room for those of other products.
func keptLimit(b team.Budget, factors int64) int64 { return min(factors*maxKeptMemory, b.Bytes()/3) }

// affordable reports whether both the budget and the system have the scratch for t.
func affordable(t *planner.Tiling, b team.Budget) bool {
	_, short := withinRoom(t, nil, b)
	return !short && plans.Scratch(*t, 1) <= b.Bytes()
}

func (products) Transform(use number.Use, b team.Budget) number.Transform {
	long, short := max(use.XWords, use.YWords), min(use.XWords, use.YWords)
	if tuning.PaperForm || short < tuning.Current.PipelineShort || long > 4*short && use.Wrap == 0 {
		return nil
	}
	s, wraps := plans.WrappedOrWhole(long, short, use.Wrap, use.Patch)
	t := planner.Tiling{Shape: s, Kept: 1}
	if s.Rows == 0 {
		return nil
	}
	if use.Times == 1 || plans.Scratch(t, 1) > keptLimit(b, 1) {
		t.Kept = 0
	}
	if t.Kept == 0 && !wraps || !planner.Pays(s, t.Kept > 0, long, short) || !affordable(&t, b) {
		return nil
	}
	f := newTransform(&t, b, use.Times == number.Forever)
	f.wraps, f.unwanted = wraps, use.Unwanted
	return f
}

func (products) Pair(y [2]nat, xWords int, b team.Budget) number.Pair {
	yWords := max(len(y[0]), len(y[1]))
	long, short := max(xWords, yWords), min(xWords, yWords)
	if tuning.PaperForm || short < tuning.Current.PipelineShort || long > 4*short {
		return nil
	}
	s, ok := plans.SumShape(long, short)
	t := planner.Tiling{Shape: s, Kept: 2}
	if !ok || plans.Scratch(t, 1) > keptLimit(b, 2) || !planner.Pays(s, true, long, short) || !affordable(&t, b) {
		return nil
	}
	pair := newTransform(&t, b, false)
	pair.run(keepingBoth, nil, y[0], y[1])
	return pair
}

// A transform multiplies by the same factors, again and again. Each product borrows its
// rows anew, so that all the transforms of a computation work in the same cached memory.
type transform struct {
	tiling   planner.Tiling // of one product, which keeps nothing of its own
	budget   team.Budget    // less what is kept here
	wraps    bool
	unwanted int
	kept     spectra
	keeping  sync.Once
	filled   bool // by keeping
	buffer   *scratch.Buffer
}

// newTransform leaves the memory of a lasting transform to the collector.
func newTransform(tiling *planner.Tiling, b team.Budget, lasting bool) *transform {
	t, l := &transform{tiling: planner.Tiling{Shape: tiling.Shape}}, scratch.Layout{}
	t.kept.layOut(&l, tiling)
	if lasting {
		l.Allocate()
	} else {
		l.Borrow()
		t.buffer, b = l.Buffer, b.Less(l.Buffer.Bytes())
	}
	t.kept.layOut(&l, tiling)
	t.budget = b
	return t
}

func (t *transform) run(j job, z, x, y nat) {
	p := newWordPipeline(&t.tiling, z, t.budget)
	defer p.release()
	p.kept, p.unwanted = t.kept, t.unwanted
	p.run(j, z, x, y)
}

// Times keeps y in the course of the first product. Those on other goroutines wait for that.
func (t *transform) Times(z, x, y nat) {
	if t.kept.count == 0 {
		t.run(multiplying, z, x, y)
		return
	}
	first := false
	t.keeping.Do(func() {
		t.run(keepingY, z, x, y)
		first, t.filled = true, true
	})
	if !first && t.filled {
		t.run(timesKept, z, x, y)
	} else if !first { // that product panicked
		t.run(multiplying, z, x, y)
	}
}

func (t *transform) Sum(z nat, x [2]nat) { t.run(summing, z, x[0], x[1]) }
func (t *transform) Release()            { t.buffer.Release() }

func (t *transform) Wrap() int {
	if !t.wraps {
		return 0
	}
	return t.tiling.WrapWords()
}
