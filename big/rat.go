package big

import (
	"math/big"

	"example.com/dkss"
)

func (x *Rat) words() int { return x.Num().words() + x.Denom().words() }

func shortRats(x, y *Rat) bool { return x.words()+y.words() < handover.rat }

// denominator returns that of x, for reading. It drops a sign that was set through Denom, as math/big does.
func (x *Rat) denominator() *big.Int { return new(big.Int).SetBits(x.Denom().Bits()) }

func (x *Rat) numerator() *big.Int { return x.std().Num() }

func product(x, y *big.Int) *big.Int { return dkss.Mul(new(big.Int), x, y) }

// crossed returns the numerators of x and y over the product of their denominators.
func crossed(x, y *Rat) (a, b *big.Int) {
	return product(x.numerator(), y.denominator()), product(y.numerator(), x.denominator())
}

// setReduced sets z to a/b, which is in lowest terms with b > 0.
func (z *Rat) setReduced(a, b *big.Int) *Rat {
	z.std().SetInt(a).Denom().Set(b)
	return z
}

// reduce sets z to a/b in lowest terms, and overwrites a and b. The operations below do not
// cancel beforehand, since Num and Denom let a program make operands that are not in lowest terms.
func (z *Rat) reduce(a, b *big.Int) *Rat {
	if b.Sign() < 0 {
		a.Neg(a)
		b.Neg(b)
	}
	if common := dkss.GCD(new(big.Int), nil, nil, a, b); common.BitLen() > 1 {
		dkss.Quo(a, a, common)
		dkss.Quo(b, b, common)
	}
	return z.setReduced(a, b)
}

// SetFrac is [math/big.Rat.SetFrac].
func (z *Rat) SetFrac(a, b *Int) *Rat {
	if a.words()+b.words() < handover.rat || b.Sign() == 0 {
		return (*Rat)(z.std().SetFrac(a.std(), b.std()))
	}
	return z.reduce(new(big.Int).Set(a.std()), new(big.Int).Set(b.std()))
}

// Cmp is [math/big.Rat.Cmp].
func (x *Rat) Cmp(y *Rat) int {
	if x.Num().words() < handover.product && y.Num().words() < handover.product || shortRats(x, y) {
		return x.std().Cmp(y.std())
	}
	a, b := crossed(x, y)
	return a.Cmp(b)
}

// Add is [math/big.Rat.Add].
func (z *Rat) Add(x, y *Rat) *Rat {
	if shortRats(x, y) {
		return (*Rat)(z.std().Add(x.std(), y.std()))
	}
	a, b := crossed(x, y)
	return z.reduce(a.Add(a, b), dkss.Mul(b, x.denominator(), y.denominator()))
}

// Sub is [math/big.Rat.Sub].
func (z *Rat) Sub(x, y *Rat) *Rat {
	if shortRats(x, y) {
		return (*Rat)(z.std().Sub(x.std(), y.std()))
	}
	a, b := crossed(x, y)
	return z.reduce(a.Sub(a, b), dkss.Mul(b, x.denominator(), y.denominator()))
}

// Mul is [math/big.Rat.Mul].
func (z *Rat) Mul(x, y *Rat) *Rat {
	if shortRats(x, y) {
		return (*Rat)(z.std().Mul(x.std(), y.std()))
	}
	a, b := product(x.numerator(), y.numerator()), product(x.denominator(), y.denominator())
	if x == y {
		return z.setReduced(a, b)
	}
	return z.reduce(a, b)
}

// Quo is [math/big.Rat.Quo].
func (z *Rat) Quo(x, y *Rat) *Rat {
	if shortRats(x, y) || y.Sign() == 0 {
		return (*Rat)(z.std().Quo(x.std(), y.std()))
	}
	return z.reduce(crossed(x, y))
}
