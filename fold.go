package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// An operand of more than L words is folded: its runs of L words are added up, which keeps
// it the same modulo B^L − 1. Each row is folded just before it is cut into digits, so the sum
// takes no memory. For that, the carries between its rows are found first.

// foldRow sets z to the sum's row that starts at the given word, and returns the carry out of that.
func (s geometry) foldRow(z, x nat, at int, carry word) (out word) {
	z = z[:s.RowWords()]
	for sum := x[at:][:len(z)]; ; sum = z {
		at = min(len(x), at+s.WrapWords())
		if out += arith.Add(z, sum, x[at:min(len(x), at+len(z))]); len(x)-at <= s.WrapWords() {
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
