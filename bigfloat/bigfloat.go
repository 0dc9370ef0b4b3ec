// Package bigfloat does the slow work of [math/big.Float] on the arithmetic of package dkss, and keeps math/big's types.
//
// Each function replaces the method of the same name, and takes the receiver as its first argument:
//
//	z.Mul(x, y)           // math/big
//	bigfloat.Mul(z, x, y) // the same result
//
// The command "dkss migrate" makes that change throughout a module. Short numbers are left to math/big.
// On long ones [Sqrt] and [Parse] always round correctly, where math/big only comes close.
package bigfloat

import (
	"cmp"
	"math/big"
	"reflect"
	"unsafe"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// maxOwnPrec is the most bits that a mantissa can have on its way to an Int and back, which is through an exponent.
const maxOwnPrec = min(big.MaxExp-1024, dkss.MaxBits/3)

// ordinary reports whether x is finite, is not 0, and can be taken apart.
func ordinary(x *big.Float) bool { return x.Sign() != 0 && !x.IsInf() && x.Prec() <= maxOwnPrec }

// mantissaOffset is the place of the slice of words in a Float, or −1 if it has none.
var mantissaOffset = func() int {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[big.Float]()) {
		if field.Type.ConvertibleTo(reflect.TypeFor[[]big.Word]()) {
			return int(field.Offset)
		}
	}
	return -1
}()

// storedWords returns the length of x's mantissa, on which math/big's time depends. It may be far below the
// precision, or end in many zeros, and no method tells which. It never decides a value.
func storedWords(x *big.Float) int {
	if mantissaOffset < 0 {
		return int(x.Prec() / arith.W)
	}
	return len(*(*[]big.Word)(unsafe.Add(unsafe.Pointer(x), mantissaOffset)))
}

func shortMantissa(x *big.Float) bool { return storedWords(x) < tuning.Handover.FloatMul }

// adopt gives z a precision if it has none, and reports whether it can be computed here.
func adopt(z *big.Float, prec uint) bool {
	if z.Prec() == 0 {
		z.SetPrec(prec)
	}
	return z.Prec() <= maxOwnPrec
}

// roundingBits returns the length of a dyadic that can be rounded into z.
func roundingBits(z *big.Float) int64 { return int64(z.Prec()) + 2 }

// Mul sets z to the rounded product x·y and returns z.
func Mul(z, x, y *big.Float) *big.Float {
	if shortMantissa(x) || shortMantissa(y) {
		return z.Mul(x, y)
	}
	return longMul(z, x, y)
}

func longMul(z, x, y *big.Float) *big.Float {
	if !ordinary(x) || !ordinary(y) || !adopt(z, max(x.Prec(), y.Prec())) {
		return z.Mul(x, y)
	}
	a := magnitude(x)
	b := a
	if x != y {
		b = magnitude(y)
	}
	return round(z, x.Signbit() != y.Signbit(), a.times(b), storedWords(x)+storedWords(y))
}

// shortDivision counts a long quotient as a divisor of an eighth of its length.
func shortDivision(divisorWords int, prec uint) bool {
	return max(divisorWords, int(prec/(8*arith.W))) < tuning.Handover.FloatQuo
}

// Quo sets z to the rounded quotient x/y and returns z.
func Quo(z, x, y *big.Float) *big.Float {
	short := shortDivision(storedWords(y), cmp.Or(z.Prec(), max(x.Prec(), y.Prec())))
	if short || !ordinary(x) || !ordinary(y) || !adopt(z, max(x.Prec(), y.Prec())) {
		return z.Quo(x, y)
	}
	if y.MinPrec() == 1 { // a power of two
		return round(z, x.Signbit() != y.Signbit(), magnitude(x).shifted(1-int64(y.MantExp(nil))), allWords)
	}
	return round(z, x.Signbit() != y.Signbit(), magnitude(x).over(magnitude(y), roundingBits(z)), allWords)
}

// Sqrt sets z to the rounded square root of x and returns z. As in math/big, z takes the rounding mode of x,
// and its accuracy means nothing. From 1024 bits of precision on, the root is always rounded correctly.
func Sqrt(z, x *big.Float) *big.Float {
	if cmp.Or(z.Prec(), x.Prec()) < tuning.Handover.FloatRoot || x.Signbit() || !ordinary(x) || !adopt(z, x.Prec()) {
		return z.Sqrt(x)
	}
	root := magnitude(x).sqrt(roundingBits(z))
	return round(z.SetMode(x.Mode()), false, root, allWords).SetMode(z.Mode()) // which resets the accuracy
}

// SetRat sets z to the rounded value of x and returns z.
func SetRat(z *big.Float, x *big.Rat) *big.Float {
	simple := shortDivision(len(x.Denom().Bits()), z.Prec()) || x.IsInt() || x.Sign() == 0
	if simple || !adopt(z, uint(max(64, x.Denom().BitLen(), x.Num().BitLen()))) {
		return z.SetRat(x)
	}
	a, b := dyadic{m: new(big.Int).Abs(x.Num())}, dyadic{m: new(big.Int).Abs(x.Denom())}
	return round(z, x.Sign() < 0, a.over(b, roundingBits(z)), allWords)
}

// Rat returns the exact value of x, in z unless that is nil. The result is nil if x is infinite.
func Rat(x *big.Float, z *big.Rat) (*big.Rat, big.Accuracy) {
	if storedWords(x)*arith.W < tuning.Handover.FloatDigits || !ordinary(x) || x.IsInt() {
		return x.Rat(z)
	}
	if z == nil {
		z = new(big.Rat)
	}
	d := magnitude(x) // odd, so there is nothing to cancel
	if x.Signbit() {
		d.m.Neg(d.m)
	}
	z.SetInt(d.m).Denom().Lsh(big.NewInt(1), uint(-d.exp))
	return z, big.Exact
}
