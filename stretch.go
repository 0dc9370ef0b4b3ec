package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// A long x times a short y makes transforms too small to share among goroutines.
// Instead each takes a stretch of x. Gaps of len(y) words between the stretches
// keep their products apart in z, and the gaps' own products are added afterwards.

// stretchRatio is the least length of a stretch, in units of the short operand.
const stretchRatio = 8

// stretchWorkers returns how many stretches to cut x into. One means none.
func stretchWorkers(xWords, yWords int, b budget) int {
	// Below the pipeline, a word of x costs less in proportion to len(y).
	weight := ceilDiv(tuned.pipelineShort, yWords)
	workers := b.workersFor(xWords / weight)
	if workers == 1 || xWords/yWords < stretchRatio*workers && workers*wordsPerWorker <= stretchRatio*yWords {
		return 1
	}
	return max(1, min(workers, xWords/yWords/stretchRatio))
}

// multiplyStretches sets z = x·y with the given number of calls of product, side by side.
func multiplyStretches(z, x, y nat, b budget, workers int, product func(z, x, y nat, b budget)) {
	n := len(y)
	period := (len(x) + n) / workers // a stretch and a gap
	gaps := scratch.Get((workers - 1) * 2 * n)
	defer gaps.Release()
	gap := func(i int) (at int, product nat) { return (i+1)*period - n, gaps.Words[2*n*i:][:2*n] }

	t := &team{budget: b}
	t.workers = workers
	t.begin()
	defer t.end()
	each(t, b.alone(), 0, workers, func(b budget, stretch task) {
		start, end := stretch.index*period, len(x)
		if stretch.index < workers-1 {
			var part nat
			end, part = gap(stretch.index)
			product(part, x[end:end+n], y, b)
		}
		product(z[start:end+n], x[start:end], y, b)
	})
	for i := range workers - 1 {
		at, part := gap(i)
		arith.Add(z[at:], z[at:], part)
	}
}
