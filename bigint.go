package dkss

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The bridge. A big.Int lends its words through Bits and takes the result's
// through SetBits, which clears the sign: every function reads the signs first.
// No operand escapes to the heap, so a big.NewInt(2) stays on the caller's stack.

// Mul sets z to the product x·y and returns z. It is a replacement for z.Mul(x, y).
// It panics with [ErrTooLarge] if the lengths of x and y add up to more than [MaxBits].
func Mul(z, x, y *big.Int) *big.Int {
	a, b, abs := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign()*y.Sign() < 0
	if len(a) < len(b) {
		a, b = b, a
	}
	switch {
	case len(a) == 1 && len(b) == 1 && cap(abs) >= 2:
		hi, lo := bits.Mul(uint(a[0]), uint(b[0]))
		abs = append(abs[:0], word(lo), word(hi))
	case len(b) == 1 && len(a) < tuning.Handover.KernelRow && cap(abs) > len(a) && !arith.Askew(abs[:len(a)+1], a):
		abs = abs[:len(a)+1]
		var carry uint
		for i, w := 0, uint(b[0]); i < len(a); i++ {
			hi, lo := bits.Mul(uint(a[i]), w)
			lo, carry = bits.Add(lo, carry, 0)
			abs[i], carry = word(lo), hi+carry
		}
		abs[len(a)] = word(carry)
	case len(b) == 1 && tuning.Handover.Product == 0 && uint(len(a)-1) < scratch.CopiedWords && cap(abs) > len(a) && !arith.Askew(abs[:len(a)+1], a):
		abs = abs[:len(a)+1]
		abs[len(a)] = arith.MulAdd(abs, a, b[0], 0)
	case (smallProduct(a, b) || shortWithGap(a, b)) && !tangled(z, x, y):
		return z.Mul(x, y)
	default:
		abs = mul(abs, a, b)
	}
	if z.SetBits(abs); negative { // a call of integer.Set would show in a short product
		z.Neg(z)
	}
	return z
}

// snug moves a short remainder out of the long memory that math/big has divided in, unless z had that before.
func snug(z *big.Int, old nat) *big.Int {
	if cap(z.Bits()) > cap(old) {
		negative := z.Sign() < 0
		z.SetBits(nat(z.Bits()).Snug(old))
		if negative {
			z.Neg(z)
		}
	}
	return z
}

// Quo sets z to x/y, rounded towards zero, and returns z. It panics if y is 0.
// It is a replacement for z.Quo(x, y).
func Quo(z, x, y *big.Int) *big.Int {
	a, b, q := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign()*y.Sign() < 0
	switch {
	case len(a) == 1 && len(b) == 1:
		q = q.SetWord(a[0] / b[0])
	case smallDivision(a, b) && !tangled(z, x, y):
		return z.Quo(x, y)
	default:
		q = calc.Quo(q, a, b)
	}
	return integer.SetQuotient(z, q, negative, len(a), len(b))
}

// Rem sets z to x − y·Quo(x, y), which has the sign of x, and returns z. It panics
// if y is 0. It is a replacement for z.Rem(x, y).
func Rem(z, x, y *big.Int) *big.Int {
	a, b, old := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign() < 0
	switch {
	case len(a) == 1 && len(b) == 1:
		return integer.Set(z, old.SetWord(a[0]%b[0]), negative)
	case len(b) == 1 && b[0]&(b[0]-1) != 0 && cap(old) > 0 && !smallRemainder(a, b):
		return integer.Set(z, append(old[:0], arith.RemainderByWord(a, b[0])), negative)
	case smallRemainder(a, b) && !tangled(z, x, y):
		return snug(z.Rem(x, y), old)
	}
	return integer.SetRemainder(z, calc.Rem(old, a, b), negative, len(a), len(b))
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns them.
// It is a replacement for z.QuoRem(x, y, r).
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	a, b, q, rest := nat(x.Bits()), nat(y.Bits()), nat(z.Bits()), nat(r.Bits())
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	switch {
	case len(a) == 1 && len(b) == 1 && cap(q) > 0 && cap(rest) > 0 && &q[:1][0] != &rest[:1][0]:
		u, v := a[0], b[0]
		q, rest = append(q[:0], u/v), append(rest[:0], u%v)
	case smallDivision(a, b) && !tangled(z, x, y) && !tangled(r, x, y):
		z.QuoRem(x, y, r)
		return z, snug(r, rest)
	case len(b) == 1 && b[0]&(b[0]-1) != 0 && cap(q) >= len(a) && cap(rest) > 0 && !arith.Askew(q[:len(a)], a) && !arith.Overlap(q[:len(a)], rest[:1]):
		q = q[:len(a)]
		rest = append(rest[:0], arith.DivideByWord(q, a, b[0]))
	default:
		q, rest = calc.QuoRem(q, rest, a, b)
	}
	integer.SetQuotient(z, q, xNegative != yNegative, len(a), len(b))
	return z, integer.SetRemainder(r, rest, xNegative, len(a), len(b))
}

// Div sets z to the Euclidean quotient of x and y, and returns z. It panics if y
// is 0. It is a replacement for z.Div(x, y).
func Div(z, x, y *big.Int) *big.Int {
	a, b, negative := x.Bits(), y.Bits(), y.Sign() > 0
	switch {
	case x.Sign() >= 0:
		return Quo(z, x, y)
	case len(a) == 1 && len(b) == 1:
		return integer.Set(z, append(z.Bits()[:0], (a[0]-1)/b[0]+1), negative)
	case smallDivision(a, b) && !tangled(z, x, y):
		return z.Div(x, y)
	}
	return integer.Set(z, calc.QuoUp(z.Bits(), a, b), negative)
}

// Mod sets z to x − y·Div(x, y), which is in [0, |y|), and returns z. It panics if
// y is 0. It is a replacement for z.Mod(x, y).
func Mod(z, x, y *big.Int) *big.Int {
	a, b, old := x.Bits(), y.Bits(), nat(z.Bits())
	switch {
	case x.Sign() >= 0:
		return Rem(z, x, y)
	case len(a) == 1 && len(b) == 1:
		return z.SetBits(old.SetWord(b[0] - 1 - (a[0]-1)%b[0]))
	case smallRemainder(a, b) && !tangled(z, x, y):
		return snug(z.Mod(x, y), old)
	}
	r := old
	if overlaps(z, y) {
		r = nil
	}
	r = calc.Rem(r, a, b).Negate(b)
	return integer.SetRemainder(z, r.Snug(old), false, len(a), len(b))
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns them. It is a
// replacement for z.DivMod(x, y, m), and is right also when m is y.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if x.Sign() >= 0 {
		return QuoRem(z, x, y, m)
	}
	old, yNegative, divisor := m.Bits(), y.Sign() < 0, nat(y.Bits())
	if overlaps(z, y) || overlaps(m, y) {
		divisor = nat(nil).Set(divisor)
	}
	QuoRem(z, x, y, m)
	if m.Sign() < 0 {
		m.SetBits(nat(m.Bits()).Sub(divisor, m.Bits()).Snug(old))
		if arith.Increment(z.Bits(), 1) != 0 {
			integer.Set(z, append(z.Bits(), 1), !yNegative)
		}
	}
	return z, m
}
