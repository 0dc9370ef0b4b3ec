// Package radix converts numbers to and from text.
package radix

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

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

	divisor      arith.Divisor // G
	groupsPerBit float64
}

// CanParse reports whether [Parse] takes the base.
func CanParse(base int) bool { return base == 0 || 2 <= base && base <= big.MaxBase }

// newRadix panics, as math/big does, unless 2 ≤ base ≤ 62.
func newRadix(base int) *radix {
	if base < 2 || base > big.MaxBase {
		panic("invalid base")
	}
	return &radices[base]
}

var radices = func() (all [big.MaxBase + 1]radix) {
	for base := 2; base < len(all); base++ {
		r := radix{base: word(base), group: word(base), digits: 1}
		for limit := ^word(0) / r.base; r.group <= limit; r.digits++ {
			r.group *= r.base
		}
		r.divisor, r.groupsPerBit = arith.NewDivisor(r.group), 1/math.Log2(float64(r.group))
		all[base] = r
	}
	return all
}()

// digitBits returns the bits in a digit, or 0 if the base is no power of two.
func (r *radix) digitBits() int {
	if r.base&(r.base-1) != 0 {
		return 0
	}
	return bits.TrailingZeros(uint(r.base))
}

// groupsFor returns a number of groups that holds any number of the given length in bits.
func (r *radix) groupsFor(bitLen int64) int {
	return int(float64(bitLen)*r.groupsPerBit+0.01) + 1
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

func (p radixPower) bitLen() int64 { return int64(p.zeros)*arith.W + p.rest.BitLen() }

// grow returns t with the given number of levels.
func (r *radix) grow(c *number.Calc, t tree, levels int) tree {
	t.powers = slices.Clip(t.powers[:min(levels, len(t.powers))])
	for len(t.powers) < levels {
		var p radixPower
		if len(t.powers) == 0 {
			p = radixPower{n: t.leaf, rest: c.Exp(nil, nat{r.group}, nat{word(t.leaf)}, nil)}
		} else {
			p = t.powers[len(t.powers)-1]
			p = radixPower{2 * p.n, 2 * p.zeros, c.Mul(nil, p.rest, p.rest)}
		}
		for ; p.rest[0] == 0; p.zeros++ {
			p.rest = p.rest[1:]
		}
		t.powers = append(t.powers, p)
	}
	return t
}

func levelsFor(groups, leaf int) int { return bits.Len(uint((groups - 1) / leaf)) }

// balancedTree returns a tree for at least the given number of groups, with leaves of at most maxLeaf.
func (r *radix) balancedTree(c *number.Calc, groups, maxLeaf int) tree {
	levels := levelsFor(groups, maxLeaf)
	return r.grow(c, tree{leaf: natural.CeilDiv(groups, 1<<levels)}, levels)
}

// words returns the length of the block at the root.
func (t tree) words() int { return t.leaf << len(t.powers) }

// subtrees returns into how many to cut t for the goroutines, and their common form.
func (t tree) subtrees(c *number.Calc) (int, tree) {
	top := min(len(t.powers), bits.Len(uint(c.Parts(t.words())))-1)
	return 1 << top, tree{t.leaf, t.powers[:len(t.powers)-top]}
}
