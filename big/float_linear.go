package big

import "math/big"

// These methods of Float take linear time at most, and are math/big's own. They convert
// their pointers in place, which keeps them cheap enough to be inlined.

// Abs is [math/big.Float.Abs].
func (z *Float) Abs(x *Float) *Float { return (*Float)((*big.Float)(z).Abs((*big.Float)(x))) }

// Acc is [math/big.Float.Acc].
func (x *Float) Acc() Accuracy { return (*big.Float)(x).Acc() }

// Cmp is [math/big.Float.Cmp].
func (x *Float) Cmp(y *Float) int { return (*big.Float)(x).Cmp((*big.Float)(y)) }

// Copy is [math/big.Float.Copy].
func (z *Float) Copy(x *Float) *Float { return (*Float)((*big.Float)(z).Copy((*big.Float)(x))) }

// Float32 is [math/big.Float.Float32].
func (x *Float) Float32() (float32, Accuracy) { return (*big.Float)(x).Float32() }

// GobDecode is [math/big.Float.GobDecode].
func (z *Float) GobDecode(buf []byte) error { return (*big.Float)(z).GobDecode(buf) }

// GobEncode is [math/big.Float.GobEncode].
func (x *Float) GobEncode() ([]byte, error) { return (*big.Float)(x).GobEncode() }

// Int is [math/big.Float.Int].
func (x *Float) Int(z *Int) (*Int, Accuracy) {
	whole, acc := (*big.Float)(x).Int((*big.Int)(z))
	return (*Int)(whole), acc
}

// Int64 is [math/big.Float.Int64].
func (x *Float) Int64() (int64, Accuracy) { return (*big.Float)(x).Int64() }

// IsInf is [math/big.Float.IsInf].
func (x *Float) IsInf() bool { return (*big.Float)(x).IsInf() }

// IsInt is [math/big.Float.IsInt].
func (x *Float) IsInt() bool { return (*big.Float)(x).IsInt() }

// MantExp is [math/big.Float.MantExp].
func (x *Float) MantExp(mant *Float) int { return (*big.Float)(x).MantExp((*big.Float)(mant)) }

// MinPrec is [math/big.Float.MinPrec].
func (x *Float) MinPrec() uint { return (*big.Float)(x).MinPrec() }

// Mode is [math/big.Float.Mode].
func (x *Float) Mode() RoundingMode { return (*big.Float)(x).Mode() }

// Neg is [math/big.Float.Neg].
func (z *Float) Neg(x *Float) *Float { return (*Float)((*big.Float)(z).Neg((*big.Float)(x))) }

// Prec is [math/big.Float.Prec].
func (x *Float) Prec() uint { return (*big.Float)(x).Prec() }

// SetFloat64 is [math/big.Float.SetFloat64].
func (z *Float) SetFloat64(x float64) *Float { return (*Float)((*big.Float)(z).SetFloat64(x)) }

// SetInf is [math/big.Float.SetInf].
func (z *Float) SetInf(signbit bool) *Float { return (*Float)((*big.Float)(z).SetInf(signbit)) }

// SetInt64 is [math/big.Float.SetInt64].
func (z *Float) SetInt64(x int64) *Float { return (*Float)((*big.Float)(z).SetInt64(x)) }

// SetMantExp is [math/big.Float.SetMantExp].
func (z *Float) SetMantExp(mant *Float, exp int) *Float {
	return (*Float)((*big.Float)(z).SetMantExp((*big.Float)(mant), exp))
}

// SetMode is [math/big.Float.SetMode].
func (z *Float) SetMode(mode RoundingMode) *Float { return (*Float)((*big.Float)(z).SetMode(mode)) }

// SetPrec is [math/big.Float.SetPrec].
func (z *Float) SetPrec(prec uint) *Float { return (*Float)((*big.Float)(z).SetPrec(prec)) }

// SetUint64 is [math/big.Float.SetUint64].
func (z *Float) SetUint64(x uint64) *Float { return (*Float)((*big.Float)(z).SetUint64(x)) }

// Sign is [math/big.Float.Sign].
func (x *Float) Sign() int { return (*big.Float)(x).Sign() }

// Signbit is [math/big.Float.Signbit].
func (x *Float) Signbit() bool { return (*big.Float)(x).Signbit() }

// Uint64 is [math/big.Float.Uint64].
func (x *Float) Uint64() (uint64, Accuracy) { return (*big.Float)(x).Uint64() }
