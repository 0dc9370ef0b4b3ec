package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Jacobi returns the Jacobi symbol of a over an odd b.
//
// Let the steps from (a, b) to (1, 1) have T turns, and let a′ be the inverse of a that is
// their last entry. Dedekind's sum has 12·b·s(a, b) = a + a′ − b·(T + 2), and that is
// b + 1 − 2·(a/b) modulo 8.
func (c *Calc) Jacobi(a, b nat) int {
	if b.IsOne() || a.IsOne() {
		return 1
	} else if len(a) == 0 {
		return 0
	}
	// 2 is a square modulo b = 8k ± 1, and is none modulo 8k ± 3.
	twos, sign := a.TrailingZeros(), 1
	if twos&1 == 1 && (b[0]+2)&4 != 0 {
		sign = -1
	}
	if len(a) == 1 || len(b) == 1 {
		return sign * shortJacobi(a, twos, b)
	}
	if len(a) == 2 && len(b) == 2 {
		return doubleJacobi(double{uint(a[1]), uint(a[0])}, double{uint(b[1]), uint(b[0])})
	}
	if twos < arith.W { // a few twos cost nothing, and without them a neighbour of b would not be one
		twos, sign = 0, 1
	}
	e, buffer := c.start(a, b, twos, 0, false)
	defer buffer.Release()
	if e.v[0].IsOne() {
		return sign
	}
	a0, b0 := uint(e.v[0][0]), uint(b[0])
	e.descend(0, nil)
	if !e.v[0].IsOne() {
		return 0
	}
	return sign * (2 - int((b0+1-a0-e.trail.m11+b0*(e.trail.turns+2))%8/2))
}

// shortJacobi is Jacobi for the odd a/2^twos, where a or b is one word. It halves and subtracts.
func shortJacobi(a nat, twos int64, b nat) int {
	var x, y word
	var flips word   // in its bit 1
	if len(a) == 1 { // by quadratic reciprocity
		y = a[0] >> twos
		x, flips = arith.RemainderByWord(b, y), y&b[0]
	} else { // the twos come back with the remainder
		y = b[0]
		x, flips = arith.RemainderByWord(a, y), word(twos)<<1&(y^y>>1)
	}
	return wordJacobi(x, y, flips)
}

// doubleJacobi does the same on two words, until both numbers fit one.
func doubleJacobi(x, y double) int {
	var flips uint
	for x.hi|y.hi != 0 {
		if x.lo == 0 {
			if x.hi == 0 {
				return 0
			}
			x = double{0, x.hi}
			continue
		}
		zeros := uint(bits.TrailingZeros(x.lo)) % arith.W
		x = double{x.hi >> zeros, x.lo>>zeros | x.hi<<1<<(^zeros%arith.W)}
		lo, borrow := bits.Sub(x.lo, y.lo, 0)
		hi, borrow := bits.Sub(x.hi, y.hi, borrow)
		less := -borrow
		flips ^= zeros<<1&(y.lo^y.lo>>1) ^ x.lo&y.lo&less
		y = double{y.hi ^ (x.hi^y.hi)&less, y.lo ^ (x.lo^y.lo)&less}
		x.lo, borrow = bits.Sub(lo^less, less, 0)
		x.hi, _ = bits.Sub(hi^less, less, borrow)
	}
	return wordJacobi(word(x.lo), word(y.lo), word(flips))
}

// wordJacobi returns the symbol of x over y, negated if bit 1 of flips is set.
func wordJacobi(x, y, flips word) int {
	for x != 0 {
		zeros := word(bits.TrailingZeros(uint(x)))
		x, flips = x>>(zeros%arith.W), flips^zeros<<1&(y^y>>1)
		if x < y {
			flips ^= x & y
		}
		x, y = max(x, y)-min(x, y), min(x, y)
	}
	if y != 1 {
		return 0
	}
	return 1 - int(flips&2)
}
