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

// Set gives z the words of abs and a sign. If there are none, z keeps its memory.
func Set(z *big.Int, abs nat, negative bool) *big.Int {
	if len(abs) == 0 {
		abs = z.Bits()[:0]
	}
	z.SetBits(abs)
	if negative {
		z.Neg(z)
	}
	return z
}

// Sum sets z to x + y, or to x − y. A call takes a fifth of the time of a short sum, so each length has its own lines.
func Sum(z, x, y *big.Int, subtract bool) *big.Int {
	a, b, abs := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign() < 0
	unlike := negative != (y.Sign() < 0) != subtract
	if len(a) < len(b) || unlike && len(a) == len(b) && arith.Less(a, b) {
		a, b, negative = b, a, negative != unlike
	}
	var carry uint
	switch n := len(a); {
	case n == 0:
		abs = abs[:0]
	case n+len(b) < 2*tuning.Handover.KernelSum && n < cap(abs):
		abs = abs[:n+1]
		i := 0
		if unlike {
			for ; i < len(b); i++ {
				var w uint
				w, carry = bits.Sub(uint(a[i]), uint(b[i]), carry)
				abs[i] = big.Word(w)
			}
			for ; i < n; i++ {
				w, borrow := bits.Sub(uint(a[i]), carry, 0)
				abs[i], carry = big.Word(w), borrow
			}
		} else {
			for ; i < len(b); i++ {
				var w uint
				w, carry = bits.Add(uint(a[i]), uint(b[i]), carry)
				abs[i] = big.Word(w)
			}
			for ; i < n; i++ {
				w, out := bits.Add(uint(a[i]), carry, 0)
				abs[i], carry = big.Word(w), out
			}
		}
		abs[n] = big.Word(carry)
	case n < cap(abs) && n <= arith.MaxShort && n >= tuning.Handover.Linear:
		abs = abs[:n+1]
		var out, through big.Word
		if unlike {
			out = arith.SubShort(abs, a[:len(b)], b)
		} else {
			out, through = arith.AddShort(abs, a[:len(b)], b), ^big.Word(0)
		}
		if len(b) < n {
			out = arith.Ripple(abs[len(b):], a[len(b):], out, through)
		}
		abs[n] = out
	case n < tuning.Handover.Linear:
		if subtract {
			z.Sub(x, y)
		} else {
			z.Add(x, y)
		}
		if n < cap(abs) {
			return z
		}
		abs = nat(z.Bits()).WithoutWaste(abs)
	case unlike:
		abs = abs.Sub(a, b).WithoutWaste(abs)
	default:
		abs = abs.Add(a, b)
	}
	z.SetBits(abs)
	if negative { // a call of Set would show in a short sum
		z.Neg(z)
	}
	return z
}

// Lsh sets z to x·2^n. It panics with natural.ErrTooLarge past natural.MaxBits.
func Lsh(z, x *big.Int, n uint) *big.Int {
	a, abs, negative := nat(x.Bits()), nat(z.Bits()), x.Sign() < 0
	whole, s := n/arith.W, n%arith.W
	fits := whole <= arith.MaxShort && len(a)+int(whole) < cap(abs)
	switch {
	case fits && len(a) > 0 && max(len(a), int(whole)) < tuning.Handover.KernelShift:
		abs = abs[:len(a)+int(whole)+1]
		to, above := abs[whole:][:len(a)+1], uint(0)
		for i, scale := len(a)-1, uint(1)<<s; i >= 0; i-- { // one product is quicker than two shifts by a variable
			hi, lo := bits.Mul(uint(a[i]), scale)
			to[i+1], above = big.Word(above|hi), lo
		}
		to[0] = big.Word(above)
		for i := int(whole) - 1; i >= 0; i-- {
			abs[i] = 0
		}
	case len(a) < tuning.Handover.Shift && n < natural.MaxBits/2, len(a) == 0:
		return z.Lsh(x, n)
	case fits && arith.ShiftsInOneCall(a, s): // which spares two calls
		abs = abs[:len(a)+int(whole)+1]
		to := abs[whole:]
		to[len(a)] = a[len(a)-1] >> (-s % arith.W)
		arith.LshBetween(to, a, s)
		to[0] = a[0] << s
		if whole == 1 {
			abs[0] = 0
		} else if whole > 0 {
			clear(abs[:whole])
		}
	default:
		abs = abs.Lsh(a, int64(min(uint64(n), natural.MaxBits)))
	}
	z.SetBits(abs)
	if negative {
		z.Neg(z)
	}
	return z
}

// Rsh sets z to x/2^n, rounded down.
func Rsh(z, x *big.Int, n uint) *big.Int {
	a, shift := nat(x.Bits()), int64(min(uint64(n), 1<<62))
	switch {
	case len(a) < tuning.Handover.Linear, len(a) == 0:
		return z.Rsh(x, n)
	case x.Sign() >= 0 && n < arith.W && len(a) < tuning.Handover.KernelShift && len(a) <= cap(z.Bits()):
		abs, above := z.Bits()[:len(a)], big.Word(0)
		for i := len(a) - 1; i >= 0; i-- {
			w := a[i]
			abs[i], above = above|w>>n, w<<1<<(^n%arith.W)
		}
		return z.SetBits(abs)
	case x.Sign() >= 0 && n/arith.W < uint(len(a)) && len(a)-int(n/arith.W) <= cap(z.Bits()): // which spares a call
		a = a[n/arith.W:]
		abs := z.Bits()[:len(a)]
		if s := n % arith.W; arith.ShiftsInOneCall(a, s) {
			arith.RshBetween(abs, a, s)
			abs[len(a)-1] = a[len(a)-1] >> s
		} else {
			arith.Rsh(abs, a, s)
		}
		return z.SetBits(abs)
	case x.Sign() >= 0:
		return z.SetBits(nat(z.Bits()).Rsh(a, shift))
	}
	inexact := a.TrailingZeros() < shift
	abs := nat(z.Bits()).Rsh(a, shift)
	if inexact {
		abs = abs.Increment()
	}
	return Set(z, abs, true)
}

// SetBit sets z to x with bit i set to b. It panics with natural.ErrTooLarge past natural.MaxBits.
func SetBit(z, x *big.Int, i int, b uint) *big.Int {
	if at := uint(i) / arith.W; i >= 0 && at < uint(len(x.Bits())) && b <= 1 && x.Sign() > 0 {
		abs := z.Set(x).Bits()
		abs[at] = abs[at]&^(1<<(uint(i)%arith.W)) | big.Word(b)<<(uint(i)%arith.W)
		return z.SetBits(abs)
	}
	if i >= natural.MaxBits && b <= 1 {
		if x.Bit(i) != b {
			panic(natural.ErrTooLarge)
		}
		return z.Set(x)
	}
	return z.SetBit(x, i, b)
}
