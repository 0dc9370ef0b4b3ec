package floating

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
)

// A result that is not exact carries a sticky bit: its lowest bit is set if any bit below that would be.
// It then lies on the same side of every shorter number as the true result, so it rounds alike in every mode.

// round finishes z, whose sign, exponent and mantissa are set. The mantissa has its top bit
// set, and no more words than the precision needs. below is the next word, with a sticky bit.
func (z *Parts) round(below word) {
	m := z.Mantissa
	z.form, z.Acc = finite, big.Exact
	spare := int64(len(m))*arith.W - int64(z.Prec)
	if spare < 0 {
		return
	}
	// lost is what the rounding drops, as a fraction of the last place.
	low, unit, lost := uint(m[0]), uint(1)<<(uint(spare)%arith.W), uint(below)
	if spare > 0 {
		lost = low<<(uint(-spare)%arith.W) | min(lost, 1)
	}
	if lost == 0 {
		return
	}
	limit := uint(topBit) - min(low&unit, 1) // above which the magnitude goes up
	if z.Mode != big.ToNearestEven {
		limit = z.otherLimit()
	}
	_, up := bits.Sub(limit, lost, 0) // this is as likely as not, so a branch would be slow
	z.Acc = big.Accuracy(2*(up^oneIf(z.Negative)) - 1)
	low, carry := bits.Add(low, unit&-up, 0)
	m[0] = word(low &^ (unit - 1))
	if carry == 0 || arith.Increment(m[1:], 1) == 0 {
		return
	}
	if z.Exp == big.MaxExp {
		z.form, m[0] = infinite, word(low)
		return
	}
	z.Exp++
	m[len(m)-1] = topBit
}

// otherLimit is the limit of round in the modes other than the default.
func (z *Parts) otherLimit() uint {
	switch z.Mode {
	case big.ToNearestAway:
		return uint(topBit) - 1
	case big.ToZero:
		return ^uint(0)
	case big.AwayFromZero:
		return 0
	case big.ToNegativeInf:
		return oneIf(z.Negative) - 1
	case big.ToPositiveInf:
		return -oneIf(z.Negative)
	}
	panic("unreachable") // as in math/big
}

func oneIf(condition bool) uint {
	if condition {
		return 1
	}
	return 0
}

// sticky returns 1 if x has a word that is not 0, and otherwise 0.
func sticky(x nat) word { return word(oneIf(len(x.Trim()) > 0)) }

// loopWords is the length up to which a loop in Go is faster than the call of a kernel.
const loopWords = 6

// take sets z's magnitude to 0.m·2^exp, rounded. The top word of m is not 0. It may lie in z's memory.
func (z *Parts) take(m nat, exp int64) { z.takeWords(m, exp, min(len(m), z.words())) }

// takeWords is take for a mantissa of n words. If the precision has room for more, the rest of m must be zeros.
func (z *Parts) takeWords(m nat, exp int64, n int) {
	shift := uint(bits.LeadingZeros(uint(m[len(m)-1]))) % arith.W
	z.Exp = int32(exp - int64(shift))
	out, cut := z.resize(n), len(m)-n
	scale := uint(1) << shift // one product is quicker than two shifts by a variable
	var carried, below uint
	if cut > 0 {
		carried, below = bits.Mul(uint(m[cut-1]), scale)
		if below<<1 == 0 {
			below |= uint(sticky(m[:cut-1]))
		}
	}
	switch {
	case n <= loopWords:
		for i, w := range m[cut:][:len(out)] {
			hi, lo := bits.Mul(uint(w), scale)
			out[i], carried = word(lo|carried), hi
		}
	case cut > 0:
		arith.Funnel(out, m[cut-1:], arith.W-shift)
	default:
		arith.Lsh(out, m, shift)
	}
	z.round(word(below))
}
