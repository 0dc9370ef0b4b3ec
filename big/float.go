package big

import (
	"cmp"
	"math/big"

	"example.com/dkss"
)

// maxOwnPrec is the most bits that a mantissa can have on its way to an Int and back, which is through an exponent.
const maxOwnPrec = min(MaxExp-1024, dkss.MaxBits/3)

// ordinary reports whether x is finite, is not 0, and can be taken apart.
func (x *Float) ordinary() bool { return x.Sign() != 0 && !x.IsInf() && x.Prec() <= maxOwnPrec }

// trimmed returns x in the least precision that holds it. math/big would multiply by the zeros at the end.
func (x *Float) trimmed() *big.Float { return new(big.Float).SetPrec(x.MinPrec()).Set(x.std()) }

// adopt gives z a precision if it has none, and reports whether it can be computed here.
func (z *Float) adopt(prec uint) bool {
	if z.Prec() == 0 {
		z.SetPrec(prec)
	}
	return z.Prec() <= maxOwnPrec
}

// roundingBits returns the length of a dyadic that can be rounded into z.
func (z *Float) roundingBits() int64 { return int64(z.Prec()) + 2 }

// Mul is [math/big.Float.Mul].
func (z *Float) Mul(x, y *Float) *Float {
	if x.Prec() < handover.floatMul || y.Prec() < handover.floatMul {
		return (*Float)(z.std().Mul(x.std(), y.std()))
	}
	return z.longMul(x, y)
}

func (z *Float) longMul(x, y *Float) *Float {
	if !x.ordinary() || !y.ordinary() || !z.adopt(max(x.Prec(), y.Prec())) {
		return (*Float)(z.std().Mul(x.std(), y.std()))
	}
	if x.MinPrec() < y.MinPrec() {
		x, y = y, x
	}
	if y.MinPrec() < handover.floatMul {
		return (*Float)(z.std().Mul(x.std(), y.trimmed()))
	}
	a := x.magnitude()
	b := a
	if x != y {
		b = y.magnitude()
	}
	return z.round(x.Signbit() != y.Signbit(), a.times(b))
}

// Quo is [math/big.Float.Quo].
func (z *Float) Quo(x, y *Float) *Float {
	switch {
	case y.Prec() < handover.floatMul || !x.ordinary() || !y.ordinary() || !z.adopt(max(x.Prec(), y.Prec())):
		return (*Float)(z.std().Quo(x.std(), y.std()))
	case y.MinPrec() < handover.floatMul:
		return (*Float)(z.std().Quo(x.std(), y.trimmed()))
	}
	return z.round(x.Signbit() != y.Signbit(), x.magnitude().over(y.magnitude(), z.roundingBits()))
}

// Sqrt is [math/big.Float.Sqrt]. As there, z takes the rounding mode of x, and its accuracy
// means nothing. From 1024 bits of precision on, the root is always rounded correctly.
func (z *Float) Sqrt(x *Float) *Float {
	if cmp.Or(z.Prec(), x.Prec()) < handover.floatRoot || x.Signbit() || !x.ordinary() || !z.adopt(x.Prec()) {
		return (*Float)(z.std().Sqrt(x.std()))
	}
	root := x.magnitude().sqrt(z.roundingBits())
	return z.SetMode(x.Mode()).round(false, root).SetMode(z.Mode()) // which resets the accuracy
}

// SetRat is [math/big.Float.SetRat].
func (z *Float) SetRat(x *Rat) *Float {
	length := uint(x.Denom().BitLen())
	if length < handover.floatMul || x.IsInt() || x.Sign() == 0 || !z.adopt(max(64, length, uint(x.Num().BitLen()))) {
		return (*Float)(z.std().SetRat(x.std()))
	}
	a, b := dyadic{m: new(big.Int).Abs(x.numerator())}, dyadic{m: x.denominator()}
	return z.round(x.Sign() < 0, a.over(b, z.roundingBits()))
}

// Rat is [math/big.Float.Rat].
func (x *Float) Rat(z *Rat) (*Rat, Accuracy) {
	if x.Prec() < handover.floatText || !x.ordinary() || x.IsInt() {
		r, acc := x.std().Rat(z.std())
		return (*Rat)(r), acc
	}
	if z == nil {
		z = new(Rat)
	}
	d := x.magnitude() // odd, so there is nothing to cancel
	if x.Signbit() {
		d.m.Neg(d.m)
	}
	return z.setReduced(d.m, new(big.Int).Lsh(big.NewInt(1), uint(-d.exp))), Exact
}
