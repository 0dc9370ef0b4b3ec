package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// A long x times a short y makes transforms too small to share among goroutines.
// Instead each takes a stretch of x. Gaps of len(y) words between the stretches
// keep their products apart in z, and the gaps' own products are added afterwards.

// stretchedProduct sets z = x·y with the given number of calls of product, side by side.
func stretchedProduct(z, x, y nat, b team.Budget, workers int, product func(z, x, y nat, b team.Budget)) {
	n := len(y)
	period := (len(x) + n) / workers // a stretch and a gap
	gaps := scratch.Get((workers - 1) * 2 * n)
	defer gaps.Release()
	gap := func(i int) (at int, product nat) { return (i+1)*period - n, gaps.Words[2*n*i:][:2*n] }

	t := &team.Team{Budget: b}
	t.Workers = workers
	b = b.Less(gaps.Bytes())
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

// tiledProduct sets z = x·y for operands no longer than those that t was made for.
func tiledProduct(t *planner.Tiling, z, x, y nat, b team.Budget) {
	switch whole := len(x) <= t.XPiece && len(y) <= t.YPiece; {
	case whole && t.Wraps != nil:
		wrappedPiece(t, z, x, y, b)
	case whole:
		s := t.Sized(len(x), len(y))
		if s.Rows >= t.Rows {
			s = t.Shape
		}
		oneProduct(s, z, x, y, b)
	case t.Wraps != nil:
		saved := scratch.Get(t.Saved)
		defer saved.Release()
		addPieces(t, z, x, y, saved.Words, b, func(z, x, y nat, _ bool) { wrappedPiece(t, z, x, y, b.Less(saved.Bytes())) })
	default:
		p := newWordPipeline(t, nil, b)
		defer p.release()
		addPieces(t, z, x, y, p.saved, b, func(z, x, y nat, sameY bool) {
			switch {
			case t.Kept == 0:
				p.run(multiplying, z, x, y)
			case sameY:
				p.run(timesKept, z, x, y)
			default:
				p.run(keepingY, z, x, y)
			}
		})
	}
}

// wrappedPiece sets z = x·y for one piece of t. A short one gets a plan of its own, in no more memory.
func wrappedPiece(t *planner.Tiling, z, x, y nat, b team.Budget) {
	if len(x) == t.XPiece && len(y) == t.YPiece {
		productByWraps(t.Wraps, z, x, y, b)
		return
	}
	b.Memory = max(b.Bytes(), scratchOfWraps(t.Wraps, t.XPiece+t.YPiece, 1))
	wholeProduct(z, x, y, b)
}

// addPieces sets z to the sum of the products of all of t's pieces.
func addPieces(t *planner.Tiling, z, x, y, spare nat, b team.Budget, product func(z, x, y nat, sameY bool)) {
	filled := 0 // z holds the sum so far in this many words
	for j := 0; j < len(y); j += t.YPiece {
		yPiece := y[j:min(j+t.YPiece, len(y))]
		for i := 0; i < len(x) && !b.Cancelled(); i += t.XPiece {
			xPiece := x[i:min(i+t.XPiece, len(x))]
			at, end := i+j, i+j+len(xPiece)+len(yPiece)
			saved := spare[:min(end, filled)-at]
			arith.Copy(saved, z[at:at+len(saved)])
			product(z[at:end], xPiece, yPiece, i > 0)
			filled = max(filled, end)
			// The sum can outgrow both of its terms, but only a cancelled one outgrows z.
			if carry := arith.Add(z[at:filled], z[at:filled], saved); carry != 0 && filled < len(z) {
				z[filled] = carry
				filled++
			}
		}
	}
}
