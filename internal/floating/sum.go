package floating

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A sum is found in a window of words that starts at the top of the larger operand, a. The other
// one, b, is shifted and added in one pass. What it has below the window goes into one more word, with a sticky bit:
//
//	a        │ a₂ │ a₁ │ a₀ │
//	b           │ b₂ │ b₁ │ b₀ │
//	window   │ z₂ │ z₁ │ z₀ │ below │
//
// The window holds either operand, and the precision too unless the exact sum is shorter. A difference
// loses more than one leading bit only if the exponents differ by at most 1, and then no bit of b is lost.

// Sum sets z to the rounded value of x + y, or of x − y.
//
// It has the usual case, in which all three have one length and the exponents are less than a word apart.
// Leaving that to anySum would take twice the time, up to four words.
func Sum(z, x, y *big.Float, subtract bool) *big.Float {
	p, a, b := Of(z), Of(x), Of(y)
	n := len(a.Mantissa)
	usual := Finite(x) && b.form == finite && len(b.Mantissa) == n && n <= cap(p.Mantissa) && n < tuning.Handover.FloatSum &&
		uint64(n)*arith.W-uint64(p.Prec) < arith.W && uint32(a.Exp)+1<<30 < 1<<31 && p.Prec < 1<<29
	distance := int64(a.Exp) - int64(b.Exp)
	if !usual || uint64(distance+arith.W-1) >= 2*arith.W-1 {
		// Small integers at a high precision need no rounding. math/big takes a fifth less time on those, unless it must shift into new memory.
		exact := n == 1 && len(b.Mantissa) == 1 && p.Prec > 2*arith.W && (distance == 0 || z != x && z != y)
		if (exact || max(n, len(b.Mantissa)) >= tuning.Handover.FloatSum) && max(distance, -distance) < farApart {
			return sumInMathBig(z, x, y, subtract)
		}
		return anySum(z, x, y, subtract)
	}
	large, small, exp, negative := a.Mantissa, b.Mantissa[:n], a.Exp, a.Negative
	unlike := a.Negative != b.Negative != subtract
	if distance < 0 || distance == 0 && unlike && arith.Less(large, small) {
		large, small, exp, negative, distance = small, large, b.Exp, negative != unlike, -distance
	}
	p.Mantissa = p.Mantissa[:n]
	if unlike && distance != 0 && !(arith.Misses(p.Mantissa, n, large) && arith.Misses(p.Mantissa, n, small)) {
		p.Mantissa = make(nat, n) // math/big finds such a difference in new memory
	}
	p.Negative = negative

	// A difference adds the complement and 1. A rotation brings each word of b to the two places that it goes to.
	m, flip, s := p.Mantissa, -oneIf(unlike), int(distance)
	kept := ^uint(0) >> (uint(s) % arith.W)
	turned := bits.RotateLeft(uint(small[0])^flip, -s)
	below, carry := bits.Add(turned^(turned^flip)&kept, flip&1, 0)
	large, small = large[:len(m)], small[:len(m)]
	if n > loopWords-2 {
		carry = uint(arith.AddShifted(m, large[:n-1], small, uint(s), word(carry), word(flip)))
		turned = bits.RotateLeft(uint(small[n-1])^flip, -s)
	} else {
		for i := 1; i < len(m); i++ {
			next := bits.RotateLeft(uint(small[i])^flip, -s)
			var sum uint
			sum, carry = bits.Add(uint(large[i-1]), next^(next^turned)&kept, carry)
			m[i-1], turned = word(sum), next
		}
	}
	top, carry := bits.Add(uint(large[len(m)-1]), flip^(flip^turned)&kept, carry)
	m[len(m)-1] = word(top)
	if carry &^= flip; carry == 0 && word(top) >= topBit {
		p.Exp = exp
		p.round(word(below))
	} else {
		p.finishSum(word(below), carry, int64(exp), int64(exp)-int64(n)*arith.W-distance)
	}
	return z
}

// anySum is Sum for any operands.
func anySum(z, x, y *big.Float, subtract bool) *big.Float {
	p, a, b := Of(z), Of(x), Of(y)
	if !Finite(x) || b.form != finite {
		return sumInMathBig(z, x, y, subtract)
	}
	negative, unlike := a.Negative, a.Negative != b.Negative != subtract
	if a.Exp < b.Exp || a.Exp == b.Exp && unlike && lessFromTop(a.Mantissa, b.Mantissa) {
		a, b, negative = b, a, negative != unlike
	}
	large, small := a.Mantissa, b.Mantissa
	exp, distance := int64(a.Exp), int64(a.Exp)-int64(b.Exp)
	span := max(int64(len(large))*arith.W, int64(len(small))*arith.W+distance) // the bits of the exact sum
	near := distance <= int64(len(large))*arith.W+farApart
	if near && (!inRange(exp) || !inRange(exp-span)) {
		return sumInMathBig(z, x, y, subtract)
	}
	p.adopt(max(a.Prec, b.Prec))
	p.Negative = negative
	n := max(len(large), len(small), int(min(int64(p.words()), span/arith.W+2)))
	if unlike && int64(len(large)-len(small))*arith.W != distance && (p.overlaps(large) || p.overlaps(small)) {
		p.Mantissa = nil // math/big finds such a difference in new memory
	}
	below, carry := p.addWindow(n, large, small, distance, -word(oneIf(unlike)))
	p.finishSum(below, carry&^oneIf(unlike), exp, exp-span)
	return z
}

// farApart is the gap between two operands from which math/big is slow, since it writes out all the zeros in it.
const farApart = 1024

func sumInMathBig(z, x, y *big.Float, subtract bool) *big.Float {
	if subtract {
		return z.Sub(x, y)
	}
	return z.Add(x, y)
}

// lessFromTop reports whether 0.x < 0.y.
func lessFromTop(x, y nat) bool {
	for ; len(x) > 0 && len(y) > 0; x, y = x[:len(x)-1], y[:len(y)-1] {
		if u, v := x[len(x)-1], y[len(y)-1]; u != v {
			return u < v
		}
	}
	return sticky(y) != 0
}

// addWindow makes z's mantissa the window of a + b/2^distance, with n words. It returns the word below
// and the carry. If flip is all ones it subtracts, by adding the complement and 1.
func (z *Parts) addWindow(n int, a, b nat, distance int64, flip word) (below word, carry uint) {
	if (len(a) < n || len(b) < n) && z.overlaps(b) { // the pass would overwrite b before reading it
		buffer := scratch.Get(len(b))
		defer buffer.Release()
		b = nat(buffer.Words).Set(b)
	}
	window := z.resize(n)
	if len(a) < n {
		arith.Copy(window[n-len(a):], a)
		arith.Clear(window[:n-len(a)])
		a = window
	}

	// Words from..to of the window meet b. Any lower words of b are cut off.
	s := uint(distance) % arith.W
	to := int(max(int64(n)-distance/arith.W, -1))
	from, cut := max(0, to-len(b)), max(0, len(b)-to)
	var lost word
	switch {
	case cut > len(b):
		lost = 1
	case cut > 0:
		lost = b[cut-1]>>s | min(b[cut-1]<<1<<(^s%arith.W), 1)
		if lost&1 == 0 {
			lost |= sticky(b[:cut-1])
		}
	}
	if cut < len(b) {
		lost |= b[cut] << 1 << (^s % arith.W)
	}

	if from > 0 {
		arith.Copy(window, a[:from-1])
		var sum uint
		sum, carry = bits.Add(uint(a[from-1]), uint(lost^flip), uint(flip&1))
		window[from-1] = word(sum)
	} else {
		var low uint
		low, carry = bits.Add(uint(lost^flip), uint(flip&1), 0)
		below = word(low)
	}
	if to > 0 {
		carry = uint(arith.AddShifted(window[from:], a[from:to-1], b[cut:], s, word(carry), flip))
		var sum uint
		sum, carry = bits.Add(uint(a[to-1]), uint(b[len(b)-1]>>s^flip), carry)
		window[to-1] = word(sum)
	}
	to = max(to, 0)
	out := arith.Ripple(window[to:], a[to:], word(carry)^flip&1, ^flip)
	return below, uint(out ^ flip&1)
}

// finishSum normalizes and rounds the window, with the word below it and the carry above it. The window
// starts at 2^exp, and the exact sum ends at 2^end. As in math/big, the mantissa has no words beyond that.
func (z *Parts) finishSum(below word, carry uint, exp, end int64) {
	m := z.Mantissa
	switch top := len(m) - 1; {
	case carry != 0:
		below = m[0]<<(arith.W-1) | below>>1 | below&1
		if top > loopWords {
			arith.Funnel(m[:top], m, 1)
		} else {
			for i := range top {
				m[i] = m[i]>>1 | m[i+1]<<(arith.W-1)
			}
		}
		m[top] = m[top]>>1 | topBit
		exp++
	case m[top] == 0:
		used := len(m.Trim())
		if used == 0 && below == 0 {
			z.form, z.Acc, z.Negative = zero, big.Exact, z.Mode == big.ToNegativeInf
			z.Mantissa = z.Mantissa[:0]
			return
		}
		gone := len(m) - used
		arith.Copy(m[gone:], m[:used])
		arith.Clear(m[:gone])
		m[gone-1] = below
		z.finishSum(0, 0, exp-int64(gone)*arith.W, end)
		return
	case m[top] < topBit:
		s := uint(bits.LeadingZeros(uint(m[top]))) % arith.W
		if top > loopWords {
			arith.Lsh(m, m, s)
		} else {
			arith.MulRow(m, m, 1<<s)
		}
		m[0] |= below >> (-s % arith.W)
		below <<= s
		exp -= int64(s)
	}
	n := int(min(int64(z.words()), int64(uint64(exp-end+arith.W-1)/arith.W)))
	if n < len(m) {
		m[0] |= min(below, 1)
		z.takeWords(m, exp, n)
		return
	}
	z.Exp = int32(exp)
	z.round(below)
}
