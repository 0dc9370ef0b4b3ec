package dkss

import (
	"math/big"

	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// The bridge. A big.Int lends its words through Bits and takes the result's
// through SetBits, which clears the sign: every function reads the signs first.

// Mul sets z to the product x·y and returns z. It is a replacement for z.Mul(x, y).
// It panics with [ErrTooLarge] if the lengths of x and y add up to more than [MaxBits].
func Mul(z, x, y *big.Int) *big.Int {
	if own.product > 0 && own.smallProduct(z, x, y) {
		return z.Mul(x, y)
	}
	negative := x.Sign()*y.Sign() < 0
	return setSigned(z, mul(z.Bits(), x.Bits(), y.Bits(), team.Budget{}), negative)
}

func setSigned(z *big.Int, abs nat, negative bool) *big.Int {
	z.SetBits(abs)
	if negative {
		z.Neg(z)
	}
	return z
}

// Quo sets z to x/y, rounded towards zero, and returns z. It panics if y is 0.
// It is a replacement for z.Quo(x, y).
func Quo(z, x, y *big.Int) *big.Int {
	if own.smallDivision(z, x, y) {
		return z.Quo(x, y)
	}
	QuoRem(z, x, y, new(big.Int))
	return z
}

// Rem sets z to x − y·Quo(x, y), which has the sign of x, and returns z. It panics
// if y is 0. It is a replacement for z.Rem(x, y).
func Rem(z, x, y *big.Int) *big.Int {
	if own.smallDivision(z, x, y) {
		return z.Rem(x, y)
	}
	QuoRem(new(big.Int), x, y, z)
	return z
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns them.
// It is a replacement for z.QuoRem(x, y, r).
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	if own.smallDivision(z, x, y) && !tangled(r, x, y) {
		return z.QuoRem(x, y, r)
	}
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	q, rest := calc.QuoRem(z.Bits(), r.Bits(), x.Bits(), y.Bits())
	return setSigned(z, q, xNegative != yNegative), setSigned(r, rest, xNegative)
}

// Div sets z to the Euclidean quotient of x and y, and returns z. It panics if y
// is 0. It is a replacement for z.Div(x, y).
func Div(z, x, y *big.Int) *big.Int {
	if own.smallDivision(z, x, y) {
		return z.Div(x, y)
	}
	DivMod(z, x, y, new(big.Int))
	return z
}

// Mod sets z to x − y·Div(x, y), which is in [0, |y|), and returns z. It panics if
// y is 0. It is a replacement for z.Mod(x, y).
func Mod(z, x, y *big.Int) *big.Int {
	if own.smallDivision(z, x, y) {
		return z.Mod(x, y)
	}
	DivMod(new(big.Int), x, y, z)
	return z
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns them. It is a
// replacement for z.DivMod(x, y, m), and is right also when m is y.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if own.smallDivision(z, x, y) && m != y && !tangled(m, x, y) {
		return z.DivMod(x, y, m)
	}
	if x.Sign() >= 0 {
		return QuoRem(z, x, y, m)
	}
	yNegative, divisor := y.Sign() < 0, nat(y.Bits())
	if overlaps(z, y) || overlaps(m, y) {
		divisor = nat(nil).Set(divisor)
	}
	QuoRem(z, x, y, m)
	if m.Sign() < 0 {
		m.SetBits(nat(m.Bits()).Sub(divisor, m.Bits()))
		setSigned(z, nat(z.Bits()).Add(z.Bits(), natural.One), !yNegative)
	}
	return z, m
}

// Sqrt sets z to the square root of x, rounded down, and returns z. It panics if x
// is negative. It is a replacement for z.Sqrt(x).
func Sqrt(z, x *big.Int) *big.Int {
	if x.Sign() < 0 {
		panic("square root of negative number") // as math/big does
	}
	return z.SetBits(calc.Sqrt(z.Bits(), x.Bits()))
}

// Exp sets z to x^y mod |m| and returns z. It is a replacement for z.Exp(x, y, m).
//
// If m is nil or 0, it sets z to x^y, or to 1 if y ≤ 0, and panics with
// [ErrTooLarge] if that is longer than [MaxBits]. Otherwise a negative y needs the
// inverse of x, which math/big finds; if there is none, Exp leaves z as it was and
// returns nil.
//
// Its time depends on the values of its operands, so it is not for secrets.
func Exp(z, x, y, m *big.Int) *big.Int {
	var modulus nat
	if m != nil {
		modulus = m.Bits()
	}
	if len(modulus) == 0 {
		if y.Sign() <= 0 || own.smallPower(z, x, y) {
			return z.Exp(x, y, nil)
		}
	} else if len(modulus) < tuning.Current.OwnModulus && !tangled(z, x, y) && !tangled(z, m, m) {
		if x.Sign() < 0 && y.Sign() < 0 { // math/big would apply the sign of x twice
			x = new(big.Int).Mod(x, m)
		}
		return z.Exp(x, y, m)
	} else if y.Sign() < 0 {
		if x = new(big.Int).ModInverse(x, m); x == nil {
			return nil
		}
	}
	negative := x.Sign() < 0 && y.Bit(0) == 1
	if negative && len(modulus) > 0 {
		power := calc.Exp(nil, x.Bits(), y.Bits(), modulus)
		if len(power) > 0 {
			power = power.Sub(modulus, power)
		}
		return z.SetBits(power)
	}
	return setSigned(z, calc.Exp(z.Bits(), x.Bits(), y.Bits(), modulus), negative)
}

// MulRange sets z to the product of the integers from a to b inclusive, which is 1
// if a > b, and returns z. It panics with [ErrTooLarge] if that is longer than
// [MaxBits]. It is a replacement for z.MulRange(a, b).
func MulRange(z *big.Int, a, b int64) *big.Int {
	return setSigned(z, calc.MulRange(z.Bits(), a, b), number.NegativeRange(a, b))
}

// Text returns x in the given base, from 2 to 62, or "<nil>" for a nil x.
// It is a replacement for x.Text(base).
func Text(x *big.Int, base int) string {
	if x == nil || len(x.Bits()) < own.text && base&(base-1) != 0 {
		return x.Text(base)
	}
	var sign []byte
	if x.Sign() < 0 {
		sign = []byte{'-'}
	}
	return radix.AsString(radix.Append(&calc, sign, x.Bits(), base))
}

// SetString sets z to the number that all of s spells in the given base, and returns
// z and true. If s is malformed or longer than [MaxBits], it returns nil and false and
// leaves z as it was. It is a replacement for z.SetString(s, base); [Nat.SetString]
// has the syntax.
func SetString(z *big.Int, s string, base int) (*big.Int, bool) {
	n, err := radix.Parse(s, base)
	if err != nil {
		return nil, false
	}
	return setSigned(z, n.Abs(&calc, z.Bits()), n.Negative), true
}
