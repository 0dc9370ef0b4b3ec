package floating

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// RatToFloat64 is x.Float64(). It nearly always takes constant time.
func RatToFloat64(x *big.Rat) (f float64, exact bool) {
	if f, exact, ok := nearest(x, 53, 1000); ok {
		return f, exact
	}
	return x.Float64()
}

// RatToFloat32 is the same for x.Float32().
func RatToFloat32(x *big.Rat) (f float32, exact bool) {
	if f, exact, ok := nearest(x, 24, 120); ok {
		return float32(f), exact
	}
	return x.Float32()
}

// bitsAt returns the 64 bits of x from one on, which may be below the lowest.
func bitsAt(x natural.Nat, at int64) (v uint64) {
	for i := max(0, at) / arith.W; i < int64(len(x)) && i*arith.W < at+64; i++ {
		up := uint64(i*arith.W - at) // a count that has wrapped around gives 0
		v |= uint64(x[i])<<up | uint64(x[i])>>-up
	}
	return v
}

// nearest rounds x to up to 53 bits, if its top words show how, and its exponent is within a bound.
//
// Let q be the quotient of the top 127 bits of the numerator by the top 64 of the denominator, which has 63 or 64 bits. Lower bits
// of the first add less than 1 to that, and those of the second take less than 2 away. So the true quotient is between q − 2 and q + 1.
// Every rounded value, and every tie, is a multiple of 2^9. If none lies there, the true quotient rounds as q does, and is not exact.
func nearest(x *big.Rat, prec uint, maxExp int64) (f float64, exact, ok bool) {
	a, b := natural.Nat(x.Num().Bits()), natural.Nat(x.Denom().Bits())
	aAt, bAt := a.BitLen()-127, b.BitLen()-64
	if exp := a.BitLen() - b.BitLen(); len(a) == 0 || max(exp, -exp) > maxExp {
		return 0, false, false
	}
	q, rest := bits.Div64(bitsAt(a, aAt+64), bitsAt(a, aAt), bitsAt(b, bAt))
	if cut := aAt > 0 || bAt > 0; cut && (q+1)%(1<<9) <= 3 {
		return 0, false, false
	}
	length := uint(bits.Len64(q))
	f, acc := roundBits(q|min(rest, 1), length-prec, aAt-bAt+int64(length), prec, x.Sign() < 0)
	return f, acc == big.Exact, true
}

// roundBits returns ±0.q·2^exp, rounded to nearest in prec ≤ 53 bits. q has drop bits more than that, the last of
// which is sticky. The result must not be subnormal.
func roundBits(q uint64, drop uint, exp int64, prec uint, negative bool) (float64, big.Accuracy) {
	m, lost, sign := q>>(drop%64), q<<(-drop%64), uint64(oneIf(negative))
	_, up := bits.Sub64(1<<63-m&1, lost, 0) // a tie goes to the even one
	// The top bit of m adds 1 to the exponent's field, and so does a carry out of m.
	f := sign<<63 | uint64(1021+exp)<<52 + (m+up)<<((53-prec)%64)
	return math.Float64frombits(f), big.Accuracy((2*(up^sign) - 1) * min(lost, 1))
}

// topToFloat64 returns ±0.m·2^exp, rounded to nearest, where m starts at its top bit.
func topToFloat64(m nat, exp int64, negative bool) (float64, big.Accuracy) {
	if exp > 1024 {
		sign := 1 - 2*int(oneIf(negative))
		return math.Inf(sign), big.Accuracy(sign)
	}
	q := m.Top64()
	if q<<54 == 0 && m.TrailingZeros() < m.BitLen()-64 {
		q |= 1
	}
	return roundBits(q, 11, exp, 53, negative)
}

// IntToFloat64 is x.Float64(). It nearly always takes constant time.
func IntToFloat64(x *big.Int) (float64, big.Accuracy) {
	abs := nat(x.Bits())
	if len(abs) == 0 {
		return 0, big.Exact
	}
	return topToFloat64(abs, abs.BitLen(), x.Sign() < 0)
}

// FloatToFloat64 is the same for a Float.
func FloatToFloat64(x *big.Float) (float64, big.Accuracy) {
	a := Of(x)
	if !Finite(x) || a.Exp < -1020 {
		return x.Float64()
	}
	return topToFloat64(a.Mantissa, int64(a.Exp), a.Negative)
}
