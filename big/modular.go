package big

import (
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/number"
)

func shortGCD(a, b *Int) bool { return a.words() < handover.gcd || b.words() < handover.gcd }

// GCD is [math/big.Int.GCD].
func (z *Int) GCD(x, y, a, b *Int) *Int {
	if shortGCD(a, b) {
		if z.std().GCD(x.std(), y.std(), a.std(), b.std()); x != nil && x.words() == 0 {
			x.SetInt64(0) // math/big can leave a negative zero
		}
		return z
	}
	l := borrow()
	defer l.end()
	u, v := l.two(a, b)
	return (*Int)(dkss.GCD(z.std(), x.std(), y.std(), u, v))
}

// ModInverse is [math/big.Int.ModInverse].
func (z *Int) ModInverse(g, n *Int) *Int {
	if n.words() < handover.gcd || g.words() < handover.gcd && g.Sign() >= 0 {
		return (*Int)(z.std().ModInverse(g.std(), n.std()))
	}
	l := borrow()
	defer l.end()
	a, b := l.two(g, n)
	return (*Int)(dkss.ModInverse(z.std(), a, b))
}

// ProbablyPrime is [math/big.Int.ProbablyPrime].
func (x *Int) ProbablyPrime(n int) bool {
	if x.words() < handover.modulus {
		return x.std().ProbablyPrime(n)
	}
	l := borrow()
	defer l.end()
	return dkss.ProbablyPrime(l.one(x), n)
}

// Jacobi is [math/big.Jacobi].
func Jacobi(x, y *Int) int {
	if shortGCD(x, y) || y.Bit(0) == 0 {
		return big.Jacobi(x.std(), y.std())
	}
	l := borrow()
	defer l.end()
	a, b := l.two(x, y)
	symbol := number.Default.Jacobi(a.Bits(), b.Bits())
	// −1 is a square modulo |y| = 4k + 1, and a negative y changes the symbol of a negative x.
	if x.Sign() < 0 && (b.Bits()[0]&3 == 3) != (y.Sign() < 0) {
		return -symbol
	}
	return symbol
}

// ModSqrt is [math/big.Int.ModSqrt], and picks the same one of the two roots.
func (z *Int) ModSqrt(x, p *Int) *Int {
	if p.words() < handover.modulus || p.Sign() < 0 {
		return (*Int)(z.std().ModSqrt(x.std(), p.std()))
	}
	switch Jacobi(x, p) {
	case -1:
		return nil
	case 0:
		return z.SetInt64(0)
	}
	f := field{new(Int).Set(p)}
	return z.Set(f.sqrt(new(Int).Mod(x, p)))
}

// A field is the integers modulo an odd prime.
type field struct{ p *Int }

func (f field) mul(x, y *Int) *Int {
	product := new(Int).Mul(x, y)
	return product.Mod(product, f.p)
}

// power returns x to the power of p/2^shift, rounded down.
func (f field) power(x *Int, shift uint) *Int { return new(Int).Exp(x, new(Int).Rsh(f.p, shift), f.p) }

// sqrt returns a root of the square x.
func (f field) sqrt(x *Int) *Int {
	one := NewInt(1)
	twos := new(Int).Sub(f.p, one).TrailingZeroBits()
	if twos == 2 { // Atkin: 2 is no square, so i below is a root of −1
		double := new(Int).Lsh(x, 1)
		v := f.power(double, 3)
		i := f.mul(double, f.mul(v, v))
		return f.mul(f.mul(x, v), i.Sub(i, one))
	}
	// Tonelli and Shanks: root² = x·excess, and each step lowers the order of excess, a power of two.
	v := f.power(x, twos+1)
	root := f.mul(x, v)
	if twos == 1 {
		return root
	}
	nonSquare := NewInt(2)
	for Jacobi(nonSquare, f.p) != -1 {
		nonSquare.Add(nonSquare, one)
	}
	unit := f.power(nonSquare, twos) // of order 2^twos
	for excess := f.mul(root, v); twos > 1 && excess.Cmp(one) != 0; twos-- {
		sign := new(Int).Exp(excess, new(Int).Lsh(one, twos-2), f.p)
		square := f.mul(unit, unit)
		if sign.Cmp(one) != 0 {
			root, excess = f.mul(root, unit), f.mul(excess, square)
		}
		unit = square
	}
	return root
}
