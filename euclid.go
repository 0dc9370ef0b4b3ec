package dkss

import (
	"iter"
	"math/big"

	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
)

// ContinuedFraction yields the terms of x/y. The first is ⌊x/y⌋, the others are positive, and a last one
// that is not the first is above 1. It panics if y is 0.
//
// The terms are found as they are needed. The first few cost a few passes over x and y, and all of them
// take little longer than [GCD]. Each term is a new number that the caller may keep or change.
// The sequence has its own copy of x and y, and each loop over it starts from the first term.
func ContinuedFraction(x, y *big.Int) iter.Seq[*big.Int] {
	if y.Sign() == 0 {
		panic("dkss: ContinuedFraction: y is 0")
	}
	top, bottom := new(big.Int).Set(x), new(big.Int).Abs(y)
	if y.Sign() < 0 {
		top.Neg(top)
	}
	return func(yield func(*big.Int) bool) {
		first, rest := DivMod(new(big.Int), top, bottom, new(big.Int))
		if !yield(first) || rest.Sign() == 0 {
			return
		}
		var terms termMaker
		calc.Terms(nat(nil).Set(bottom.Bits()), rest.Bits(), func(term nat) bool { return yield(terms.next(term)) })
	}
}

// A termMaker allocates terms of one word in batches, since nearly all terms are that short.
type termMaker struct {
	batch []wordTerm
	used  int
}

type wordTerm struct {
	value big.Int
	words [1]big.Word
}

// next returns a new number with the value x.
func (m *termMaker) next(x nat) *big.Int {
	const largestBatch = 64 // A term that is kept holds its whole batch in memory.
	if len(x) > 1 {
		return new(big.Int).SetBits(nat(nil).Set(x))
	}
	if m.used == len(m.batch) {
		m.batch, m.used = make([]wordTerm, min(2*m.used+4, largestBatch)), 0
	}
	term := &m.batch[m.used]
	m.used++
	term.words[0] = x[0]
	return term.value.SetBits(term.words[:])
}

// PartialGCD runs Euclid's algorithm on a ≥ b ≥ 0, whose remainders are a, b, a mod b, and so on. It sets r[1] to
// the first one after a that is at most bound, and r[0] to the one before that. Unless t is nil, it sets
// their cofactors, which start as 0 and 1, so that r[i] ≡ t[i]·b (mod a).
//
// The results may be the same variables as the operands. It panics if a < b, if b or bound is negative, or if r is t.
func PartialGCD(r, t *[2]big.Int, a, b, bound *big.Int) {
	switch {
	case b.Sign() < 0:
		panic("dkss: PartialGCD: b is negative")
	case a.Cmp(b) < 0:
		panic("dkss: PartialGCD: a is less than b")
	case bound.Sign() < 0:
		panic("dkss: PartialGCD: bound is negative")
	case r == nil || r == t:
		panic("dkss: PartialGCD: r is nil, or the same as t")
	}
	into := number.Partial{Remainders: [2]nat{r[0].Bits(), r[1].Bits()}}
	if t != nil {
		into.Cofactors = [2]nat{t[0].Bits(), t[1].Bits()}
	}
	found := calc.PartialGCD(into, a.Bits(), b.Bits(), bound.Bits(), t != nil)
	for i := range r {
		r[i].SetBits(found.Remainders[i])
		if t != nil {
			integer.Set(&t[i], found.Cofactors[i], found.LastIsNegative == (i == 1))
		}
	}
}
