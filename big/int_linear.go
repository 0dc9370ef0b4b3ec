package big

import (
	"math/big"
	"math/rand"

	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/integer"
)

// These methods of Int take linear time at most. They convert their pointers in place, which keeps them cheap enough to be inlined.

// Add is [math/big.Int.Add].
func (z *Int) Add(x, y *Int) *Int {
	return (*Int)(integer.Sum((*big.Int)(z), (*big.Int)(x), (*big.Int)(y), false))
}

// Sub is [math/big.Int.Sub].
func (z *Int) Sub(x, y *Int) *Int {
	return (*Int)(integer.Sum((*big.Int)(z), (*big.Int)(x), (*big.Int)(y), true))
}

// Lsh is [math/big.Int.Lsh].
func (z *Int) Lsh(x *Int, n uint) *Int { return (*Int)(integer.Lsh((*big.Int)(z), (*big.Int)(x), n)) }

// Rsh is [math/big.Int.Rsh].
func (z *Int) Rsh(x *Int, n uint) *Int { return (*Int)(integer.Rsh((*big.Int)(z), (*big.Int)(x), n)) }

// SetBit is [math/big.Int.SetBit].
func (z *Int) SetBit(x *Int, i int, b uint) *Int {
	return (*Int)(integer.SetBit((*big.Int)(z), (*big.Int)(x), i, b))
}

// And is [math/big.Int.And].
func (z *Int) And(x, y *Int) *Int {
	return (*Int)(integer.And((*big.Int)(z), (*big.Int)(x), (*big.Int)(y)))
}

// AndNot is [math/big.Int.AndNot].
func (z *Int) AndNot(x, y *Int) *Int {
	return (*Int)(integer.AndNot((*big.Int)(z), (*big.Int)(x), (*big.Int)(y)))
}

// Or is [math/big.Int.Or].
func (z *Int) Or(x, y *Int) *Int {
	return (*Int)(integer.Or((*big.Int)(z), (*big.Int)(x), (*big.Int)(y)))
}

// Xor is [math/big.Int.Xor].
func (z *Int) Xor(x, y *Int) *Int {
	return (*Int)(integer.Xor((*big.Int)(z), (*big.Int)(x), (*big.Int)(y)))
}

// Bit is [math/big.Int.Bit].
func (x *Int) Bit(i int) uint { return integer.Bit((*big.Int)(x), i) }

// Float64 is [math/big.Int.Float64].
func (x *Int) Float64() (float64, Accuracy) { return floating.IntToFloat64((*big.Int)(x)) }

// The rest are math/big's own.

// Abs is [math/big.Int.Abs].
func (z *Int) Abs(x *Int) *Int { return (*Int)((*big.Int)(z).Abs((*big.Int)(x))) }

// BitLen is [math/big.Int.BitLen].
func (x *Int) BitLen() int { return (*big.Int)(x).BitLen() }

// Bits is [math/big.Int.Bits].
func (x *Int) Bits() []Word { return (*big.Int)(x).Bits() }

// Bytes is [math/big.Int.Bytes].
func (x *Int) Bytes() []byte { return (*big.Int)(x).Bytes() }

// Cmp is [math/big.Int.Cmp].
func (x *Int) Cmp(y *Int) int { return (*big.Int)(x).Cmp((*big.Int)(y)) }

// CmpAbs is [math/big.Int.CmpAbs].
func (x *Int) CmpAbs(y *Int) int { return (*big.Int)(x).CmpAbs((*big.Int)(y)) }

// FillBytes is [math/big.Int.FillBytes].
func (x *Int) FillBytes(buf []byte) []byte { return (*big.Int)(x).FillBytes(buf) }

// GobDecode is [math/big.Int.GobDecode].
func (z *Int) GobDecode(buf []byte) error { return (*big.Int)(z).GobDecode(buf) }

// GobEncode is [math/big.Int.GobEncode].
func (x *Int) GobEncode() ([]byte, error) { return (*big.Int)(x).GobEncode() }

// Int64 is [math/big.Int.Int64].
func (x *Int) Int64() int64 { return (*big.Int)(x).Int64() }

// IsInt64 is [math/big.Int.IsInt64].
func (x *Int) IsInt64() bool { return (*big.Int)(x).IsInt64() }

// IsUint64 is [math/big.Int.IsUint64].
func (x *Int) IsUint64() bool { return (*big.Int)(x).IsUint64() }

// Neg is [math/big.Int.Neg].
func (z *Int) Neg(x *Int) *Int { return (*Int)((*big.Int)(z).Neg((*big.Int)(x))) }

// Not is [math/big.Int.Not].
func (z *Int) Not(x *Int) *Int { return (*Int)((*big.Int)(z).Not((*big.Int)(x))) }

// Rand is [math/big.Int.Rand].
func (z *Int) Rand(rnd *rand.Rand, n *Int) *Int {
	return (*Int)((*big.Int)(z).Rand(rnd, (*big.Int)(n)))
}

// Set is [math/big.Int.Set].
func (z *Int) Set(x *Int) *Int { return (*Int)((*big.Int)(z).Set((*big.Int)(x))) }

// SetBits is [math/big.Int.SetBits].
func (z *Int) SetBits(abs []Word) *Int { return (*Int)((*big.Int)(z).SetBits(abs)) }

// SetBytes is [math/big.Int.SetBytes].
func (z *Int) SetBytes(buf []byte) *Int { return (*Int)((*big.Int)(z).SetBytes(buf)) }

// SetInt64 is [math/big.Int.SetInt64].
func (z *Int) SetInt64(x int64) *Int { return (*Int)((*big.Int)(z).SetInt64(x)) }

// SetUint64 is [math/big.Int.SetUint64].
func (z *Int) SetUint64(x uint64) *Int { return (*Int)((*big.Int)(z).SetUint64(x)) }

// Sign is [math/big.Int.Sign].
func (x *Int) Sign() int { return (*big.Int)(x).Sign() }

// TrailingZeroBits is [math/big.Int.TrailingZeroBits].
func (x *Int) TrailingZeroBits() uint { return (*big.Int)(x).TrailingZeroBits() }

// Uint64 is [math/big.Int.Uint64].
func (x *Int) Uint64() uint64 { return (*big.Int)(x).Uint64() }
