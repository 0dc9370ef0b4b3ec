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

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// maxOwnPrec is the most bits that a mantissa can have on its way to an Int and back, which is through an exponent.
const maxOwnPrec = min(big.MaxExp-1024, dkss.MaxBits/3)

// ordinary reports whether x is finite, is not 0, and can be taken apart.
func ordinary(x *big.Float) bool { return floating.Finite(x) && x.Prec() <= maxOwnPrec }

// storedWords returns the length of an ordinary x's mantissa, on which math/big's time depends. It may be far below the precision.
func storedWords(x *big.Float) int { return len(floating.Of(x).Mantissa) }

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
	a, b := floating.Of(x), floating.Of(y)
	if !ordinary(x) || !ordinary(y) || min(len(a.Mantissa), len(b.Mantissa)) < tuning.Handover.FloatMul {
		return z.Mul(x, y)
	}
	exp := int64(a.Exp) + int64(b.Exp)
	if !floating.InRange(exp) || !adopt(z, max(x.Prec(), y.Prec())) {
		return z.Mul(x, y)
	}
	m := floating.Of(z).Mantissa
	if !m.MulShort(&a.Mantissa, &b.Mantissa) && !m.ShortProduct(&a.Mantissa, &b.Mantissa) {
		m = dkss.Mul(view(m[:0]), view(a.Mantissa), view(b.Mantissa)).Bits()
	}
	return floating.Set(z, a.Negative != b.Negative, m, exp)
}

// view returns an Int that shares some words.
func view(words []big.Word) *big.Int { return new(big.Int).SetBits(words) }

// shortDivision counts a long quotient as a divisor of an eighth of its length.
func shortDivision(divisorWords int, prec uint) bool {
	return max(divisorWords, int(prec/(8*arith.W))) < tuning.Handover.FloatQuo
}

// Quo sets z to the rounded quotient x/y and returns z.
func Quo(z, x, y *big.Float) *big.Float {
	prec := cmp.Or(z.Prec(), max(x.Prec(), y.Prec()))
	if !ordinary(x) || !ordinary(y) || shortDivision(storedWords(y), prec) {
		return z.Quo(x, y)
	}
	a, b := floating.Of(x), floating.Of(y)
	exp := int64(a.Exp) - int64(b.Exp)
	if !floating.InRange(exp) || !adopt(z, prec) {
		return z.Quo(x, y)
	}
	n := int(prec/arith.W) + 2
	q := oddQuotient(floating.Of(z).Mantissa, a.Mantissa, b.Mantissa, n)
	return floating.Set(z, a.Negative != b.Negative, q, exp+int64(len(q)-n)*arith.W)
}

// oddQuotient returns 0.x/0.y to n words after the point, in z unless that is an operand. Both have their top bits set.
// The last word is 0 only if the quotient is exact, so all above it rounds as the true quotient does.
func oddQuotient(z, x, y natural.Nat, n int) natural.Nat {
	if arith.Overlap(z[:cap(z)], y) {
		z = nil
	}
	y = y[y.TrailingZeros()/arith.W:]
	cut := max(0, len(x)-len(y)-n)
	x, exact := x[cut:], len(x[:cut].Trim()) == 0
	if size := len(y) + n; size <= arith.MaxStraightDividend {
		var room [arith.MaxStraightDividend]big.Word
		u := natural.Nat(room[:size])
		copy(u[size-len(x):], x)
		if number.ShortDivision(&z, &u, u, y) {
			if !exact || len(u) > 0 {
				z[0] |= 1
			}
			return z
		}
	}
	buffer := scratch.Get(len(y) + n)
	defer buffer.Release()
	u := buffer.Words
	arith.Clear(u[:len(u)-len(x)])
	arith.Copy(u[len(u)-len(x):], x)
	q := dkss.Quo(view(z[:0]), view(u), view(y)).Bits()
	if q[0] == 0 && !(exact && isProduct(u, q, y)) {
		q[0] = 1
	}
	return q
}

// isProduct reports whether z = x·y.
func isProduct(z, x, y natural.Nat) bool {
	buffer := scratch.Get(len(x) + len(y))
	defer buffer.Release()
	return dkss.Mul(view(buffer.Words[:0]), view(x), view(y)).Cmp(view(z)) == 0
}

// Sqrt sets z to the rounded square root of x and returns z. As in math/big, z takes the rounding mode of x,
// and its accuracy means nothing. From 1024 bits of precision on, the root is always rounded correctly.
func Sqrt(z, x *big.Float) *big.Float {
	if cmp.Or(z.Prec(), x.Prec()) < tuning.Handover.FloatRoot || x.Signbit() || !ordinary(x) || !adopt(z, x.Prec()) {
		return z.Sqrt(x)
	}
	root := magnitude(x, nil).sqrt(roundingBits(z))
	return round(z.SetMode(x.Mode()), false, root, allWords).SetMode(z.Mode()) // which resets the accuracy
}

// SetRat sets z to the rounded value of x and returns z.
func SetRat(z *big.Float, x *big.Rat) *big.Float {
	if x.IsInt() || shortDivision(len(x.Denom().Bits()), z.Prec()) {
		return z.SetRat(x)
	}
	var a, b big.Float
	return Quo(z, a.SetInt(x.Num()), b.SetInt(x.Denom()))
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
