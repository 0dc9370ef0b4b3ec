package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/team"
)

// The bridge. A big.Int lends its words through Bits and takes the result's
// through SetBits, which clears the sign: every function reads the signs first.

// Mul sets z to the product x·y and returns z. It is a replacement for z.Mul(x, y).
// It panics with [ErrTooLarge] if the lengths of x and y add up to more than [MaxBits].
func Mul(z, x, y *big.Int) *big.Int {
	if own.product > 0 && own.smallProduct(z, x, y) || shortWithGap(x.Bits(), y.Bits()) && !tangled(z, x, y) {
		return z.Mul(x, y)
	}
	negative := x.Sign()*y.Sign() < 0
	if z.SetBits(mul(z.Bits(), x.Bits(), y.Bits(), team.Budget{})); negative { // a call of setSigned would show in a short product
		z.Neg(z)
	}
	return z
}

func setSigned(z *big.Int, abs nat, negative bool) *big.Int {
	z.SetBits(abs)
	if negative {
		z.Neg(z)
	}
	return z
}

// snug moves a short remainder out of the long memory that math/big has divided in, unless z had that before.
func snug(z *big.Int, old nat) *big.Int {
	if cap(z.Bits()) > cap(old) {
		setSigned(z, nat(z.Bits()).Snug(old), z.Sign() < 0)
	}
	return z
}

// Quo sets z to x/y, rounded towards zero, and returns z. It panics if y is 0.
// It is a replacement for z.Quo(x, y).
func Quo(z, x, y *big.Int) *big.Int {
	if own.smallDivision(z, x, y) {
		return z.Quo(x, y)
	}
	negative := x.Sign()*y.Sign() < 0
	return setSigned(z, calc.Quo(z.Bits(), x.Bits(), y.Bits()), negative)
}

// Rem sets z to x − y·Quo(x, y), which has the sign of x, and returns z. It panics
// if y is 0. It is a replacement for z.Rem(x, y).
func Rem(z, x, y *big.Int) *big.Int {
	if old := z.Bits(); own.smallRemainder(z, x, y) {
		return snug(z.Rem(x, y), old)
	}
	negative := x.Sign() < 0
	return setSigned(z, calc.Rem(z.Bits(), x.Bits(), y.Bits()), negative)
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns them.
// It is a replacement for z.QuoRem(x, y, r).
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	if old := r.Bits(); own.smallDivision(z, x, y) && !tangled(r, x, y) {
		z.QuoRem(x, y, r)
		return z, snug(r, old)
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
	if x.Sign() >= 0 {
		return Quo(z, x, y)
	}
	negative := y.Sign() > 0
	return setSigned(z, calc.QuoUp(z.Bits(), x.Bits(), y.Bits()), negative)
}

// Mod sets z to x − y·Div(x, y), which is in [0, |y|), and returns z. It panics if
// y is 0. It is a replacement for z.Mod(x, y).
func Mod(z, x, y *big.Int) *big.Int {
	old := nat(z.Bits())
	if own.smallRemainder(z, x, y) {
		return snug(z.Mod(x, y), old)
	}
	if x.Sign() >= 0 {
		return z.SetBits(calc.Rem(old, x.Bits(), y.Bits()))
	}
	r := old
	if overlaps(z, y) {
		r = nil
	}
	if r = calc.Rem(r, x.Bits(), y.Bits()); len(r) > 0 {
		r = r.Sub(y.Bits(), r)
	}
	return z.SetBits(r.Snug(old))
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns them. It is a
// replacement for z.DivMod(x, y, m), and is right also when m is y.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	old := m.Bits()
	if own.smallDivision(z, x, y) && m != y && !tangled(m, x, y) {
		z.DivMod(x, y, m)
		return z, snug(m, old)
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
		m.SetBits(nat(m.Bits()).Sub(divisor, m.Bits()).Snug(old))
		if arith.Increment(z.Bits(), 1) != 0 {
			setSigned(z, append(z.Bits(), 1), !yNegative)
		}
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
// inverse of x; if there is none, Exp leaves z as it was and returns nil.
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
	} else if y.Sign() >= 0 && own.smallModulus(x, m) && !tangled(z, x, y) && !tangled(z, m, m) {
		return z.Exp(x, y, m)
	} else if y.Sign() < 0 {
		if x = ModInverse(new(big.Int), x, m); x == nil {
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

// Binomial sets z to the binomial coefficient of n over k, and returns z. It panics with
// [ErrTooLarge] if that is longer than [MaxBits]. It is a replacement for z.Binomial(n, k).
func Binomial(z *big.Int, n, k int64) *big.Int {
	if k < 0 || k > n || min(k, n-k) < 4 {
		return z.Binomial(n, k)
	}
	return z.SetBits(calc.Binomial(z.Bits(), uint64(n), uint64(k)))
}

// GCD sets z to the greatest common divisor of a and b, and returns z. If x or y is not nil,
// it sets them so that z = a·x + b·y. It is a replacement for z.GCD(x, y, a, b), and gives the same x and y.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	if own.smallGCD(a, b) {
		for _, result := range [...]*big.Int{z, x, y} {
			if result != nil && tangled(result, a, b) {
				a, b = new(big.Int).Set(a), new(big.Int).Set(b)
			}
		}
		if z.GCD(x, y, a, b); x != nil && x.Sign() == 0 {
			x.SetBits(x.Bits()) // math/big can leave a negative zero
		}
		return z
	}
	if x == nil && y == nil {
		return z.SetBits(nat(z.Bits()).Set(calc.GCD(a.Bits(), b.Bits())))
	}
	aNegative, bNegative := a.Sign() < 0, b.Sign() < 0
	g, s, t, negative := calc.Bezout(a.Bits(), b.Bits(), y != nil)
	if y != nil {
		setSigned(y, nat(y.Bits()).Set(t), negative == bNegative)
	}
	if x != nil {
		setSigned(x, nat(x.Bits()).Set(s), negative != aNegative)
	}
	return z.SetBits(nat(z.Bits()).Set(g))
}

// ModInverse sets z to the inverse of g modulo |n|, and returns z. If there is none, it
// leaves z as it was and returns nil. It is a replacement for z.ModInverse(g, n).
func ModInverse(z, g, n *big.Int) *big.Int {
	if own.smallGCD(g, n) {
		if tangled(z, g, n) {
			g, n = new(big.Int).Set(g), new(big.Int).Set(n)
		}
		return z.ModInverse(g, n)
	}
	inverse, ok := calc.ModInverse(g.Bits(), n.Bits())
	if !ok {
		return nil
	}
	if g.Sign() < 0 && len(inverse) > 0 {
		inverse = inverse.Sub(n.Bits(), inverse)
	}
	return z.SetBits(nat(z.Bits()).Set(inverse))
}

// ProbablyPrime reports whether x passes the Baillie-PSW test and n further rounds of Miller-Rabin.
// It panics if n is negative. It is a replacement for x.ProbablyPrime(n), with the same chance of error,
// and like that is not meant for numbers that an adversary has built.
func ProbablyPrime(x *big.Int, n int) bool {
	if len(x.Bits()) > 1 && x.Bits()[0]&1 == 0 && n >= 0 {
		return false
	}
	if n < 0 || x.Sign() <= 0 || x.BitLen() <= 64 || len(x.Bits()) < own.prime {
		return x.ProbablyPrime(n)
	}
	return calc.ProbablyPrime(x.Bits(), n)
}

// Text returns x in the given base, from 2 to 62, or "<nil>" for a nil x.
// It is a replacement for x.Text(base).
func Text(x *big.Int, base int) string {
	if own.smallText(x, base) {
		return x.Text(base)
	}
	return radix.AsString(Append(x, nil, base))
}

// Append appends what [Text] returns to buf, and returns the result. It is a replacement for x.Append(buf, base).
func Append(x *big.Int, buf []byte, base int) []byte {
	if own.smallText(x, base) {
		return x.Append(buf, base)
	}
	if x.Sign() < 0 {
		buf = append(buf, '-')
	}
	return radix.Append(calc, buf, x.Bits(), base)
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
	return setSigned(z, n.Abs(calc, z.Bits()), n.Negative), true
}
