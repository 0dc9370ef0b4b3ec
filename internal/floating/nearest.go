package floating

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// Float64 is x.Float64(). It nearly always takes constant time.
func Float64(x *big.Rat) (f float64, exact bool) {
	if f, exact, ok := nearest(x, 53, 1000); ok {
		return f, exact
	}
	return x.Float64()
}

// Float32 is the same for x.Float32().
func Float32(x *big.Rat) (f float32, exact bool) {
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
	drop := uint(bits.Len64(q)) - prec
	m, below := q>>drop, q<<(64-drop)|min(rest, 1)
	if below > 1<<63-m&1 { // a tie goes to the even one
		m++
	}
	scale := math.Float64frombits(uint64(1023+aAt-bAt+int64(drop+prec)) << 52)
	return float64(int64(m)*int64(x.Sign())) / float64(int64(1)<<prec) * scale, below == 0, true
}
