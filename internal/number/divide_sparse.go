package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// Division by a number such as 2^n ± c or k·2^n ± 1, in linear time.
//
// Normalized, that is v = h·B^j ± c, for a word h and a c of two words. Between them all words are zeros, or
// all are ones. For a quotient q of up to j − 2 words, q·c is less than B^j. So dividing by h·B^j alone gives q
// to within 1, and the remainder needs only q·c added or taken away.

const sparseLow = 2 // the words of c

func isSparse(v nat) bool {
	if len(v) < tuning.Current.SparseDivide || v[sparseLow]+1 > 1 {
		return false
	}
	for _, w := range v[sparseLow : len(v)-1] {
		if w != v[sparseLow] {
			return false
		}
	}
	return true
}

// divideSparse is byHalves for such a v, whose two lowest words are not both 0.
func (d *divider) divideSparse(q, u, v nat) {
	for end := len(q); end > 0; {
		start := max(0, end-(len(v)-1-sparseLow))
		d.sparseBlock(q[start:end], u[start:end+len(v)], v)
		end = start
	}
}

func (d *divider) sparseBlock(q, u, v nat) {
	j, k := len(v)-1, len(q)
	h, c, below := v[j], [sparseLow]word(v), v[sparseLow] != 0
	if below {
		h, c = h+1, [sparseLow]word{^c[0], ^c[1]}
		arith.Increment(c[:], 1)
	} else if u[j+k] == h { // the quotient by h·B^j would not fit
		d.byHalves(q, u, v)
		return
	}
	switch top := u[j:]; {
	case h == 0: // which stands for B
		arith.Copy(q, top[1:])
	case h&(h-1) == 0:
		rest := top[0] & (h - 1)
		arith.Rsh(top, top, uint(bits.TrailingZeros(uint(h))))
		arith.Copy(q, top[:k])
		top[0] = rest
	default:
		rest := arith.DivideByWord(top, top, h)
		arith.Copy(q, top[:k])
		top[0] = rest
	}

	var over word // the carry or the borrow out of the remainder
	r := u[:j+1]
	for i, factor := range c {
		switch {
		case factor == 0:
		case below:
			over += arith.Increment(r[i+k:], arith.AddMul(r[i:], q, factor))
		default:
			over += arith.Decrement(r[i+k:], arith.SubMul(r[i:], q, factor))
		}
	}
	switch {
	case below && (over != 0 || !arith.Less(r, v)):
		arith.Sub(r, r, v)
		arith.Increment(q, 1)
	case over != 0:
		arith.Add(r, r, v)
		arith.Decrement(q, 1)
	}
}
