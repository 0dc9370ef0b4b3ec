package dkss

import (
	"math/big"
	"math/bits"
	"sync/atomic"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// This file follows one product. The function run is the paper's algorithm, and the pipeline interface names the file of each step.
// The rest is the way there from Mul: mul finds room for the result, product chooses a method, and pipelineProduct makes a plan.
// docs/architecture.md has a glossary of the words that the stages use.

// A pipeline is one product on its way through the algorithm, over word rings (wordPipeline) or over a wide ring (widePipeline).
//
// The transform is done in levels, each of which goes over all elements once. A level consists of groups of elements that
// do not depend on one another, so each group fits in a cache and may go to another processor. A group is a column over word rings,
// and a coset over a wide ring. The levels leave blocks of neighbouring elements, which are independent too.
type pipeline interface {
	levels() int
	groups(level int) int
	blocks() int

	encode(team.Task)    // encode.go: fill a group of level 0 from the operands
	transform(team.Task) // fft.go:    take a group through its level
	convolve(team.Task)  // fft.go:    multiply the operands in a block; see run
	invert(team.Task)    // fft.go:    take a group back through its level
	evaluate()           // encode.go: turn the product polynomial into the integer
}

// run is the algorithm of the paper's section 3: encode, transform, multiply pointwise, invert, evaluate.
//
// Over a wide ring, the levels are the whole transform, and convolve is the pointwise product. Over word rings, the levels are
// only the top of the inner DFT. There convolve fuses the rest of that, the twiddles by ρ, the outer DFT, the pointwise product and
// their inverses. A block so stays in the cache for all of them, and an element is split into its values only once.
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
	team.Each(t, p, 0, p.blocks(), pipeline.convolve)
	for level := p.levels() - 1; level >= 0; level-- {
		team.Each(t, p, level, p.groups(level), pipeline.invert)
	}
	p.evaluate()
}

// testHookRun sees each pipeline start, and the function that it returns sees it end.
var testHookRun func(pipeline) func()

// Mul sets z to the product x·y and returns z. It is a replacement for z.Mul(x, y).
// If x and y are the same variable, it squares, which is faster.
// It panics with [ErrTooLarge] if the lengths of x and y add up to more than [MaxBits].
func Mul(z, x, y *big.Int) *big.Int {
	p, a, b := integer.Of(z), integer.Of(x), integer.Of(y)
	if !integer.Known || !p.Abs.MulShort(&a.Abs, &b.Abs) && !p.Abs.ShortProduct(&a.Abs, &b.Abs) {
		return longMul(z, x, y)
	}
	p.Negative = a.Negative != b.Negative && len(p.Abs) > 0
	return z
}

// longMul is the rest of Mul. It is a function of its own so that the shortest products do not pay for its stack frame.
func longMul(z, x, y *big.Int) *big.Int {
	a, b := x.Bits(), y.Bits()
	if tuning.Handover.LeavesProduct(len(a), len(b)) && !sharesMemory(z, x, y) {
		if len(a) > 0 && natural.Same(a, b) && x.Sign() == y.Sign() {
			y = x // math/big squares only if both are one variable
		}
		return z.Mul(x, y)
	}
	negative := x.Sign()*y.Sign() < 0
	return integer.Set(z, mul(z.Bits(), a, b), negative)
}

// mul returns x·y, in z's memory if that will do. The operands may be on the caller's stack.
func mul(z, x, y nat) nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(y) == 0:
		return z[:0]
	case len(y) == 1 && len(x) <= scratch.CopiedWords: // which can be done in place
		z = z.RoomOver(len(x)+1, x, nil)
		z[len(x)] = arith.MulAdd(z, x, y[0], 0)
		return z.Trim()
	}
	grows := len(x)+len(y) > cap(z)
	z = z.RoomForProduct(x, y)
	if grows && len(y) >= tuning.PrefaultWords {
		prefault(z, team.Budget{})
	}
	product(z, x, y, &team.Budget{}, true)
	return z.Trim()
}

// wholeProduct sets z = x·y, for operands that are not on a stack. Neither
// is empty, and z has len(x) + len(y) words that overlap neither.
func wholeProduct(z, x, y nat, b team.Budget) { product(z, x, y, &b, false) }

// A method is a way to multiply. All from byRuns on may take other goroutines.
type method int

const (
	schoolbook method = iota // internal/arith
	karatsuba                // internal/natural, as are the next three
	rows
	byRuns
	aroundOnes
	stretches   // pieces.go
	paperForm   // pipeline_wide.go
	defaultForm // the pipeline over word rings, below
)

// methodFor chooses for len(x) ≥ len(y), unless the product is short or is left to math/big. It returns the operands in the order that the method wants.
func methodFor(x, y nat, b *team.Budget) (method, nat, nat) {
	xSparse, ySparse := natural.MaybeSparse(x), natural.MaybeSparse(y)
	switch {
	case len(x) <= arith.MaxSchoolbook && (len(y) == 1 || ySparse && natural.MostlyZeros(y)):
		return rows, x, y
	case xSparse && natural.MostlyZeros(x):
		return rows, y, x
	case ySparse && natural.WorthRuns(y, len(x)):
		return byRuns, x, y
	case xSparse && natural.WorthRuns(x, len(y)):
		return byRuns, y, x
	case natural.MostlyOnes(y, len(x)):
		return aroundOnes, x, y
	case natural.MostlyOnes(x, len(y)):
		return aroundOnes, y, x
	case len(x) > arith.MaxSchoolbook && planner.Stretches(len(x), len(y), *b) > 1:
		return stretches, x, y
	}
	how := methodByLengths(len(x), len(y), natural.Same(x, y))
	if how == defaultForm && stillCold(len(x)+len(y)) {
		how = karatsuba
	}
	return how, x, y
}

// methodByLengths is the rest of methodFor: the method for operands of x ≥ y words that are not mostly zeros or ones, on one goroutine.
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

// product is wholeProduct for any operands. Those that may be on a stack are copied only if other goroutines may read them.
func product(z, x, y nat, b *team.Budget, mayMove bool) {
	if x[0] == 0 || y[0] == 0 {
		z, x, y = natural.WithoutLowZeros(z, x, y)
	}
	if len(x) < len(y) {
		x, y = y, x
	}
	how, x, y := methodFor(x, y, b)
	switch how {
	case schoolbook:
		natural.Schoolbook(z, x, y)
	case karatsuba:
		natural.Karatsuba(z, x, y)
	case rows:
		natural.Rows(z, x, y)
	default:
		u, loan := scratch.Shareable(x, mayMove)
		defer loan.Release()
		v, b := u, b.Less(loan.Bytes())
		if !natural.Same(x, y) {
			v, loan = scratch.Shareable(y, mayMove)
			defer loan.Release()
			b = b.Less(loan.Bytes())
		}
		switch {
		case how == byRuns:
			natural.ByRuns(z, u, v, func(z, x, y nat) { wholeProduct(z, x, y, b) })
		case how == aroundOnes:
			natural.AroundOnes(z, u, v, func(z, x, y nat) { wholeProduct(z, x, y, b) })
		case how == stretches:
			stretchedProduct(z, u, v, b, planner.Stretches(len(u), len(v), b), wholeProduct)
		case tuning.PaperForm: // a constant, so that other builds do not link it
			paperProduct(z, u, v, b)
		default:
			pipelineProduct(z, u, v, b)
		}
	}
}

// pipelineProduct is wholeProduct over word rings, for len(x) ≥ len(y). Most products are one piece.
func pipelineProduct(z, x, y nat, b team.Budget) {
	t := plans.BestTiling(len(x), len(y), b.Bytes())
	claim, scarce := claimRoom(&t, z, &b)
	defer claim.End()
	if scarce {
		t = plans.BestTiling(len(x), len(y), b.Bytes())
	}
	if len(x) > t.XPiece || len(y) > t.YPiece || t.Wraps != nil {
		tiledProduct(&t, z, x, y, b)
		return
	}
	p := newWordPipeline(&t, z, b)
	defer p.release()
	p.runJob(multiplying, z, x, y)
}

// worthPipeline reports whether the pipeline beats Karatsuba, for x ≥ y words.
// A long x shares the transform of y, which lowers the threshold.
func worthPipeline(x, y int, square bool) bool {
	if square {
		return x >= tuning.Current.PipelineSquare
	}
	return y >= tuning.Current.PipelineShorter && x+y >= 2*tuning.Current.Pipeline
}

var wordsSoFar atomic.Int64 // it stops counting at tuning.ColdWords

// stillCold reports whether a process has multiplied so little, with a product of
// the given length, that setting up the pipeline would not pay.
func stillCold(words int) bool {
	return wordsSoFar.Load() < tuning.ColdWords && wordsSoFar.Add(int64(words)) < tuning.ColdWords
}

// log2 returns the base-2 logarithm of n, rounded down.
func log2(n int) int { return bits.Len(uint(n)) - 1 }
