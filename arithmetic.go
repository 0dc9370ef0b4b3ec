package dkss

import (
	"example.com/dkss/internal/number"
)

// calc does all that is built on products, within the caps of the process.
var calc = number.Calc{Products: products{}}

// QuoRem sets z to x/y, rounded down, and r to x − y·z, and returns them.
// It panics if y is 0. If z and r are the same variable, its value is undefined.
func (z *Nat) QuoRem(x, y, r *Nat) (*Nat, *Nat) {
	z.abs, r.abs = calc.QuoRem(z.abs, r.abs, x.abs, y.abs)
	return z, r
}

// DivMod is the same as [Nat.QuoRem], since a Nat has no sign.
func (z *Nat) DivMod(x, y, m *Nat) (*Nat, *Nat) { return z.QuoRem(x, y, m) }

// Quo sets z to x/y, rounded down, and returns z. It panics if y is 0.
func (z *Nat) Quo(x, y *Nat) *Nat {
	z.abs, _ = calc.QuoRem(z.abs, nil, x.abs, y.abs)
	return z
}

// Div is the same as [Nat.Quo].
func (z *Nat) Div(x, y *Nat) *Nat { return z.Quo(x, y) }

// Rem sets z to the remainder of x/y and returns z. It panics if y is 0.
func (z *Nat) Rem(x, y *Nat) *Nat {
	_, z.abs = calc.QuoRem(nil, z.abs, x.abs, y.abs)
	return z
}

// Mod is the same as [Nat.Rem].
func (z *Nat) Mod(x, y *Nat) *Nat { return z.Rem(x, y) }

// Sqrt sets z to the square root of x, rounded down, and returns z.
func (z *Nat) Sqrt(x *Nat) *Nat {
	z.abs = calc.Sqrt(z.abs, x.abs)
	return z
}

// Exp sets z to x^y mod m and returns z. If m is nil or 0, it sets z to x^y, and
// panics with [ErrTooLarge] if that is longer than [MaxBits].
//
// Its time depends on the values of its operands, so it is not for secrets.
func (z *Nat) Exp(x, y, m *Nat) *Nat {
	var modulus nat
	if m != nil {
		modulus = m.abs
	}
	z.abs = calc.Exp(z.abs, x.abs, y.abs, modulus)
	return z
}

// MulRange sets z to the product of the integers from a to b inclusive, which is 1
// if a > b, and returns z. It panics, leaving z as it was, if the product is
// negative, and with [ErrTooLarge] if it is longer than [MaxBits].
func (z *Nat) MulRange(a, b int64) *Nat {
	if number.NegativeRange(a, b) {
		panic("dkss: Nat.MulRange: the product is negative")
	}
	z.abs = calc.MulRange(z.abs, a, b)
	return z
}
