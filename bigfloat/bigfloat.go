// Package bigfloat does the slow work of [math/big.Float] on the arithmetic of package dkss, and keeps math/big's types.
//
// Each function replaces the method of the same name, and takes the receiver as its first argument:
//
//	z.Mul(x, y)           // math/big
//	bigfloat.Mul(z, x, y) // the same result
//
// The command "dkss migrate" makes that change throughout a module.
// At high precisions [Sqrt] and [Parse] always round correctly, where math/big only comes close.
package bigfloat

import (
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/tuning"
)

// maxOwnPrec is the most bits that a mantissa can have on its way to an Int and back, which is through an exponent.
const maxOwnPrec = min(big.MaxExp-1024, dkss.MaxBits/3)

// ordinary reports whether x is finite, is not 0, and can be taken apart.
func ordinary(x *big.Float) bool { return floating.Finite(x) && x.Prec() <= maxOwnPrec }

// storedWords returns the length of an ordinary x's mantissa, on which math/big's time depends. It may be far below the precision.
func storedWords(x *big.Float) int { return len(floating.Of(x).Mantissa) }

// Add sets z to the rounded sum x + y and returns z.
func Add(z, x, y *big.Float) *big.Float { return floating.Sum(z, x, y, false) }

// Sub sets z to the rounded difference x − y and returns z.
func Sub(z, x, y *big.Float) *big.Float { return floating.Sum(z, x, y, true) }

// Mul sets z to the rounded product x·y and returns z.
func Mul(z, x, y *big.Float) *big.Float { return floating.Mul(z, x, y) }

// Quo sets z to the rounded quotient x/y and returns z.
func Quo(z, x, y *big.Float) *big.Float { return floating.Quo(z, x, y) }

// Sqrt sets z to the rounded square root of x and returns z. As in math/big, z takes the rounding mode of x,
// and its accuracy means nothing. From 1024 bits of precision on, the root is always rounded correctly.
func Sqrt(z, x *big.Float) *big.Float { return floating.Sqrt(z, x, tuning.Handover.FloatRoot) }

// Set sets z to the rounded value of x and returns z.
func Set(z, x *big.Float) *big.Float { return floating.Set(z, x) }

// SetInt sets z to the rounded value of x and returns z.
func SetInt(z *big.Float, x *big.Int) *big.Float { return floating.SetInt(z, x) }

// SetRat sets z to the rounded value of x and returns z.
func SetRat(z *big.Float, x *big.Rat) *big.Float {
	if x.IsInt() {
		return SetInt(z, x.Num())
	}
	var a, b big.Float
	return Quo(z, SetInt(&a, x.Num()), SetInt(&b, x.Denom()))
}

// Rat returns the exact value of x, in z unless that is nil. The result is nil if x is infinite.
func Rat(x *big.Float, z *big.Rat) (*big.Rat, big.Accuracy) {
	if !ordinary(x) || storedWords(x)*arith.W < tuning.Handover.FloatDigits || x.IsInt() {
		return x.Rat(z)
	}
	if z == nil {
		z = new(big.Rat)
	}
	d := magnitude(x, nil) // odd, so there is nothing to cancel
	if x.Signbit() {
		d.m.Neg(d.m)
	}
	z.SetInt(d.m).Denom().Lsh(big.NewInt(1), uint(-d.exp))
	return z, big.Exact
}
