package dkss

import (
	"bytes"
	"errors"
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// A Nat is a natural number of any size. The zero value is 0.
//
// Its methods have the names and meanings that they have on [big.Int], and the
// receiver may be any of the operands. As with big.Int, use pointers: copy a Nat
// with [Nat.Set], not by assignment. Many goroutines may read one Nat at once.
type Nat struct{ abs nat }

type (
	nat  = natural.Nat
	word = big.Word
)

// MaxBits is the length of the longest result: 2^40 on 64-bit ports, and
// 2^31 − 1 on 32-bit ones.
const MaxBits = natural.MaxBits

// ErrTooLarge reports a result that could be longer than [MaxBits]. Functions
// that return no error panic with it, before they allocate.
var ErrTooLarge = natural.ErrTooLarge

var errNegative = errors.New("dkss: Nat.Sub: the difference is negative")

// Set sets z to x and returns z.
func (z *Nat) Set(x *Nat) *Nat {
	if z != x {
		z.abs = z.abs.Set(x.abs)
	}
	return z
}

// SetUint64 sets z to x and returns z.
func (z *Nat) SetUint64(x uint64) *Nat {
	z.abs = z.abs.SetUint64(x)
	return z
}

// Uint64 returns the low 64 bits of x.
func (x *Nat) Uint64() uint64 { return x.abs.Uint64() }

// IsUint64 reports whether x fits a uint64.
func (x *Nat) IsUint64() bool { return len(x.abs) <= 64/arith.W }

// SetBig sets z to a copy of |x| and returns z.
func (z *Nat) SetBig(x *big.Int) *Nat {
	z.abs = z.abs.Set(x.Bits())
	return z
}

// Big returns a copy of x.
func (x *Nat) Big() *big.Int { return new(big.Int).SetBits(nat(nil).Set(x.abs)) }

// Bits returns the words of x, lowest first. They are x's own memory, not a copy.
func (x *Nat) Bits() []big.Word { return x.abs }

// SetBits sets z to the words of abs, lowest first, and returns z. It keeps abs without copying.
func (z *Nat) SetBits(abs []big.Word) *Nat {
	z.abs = nat(abs).Trim()
	return z
}

// Bytes returns x as big-endian bytes, without leading zeros.
func (x *Nat) Bytes() []byte { return x.FillBytes(make([]byte, natural.CeilDiv(x.abs.BitLen(), 8))) }

// FillBytes sets buf to x as big-endian bytes, with leading zeros, and returns buf.
// It panics if x does not fit.
func (x *Nat) FillBytes(buf []byte) []byte {
	if x.abs.BitLen() > 8*int64(len(buf)) {
		panic("dkss: Nat.FillBytes: the buffer is too small")
	}
	return x.lend().FillBytes(buf)
}

// SetBytes sets z to the big-endian bytes in buf and returns z.
func (z *Nat) SetBytes(buf []byte) *Nat {
	buf = bytes.TrimLeft(buf, "\x00")
	natural.CheckSize(8 * int64(len(buf)))
	return z.take(z.lend().SetBytes(buf))
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Nat) Cmp(y *Nat) int { return arith.Cmp(x.abs, y.abs) }

// BitLen returns the length of x in bits, which is 0 for 0.
func (x *Nat) BitLen() int { return int(x.abs.BitLen()) }

// Add sets z to x + y and returns z.
func (z *Nat) Add(x, y *Nat) *Nat {
	z.abs = z.abs.Add(x.abs, y.abs)
	return z
}

// Sub sets z to x − y and returns z. If y > x, it panics and leaves z as it was.
func (z *Nat) Sub(x, y *Nat) *Nat {
	if x.Cmp(y) < 0 {
		panic(errNegative)
	}
	z.abs = z.abs.Sub(x.abs, y.abs).WithoutWaste(z.abs)
	return z
}

// Lsh sets z to x·2^n and returns z. It panics with [ErrTooLarge] if that is longer than [MaxBits].
func (z *Nat) Lsh(x *Nat, n uint) *Nat {
	z.abs = z.abs.Lsh(x.abs, int64(min(uint64(n), MaxBits)))
	return z
}

// Rsh sets z to x/2^n, rounded down, and returns z.
func (z *Nat) Rsh(x *Nat, n uint) *Nat {
	z.abs = z.abs.Rsh(x.abs, int64(min(uint64(n), 1<<62)))
	return z
}

// Bit returns bit i of x. It panics if i is negative.
func (x *Nat) Bit(i int) uint {
	if i < 0 {
		panic("dkss: negative bit index")
	}
	return x.abs.Bit(int64(i))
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
	natural.CheckSize(int64(min(i, MaxBits)) + 1)
	return z.take(z.lendOver(x, x).SetBit(x.lend(), i, b))
}

// And sets z to x & y and returns z.
func (z *Nat) And(x, y *Nat) *Nat { return z.take(z.lendOver(x, y).And(x.lend(), y.lend())) }

// Or sets z to x | y and returns z.
func (z *Nat) Or(x, y *Nat) *Nat { return z.take(z.lendOver(x, y).Or(x.lend(), y.lend())) }

// Xor sets z to x ^ y and returns z.
func (z *Nat) Xor(x, y *Nat) *Nat { return z.take(z.lendOver(x, y).Xor(x.lend(), y.lend())) }

// lend returns a big.Int that shares x's words, or nil for nil.
func (x *Nat) lend() *big.Int {
	if x == nil {
		return nil
	}
	return new(big.Int).SetBits(x.abs)
}

// lendOver is lend for a receiver that math/big is to write as it reads x and y.
func (z *Nat) lendOver(x, y *Nat) *big.Int {
	return new(big.Int).SetBits(z.abs.RoomOver(cap(z.abs), x.abs, y.abs)[:0])
}

// take sets z to a result that has been computed in its memory, unless that is nil.
func (z *Nat) take(result *big.Int) *Nat {
	if result == nil {
		return nil
	}
	z.abs = nat(result.Bits()).WithoutWaste(z.abs)
	return z
}
