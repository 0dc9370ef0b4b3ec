package dkss

import (
	"sync/atomic"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// One product, from top to bottom: Mul finds room for it, wholeProduct chooses the method,
// pipelineProduct has it planned, and run takes it through the paper's steps.

// Mul sets z to the product x·y and returns z. If x and y are the same variable,
// it squares, which is faster. It panics with [ErrTooLarge] if the lengths of x
// and y add up to more than [MaxBits].
func (z *Nat) Mul(x, y *Nat) *Nat {
	z.abs = mul(z.abs, x.abs, y.abs)
	return z
}

// mul takes a product that stays on this goroutine straight to its method. Only the others need operands that can be shared.
func mul(z, x, y nat) nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	short := len(x) <= scratch.CopiedWords
	switch n := len(x) + len(y); {
	case len(y) == 0:
		return z[:0]
	case len(y) == 1 && short:
		return z.MulWord(x, y[0])
	case len(x) <= shortSparse && len(y) < tuning.Current.Karatsuba: // the most common case skips the choices
		if n > cap(z) || arith.Overlap(z[:n], x) || arith.Overlap(z[:n], y) {
			z = z.ForProduct(x, y)
		}
		if z = z[:n]; len(y) < 3 || !(maybeSparse(y) && wordRows(z, x, y) || maybeSparse(x) && wordRows(z, y, x)) {
			natural.Schoolbook(z, x, y)
		}
		return z.Trim()
	}
	grows := len(x)+len(y) > cap(z)
	switch z = z.ForProduct(x, y); {
	case len(y) < tuning.Current.Karatsuba && short:
		if len(y) < 3 || !maybeSparse(y) || !wordRows(z, x, y) {
			natural.Karatsuba(z, x, y)
		}
	case len(x) < tuning.Current.PipelineSquare && !worthPipeline(x, y) && !tuning.PaperForm && !maybeSparse(x) && !maybeSparse(y):
		natural.Karatsuba(z, x, y)
	default:
		if grows && len(y) >= prefaultWords {
			prefault(z, team.Budget{})
		}
		sharedProduct(z, x, y)
	}
	return z.Trim()
}

// sharedProduct is wholeProduct for operands that may be on the caller's stack.
func sharedProduct(z, x, y nat) {
	a, loan := scratch.Shareable(x)
	defer loan.Release()
	b, copied := a, loan.Bytes()
	if !natural.Same(x, y) {
		b, loan = scratch.Shareable(y)
		defer loan.Release()
		copied += loan.Bytes()
	}
	wholeProduct(z, a, b, team.Budget{}.Less(copied))
}

// wholeProduct sets z = x·y by the fastest method for their lengths. Neither operand
// is empty, and z has len(x) + len(y) words that overlap neither.
func wholeProduct(z, x, y nat, b team.Budget) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) > 2 && (maybeSparse(x) || maybeSparse(y)) && sparseProduct(z, x, y, b) {
		return
	}
	if len(y) < tuning.Current.Karatsuba && len(x) <= arith.MaxSchoolbook {
		natural.Schoolbook(z, x, y)
		return
	}
	switch workers := planner.Stretches(len(x), len(y), b); {
	case workers > 1:
		stretchedProduct(z, x, y, b, workers, wholeProduct)
	case tuning.PaperForm && paperProduct(z, x, y, b):
	case !tuning.PaperForm && worthPipeline(x, y) && !stillCold(len(z)):
		pipelineProduct(z, x, y, b)
	default:
		natural.Karatsuba(z, x, y)
	}
}

// pipelineProduct is wholeProduct over word rings, for len(x) ≥ len(y). Most products are one piece.
func pipelineProduct(z, x, y nat, b team.Budget) {
	t := plans.BestTiling(len(x), len(y), b.Bytes())
	if room, short := withinRoom(&t, z, b); short {
		t, b = plans.BestTiling(len(x), len(y), room.Bytes()), room
	}
	if len(x) > t.XPiece || len(y) > t.YPiece || t.Wraps != nil {
		tiledProduct(&t, z, x, y, b)
	} else {
		oneProduct(t.Shape, z, x, y, b)
	}
}

// oneProduct takes x and y through one transform.
func oneProduct(s planner.Shape, z, x, y nat, b team.Budget) {
	p := newWordPipeline(&planner.Tiling{Shape: s}, z, b)
	defer p.release()
	p.run(multiplying, z, x, y)
}

// A pipeline is one product on its way through the algorithm, over word rings
// (wordPipeline) or over a wide ring (widePipeline).
//
// A level of the transform is a set of independent groups of elements, which
// can run on different processors and each fit in a cache.
type pipeline interface {
	levels() int
	groups(level int) int
	frequencies() int

	encode(team.Task)    // encode.go: fill a group of level 0 from the operands
	transform(team.Task) // fft.go:    take a group through its level
	pointwise(team.Task) // ring.go:   multiply at one frequency
	invert(team.Task)    // fft.go:    take a group back through its level
	evaluate()           // encode.go: turn the product polynomial into the integer
}

// run is the algorithm of the paper's section 3.
func run(t *team.Team, p pipeline) {
	if testHookRun != nil {
		defer testHookRun(p)()
	}
	t.Begin()
	defer t.End()

	team.Each(t, p, 0, p.groups(0), func(p pipeline, group team.Task) {
		p.encode(group)
		p.transform(group) // while it is in the cache
	})
	for level := 1; level < p.levels(); level++ {
		team.Each(t, p, level, p.groups(level), pipeline.transform)
	}
	team.Each(t, p, 0, p.frequencies(), pipeline.pointwise)
	for level := p.levels() - 1; level >= 0; level-- {
		team.Each(t, p, level, p.groups(level), pipeline.invert)
	}
	p.evaluate()
}

// testHookRun sees each pipeline start, and the function that it returns sees it end.
var testHookRun func(pipeline) func()

// worthPipeline reports whether the pipeline beats Karatsuba, for len(x) ≥ len(y).
// A long x shares the transform of y, which lowers the threshold.
func worthPipeline(x, y nat) bool {
	if natural.Same(x, y) {
		return len(x) >= tuning.Current.PipelineSquare
	}
	return len(y) >= tuning.Current.PipelineShort && len(x)+len(y) >= 2*tuning.Current.Pipeline
}

// coldWords is the total length of the products that Karatsuba does in the time
// that the pipeline takes to find its primes and touch its first memory.
const coldWords = 1 << 14

var wordsSoFar atomic.Int64 // it stops counting at coldWords

// stillCold reports whether a process has multiplied so little, with a product of
// the given length, that setting up the pipeline would not pay.
func stillCold(words int) bool {
	return wordsSoFar.Load() < coldWords && wordsSoFar.Add(int64(words)) < coldWords
}
