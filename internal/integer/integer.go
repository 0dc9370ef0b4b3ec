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
		var carry big.Word
		switch abs = abs[:n]; {
		case n > fewWords && len(b) < n || n > arith.MaxShort:
			if unlike {
				arith.Sub(abs, a, b)
			} else {
				carry = arith.Add(abs, a, b)
			}
		case len(b) < n || n <= fewWords/4:
			carry = shortSum(abs, a, b, unlike)
		case unlike:
			arith.SubShort(abs, a, b)
		default:
			carry = arith.AddShort(abs, a, b)
		}
		if carry != 0 {
			abs = append(abs, carry)
		}
	}
	if z.SetBits(abs); negative { // a call of Set would show in a short sum
		z.Neg(z)
	}
	return z
}

// fewWords is the length up to which a loop in place is quicker than the calls of a kernel.
const fewWords = 12

// shortSum subtracts by adding the complement and 1.
func shortSum(z, a, b nat, subtract bool) big.Word {
	var carry, flip uint
	if subtract {
		carry, flip = 1, ^uint(0)
	}
	z = z[:len(a)]
	for i := range a {
		w := flip
		if i < len(b) {
			w ^= uint(b[i])
		}
		w, carry = bits.Add(uint(a[i]), w, carry)
		z[i] = big.Word(w)
	}
	return big.Word(carry &^ flip)
}

// Lsh sets z to x·2^n. It panics with natural.ErrTooLarge past natural.MaxBits.
func Lsh(z, x *big.Int, n uint) *big.Int {
	a, abs, negative := nat(x.Bits()), nat(z.Bits()), x.Sign() < 0
	switch whole := n / arith.W; {
	case len(a) < tuning.Handover.Linear && n < natural.MaxBits/2:
		return z.Lsh(x, n)
	case len(a) == 0 || whole > fewWords || len(a)+int(whole) >= min(cap(abs), natural.MaxWords):
		abs = abs.Lsh(a, int64(min(uint64(n), natural.MaxBits)))
	default: // the most common case spares a call or two
		abs = abs[:len(a)+int(whole)+1]
		if to, s := abs[whole:], n%arith.W; arith.ShiftsInOneCall(a, s) {
			to[len(a)] = a[len(a)-1] >> (-s % arith.W)
			arith.LshBetween(to, a, s)
			to[0] = a[0] << s
		} else if len(a) > fewWords/3 {
			to[len(a)] = arith.Lsh(to, a, s)
		} else {
			var above big.Word
			for i := len(a) - 1; i >= 0; i-- {
				w := a[i]
				to[i+1], above = above|w>>1>>(^s%arith.W), w<<s
			}
			to[0] = above
		}
		for i := int(whole) - 1; i >= 0; i-- {
			abs[i] = 0
		}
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
	case x.Sign() >= 0 && n < arith.W && len(a) <= min(fewWords/2, cap(z.Bits())):
		abs, above := z.Bits()[:len(a)], big.Word(0)
		for i := len(a) - 1; i >= 0; i-- {
			w := a[i]
			abs[i], above = above|w>>n, w<<1<<(^n%arith.W)
		}
		return z.SetBits(abs)
	case x.Sign() >= 0 && n/arith.W < uint(len(a)) && len(a)-int(n/arith.W) <= cap(z.Bits()): // which spares a call
		a = a[n/arith.W:]
		abs := z.Bits()[:len(a)]
		arith.Rsh(abs, a, n%arith.W)
		return z.SetBits(abs)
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
