package dkss

import (
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// products gives the pipeline to the packages that build on it.
type products struct{}

// calc does all that is built on products, within the caps of the process.
var calc = func() *number.Calc {
	number.Default.Products = products{}
	return &number.Default
}()

func (products) Whole(z, x, y nat, b team.Budget) { wholeProduct(z, x, y, b) }

// maxKeptMemory is the scratch up to which a transform is kept. That doubles the
// scratch and saves less than a third of the time.
const maxKeptMemory = 192 << 20

func (products) Transform(use number.Use, b team.Budget) number.Transform {
	long, short := max(use.XWords, use.YWords), min(use.XWords, use.YWords)
	if tuning.PaperForm || short < tuning.Current.PipelineShort || long > 4*short && use.Wrap == 0 {
		return nil
	}
	s, wraps := plans.WrappedOrWhole(long, short, use.Wrap, use.Patch)
	t := planner.Tiling{Shape: s, Keep: true}
	if s.Rows == 0 {
		return nil
	}
	t.Keep = use.Times > 1 && plans.Scratch(t, 1) <= min(maxKeptMemory, b.Bytes())
	if !t.Keep && !wraps || plans.Scratch(t, 1) > b.Bytes() || !planner.Pays(s, t.Keep, long, short) {
		return nil
	}
	kept := &transform{tiling: t, budget: b, wraps: wraps}
	if t.Keep {
		kept.y.borrow(s)
	}
	return kept
}

// A transform multiplies by one factor, again and again. Each product borrows its
// rows anew, so that all the transforms of a computation work in the same cached memory.
type transform struct {
	tiling planner.Tiling
	budget team.Budget
	wraps  bool
	y      spectrum
}

func (t *transform) Times(z, x, y nat) {
	p := newWordPipeline(&t.tiling, z, t.budget)
	defer p.release()
	if t.tiling.Keep {
		p.kept = &t.y
	}
	p.run(z, x, y)
}

func (t *transform) Release() {
	if t.tiling.Keep {
		t.y.release()
	}
}

func (t *transform) Wrap() int {
	if !t.wraps {
		return 0
	}
	return t.tiling.WrapWords()
}

// A spectrum is memory for the whole transform of an operand, which its first product fills.
type spectrum struct {
	values kernel.Values
	filled bool
	buffer *scratch.Buffer
}

func (s *spectrum) layOut(l *scratch.Layout, shape planner.Shape) {
	s.values = scratch.Take[kernel.Vec](l, int64(shape.Rows)*int64(shape.RingDegree))
}

func (s *spectrum) borrow(shape planner.Shape) {
	var l scratch.Layout
	s.layOut(&l, shape)
	l.Borrow()
	s.layOut(&l, shape)
	s.buffer = l.Buffer
}

func (s *spectrum) release() { s.buffer.Release() }
