package dkss

import (
	"math"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// A tiling says how a product over word rings is cut into pieces, each of which
// goes through one shape. Most products are one piece. A long x is cut so that the
// transform of y can serve many times, and both are cut when memory is short.
type tiling struct {
	shape
	xPiece, yPiece int  // in words
	keep           bool // transform each piece of y once, and keep it
	saved          int  // words of z that a piece may overwrite and must add back
}

const (
	// maxCuts is the most pieces that y is cut into. Time grows in proportion.
	maxCuts = 32

	// keptCost is the share of a product's cost that is left when y is transformed already.
	keptCost = 0.7
)

// bestTiling returns the cheapest tiling for xWords ≥ yWords whose memory is within
// limit. If there is none, it returns the one with the least memory.
func bestTiling(xWords, yWords int, limit int64) (best tiling) {
	bestCost, least, ok := math.Inf(1), int64(math.MaxInt64), false
	try := func(xPiece, yPiece int, keep bool) {
		s, exists := bestShape(max(xPiece, yPiece), min(xPiece, yPiece))
		if !exists {
			return
		}
		t := tiling{s, xPiece, yPiece, keep, 0}
		if yPiece < yWords {
			t.saved = xPiece + yPiece
		} else if xPiece < xWords {
			t.saved = yPiece
		}
		memory, cost := t.memory(1), t.cost(xWords, yWords)
		if memory <= limit && cost < bestCost {
			best, bestCost, ok = t, cost, true
		} else if !ok && memory < least {
			best, least = t, memory
		}
	}

	try(xWords, yWords, false)
	if ok {
		if xWords < 2*yWords {
			return best
		}
		limit = best.memory(1) // pieces must not cost memory
	}
	// Try the sizes that fill a transform, in steps of a quarter.
	const leastSize = 8 * minRingDegree / 2 * 88 / arith.W
	whole := ok
	for base := leastSize; base < xWords+yWords; base *= 2 {
		if whole && (base < 2*yWords || base/64 > yWords && base > 1<<14) {
			continue
		}
		for _, size := range [...]int{base - base/4, base - base/16} {
			yPiece := evenPiece(yWords, size/2)
			if ceilDiv(yWords, yPiece) > maxCuts {
				continue
			}
			xPiece := evenPiece(xWords, size-yPiece)
			try(xPiece, yPiece, xPiece < xWords)
			if !whole {
				try(xPiece, yPiece, false)
			}
		}
	}
	return best
}

func (t *tiling) cost(xWords, yWords int) float64 {
	further := float64(ceilDiv(xWords, t.xPiece) - 1)
	if t.keep {
		further *= keptCost
	}
	return float64(ceilDiv(yWords, t.yPiece)) * (1 + further) * t.shape.cost()
}

// memory returns an upper bound on the bytes of scratch, for any operands that fit.
func (t *tiling) memory(workers int) int64 {
	var l scratch.Layout
	p := wordProduct{shape: t.shape}
	p.layOut(&l, t, 0)
	var w wordWorker
	var one scratch.Layout
	w.layOut(&one, t.shape, t.columnRows()/2)
	return l.Bytes + int64(workers)*one.Bytes + scratch.Align
}

// multiply sets z = x·y for operands no longer than those that t was made for.
func (t *tiling) multiply(z, x, y nat, b team.Budget) {
	if len(x) <= t.xPiece && len(y) <= t.yPiece {
		whole := tiling{shape: t.shape}
		if smaller := t.sized(len(x), len(y)); smaller.rows < t.rows {
			whole.shape = smaller
		}
		p := newWordProduct(&whole, z, b)
		defer p.release()
		p.run(z, x, y)
		return
	}
	p := newWordProduct(t, nil, b)
	defer p.release()
	filled := 0 // z holds the sum so far in this many words
	for j := 0; j < len(y); j += t.yPiece {
		yPiece := y[j:min(j+t.yPiece, len(y))]
		p.haveY = false
		for i := 0; i < len(x) && !b.Cancelled(); i += t.xPiece {
			xPiece := x[i:min(i+t.xPiece, len(x))]
			at, end := i+j, i+j+len(xPiece)+len(yPiece)
			saved := p.saved[:min(end, filled)-at]
			arith.Copy(saved, z[at:at+len(saved)])
			p.run(z[at:end], xPiece, yPiece)
			filled = max(filled, end)
			// The sum can outgrow both of its terms, but only a cancelled one outgrows z.
			if carry := arith.Add(z[at:filled], z[at:filled], saved); carry != 0 && filled < len(z) {
				z[filled] = carry
				filled++
			}
		}
	}
}

// affordableWorkers returns how many of the wanted workers fit in limit bytes, and at least one.
func affordableWorkers(wanted int, limit int64, memory func(workers int) float64) int {
	return int(max(1, min(float64(wanted), 1+(float64(limit)-memory(1))/(memory(2)-memory(1)))))
}
