// Package natural is natural numbers as slices of words: the operations that take
// linear time, and products up to Karatsuba's.
package natural

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// A Nat is the words of a natural number, lowest first. As a value, and as the
// argument of a method, it has no leading zeros. The methods that compute one
// return it, and reuse the receiver's memory where they can.
type Nat []word

type word = big.Word

// The length of the longest result.
const (
	MaxBits  = min(1<<40, math.MaxInt)
	MaxWords = MaxBits / arith.W
)

// ErrTooLarge reports a result that could be longer than MaxBits.
var ErrTooLarge = errors.New("dkss: result is longer than MaxBits")

// CheckSize panics with ErrTooLarge past MaxBits.
func CheckSize(bits int64) {
	if bits > MaxBits {
		panic(ErrTooLarge)
	}
}

// One must not be written to.
var One = Nat{1}

// Same reports whether two operands are one, so that their product is a square.
func Same(x, y Nat) bool { return len(x) == len(y) && &x[0] == &y[0] }

// CeilDiv returns n/d, rounded up.
func CeilDiv[T int | int64](n, d T) T { return (n + d - 1) / d }

func (z Nat) Trim() Nat { return arith.Trim(z) }

func (x Nat) IsOne() bool { return len(x) == 1 && x[0] == 1 }

func (x Nat) Less(y Nat) bool { return len(x) < len(y) || len(x) == len(y) && arith.Less(x, y) }

func (x Nat) BitLen() int64 {
	if len(x) == 0 {
		return 0
	}
	return int64(len(x))*arith.W - int64(bits.LeadingZeros(uint(x[len(x)-1])))
}

// Room returns n words of arbitrary value: z's own, if it has them.
func (z Nat) Room(n int) Nat {
	if n <= cap(z) {
		return z[:n]
	}
	return z.Fresh(n)
}

// RoomApartFrom is Room for words that overlap neither x nor y.
func (z Nat) RoomApartFrom(n int, x, y Nat) Nat {
	if n <= cap(z) && !arith.Overlap(z[:n], x) && !arith.Overlap(z[:n], y) {
		return z[:n]
	}
	return z.Fresh(n)
}

// Fresh returns n new words in place of z's, with room for carries. A number that
// has outgrown its words by a little is likely to go on, and gets more.
func (z Nat) Fresh(n int) Nat {
	room := 4 // as math/big leaves, so that no loop allocates more often than with that
	if n/2 < cap(z) && cap(z) < n {
		room += min(n/16, 1024)
	}
	scratch.BeforeAllocating(n)
	return make(Nat, n, n+room)
}

// HasRoomOver reports whether z has n words that either miss x, or start where it does. They may then be written as x is read.
func (z Nat) HasRoomOver(n int, x Nat) bool { return n <= cap(z) && !arith.OverlapsOutOfStep(z[:n], x) }

// RoomOver is Room for such words.
func (z Nat) RoomOver(n int, x, y Nat) Nat {
	if z.HasRoomOver(n, x) && z.HasRoomOver(n, y) {
		return z[:n]
	}
	return z.Fresh(n)
}

func (z Nat) Set(x Nat) Nat {
	z = z.Room(len(x))
	arith.Copy(z, x)
	return z
}

func (z Nat) SetWord(x word) Nat {
	if x == 0 {
		return z[:0]
	}
	return append(z[:0], x)
}

func (z Nat) SetUint64(x uint64) Nat {
	z = z.Room(64 / arith.W)
	for i := range z {
		z[i] = word(x >> (i * arith.W))
	}
	return z.Trim()
}

func (x Nat) Uint64() (v uint64) {
	for i := range min(len(x), 64/arith.W) {
		v |= uint64(x[i]) << (i * arith.W)
	}
	return v
}

// Add panics if the sum could be too long.
func (z Nat) Add(x, y Nat) Nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(x) >= MaxWords && len(y) > 0 {
		CheckSize(x.BitLen() + 1)
	}
	if n := len(x) + 1; z.HasRoomOver(n, x) && z.HasRoomOver(n, y) { // a call of RoomOver would show in a short sum
		z = z[:n]
	} else {
		z = z.Fresh(n)
	}
	if arith.InOneCall(x, y) {
		z[len(x)] = arith.AddShort(z, x, y)
	} else {
		z[len(x)] = arith.Add(z, x, y)
	}
	return z.Trim()
}

// Increment returns z + 1, in z's memory.
func (z Nat) Increment() Nat {
	if arith.Increment(z, 1) != 0 {
		return append(z, 1)
	}
	return z
}

// Negate returns −z modulo m, for z < m, in z's memory.
func (z Nat) Negate(m Nat) Nat {
	if len(z) == 0 {
		return z
	}
	return z.Sub(m, z)
}

// Sub needs x ≥ y.
func (z Nat) Sub(x, y Nat) Nat {
	if n := len(x); arith.InOneCall(x, y) && z.HasRoomOver(n, x) && z.HasRoomOver(n, y) {
		arith.SubShort(z, x, y)
		return z[:n].Trim()
	}
	z = z.RoomOver(len(x), x, y)
	arith.Sub(z, x, y)
	return z.Trim()
}

// EvenPiece returns the size that cuts n into as few pieces of at most limit as can be, evenly.
func EvenPiece(n, limit int) int { return CeilDiv(n, CeilDiv(n, limit)) }

// RoomForProduct is RoomApartFrom for the words of x·y. It panics if that could be too long.
func (z Nat) RoomForProduct(x, y Nat) Nat {
	n := len(x) + len(y)
	if n > MaxWords {
		CheckSize(x.BitLen() + y.BitLen())
	}
	return z.RoomApartFrom(n, x, y)
}

// Extend returns z with leading zeros, in n ≥ len(z) words. It writes beyond len(z).
func (z Nat) Extend(n int) Nat {
	for len(z) < n {
		z = append(z, 0)
	}
	return z
}

// WithoutWaste returns z, or a copy if z is a short result in long memory that the receiver old did not have.
// A little waste is kept, or a loop would allocate it again and again.
func (z Nat) WithoutWaste(old Nat) Nat {
	if cap(z) > cap(old) && cap(z) > 4*len(z)+256 {
		return Nat{}.Set(z)
	}
	return z
}
