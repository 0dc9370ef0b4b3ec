package dkss

import (
	"fmt"
	"math/big"

	"example.com/dkss/internal/integer"
)

// Sqrt sets z to the square root of x, rounded down, and returns z. It panics if x
// is negative. It is a replacement for z.Sqrt(x).
func Sqrt(z, x *big.Int) *big.Int {
	if x.Sign() < 0 {
		panic("square root of negative number") // as math/big does
	}
	return z.SetBits(calc.Sqrt(z.Bits(), x.Bits()))
}

// Root sets z to the n-th root of x, rounded towards zero, and returns z. Unless r is nil, it
// sets r to x − z^n, which takes longer. It panics if n < 1, or if n is even and x is negative.
func Root(z, r, x *big.Int, n int) *big.Int {
	negative := x.Sign() < 0
	switch {
	case n < 1:
		panic(fmt.Sprintf("dkss: Root: n = %d is less than 1", n))
	case negative && n%2 == 0:
		panic(fmt.Sprintf("dkss: Root: even root (n = %d) of a negative number", n))
	}
	root, rest := calc.Root(x.Bits(), int64(n), r != nil)
	if r != nil {
		integer.Set(r, calc.Set(r.Bits(), rest), negative)
	}
	return integer.Set(z, calc.Set(z.Bits(), root), negative)
}

// IsSquare reports whether x is the square of an integer. For nearly all that are not, it takes linear time.
func IsSquare(x *big.Int) bool { return x.Sign() >= 0 && calc.IsSquare(x.Bits()) }
