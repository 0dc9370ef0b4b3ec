package floating

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Products, quotients and roots of up to two words are found in registers, which takes half the time of the general way.

// topTwo returns the top two words of a mantissa.
func topTwo(m nat) (hi, lo uint) {
	if len(m) > 1 {
		lo = uint(m[len(m)-2])
	}
	return uint(m[len(m)-1]), lo
}

// setTwo sets z's magnitude to 0.(hi, lo, below)·2^exp, rounded to a precision of up to two words. hi has its top bit set.
func (z *Parts) setTwo(hi, lo, below uint, exp int64) {
	z.Exp = int32(exp)
	if z.Prec <= arith.W {
		z.resize(1)[0] = word(hi)
		z.round(word(lo | min(below, 1)))
		return
	}
	m := z.resize(2)
	m[0], m[1] = word(lo), word(hi)
	z.round(word(below))
}

// twoWordProduct is product for operands and a precision of two words.
func (z *Parts) twoWordProduct(x, y *[2]word, exp int64) {
	var m [4]word
	arith.MulTwo(&m, x[0], x[1], y[0], y[1])
	if cap(z.Mantissa) < 2 || !arith.Misses(z.Mantissa, 2, x[:]) || !arith.Misses(z.Mantissa, 2, y[:]) {
		z.Mantissa = make(nat, 2)
	}
	doubled := uint(^m[3] >> (arith.W - 1)) // so that the top bit is set
	below, carry := bits.Add(uint(m[1]), uint(m[1])&-doubled, 0)
	lo, carry := bits.Add(uint(m[2]), uint(m[2])&-doubled, carry)
	hi, _ := bits.Add(uint(m[3]), uint(m[3])&-doubled, carry)
	z.Mantissa = z.Mantissa[:2]
	z.Mantissa[0], z.Mantissa[1], z.Exp = word(lo), word(hi), int32(exp-int64(doubled))
	z.round(word(below) | min(m[0], 1))
}

// twoWordQuotient is quotient for operands and a precision of up to two words. In rare cases it is not done.
func (z *Parts) twoWordQuotient(x, y nat, exp int64) (done bool) {
	u2, u1 := topTwo(x)
	v1, v0 := topTwo(y)
	_, less := bits.Sub(u1, v0, 0)
	_, less = bits.Sub(u2, v1, less)
	halved := (1 - less) & 1 // so that the quotient is from 1/2 to 1
	u2, u1, u0 := u2>>halved, u1>>halved|u2&halved<<(arith.W-1), u1&halved<<(arith.W-1)
	if u2 >= v1 {
		return false
	}
	hi, u2, u1 := arith.DivideThreeWords(u2, u1, u0, v1, v0)
	if u2 >= v1 {
		return false
	}
	lo, r1, r0 := arith.DivideThreeWords(u2, u1, 0, v1, v0)

	// The next bit is 1 if the remainder is at least what it leaves of y. It cannot be just half of y, which has too few bits.
	v0, borrow := bits.Sub(v0, r0, 0)
	v1, _ = bits.Sub(v1, r1, borrow)
	_, borrow = bits.Sub(r0, v0, 0)
	_, borrow = bits.Sub(r1, v1, borrow)
	z.setTwo(hi, lo, (1-borrow)<<(arith.W-1)|min(r1|r0, 1), exp+int64(halved))
	return true
}

// twoWordRoot is quickRoot for a mantissa and a precision of up to two words of 64 bits.
//
// It starts from the root in float64. Each of two steps finds the remainder in integers, and multiplies that by
// half the reciprocal in float64, which adds 49 bits or more. So the result is within 2^−146 of the truth.
func (z *Parts) twoWordRoot(m nat, odd uint, exp int64, correct bool) (done bool) {
	hi, lo := topTwo(m)
	odd &= 1
	u3, u2, u1 := uint64(hi>>odd), uint64(lo>>odd|hi&odd<<(arith.W-1)), uint64(lo&odd)<<63
	root := math.Sqrt(float64(int64(u3>>2)) * 0x1p62) // times 2^62
	half := 0x1p61 / root

	s1 := uint64(min(int64(root), 1<<62-1)) << 2
	squareHi, squareLo := bits.Mul64(s1, s1)
	restLo, borrow := bits.Sub64(u2, squareLo, 0)
	step := int64(float64(int64((u3-squareHi-borrow)<<48|restLo>>16)) * half) // in units of 2^−112
	s0 := uint64(step) << 16
	s1 += uint64(step >> 48)

	if s1 < 1<<63 { // a root beside 1/2 or 1 has passed it
		return false
	}

	crossHi, crossLo := bits.Mul64(s1, s0)
	tail, _ := bits.Mul64(s0, s0)
	restLo, borrow = bits.Sub64(u1, crossLo<<1, 0)
	restHi, _ := bits.Sub64(u2-s1*s1, crossHi<<1|crossLo>>63, borrow)
	restLo, borrow = bits.Sub64(restLo, tail, 0)
	step = int64(float64(int64((restHi-borrow)<<32|restLo>>32)) * half) // in units of 2^−160
	below := uint64(step) << 32
	s0, carry := bits.Add64(s0, uint64(step>>32), 0)
	s1 += uint64(step>>63) + carry

	low, next, known := s0, below, int64(144-z.Prec)
	if z.Prec <= arith.W {
		low, next = s1, s0
	}
	if s1 < 1<<63 || z.inDoubt(word(low), word(next), known, correct) {
		return false
	}
	z.setTwo(uint(s1), uint(s0), uint(below), exp)
	return true
}
