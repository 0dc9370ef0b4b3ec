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
func Sum(z, x, y *big.Float, subtract bool) *big.Float {
	p, a, b := Of(z), Of(x), Of(y)
	if !Finite(x) || b.form != finite {
		return sumInMathBig(z, x, y, subtract)
	}
	unlike := a.Negative != b.Negative != subtract
	swap := oneIf(a.Exp < b.Exp)
	if unlike && a.Exp == b.Exp {
		swap = oneIf(lessFromTop(a.Mantissa, b.Mantissa))
	}
	negative := a.Negative != (swap&oneIf(unlike) != 0)
	pair := [2]*Parts{a, b} // either may be the larger, so a branch would be slow
	a, b = pair[swap&1], pair[^swap&1]

	large, small := a.Mantissa, b.Mantissa
	exp, distance := int64(a.Exp), int64(a.Exp)-int64(b.Exp)
	span := max(int64(len(large))*arith.W, int64(len(small))*arith.W+distance) // the bits of the exact sum
	if (!inRange(exp) || !inRange(exp-span) || len(large) >= tuning.Handover.FloatSum) && distance <= int64(len(large))*arith.W+farApart {
		return sumInMathBig(z, x, y, subtract)
	}
	p.adopt(max(a.Prec, b.Prec))
	p.Negative = negative
	n := max(len(large), len(small), int(min(int64(p.words()), span/arith.W+2)))
	if unlike && int64(len(large)-len(small))*arith.W != distance && (p.overlaps(large) || p.overlaps(small)) {
		p.Mantissa = nil // math/big finds such a difference in new memory
	}

	var below word
	var carry uint
	if flip := -word(oneIf(unlike)); n == len(large) && n == len(small) && distance < arith.W {
		below, carry = addNear(p.resize(n), large, small, uint(distance), flip)
	} else {
		below, carry = p.addAny(n, large, small, distance, flip)
	}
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

// addNear sets the window z to a + b/2^s, for s < W and operands of its own length. It returns the
// word below and the carry. If flip is all ones it subtracts, by adding the complement and 1.
func addNear(z, a, b nat, s uint, flip word) (below word, carry uint) {
	s %= arith.W
	low, carry := bits.Add(uint(b[0]<<1<<(^s%arith.W)^flip), uint(flip&1), 0)
	top := len(a) - 1
	z, b = z[:len(a)], b[:len(a)]
	if top > loopWords/2 {
		carry = uint(arith.AddShifted(z, a[:top], b, s, word(carry), flip))
	} else {
		for i := range top {
			var sum uint
			sum, carry = bits.Add(uint(a[i]), uint((b[i]>>s|b[i+1]<<1<<(^s%arith.W))^flip), carry)
			z[i] = word(sum)
		}
	}
	sum, carry := bits.Add(uint(a[top]), uint(b[top]>>s^flip), carry)
	z[top] = word(sum)
	return word(low), carry
}

// addAny is addNear for any lengths and distance. The window is z's mantissa, with n words.
func (z *Parts) addAny(n int, a, b nat, distance int64, flip word) (below word, carry uint) {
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
			for i := top; i > 0; i-- {
				m[i] = m[i]<<s | m[i-1]>>(-s%arith.W)
			}
			m[0] <<= s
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
