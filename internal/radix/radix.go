// Package radix converts numbers to and from text.
package radix

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
)

// Conversion between base 2^W and a base b that is no power of two goes through
// base G, the greatest power of b that fits a word. A number below G^n fits n words,
// so the conversion runs in place on a balanced tree: a block of 2n words holds
// either one number below G^2n, or its quotient and remainder by G^n.

type (
	nat  = natural.Nat
	word = big.Word
)

const digitChars = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// A radix is a base of text.
type radix struct {
	base   word
	group  word // G
	digits int  // G = base^digits
}

// newRadix panics, as math/big does, unless 2 ≤ base ≤ 62.
func newRadix(base int) radix {
	if base < 2 || base > big.MaxBase {
		panic("invalid base")
	}
	r := radix{word(base), word(base), 1}
	for limit := ^word(0) / r.base; r.group <= limit; r.digits++ {
		r.group *= r.base
	}
	return r
}

// digitBits returns the bits in a digit, or 0 if the base is no power of two.
func (r radix) digitBits() int {
	if r.base&(r.base-1) != 0 {
		return 0
	}
	return bits.TrailingZeros(uint(r.base))
}

// groupsFor returns a number of groups that holds any number of the given length in bits.
func (r radix) groupsFor(bitLen int64) int {
	return int(float64(bitLen)/math.Log2(float64(r.group))) + 2
}

// A tree is the levels of a conversion.
type tree struct {
	leaf   int // groups in a block that is converted by schoolbook
	powers []radixPower
}

// A radixPower is G^n, the weight of the upper half of a block of 2n words. An
// even base gives it many low zero words, which need no arithmetic.
type radixPower struct {
	n     int
	zeros int
	rest  nat
}

// newTree returns a tree for at least the given number of groups, with leaves of at most maxLeaf.
func (r radix) newTree(c *number.Calc, groups, maxLeaf int) tree {
	levels := bits.Len(uint((groups - 1) / maxLeaf))
	t := tree{leaf: natural.CeilDiv(groups, 1<<levels), powers: make([]radixPower, levels)}
	for i := range t.powers {
		var p radixPower
		if i == 0 {
			p = radixPower{n: t.leaf, rest: make(nat, t.leaf)}
			p.rest[0] = 1
			for range t.leaf {
				arith.MulAdd(p.rest, p.rest, r.group, 0)
			}
		} else {
			p = t.powers[i-1]
			p = radixPower{2 * p.n, 2 * p.zeros, c.Mul(nil, p.rest, p.rest)}
		}
		for p.rest = p.rest.Trim(); p.rest[0] == 0; p.zeros++ {
			p.rest = p.rest[1:]
		}
		t.powers[i] = p
	}
	return t
}

// words returns the length of the block at the root.
func (t *tree) words() int { return t.leaf << len(t.powers) }
