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
		b.Memory = b.Spare.Bytes()
		oneProduct(s, remainders[i], x, y, b)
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
