package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/tuning"
)

// The bridge. A big.Int lends its words through Bits and takes the result's
// through SetBits, which clears the sign: every function reads the signs first.
// An operand escapes to the heap only if it does in math/big, as a modulus's words do. So a big.NewInt(2) stays on the caller's stack.

// Mul sets z to the product x·y and returns z. It is a replacement for z.Mul(x, y).
// It panics with [ErrTooLarge] if the lengths of x and y add up to more than [MaxBits].
func Mul(z, x, y *big.Int) *big.Int {
	p, a, b := integer.Of(z), integer.Of(x), integer.Of(y)
	if !integer.Known || !p.Abs.MulShort(&a.Abs, &b.Abs) && !p.Abs.ShortProduct(&a.Abs, &b.Abs) {
		return longMul(z, x, y)
	}
	p.Negative = a.Negative != b.Negative && len(p.Abs) > 0
	return z
}

func longMul(z, x, y *big.Int) *big.Int {
	a, b := x.Bits(), y.Bits()
	if tuning.Handover.LeavesProduct(len(a), len(b)) && !sharesMemory(z, x, y) {
		if len(a) > 0 && natural.Same(a, b) && x.Sign() == y.Sign() {
			y = x // which math/big squares
		}
		return z.Mul(x, y)
	}
	negative := x.Sign()*y.Sign() < 0
	return integer.Set(z, mul(z.Bits(), a, b), negative)
}

// withoutWaste moves a short remainder out of the long memory that math/big has divided in, unless z had that before.
func withoutWaste(z *big.Int, old nat) *big.Int {
	if cap(z.Bits()) > cap(old) {
		negative := z.Sign() < 0
		z.SetBits(nat(z.Bits()).WithoutWaste(old))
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
	case len(a) < len(b):
		q = q[:0]
	case b.IsOne():
		q = q.Set(a)
	case smallDivision(a, b) && !sharesMemory(z, x, y):
		return z.Quo(x, y)
	case len(b) == 1 && number.ShortDivision(&q, nil, a, b):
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
	switch rest := integer.Of(z); {
	case len(a) == 1 && len(b) == 1:
		return integer.Set(z, old.SetWord(a[0]%b[0]), negative)
	case len(a) <= arith.MaxStraightDividend && a.Less(b): // as when a program reduces again, to be sure
		return z.Set(x)
	case smallRemainder(a, b) && !sharesMemory(z, x, y):
		return withoutWaste(z.Rem(x, y), old)
	case len(b) == 1:
		return integer.Set(z, old.SetWord(arith.RemainderByWord(a, b[0])), negative)
	case integer.Known && number.ShortDivision(nil, &rest.Abs, a, b):
		rest.Negative = negative && len(rest.Abs) > 0
		return z
	}
	return integer.SetRemainder(z, calc.Rem(old, a, b), negative, len(a), len(b))
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns them.
// It is a replacement for z.QuoRem(x, y, r).
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	q, rest, a, b := integer.Of(z), integer.Of(r), integer.Of(x), integer.Of(y)
	usual := integer.Known && (q.Abs != nil || len(a.Abs) != 1 || len(b.Abs) != 1) // or the form of a quotient of 0 depends on the release
	if !usual || smallDivision(a.Abs, b.Abs) || !number.ShortDivision(&q.Abs, &rest.Abs, a.Abs, b.Abs) {
		return longQuoRem(z, x, y, r)
	}
	q.Negative, rest.Negative = a.Negative != b.Negative && len(q.Abs) > 0, a.Negative && len(rest.Abs) > 0
	return z, r
}

func longQuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	a, b, old := x.Bits(), y.Bits(), r.Bits()
	if smallDivision(a, b) && !resultsShareMemory(z, r, x, y) {
		z.QuoRem(x, y, r)
		return z, withoutWaste(r, old)
	}
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	q, rest := calc.QuoRem(z.Bits(), old, a, b)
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
	case smallDivision(a, b) && !sharesMemory(z, x, y):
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
	case (smallRemainder(a, b) || onlySubtracts(a, b)) && !sharesMemory(z, x, y):
		return withoutWaste(z.Mod(x, y), old)
	}
	r := old
	if overlaps(z, y) {
		r = nil
	}
	r = calc.Rem(r, a, b).Negate(b)
	return integer.SetRemainder(z, r.WithoutWaste(old), false, len(a), len(b))
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns them. It is a
// replacement for z.DivMod(x, y, m), and is right also when m is y.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if x.Sign() >= 0 {
		return QuoRem(z, x, y, m)
	}
	if a, b := x.Bits(), y.Bits(); (smallDivision(a, b) || onlySubtracts(a, b)) && !resultsShareMemory(z, m, x, y) && !overlaps(m, y) {
		old := m.Bits()
		z.DivMod(x, y, m)
		return z, withoutWaste(m, old)
	}
	old, yNegative, divisor := m.Bits(), y.Sign() < 0, nat(y.Bits())
	if overlaps(z, y) || overlaps(m, y) {
		divisor = nat(nil).Set(divisor)
	}
	QuoRem(z, x, y, m)
	if m.Sign() < 0 {
		m.SetBits(nat(m.Bits()).Sub(divisor, m.Bits()).WithoutWaste(old))
		if arith.Increment(z.Bits(), 1) != 0 {
			integer.Set(z, append(z.Bits(), 1), !yNegative)
		}
	}
	return z, m
}

// These say which operands the bridge leaves to math/big, by the lengths in tuning.Handover.

func smallDivision(x, y nat) bool {
	return len(x) > 1 && tuning.Handover.LeavesDivision(len(x), len(y))
}

// smallRemainder keeps a long x if y is one word or has low zeros.
func smallRemainder(x, y nat) bool {
	return smallDivision(x, y) && (len(x) < 16 || len(y) > 1 && y[0] != 0)
}

// onlySubtracts is for the Euclidean division of a negative x.
func onlySubtracts(x, y nat) bool { return len(x) <= len(y) && len(y) < tuning.Handover.Linear }

func smallModulus(x, m nat) bool {
	return len(m) > 1 && len(m) < tuning.Handover.Modulus && len(x) < 16*tuning.Handover.Modulus
}

// smallModularPower also spots one for which math/big does not take Montgomery's method, whose time is quadratic.
func smallModularPower(x, y, m nat) bool {
	return smallModulus(x, m) || len(y) == 1 && len(m) > 1 && max(len(x), len(m)) < tuning.Handover.WordExponent
}

// smallGCD also hands over zeros.
func smallGCD(a, b nat) bool { return min(len(a), len(b)) < max(1, tuning.Handover.GCD) }

func smallText(x *big.Int) bool {
	return x == nil || tuning.Handover.LeavesText(len(x.Bits()))
}

func smallPower(x, y *big.Int) bool {
	limit := int64(tuning.Handover.Power) * arith.W
	return y.IsInt64() && y.Int64() < limit && int64(x.BitLen())*y.Int64() < limit
}

// sharesMemory reports whether z shares memory with x or y in a way that math/big can miss, and then computes a wrong result.
// It sees it if they are the same variable, or have the very same slice.
func sharesMemory(z, x, y *big.Int) bool {
	return overlaps(z, x) && !sameSlice(z.Bits(), x.Bits()) || overlaps(z, y) && !sameSlice(z.Bits(), y.Bits())
}

func sameSlice(x, y nat) bool { return cap(x) == cap(y) && len(x) == len(y) && &x[:1][0] == &y[:1][0] }

// resultsShareMemory is sharesMemory for two results, which may also share it with each other.
func resultsShareMemory(z, r, x, y *big.Int) bool {
	q, rest := z.Bits(), r.Bits()
	return sharesMemory(z, x, y) || sharesMemory(r, x, y) || arith.Overlap(q[:cap(q)], rest[:cap(rest)])
}

// overlaps reports whether a result in z could overwrite x.
func overlaps(z, x *big.Int) bool { return arith.Overlap(z.Bits()[:cap(z.Bits())], x.Bits()) }
