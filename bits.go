package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Lsh sets z to x·2^n and returns z. It panics with [ErrTooLarge] if that is longer than [MaxBits].
func (z *Nat) Lsh(x *Nat, n uint) *Nat {
	z.abs = z.abs.lsh(x.abs, int64(min(uint64(n), MaxBits)))
	return z
}

func (z nat) lsh(x nat, n int64) nat {
	if len(x) == 0 {
		return z[:0]
	}
	checkSize(x.bitLen() + n)
	whole := int(n / arith.W)
	z = z.over(whole+len(x)+1, x, nil)
	z[len(z)-1] = arith.Lsh(z[whole:], x, uint(n%arith.W))
	arith.Clear(z[:whole])
	return z.trim()
}

// Rsh sets z to x/2^n, rounded down, and returns z.
func (z *Nat) Rsh(x *Nat, n uint) *Nat {
	z.abs = z.abs.rsh(x.abs, int64(min(uint64(n), 1<<62)))
	return z
}

func (z nat) rsh(x nat, n int64) nat {
	whole := int(min(n/arith.W, int64(len(x))))
	z = z.over(len(x)-whole, x, nil)
	arith.Rsh(z, x[whole:], uint(n%arith.W))
	return z.trim()
}

// Bit returns bit i of x. It panics if i is negative.
func (x *Nat) Bit(i int) uint {
	checkIndex(i)
	return x.abs.bit(int64(i))
}

func (x nat) bit(i int64) uint {
	if i/arith.W >= int64(len(x)) {
		return 0
	}
	return uint(x[i/arith.W]>>(i%arith.W)) & 1
}

func checkIndex(i int) {
	if i < 0 {
		panic("dkss: negative bit index")
	}
}

// SetBit sets z to x with bit i set to b, and returns z. It panics if i is
// negative or b is neither 0 nor 1, and with [ErrTooLarge] past [MaxBits].
func (z *Nat) SetBit(x *Nat, i int, b uint) *Nat {
	if b > 1 {
		panic("dkss: Nat.SetBit: the bit is not 0 or 1")
	}
	if x.Bit(i) == b {
		return z.Set(x)
	}
	checkSize(int64(min(i, MaxBits)) + 1)
	abs := z.abs.over(max(len(x.abs), i/arith.W+1), x.abs, nil)
	arith.Copy(abs, x.abs)
	arith.Clear(abs[len(x.abs):])
	abs[i/arith.W] ^= 1 << (i % arith.W)
	z.abs = abs.trim()
	return z
}

// And sets z to x & y and returns z.
func (z *Nat) And(x, y *Nat) *Nat {
	abs := z.abs.over(min(len(x.abs), len(y.abs)), x.abs, y.abs)
	for i := range abs {
		abs[i] = x.abs[i] & y.abs[i]
	}
	z.abs = abs.trim()
	return z
}

// Or sets z to x | y and returns z.
func (z *Nat) Or(x, y *Nat) *Nat { return z.merge(x.abs, y.abs, ^word(0)) }

// Xor sets z to x ^ y and returns z.
func (z *Nat) Xor(x, y *Nat) *Nat { return z.merge(x.abs, y.abs, 0) }

// merge sets the bits that just one of x and y has, and gives those that both have the value both.
func (z *Nat) merge(x, y nat, both word) *Nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	abs := z.abs.over(len(x), x, y)
	for i := range y {
		abs[i] = x[i] ^ y[i] | x[i]&both
	}
	arith.Copy(abs[len(y):], x[len(y):])
	z.abs = abs.trim()
	return z
}

// trailingZeros returns the number of zero bits at the low end of x > 0.
func (x nat) trailingZeros() int64 {
	i := 0
	for x[i] == 0 {
		i++
	}
	return int64(i)*arith.W + int64(bits.TrailingZeros(uint(x[i])))
}

// field sets z to the n bits of x from bit at on, with leading zeros. It needs len(z) ≥ ⌈n/W⌉.
func (z nat) field(x nat, at, n int64) {
	x = x[min(at/arith.W, int64(len(x))):]
	shift := uint(at % arith.W)
	for i := range z {
		var w word
		if i < len(x) {
			w = x[i] >> shift
		}
		if i+1 < len(x) {
			w |= x[i+1] << (arith.W - shift)
		}
		z[i] = w &^ (^word(0) << max(0, n-int64(i)*arith.W))
	}
}
