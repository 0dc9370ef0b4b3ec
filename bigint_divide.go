package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/tuning"
)

// Quo sets z to x/y, rounded towards zero, and returns z. It panics if y is 0.
// It is a replacement for z.Quo(x, y).
func Quo(z, x, y *big.Int) *big.Int {
	divide(z, nil, x, y)
	return z
}

// Rem sets z to x − y·Quo(x, y), which has the sign of x, and returns z. It panics
// if y is 0. It is a replacement for z.Rem(x, y).
func Rem(z, x, y *big.Int) *big.Int {
	divide(nil, z, x, y)
	return z
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns them.
// It is a replacement for z.QuoRem(x, y, r).
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	divide(z, r, x, y)
	return z, r
}

// Div sets z to the Euclidean quotient of x and y, and returns z. It panics if y
// is 0. It is a replacement for z.Div(x, y).
func Div(z, x, y *big.Int) *big.Int {
	divideEuclidean(z, nil, x, y)
	return z
}

// Mod sets z to x − y·Div(x, y), which is in [0, |y|), and returns z. It panics if
// y is 0. It is a replacement for z.Mod(x, y).
func Mod(z, x, y *big.Int) *big.Int {
	divideEuclidean(nil, z, x, y)
	return z
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns them. It is a
// replacement for z.DivMod(x, y, m), and is right also when m is y.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	divideEuclidean(z, m, x, y)
	return z, m
}

// divide is the entry of every division. It sets q to x/y, rounded towards zero, and r to the remainder.
// A result that is not wanted is nil.
func divide(q, r, x, y *big.Int) {
	a, b := nat(x.Bits()), nat(y.Bits())
	if !integer.Known || leavesDivision(a, b, q != nil) || !number.ShortDivision(integer.Words(q), integer.Words(r), a, b) {
		divideLong(q, r, x, y)
		return
	}
	xNegative, yNegative := integer.Of(x).Negative, integer.Of(y).Negative
	if q != nil {
		integer.Of(q).Negative = xNegative != yNegative
		if len(q.Bits()) == 0 {
			integer.SetQuotient(q, nil, false, len(a), len(b))
		}
	}
	if r != nil {
		integer.Of(r).Negative = xNegative
		if len(r.Bits()) == 0 {
			integer.SetRemainder(r, r.Bits(), false, len(a), len(b))
		}
	}
}

// divideLong is the rest of divide.
func divideLong(q, r, x, y *big.Int) {
	a, b := nat(x.Bits()), nat(y.Bits())
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	switch {
	case leavesDivision(a, b, q != nil) && !resultsShareMemory(q, r, x, y):
		divideInMathBig(q, r, x, y)
	case r == nil:
		integer.SetQuotient(q, calc.Quo(q.Bits(), a, b), xNegative != yNegative, len(a), len(b))
	case q == nil:
		integer.SetRemainder(r, calc.Rem(r.Bits(), a, b), xNegative, len(a), len(b))
	default:
		quotient, rest := calc.QuoRem(q.Bits(), r.Bits(), a, b)
		integer.SetQuotient(q, quotient, xNegative != yNegative, len(a), len(b))
		integer.SetRemainder(r, rest, xNegative, len(a), len(b))
	}
}

// leavesDivision reports whether math/big is faster on x/y. It is not for the remainder
// alone of a long x, if y is one word or has low zeros.
func leavesDivision(x, y nat, withQuotient bool) bool {
	return tuning.Handover.LeavesDivision(len(x), len(y)) && (withQuotient || len(x) < 16 || len(y) > 1 && y[0] != 0)
}

func divideInMathBig(q, r, x, y *big.Int) {
	if r == nil {
		q.Quo(x, y)
		return
	}
	old := r.Bits()
	if q == nil {
		r.Rem(x, y)
	} else {
		q.QuoRem(x, y, r)
	}
	if cap(r.Bits()) > cap(old) { // math/big has divided in the remainder's memory
		integer.SetRemainder(r, nat(r.Bits()).WithoutWaste(old), r.Sign() < 0, 0, 0)
	}
}

// resultsShareMemory is sharesMemory for two results, which may also share it with each other.
func resultsShareMemory(q, r, x, y *big.Int) bool {
	if sharesMemory(q, x, y) || sharesMemory(r, x, y) {
		return true
	}
	return q != nil && r != nil && arith.Overlap(q.Bits()[:cap(q.Bits())], r.Bits()[:cap(r.Bits())])
}

// divideEuclidean is divide with a remainder that is never negative.
func divideEuclidean(q, r, x, y *big.Int) {
	if x.Sign() >= 0 {
		divide(q, r, x, y)
		return
	}
	divisor, yPositive := nat(y.Bits()), y.Sign() > 0
	if r == nil && !leavesDivision(x.Bits(), divisor, true) {
		integer.Set(q, calc.QuoUp(q.Bits(), x.Bits(), divisor), yPositive)
		return
	}
	wanted := r != nil
	if !wanted {
		r = new(big.Int)
	}
	if overlaps(q, y) || overlaps(r, y) {
		divisor = nat(nil).Set(divisor)
	}
	old := r.Bits()
	divide(q, r, x, y)
	// The remainder becomes r + |y|. Leaving that to integer.Sum would cost a short Mod 4% of its speed.
	switch {
	case r.Sign() == 0:
		return
	case wanted && len(divisor) < tuning.Handover.Linear && integer.Known:
		r.SetBits(nat(r.Add(r, integer.View(divisor)).Bits()).WithoutWaste(old))
	case wanted:
		r.SetBits(nat(r.Bits()).Sub(divisor, r.Bits()).WithoutWaste(old))
	}
	if q != nil {
		integer.Set(q, nat(q.Bits()).Increment(), yPositive)
	}
}
