package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// A long x times a short y makes transforms too small to share among goroutines.
// Instead each takes a stretch of x. Gaps of len(y) words between the stretches
// keep their products apart in z, and the gaps' own products are added afterwards.

// stretchRatio is the least length of a stretch, in units of the short operand.
const stretchRatio = 8

// stretchScratch is about the scratch that a stretch wants, in the same units.
const stretchScratch = 64

// stretchWorkers returns how many stretches to cut x into. One means none.
func stretchWorkers(xWords, yWords int, b team.Budget) int {
	// Below the pipeline, a word of x costs less in proportion to len(y).
	weight := ceilDiv(tuned.pipelineShort, yWords)
	workers := b.WorkersFor(xWords / weight)
	if workers == 1 || xWords/yWords < stretchRatio*workers && workers*team.WordsPerWorker <= stretchRatio*yWords {
		return 1
	}
	// Each stretch has scratch of its own, and a cap must leave it enough to be fast.
	affordable := b.Bytes() / (int64(yWords)*stretchScratch*arith.W/8 + 256<<10)
	return max(1, int(min(int64(min(workers, xWords/yWords/stretchRatio)), affordable)))
}

// multiplyStretches sets z = x·y with the given number of calls of product, side by side.
func multiplyStretches(z, x, y nat, b team.Budget, workers int, product func(z, x, y nat, b team.Budget)) {
	n := len(y)
	period := (len(x) + n) / workers // a stretch and a gap
	gaps := scratch.Get((workers - 1) * 2 * n)
	defer gaps.Release()
	gap := func(i int) (at int, product nat) { return (i+1)*period - n, gaps.Words[2*n*i:][:2*n] }

	t := &team.Team{Budget: b}
	t.Workers = workers
	b.Memory = max(1, b.Bytes()-int64(len(gaps.Words))*arith.W/8)
	t.Begin()
	defer t.End()
	team.Each(t, b.Share(workers), 0, workers, func(b team.Budget, stretch team.Task) {
		start, end := stretch.Index*period, len(x)
		if stretch.Index < workers-1 {
			var part nat
			end, part = gap(stretch.Index)
			product(part, x[end:end+n], y, b)
		}
		product(z[start:end+n], x[start:end], y, b)
	})
	for i := range workers - 1 {
		at, part := gap(i)
		arith.Add(z[at:], z[at:], part)
	}
}
