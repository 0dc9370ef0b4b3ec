package dkss

import (
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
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
	p := newWordPipeline(&t, nil, b)
	p.wraps = wraps
	return transform{p}
}

// A transform is a pipeline that multiplies by one factor, again and again.
type transform struct{ p *wordPipeline }

func (t transform) Times(z, x, y nat) { t.p.run(z, x, y) }
func (t transform) Release()          { t.p.release() }

func (t transform) Wrap() int {
	if !t.p.wraps {
		return 0
	}
	return t.p.WrapWords()
}
