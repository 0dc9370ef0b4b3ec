package natural

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
)

func (z Nat) Lsh(x Nat, n int64) Nat {
	if len(x) == 0 {
		return z[:0]
	}
	if n+int64(len(x))*arith.W > MaxBits {
		CheckSize(x.BitLen() + n)
	}
	whole := int(uint64(n) / arith.W)
	if size := whole + len(x) + 1; z.HasRoomOver(size, x) {
		z = z[:size]
	} else {
		z = z.Fresh(size)
	}
	to, s := z[whole:], uint(n)%arith.W
	if arith.ShiftsInOneCall(x, s) {
		to[len(x)] = x[len(x)-1] >> (-s % arith.W)
		arith.LshBetween(to, x, s)
		to[0] = x[0] << s
	} else {
		to[len(x)] = arith.Lsh(to, x, s)
	}
	if whole == 1 {
		z[0] = 0
	} else if whole > 0 {
		arith.Clear(z[:whole])
	}
	return z.Trim()
}

func (z Nat) Rsh(x Nat, n int64) Nat {
	whole := int(min(uint64(n)/arith.W, uint64(len(x))))
	if size := len(x) - whole; z.HasRoomOver(size, x) {
		z = z[:size]
	} else {
		z = z.Fresh(size)
	}
	if x, s := x[whole:], uint(n)%arith.W; arith.ShiftsInOneCall(x, s) {
		arith.RshBetween(z, x, s)
		z[len(x)-1] = x[len(x)-1] >> s
	} else {
		arith.Rsh(z, x, s)
	}
	return z.Trim()
}

func (x Nat) Bit(i int64) uint {
	if i/arith.W >= int64(len(x)) {
		return 0
	}
	return uint(x[i/arith.W]>>(i%arith.W)) & 1
}

// TrailingZeros returns the number of zero bits at the low end of x > 0.
func (x Nat) TrailingZeros() int64 {
	i := 0
	if x[0] == 0 {
		i = skipZeros(x, 1)
	}
	return int64(i)*arith.W + int64(bits.TrailingZeros(uint(x[i])))
}

// IsPowerOfTwo needs x > 0.
func (x Nat) IsPowerOfTwo() bool { return x.TrailingZeros() == x.BitLen()-1 }

// Field sets z to the n bits of x from bit at on, with leading zeros. It needs len(z) ≥ ⌈n/W⌉.
func (z Nat) Field(x Nat, at, n int64) {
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

// Top64 returns the top 64 bits of x > 0, with zeros after a shorter x.
func (x Nat) Top64() uint64 {
	n := len(x) - 1
	top := uint64(x[n]) << (64 - arith.W)
	var next uint64
	if arith.W == 32 && n > 0 {
		n--
		top |= uint64(x[n])
	}
	if n > 0 {
		next = uint64(x[n-1]) << (64 - arith.W)
	}
	s := uint(bits.LeadingZeros64(top)) % 64
	return top<<s | next>>1>>(63-s)
}

// Log2 returns the base-2 logarithm of x > 0, to the precision of a float64.
func (x Nat) Log2() float64 {
	return math.Log2(float64(x.Top64())) + float64(x.BitLen()-64)
}

// Low returns x modulo 2^n.
func (z Nat) Low(x Nat, n int64) Nat {
	whole := int(min(n/arith.W, int64(len(x))))
	if whole == len(x) {
		return z.Set(x)
	}
	top := x[whole] & (1<<(n%arith.W) - 1)
	if top == 0 {
		return z.Set(x[:whole].Trim())
	}
	z = z.Set(x[:whole+1])
	z[whole] = top
	return z
}
