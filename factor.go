package dkss

import (
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// products gives the pipeline to the packages that build on it.
type products struct{}

func (products) Whole(z, x, y nat, b team.Budget) { wholeProduct(z, x, y, b) }

// maxKeptMemory is the scratch up to which a transform is kept. That doubles the
// scratch and saves less than a third of the time.
const maxKeptMemory = 512 << 20

func (products) Transform(y nat, xWords, wrap, uses int, b team.Budget) number.Transform {
	long, short := max(xWords, len(y)), min(xWords, len(y))
	if tuning.PaperForm || short < tuning.Current.PipelineShort || long > 4*short {
		return nil
	}
	s, ok := plans.BestShape(long, short)
	if !ok {
		return nil
	}
	wraps := false
	if wrap > 0 {
		if w, ok := plans.WrappedShape(max(long, wrap), long, short); ok && w.Cost() < s.Cost() {
			s, wraps = w, true
		}
	}
	t := planner.Tiling{Shape: s, Keep: true}
	t.Keep = uses > 1 && plans.Scratch(t, 1) <= min(maxKeptMemory, b.Bytes())
	if !t.Keep && !wraps || plans.Scratch(t, 1) > b.Bytes() {
		return nil
	}
	p := newWordPipeline(&t, nil, b)
	p.factor, p.wraps = y, wraps
	return transform{p}
}

// A transform is a pipeline that multiplies by one factor, again and again.
type transform struct{ p *wordPipeline }

func (t transform) Times(z, x nat) { t.p.run(z, x, t.p.factor) }
func (t transform) Release()       { t.p.release() }

func (t transform) Wrap() int {
	if !t.p.wraps {
		return 0
	}
	return t.p.Length * t.p.RowWords()
}
