package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/wraps"
)

// This file has the products that take more than one transform. A tiling is the planner's choice of how to cut the
// operands into pieces, either because one is far longer than the other or because memory is scarce.
//
// If y is far shorter than x, the transforms are too small to share among goroutines.
// Each goroutine then takes a stretch of x. Gaps of len(y) words between the stretches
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
		productOfShape(s, z, x, y, b)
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
				p.runJob(multiplying, z, x, y)
			case sameY:
				p.runJob(timesKept, z, x, y)
			default:
				p.runJob(keepingY, z, x, y)
			}
		})
	}
}

// productOfShape takes x and y through one transform.
func productOfShape(s planner.Shape, z, x, y nat, b team.Budget) {
	p := newWordPipeline(&planner.Tiling{Shape: s}, z, b)
	defer p.release()
	p.runJob(multiplying, z, x, y)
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

// A product in little memory. A transform with all of its rows multiplies modulo B^L − 1, in scratch that
// follows L and not the operands. Several such wraps, one after another, determine the whole product.

// productByWraps sets z = x·y, for operands of just the lengths that w was made for.
func productByWraps(w planner.Wraps, z, x, y nat, b team.Budget) {
	b = b.Open()
	defer b.Close()
	// One loan serves every step, or the steps' loans of slightly different sizes would pile up in store.
	need := func(workers int) float64 { return float64(scratchOfWraps(w, len(z), workers)) }
	loan := scratch.Get(int(need(b.Affordable(b.WorkersFor(len(z)), need))) / (arith.W / 8))
	defer loan.Release()
	b.Spare = scratch.Part(loan.Words)

	// The remainders lie in z for as long as it has room, and then at the end of the loan.
	remainders, free := make([]nat, len(w)), z
	for i, s := range w {
		if n := s.WrapWords(); n <= len(free) {
			remainders[i], free = free[:n], free[n:]
		} else {
			rest := len(b.Spare.Words) - n
			b.Spare.Words, remainders[i] = b.Spare.Words[:rest], b.Spare.Words[rest:]
		}
		b.Memory, b.Extra = b.Spare.Bytes(), 0
		productOfShape(s, remainders[i], x, y, b)
		if b.Cancelled() {
			return
		}
	}
	var low [2 * wraps.GuardWords]word
	var xLow, yLow [wraps.GuardWords]word
	copy(xLow[:], x)
	copy(yLow[:], y)
	arith.Mul(low[:], xLow[:], yLow[:])
	w.Basis().Join(z, remainders, [wraps.GuardWords]word(low[:]), b)
}

// scratchOfWraps follows productByWraps, with sizes in place of memory.
func scratchOfWraps(w planner.Wraps, zWords, workers int) (most int64) {
	var borrowed int64
	for _, s := range w {
		if n := s.WrapWords(); n <= zWords {
			zWords -= n
		} else {
			borrowed += int64(n)*arith.W/8 + scratch.Align
		}
		most = max(most, borrowed+pipelineScratch(&planner.Tiling{Shape: s}, s.WrapWords(), workers))
	}
	return max(most, borrowed+w.Basis().Scratch(workers))
}

// An operand of more than L words is folded: its runs of L words are added up, which keeps
// it the same modulo B^L − 1. Each row is folded just before it is cut into digits, so the sum
// takes no memory. For that, the carries between its rows are found first.

// foldRow sets z to the sum's row that starts at the given word, and returns the carry out of that.
func (s geometry) foldRow(z, x nat, at int, carry word) (out word) {
	z = z[:s.RowWords()]
	for sum := x[at:][:len(z)]; ; sum = z {
		at = min(len(x), at+s.WrapWords())
		out += arith.Add(z, sum, x[at:min(len(x), at+len(z))])
		if len(x)-at <= s.WrapWords() {
			return out + arith.Increment(z, carry)
		}
	}
}

// carryOut is the result of foldRow. The top words nearly always show it, since less than one for each run comes from below.
func (s geometry) carryOut(spare, x nat, at int, carry word) word {
	var sum, out uint
	for top := at + s.RowWords() - 1; top < len(x); top += s.WrapWords() {
		var c uint
		sum, c = bits.Add(sum, uint(x[top]), 0)
		out += c
	}
	if runs := natural.CeilDiv(len(x), s.WrapWords()); sum <= ^uint(runs) {
		return word(out)
	}
	return s.foldRow(spare, x, at, carry)
}

// findCarries sets the carry into each row, if x is to be folded. That of the last row
// goes into the first, and then on for as long as it changes anything.
func (s geometry) findCarries(carries, spare, x nat) {
	if len(x) <= s.WrapWords() {
		return
	}
	carries[0] = 0
	for i := 0; ; i++ {
		j, next := i%s.Length, (i+1)%s.Length
		out := s.carryOut(spare, x, j*s.RowWords(), carries[j])
		if i+1 >= s.Length && out == carries[next] {
			return
		}
		carries[next] = out
	}
}
