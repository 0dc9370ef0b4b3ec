package dkss

import (
	"math/bits"
	"sync/atomic"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
)

// A pipeline is one product on its way through the algorithm, over word rings
// (wordProduct) or over a wide ring (wideProduct).
//
// A level of the transform is a set of independent groups of elements, which
// can run on different processors and each fit in a cache.
type pipeline interface {
	levels() int
	groups(level int) int
	frequencies() int

	encode(team.Task)    // encode.go: fill a group of level 0 from the operands
	transform(team.Task) // fft.go:    take a group through its level
	multiply(team.Task)  // ring.go:   multiply at one frequency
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
	team.Each(t, p, 0, p.frequencies(), pipeline.multiply)
	for level := p.levels() - 1; level >= 0; level-- {
		team.Each(t, p, level, p.groups(level), pipeline.invert)
	}
	p.evaluate()
}

// testHookRun sees each pipeline start, and the function that it returns sees it end.
var testHookRun func(pipeline) func()

// Mul sets z to the product x·y and returns z. If x and y are the same variable,
// it squares, which is faster. It panics with [ErrTooLarge] if the lengths of x
// and y add up to more than [MaxBits].
func (z *Nat) Mul(x, y *Nat) *Nat {
	z.abs = z.abs.mul(x.abs, y.abs, team.Budget{})
	return z
}

func (z nat) mul(x, y nat, b team.Budget) nat {
	if len(x) == 0 || len(y) == 0 {
		return z[:0]
	}
	if len(x) == 1 && len(y) == 1 && cap(z) >= 2 {
		hi, lo := bits.Mul(uint(x[0]), uint(y[0]))
		return append(z[:0], word(lo), word(hi)).trim()
	}
	if len(x)+len(y) > maxWords {
		checkSize(x.bitLen() + y.bitLen())
	}
	z = z.apart(len(x)+len(y), x, y)
	multiply(z, x, y, b)
	return z.trim()
}

// multiply sets z = x·y by the fastest method for their lengths. Neither operand
// is empty, and z has len(x) + len(y) words that overlap neither.
func multiply(z, x, y nat, b team.Budget) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) < tuned.karatsuba && len(x) <= arith.MaxSchoolbook {
		schoolbook(z, x, y)
		return
	}
	switch workers := stretchWorkers(len(x), len(y), b); {
	case workers > 1:
		multiplyStretches(z, x, y, b, workers, multiply)
	case paperForm && paperMultiply(z, x, y, b):
	case !paperForm && worthPipeline(x, y) && !stillCold(len(z)):
		t := bestTiling(len(x), len(y), b.Bytes())
		t.multiply(z, x, y, b)
	default:
		multiplyKaratsuba(z, x, y)
	}
}

// worthPipeline reports whether the pipeline beats Karatsuba, for len(x) ≥ len(y).
// A long x shares the transform of y, which lowers the threshold.
func worthPipeline(x, y nat) bool {
	if same(x, y) {
		return len(x) >= tuned.pipelineSquare
	}
	return len(y) >= tuned.pipelineShort && len(x)+len(y) >= 2*tuned.pipeline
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

// schoolbook is multiply for len(y) ≤ len(x) ≤ arith.MaxSchoolbook.
func schoolbook(z, x, y nat) {
	if same(x, y) {
		arith.Square(z, x)
	} else {
		arith.Mul(z, x, y)
	}
}

// same reports whether two operands are one, so that their product is a square.
func same(x, y nat) bool { return len(x) == len(y) && &x[0] == &y[0] }
