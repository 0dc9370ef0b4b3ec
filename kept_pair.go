package dkss

import (
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// With the transforms of two factors a and b in memory, the pipeline finds x·a + y·b with a single inverse
// transform. Several such sums also share the transforms of x and y. A GCD multiplies its matrices that way.

// maxPairRatio is how much longer one side of a sum's products may be. Beyond that, products in pieces are as fast as a whole transform.
const maxPairRatio = 12

// A pair is the transforms of two factors.
type pair struct {
	tiling planner.Tiling // of one sum, which keeps nothing of its own
	kept   spectra
	filled bool
	*scratch.Buffer
}

// forwardOnly is a pipeline that stops before the products.
type forwardOnly struct{ *wordPipeline }

func (forwardOnly) invert(team.Task) {}
func (forwardOnly) evaluate()        {}

// inverseOnly is a pipeline that starts after the products.
type inverseOnly struct{ *wordPipeline }

func (inverseOnly) encode(team.Task)    {}
func (inverseOnly) transform(team.Task) {}

func (products) Pair(keptWords, xWords, pairs int, b team.Budget) number.Pair {
	longer, shorter := max(keptWords, xWords), min(keptWords, xWords)
	if tuning.PaperForm || shorter < tuning.Current.PipelineShorter*2/3 || longer > maxPairRatio*shorter {
		return nil
	}
	s, ok := plans.SumShape(longer, shorter)
	t := planner.Tiling{Shape: s, Kept: 2}
	if !ok || !worthKeeping(&t, b) || !planner.SumsPay(s, pairs, longer, shorter) || !affordable(&t, b) {
		return nil
	}
	return newPair(s)
}

func newPair(s planner.Shape) *pair {
	p := &pair{tiling: planner.Tiling{Shape: s}}
	p.Buffer = p.kept.obtain(&planner.Tiling{Shape: s, Kept: 2}, (*scratch.Layout).Borrow)
	return p
}

func (p *pair) Keep(factors [2]nat, b team.Budget) {
	if !affordable(&p.tiling, b) {
		return
	}
	w := newWordPipeline(&p.tiling, nil, b)
	defer w.release()
	w.kept = p.kept
	w.runJob(keepingBoth, nil, factors[0], factors[1])
	p.filled = true
}

// Sums gives each sum a pipeline. Only one of those takes x forward. It stores the products in all of them, and the others then invert theirs.
func (products) Sums(z [number.MaxPairs]nat, x [2]nat, pairs [number.MaxPairs]number.Pair, b team.Budget) bool {
	var all [number.MaxPairs]*wordPipeline
	n := 0
	for i, kept := range pairs {
		if kept == nil {
			continue
		}
		p := kept.(*pair)
		if !p.filled || !affordable(&p.tiling, b) {
			return false
		}
		w := newWordPipeline(&p.tiling, z[i], b)
		defer w.release()
		w.kept, w.z = p.kept, z[i]
		for j := 0; j < len(w.workers) && n > 0; j++ {
			w.workers[j].outer.next = &all[n-1].workers[j].outer
		}
		b = b.Less(w.buffer.Bytes())
		b.Workers = w.Workers // so that each worker of the next pipeline has its match in this one
		all[n] = w
		n++
	}
	all[n-1].runJob(summing, all[n-1].z, x[0], x[1])
	for _, w := range all[:n-1] {
		w.runJob(inverting, w.z, nil, nil)
	}
	return true
}
