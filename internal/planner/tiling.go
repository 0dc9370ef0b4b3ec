package planner

import (
	"math"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// A Tiling says how a product over word rings is cut into pieces, each of which
// goes through one shape, or through Wraps. Most products are one piece. A long x is cut so
// that the transform of y can serve many times, and both are cut when memory is too short even for Wraps.
type Tiling struct {
	Shape              // the first of the Wraps, if there are any
	XPiece, YPiece int // in words
	Kept           int // how many transforms are kept; 1 is that of each piece of y
	Saved          int // words of z that a piece may overwrite and must add back
	Wraps          Wraps
}

const (
	// maxCuts is the most pieces that y is cut into. Time grows in proportion.
	maxCuts = 32

	// ampleBytes for each word of x, and a mebibyte, are more than a whole product of like lengths takes.
	ampleBytes = 256

	// keptCost is the share of a product's cost that is left when y is transformed already.
	keptCost = 0.75
)

// BestTiling returns the cheapest tiling for xWords ≥ yWords whose memory is within
// limit. If there is none, it returns the one with the least memory.
func (p Planner) BestTiling(xWords, yWords int, limit int64) (best Tiling) {
	if xWords < 2*yWords && xWords < tuning.AlwaysFits && limit >= int64(xWords)*ampleBytes+1<<20 { // there is nothing to weigh
		s, _ := p.BestShape(xWords, yWords)
		return Tiling{Shape: s, XPiece: xWords, YPiece: yWords}
	}
	bestCost, least, ok := math.Inf(1), int64(math.MaxInt64), false
	consider := func(t Tiling) {
		if t.YPiece < yWords {
			t.Saved = t.XPiece + t.YPiece
		} else if t.XPiece < xWords {
			t.Saved = t.YPiece
		}
		memory, cost := p.Scratch(t, 1), t.Cost(xWords, yWords)
		if memory <= limit && cost < bestCost {
			best, bestCost, ok = t, cost, true
		} else if !ok && memory < least {
			best, least = t, memory
		}
	}
	try := func(xPiece, yPiece, kept int) {
		if s, exists := p.BestShape(max(xPiece, yPiece), min(xPiece, yPiece)); exists {
			consider(Tiling{Shape: s, XPiece: xPiece, YPiece: yPiece, Kept: kept})
		}
	}

	try(xWords, yWords, 0)
	if ok {
		if xWords < 2*yWords {
			return best
		}
		limit = p.Scratch(best, 1) // pieces must not cost memory
	}
	// Try the sizes that fill a transform, in steps of a quarter.
	const leastSize = 8 * MinRingDegree / 2 * 88 / arith.W
	whole := ok
	for base := leastSize; base < xWords+yWords; base *= 2 {
		if whole && (base < 2*yWords || base/64 > yWords && base > 1<<14) {
			continue
		}
		for _, size := range [...]int{base - base/4, base - base/16} {
			yPiece := natural.EvenPiece(yWords, size/2)
			if natural.CeilDiv(yWords, yPiece) > maxCuts {
				continue
			}
			xPiece := natural.EvenPiece(xWords, size-yPiece)
			try(xPiece, yPiece, min(1, xWords-xPiece))
			if !whole {
				try(xPiece, yPiece, 0)
			}
		}
	}

	// The time of Wraps grows with the number of pieces of y, so the search ends soon after one fits.
	for cuts := 1; cuts <= maxCuts && !whole; cuts += 1 + cuts/6 {
		yPiece := natural.CeilDiv(yWords, cuts)
		for xPiece := min(xWords, 8*yPiece); xPiece >= yPiece*2/3 && xPiece > 1; xPiece = xPiece * 3 / 4 {
			xPiece = natural.EvenPiece(xWords, xPiece)
			for w := range p.AllWraps(max(xPiece, yPiece), min(xPiece, yPiece)) {
				consider(Tiling{Shape: w[0], XPiece: xPiece, YPiece: yPiece, Wraps: w})
			}
		}
		if ok && best.Wraps != nil && best.YPiece > yPiece {
			break
		}
	}
	return best
}

func (t *Tiling) Cost(xWords, yWords int) float64 {
	further := float64(natural.CeilDiv(xWords, t.XPiece) - 1)
	if t.Kept > 0 {
		further *= keptCost
	}
	piece := t.Shape.Cost()
	if t.Wraps != nil {
		piece = t.Wraps.Cost()
	}
	return float64(natural.CeilDiv(yWords, t.YPiece)) * (1 + further) * piece
}

// stretchRatio is the least length of a stretch, in units of the short operand.
const stretchRatio = 8

// stretchScratch is about the scratch that a stretch wants, in the same units.
const stretchScratch = 64

// Stretches returns how many stretches to cut x into. One means none.
func Stretches(xWords, yWords int, b team.Budget) int {
	// Below the pipeline, a word of x costs less in proportion to len(y).
	weight := natural.CeilDiv(tuning.Current.PipelineShorter, yWords)
	workers := b.WorkersFor(xWords / weight)
	if workers == 1 || xWords/yWords < stretchRatio*workers && workers*tuning.WordsPerWorker <= stretchRatio*yWords {
		return 1
	}
	// Each stretch has scratch of its own, and a cap must leave it enough to be fast.
	affordable := (b.Bytes() + b.Extra) / (int64(yWords)*stretchScratch*arith.W/8 + 256<<10)
	return max(1, int(min(int64(min(workers, xWords/yWords/stretchRatio)), affordable)))
}
