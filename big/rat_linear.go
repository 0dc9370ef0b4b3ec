package big

import "math/big"

// These methods of Rat take linear time at most, and are math/big's own. They convert
// their pointers in place, which keeps them cheap enough to be inlined.

// Denom is [math/big.Rat.Denom].
func (x *Rat) Denom() *Int { return (*Int)((*big.Rat)(x).Denom()) }

// GobDecode is [math/big.Rat.GobDecode].
func (z *Rat) GobDecode(buf []byte) error { return (*big.Rat)(z).GobDecode(buf) }

// GobEncode is [math/big.Rat.GobEncode].
func (x *Rat) GobEncode() ([]byte, error) { return (*big.Rat)(x).GobEncode() }

// IsInt is [math/big.Rat.IsInt].
func (x *Rat) IsInt() bool { return (*big.Rat)(x).IsInt() }

// Num is [math/big.Rat.Num].
func (x *Rat) Num() *Int { return (*Int)((*big.Rat)(x).Num()) }

// SetFloat64 is [math/big.Rat.SetFloat64].
func (z *Rat) SetFloat64(f float64) *Rat { return (*Rat)((*big.Rat)(z).SetFloat64(f)) }

// SetInt is [math/big.Rat.SetInt].
func (z *Rat) SetInt(x *Int) *Rat { return (*Rat)((*big.Rat)(z).SetInt((*big.Int)(x))) }

// SetInt64 is [math/big.Rat.SetInt64].
func (z *Rat) SetInt64(x int64) *Rat { return (*Rat)((*big.Rat)(z).SetInt64(x)) }

// SetUint64 is [math/big.Rat.SetUint64].
func (z *Rat) SetUint64(x uint64) *Rat { return (*Rat)((*big.Rat)(z).SetUint64(x)) }

// Sign is [math/big.Rat.Sign].
func (x *Rat) Sign() int { return (*big.Rat)(x).Sign() }
