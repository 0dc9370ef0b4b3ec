package planner

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// stretchRatio is the least length of a stretch, in units of the short operand.
const stretchRatio = 8

// stretchScratch is about the scratch that a stretch wants, in the same units.
const stretchScratch = 64

// Stretches returns how many stretches to cut x into. One means none.
func Stretches(xWords, yWords int, b team.Budget) int {
	// Below the pipeline, a word of x costs less in proportion to len(y).
	weight := natural.CeilDiv(tuning.Current.PipelineShort, yWords)
	workers := b.WorkersFor(xWords / weight)
	if workers == 1 || xWords/yWords < stretchRatio*workers && workers*tuning.WordsPerWorker <= stretchRatio*yWords {
		return 1
	}
	// Each stretch has scratch of its own, and a cap must leave it enough to be fast.
	affordable := b.Bytes() / (int64(yWords)*stretchScratch*arith.W/8 + 256<<10)
	return max(1, int(min(int64(min(workers, xWords/yWords/stretchRatio)), affordable)))
}
