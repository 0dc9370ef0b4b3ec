package big

import (
	"fmt"

	"example.com/dkss/bigrat"
	"example.com/dkss/internal/floating"
)

// These methods of Rat are ours, and most are those of package bigrat.

// Add is [math/big.Rat.Add].
func (z *Rat) Add(x, y *Rat) *Rat { return (*Rat)(bigrat.Add(z.std(), x.std(), y.std())) }

// Sub is [math/big.Rat.Sub].
func (z *Rat) Sub(x, y *Rat) *Rat { return (*Rat)(bigrat.Sub(z.std(), x.std(), y.std())) }

// Mul is [math/big.Rat.Mul].
func (z *Rat) Mul(x, y *Rat) *Rat { return (*Rat)(bigrat.Mul(z.std(), x.std(), y.std())) }

// Quo is [math/big.Rat.Quo].
func (z *Rat) Quo(x, y *Rat) *Rat { return (*Rat)(bigrat.Quo(z.std(), x.std(), y.std())) }

// Set is [math/big.Rat.Set].
func (z *Rat) Set(x *Rat) *Rat { return (*Rat)(bigrat.Set(z.std(), x.std())) }

// Abs is [math/big.Rat.Abs].
func (z *Rat) Abs(x *Rat) *Rat { return (*Rat)(z.std().Abs(z.Set(x).std())) }

// Neg is [math/big.Rat.Neg].
func (z *Rat) Neg(x *Rat) *Rat { return (*Rat)(z.std().Neg(z.Set(x).std())) }

// Inv is [math/big.Rat.Inv].
func (z *Rat) Inv(x *Rat) *Rat {
	if x.Sign() != 0 { // or else it panics, and leaves z alone
		x = z.Set(x)
	}
	return (*Rat)(z.std().Inv(x.std()))
}

// Cmp is [math/big.Rat.Cmp].
func (x *Rat) Cmp(y *Rat) int { return bigrat.Cmp(x.std(), y.std()) }

// SetFrac is [math/big.Rat.SetFrac].
func (z *Rat) SetFrac(a, b *Int) *Rat { return (*Rat)(bigrat.SetFrac(z.std(), a.std(), b.std())) }

// SetFrac64 is [math/big.Rat.SetFrac64].
func (z *Rat) SetFrac64(a, b int64) *Rat {
	if a == 0 {
		return (*Rat)(z.std().SetFrac64(a, b))
	}
	return z.SetFrac(NewInt(a), NewInt(b))
}

// Float32 is [math/big.Rat.Float32].
func (x *Rat) Float32() (f float32, exact bool) { return floating.RatToFloat32(x.std()) }

// Float64 is [math/big.Rat.Float64].
func (x *Rat) Float64() (f float64, exact bool) { return floating.RatToFloat64(x.std()) }

// String is [math/big.Rat.String].
func (x *Rat) String() string { return bigrat.String(x.std()) }

// RatString is [math/big.Rat.RatString].
func (x *Rat) RatString() string { return bigrat.RatString(x.std()) }

// FloatString is [math/big.Rat.FloatString].
func (x *Rat) FloatString(prec int) string { return bigrat.FloatString(x.std(), prec) }

// FloatPrec is [math/big.Rat.FloatPrec].
func (x *Rat) FloatPrec() (n int, exact bool) { return bigrat.FloatPrec(x.std()) }

// SetString is [math/big.Rat.SetString].
func (z *Rat) SetString(s string) (*Rat, bool) {
	x, ok := bigrat.SetString(z.std(), s)
	return (*Rat)(x), ok
}

// AppendText is [math/big.Rat.AppendText].
func (x *Rat) AppendText(b []byte) (text []byte, err error) { return bigrat.AppendText(x.std(), b) }

// MarshalText is [math/big.Rat.MarshalText].
func (x *Rat) MarshalText() (text []byte, err error) { return bigrat.MarshalText(x.std()) }

// UnmarshalText is [math/big.Rat.UnmarshalText].
func (z *Rat) UnmarshalText(text []byte) error { return bigrat.UnmarshalText(z.std(), text) }

// Scan is [math/big.Rat.Scan].
func (z *Rat) Scan(s fmt.ScanState, ch rune) error { return bigrat.Scan(z.std(), s, ch) }
