package big

import (
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
)

// Mul is [math/big.Int.Mul].
func (z *Int) Mul(x, y *Int) *Int {
	if x.words() < handover.product || y.words() < handover.product {
		return (*Int)(z.std().Mul(x.std(), y.std()))
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.Mul(z.std(), a, b)
	l.end()
	return z
}

func shortDivision(x, y *Int) bool {
	return y.words() < handover.divisor || x.words() < y.words()+handover.quotient
}

// Quo is [math/big.Int.Quo].
func (z *Int) Quo(x, y *Int) *Int {
	if shortDivision(x, y) {
		return (*Int)(z.std().Quo(x.std(), y.std()))
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.Quo(z.std(), a, b)
	l.end()
	return z
}

// Rem is [math/big.Int.Rem].
func (z *Int) Rem(x, y *Int) *Int {
	if shortDivision(x, y) {
		return (*Int)(z.std().Rem(x.std(), y.std()))
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.Rem(z.std(), a, b)
	l.end()
	return z
}

// Div is [math/big.Int.Div].
func (z *Int) Div(x, y *Int) *Int {
	if shortDivision(x, y) {
		return (*Int)(z.std().Div(x.std(), y.std()))
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.Div(z.std(), a, b)
	l.end()
	return z
}

// Mod is [math/big.Int.Mod].
func (z *Int) Mod(x, y *Int) *Int {
	if shortDivision(x, y) {
		return (*Int)(z.std().Mod(x.std(), y.std()))
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.Mod(z.std(), a, b)
	l.end()
	return z
}

// QuoRem is [math/big.Int.QuoRem].
func (z *Int) QuoRem(x, y, r *Int) (*Int, *Int) {
	if shortDivision(x, y) {
		z.std().QuoRem(x.std(), y.std(), r.std())
		return z, r
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.QuoRem(z.std(), a, b, r.std())
	l.end()
	return z, r
}

// DivMod is [math/big.Int.DivMod], and is right also when m is y.
func (z *Int) DivMod(x, y, m *Int) (*Int, *Int) {
	if shortDivision(x, y) && (m != y || x.Sign() >= 0) {
		z.std().DivMod(x.std(), y.std(), m.std())
		return z, m
	}
	l := borrow()
	a, b := l.two(x, y)
	dkss.DivMod(z.std(), a, b, m.std())
	l.end()
	return z, m
}

// Sqrt is [math/big.Int.Sqrt].
func (z *Int) Sqrt(x *Int) *Int {
	if x.words() < handover.root {
		return (*Int)(z.std().Sqrt(x.std()))
	}
	l := borrow()
	defer l.end()
	return (*Int)(dkss.Sqrt(z.std(), l.one(x)))
}

// Exp is [math/big.Int.Exp], and is right also when both x and y are negative.
func (z *Int) Exp(x, y, m *Int) *Int {
	if shortPower(x, y, m) {
		return (*Int)(z.std().Exp(x.std(), y.std(), m.std()))
	}
	l := borrow()
	defer l.end()
	var modulus *big.Int
	if m != nil {
		modulus = l.one(m)
	}
	a, b := l.two(x, y)
	return (*Int)(dkss.Exp(z.std(), a, b, modulus))
}

func shortPower(x, y, m *Int) bool {
	if m != nil && m.words() > 0 {
		return m.words() < handover.modulus && (x.Sign() >= 0 || y.Sign() >= 0)
	}
	limit := int64(handover.product) * 2 * arith.W
	return y.Sign() <= 0 || x.BitLen() <= 1 || y.IsInt64() && y.Int64() < limit && y.Int64()*int64(x.BitLen()) < limit
}

// MulRange is [math/big.Int.MulRange].
func (z *Int) MulRange(a, b int64) *Int { return (*Int)(dkss.MulRange(z.std(), a, b)) }

// Binomial is [math/big.Int.Binomial].
func (z *Int) Binomial(n, k int64) *Int {
	if min(k, n-k) < int64(handover.product) {
		return (*Int)(z.std().Binomial(n, k))
	}
	return (*Int)(dkss.Binomial(z.std(), n, k))
}
