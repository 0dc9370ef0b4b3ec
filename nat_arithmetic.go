package dkss

import (
	"math/big"

	"example.com/dkss/internal/number"
)

// QuoRem sets z to x/y, rounded down, and r to x − y·z, and returns them.
// It panics if y is 0. If z and r are the same variable, its value is undefined.
func (z *Nat) QuoRem(x, y, r *Nat) (*Nat, *Nat) {
	switch {
	case smallDivision(x.abs, y.abs):
		q, rest := QuoRem(z.lend(), x.lend(), y.lend(), r.lend())
		z.abs, r.abs = q.Bits(), rest.Bits()
	case !number.ShortDivision(&z.abs, &r.abs, x.abs, y.abs):
		z.abs, r.abs = calc.QuoRem(z.abs, r.abs, x.abs, y.abs)
	}
	return z, r
}

// DivMod is the same as [Nat.QuoRem], since a Nat has no sign.
func (z *Nat) DivMod(x, y, m *Nat) (*Nat, *Nat) { return z.QuoRem(x, y, m) }

// Quo sets z to x/y, rounded down, and returns z. It panics if y is 0.
func (z *Nat) Quo(x, y *Nat) *Nat {
	if smallDivision(x.abs, y.abs) {
		return z.take(Quo(z.lend(), x.lend(), y.lend()))
	}
	z.abs = calc.Quo(z.abs, x.abs, y.abs)
	return z
}

// Div is the same as [Nat.Quo].
func (z *Nat) Div(x, y *Nat) *Nat { return z.Quo(x, y) }

// Rem sets z to the remainder of x/y and returns z. It panics if y is 0.
func (z *Nat) Rem(x, y *Nat) *Nat {
	switch {
	case smallRemainder(x.abs, y.abs):
		z.take(Rem(z.lend(), x.lend(), y.lend()))
	case !number.ShortDivision(nil, &z.abs, x.abs, y.abs):
		z.abs = calc.Rem(z.abs, x.abs, y.abs)
	}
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
	if len(modulus) == 0 || smallModulus(x.abs, modulus) {
		return z.take(Exp(z.lend(), x.lend(), y.lend(), m.lend()))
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
	return z.take(MulRange(z.lend(), a, b))
}

// Binomial sets z to the binomial coefficient of n over k, as [Binomial] does, and returns z.
func (z *Nat) Binomial(n, k int64) *Nat { return z.take(Binomial(z.lend(), n, k)) }

// GCD sets z to the greatest common divisor of a and b, and returns z. If x or y is not nil, it sets
// them so that z = a·x + b·y, as [GCD] does. They are big.Ints because one of them is negative.
func (z *Nat) GCD(x, y *big.Int, a, b *Nat) *Nat {
	return z.take(GCD(z.lend(), x, y, a.lend(), b.lend()))
}

// ModInverse sets z to the inverse of g modulo n, and returns z. If there is none, it leaves z as it was and returns nil.
func (z *Nat) ModInverse(g, n *Nat) *Nat { return z.take(ModInverse(z.lend(), g.lend(), n.lend())) }

// ProbablyPrime reports whether x is probably prime, as [ProbablyPrime] does.
func (x *Nat) ProbablyPrime(n int) bool { return ProbablyPrime(x.lend(), n) }
