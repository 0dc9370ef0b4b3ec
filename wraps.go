package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/wraps"
)

// A product in little memory. A transform with all of its rows multiplies modulo B^L − 1, in scratch that
// follows L and not the operands. Several such wraps, one after another, determine the whole product.

// productByWraps sets z = x·y, for operands of just the lengths that w was made for.
func productByWraps(w planner.Wraps, z, x, y nat, b team.Budget) {
	b = b.Open(0)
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
		b.Memory = b.Spare.Bytes()
		if oneProduct(s, remainders[i], x, y, b); b.Cancelled() {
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
