// Package integer is the signed arithmetic on math/big's Int that takes linear time.
// As in math/big, a result may be an operand.
package integer

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
)

type nat = natural.Nat

// Set gives z the words of abs and a sign.
func Set(z *big.Int, abs nat, negative bool) *big.Int {
	if z.SetBits(abs); negative {
		return z.Neg(z)
	}
	return z
}

// Sum sets z to x + y, or to x − y.
func Sum(z, x, y *big.Int, subtract bool) *big.Int {
	a, b, abs := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign() < 0
	unlike := negative != (y.Sign() < 0) != subtract
	switch n := max(len(a), len(b)); {
	case len(a) == 1 && len(b) == 1 && cap(abs) > 1:
		sum, carry := bits.Add(uint(a[0]), uint(b[0]), 0)
		if unlike {
			sum, carry, negative = uint(max(a[0], b[0])-min(a[0], b[0])), 0, negative != (a[0] < b[0])
		}
		abs = append(abs[:0], big.Word(sum), big.Word(carry))
	case n < tuning.Handover.Linear && subtract:
		return z.Sub(x, y)
	case n < tuning.Handover.Linear:
		return z.Add(x, y)
	default:
		if len(a) < len(b) || unlike && len(a) == len(b) && arith.Less(a, b) {
			a, b, negative = b, a, negative != unlike
		}
		if cap(abs) <= n || n >= natural.MaxWords {
			abs = abs.ForSum(a, b, unlike)
		}
		if unlike {
			abs = abs[:n]
			arith.Sub(abs, a, b)
		} else if carry := arith.Add(abs[:n], a, b); carry != 0 {
			abs = append(abs[:n], carry)
		} else {
			abs = abs[:n]
		}
	}
	if z.SetBits(abs); negative { // a call of Set would show in a short sum
		z.Neg(z)
	}
	return z
}

// Lsh sets z to x·2^n. It panics with natural.ErrTooLarge past natural.MaxBits.
func Lsh(z, x *big.Int, n uint) *big.Int {
	a, abs, negative := nat(x.Bits()), nat(z.Bits()), x.Sign() < 0
	switch whole := n / arith.W; {
	case len(a) < tuning.Handover.Linear && n < natural.MaxBits/2:
		return z.Lsh(x, n)
	case whole <= 1 && len(a) > 0 && len(a)+2 <= min(cap(abs), natural.MaxWords): // the most common case spares a call
		abs = abs[:len(a)+int(whole)+1]
		abs[len(abs)-1] = arith.Lsh(abs[whole:], a, n%arith.W)
		abs[0] &= big.Word(whole) - 1
	default:
		abs = abs.Lsh(a, int64(min(uint64(n), natural.MaxBits)))
	}
	if z.SetBits(abs); negative {
		z.Neg(z)
	}
	return z
}

// Rsh sets z to x/2^n, rounded down.
func Rsh(z, x *big.Int, n uint) *big.Int {
	a, shift := nat(x.Bits()), int64(min(uint64(n), 1<<62))
	switch {
	case len(a) < tuning.Handover.Linear:
		return z.Rsh(x, n)
	case x.Sign() >= 0:
		return z.SetBits(nat(z.Bits()).Rsh(a, shift))
	}
	inexact := a.TrailingZeros() < shift
	abs := nat(z.Bits()).Rsh(a, shift)
	if inexact && arith.Increment(abs, 1) != 0 {
		abs = append(abs, 1)
	}
	return Set(z, abs, true)
}

// SetBit sets z to x with bit i set to b. It panics with natural.ErrTooLarge past natural.MaxBits.
func SetBit(z, x *big.Int, i int, b uint) *big.Int {
	if i >= natural.MaxBits && b <= 1 {
		if x.Bit(i) != b {
			panic(natural.ErrTooLarge)
		}
		return z.Set(x)
	}
	return z.SetBit(x, i, b)
}
