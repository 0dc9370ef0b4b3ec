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

// One product, from top to bottom: mul finds room for it, methodFor chooses the method,
// pipelineProduct has it planned, and run takes it through the paper's steps.

// Mul sets z to the product x·y and returns z. If x and y are the same variable,
// it squares, which is faster. It panics with [ErrTooLarge] if the lengths of x
// and y add up to more than [MaxBits].
func (z *Nat) Mul(x, y *Nat) *Nat {
	switch {
	case natural.IsShortProduct(len(x.abs), len(y.abs)) && x == y:
		z.abs = z.abs.ShortSquare(x.abs).Trim()
	case natural.IsShortProduct(len(x.abs), len(y.abs)):
		z.abs = z.abs.ShortProduct(x.abs, y.abs).Trim()
	case tuning.Handover.LeavesProduct(len(x.abs), len(y.abs)):
		z.take(longMul(z.lend(), x.lend(), y.lend()))
	default:
		z.abs = mul(z.abs, x.abs, y.abs)
	}
	return z
}

// mul returns x·y, in z's memory if that will do. The operands may be on the caller's stack.
func mul(z, x, y nat) nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 || len(y) == 1 && len(x) <= scratch.CopiedWords { // which can be done in place
		return z.ShortProduct(x, y).Trim()
	}
	grows := len(x)+len(y) > cap(z)
	z = z.RoomForProduct(x, y)
	if grows && len(y) >= tuning.PrefaultWords {
		prefault(z, team.Budget{})
	}
	productOf(z, x, y, &team.Budget{}, true)
	return z.Trim()
}

// wholeProduct sets z = x·y, for operands that are not on a stack. Neither
// is empty, and z has len(x) + len(y) words that overlap neither.
func wholeProduct(z, x, y nat, b team.Budget) { productOf(z, x, y, &b, false) }

// A method is a way to multiply. All from islands on may take other goroutines.
type method int

const (
	oneRow method = iota // internal/arith, as is the next
	schoolbook
	karatsuba // internal/natural, as are the next two
	rows
	islands
	stretches   // pieces.go
	paperForm   // pipeline_wide.go
	defaultForm // the pipeline over word rings, below
)

// methodFor is the one place that chooses, for len(x) ≥ len(y). It returns the operands in the order that the method wants.
func methodFor(x, y nat, b *team.Budget) (method, nat, nat) {
	xSparse, ySparse := natural.MaybeSparse(x), natural.MaybeSparse(y)
	switch {
	case len(y) == 1 && len(x) <= arith.MaxSchoolbook:
		return oneRow, x, y
	case ySparse && natural.FewWords(y) && len(x) <= arith.MaxSchoolbook:
		return rows, x, y
	case xSparse && natural.FewWords(x):
		return rows, y, x
	case ySparse && natural.FewIslands(y, len(x)):
		return islands, x, y
	case xSparse && natural.FewIslands(x, len(y)):
		return islands, y, x
	case len(x) > arith.MaxSchoolbook && planner.Stretches(len(x), len(y), *b) > 1:
		return stretches, x, y
	}
	how := methodByLengths(len(x), len(y), natural.Same(x, y))
	if how == defaultForm && stillCold(len(x)+len(y)) {
		how = karatsuba
	}
	return how, x, y
}

// methodByLengths is the rest of methodFor: the method for operands of x ≥ y words that are not mostly zeros, on one goroutine.
func methodByLengths(x, y int, square bool) method {
	switch {
	case y < tuning.Current.Karatsuba && x <= arith.MaxSchoolbook:
		return schoolbook
	case tuning.PaperForm && worthPaperForm(x, y):
		return paperForm
	case !tuning.PaperForm && worthPipeline(x, y, square):
		return defaultForm
	}
	return karatsuba
}

// productOf is wholeProduct for any operands. Those that may be on a stack are copied only if their method needs that.
func productOf(z, x, y nat, b *team.Budget, mayMove bool) {
	if x[0] == 0 || y[0] == 0 {
		z, x, y = natural.WithoutLowZeros(z, x, y)
	}
	if len(x) < len(y) {
		x, y = y, x
	}
	how, x, y := methodFor(x, y, b)
	switch {
	case how == oneRow:
		z[len(x)] = arith.MulAdd(z, x, y[0], 0)
	case how == schoolbook:
		natural.Schoolbook(z, x, y)
	case how == karatsuba:
		natural.Karatsuba(z, x, y)
	case how == rows:
		natural.Rows(z, x, y)
	case mayMove:
		productOfCopies(how, z, x, y, *b)
	default:
		sharedProduct(how, z, scratch.Unseen(x), scratch.Unseen(y), *b)
	}
}

func productOfCopies(how method, z, x, y nat, b team.Budget) {
	first, loan := scratch.Shareable(x)
	defer loan.Release()
	second, copied := first, loan.Bytes()
	if !natural.Same(x, y) {
		second, loan = scratch.Shareable(y)
		defer loan.Release()
		copied += loan.Bytes()
	}
	sharedProduct(how, z, first, second, b.Less(copied))
}

func sharedProduct(how method, z, x, y nat, b team.Budget) {
	switch {
	case how == islands:
		natural.Islands(z, x, y, func(z, x, y nat) { wholeProduct(z, x, y, b) })
	case how == stretches:
		stretchedProduct(z, x, y, b, planner.Stretches(len(x), len(y), b), wholeProduct)
	case tuning.PaperForm: // a constant, so that other builds do not link it
		paperProduct(z, x, y, b)
	default:
		pipelineProduct(z, x, y, b)
	}
}

// pipelineProduct is wholeProduct over word rings, for len(x) ≥ len(y). Most products are one piece.
func pipelineProduct(z, x, y nat, b team.Budget) {
	t := plans.BestTiling(len(x), len(y), b.Bytes())
	claim, short := claimRoom(&t, z, &b)
	defer claim.End()
	if short {
		t = plans.BestTiling(len(x), len(y), b.Bytes())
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

// worthPipeline reports whether the pipeline beats Karatsuba, for x ≥ y words.
// A long x shares the transform of y, which lowers the threshold.
func worthPipeline(x, y int, square bool) bool {
	if square {
		return x >= tuning.Current.PipelineSquare
	}
	return y >= tuning.Current.PipelineShort && x+y >= 2*tuning.Current.Pipeline
}

var wordsSoFar atomic.Int64 // it stops counting at tuning.ColdWords

// stillCold reports whether a process has multiplied so little, with a product of
// the given length, that setting up the pipeline would not pay.
func stillCold(words int) bool {
	return wordsSoFar.Load() < tuning.ColdWords && wordsSoFar.Add(int64(words)) < tuning.ColdWords
}
