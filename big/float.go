package big

import (
	"fmt"

	"example.com/dkss/bigfloat"
	"example.com/dkss/internal/floating"
)

// These methods of Float are ours, and most are those of package bigfloat.

// Add is [math/big.Float.Add].
func (z *Float) Add(x, y *Float) *Float { return (*Float)(bigfloat.Add(z.std(), x.std(), y.std())) }

// Sub is [math/big.Float.Sub].
func (z *Float) Sub(x, y *Float) *Float { return (*Float)(bigfloat.Sub(z.std(), x.std(), y.std())) }

// Set is [math/big.Float.Set].
func (z *Float) Set(x *Float) *Float { return (*Float)(bigfloat.Set(z.std(), x.std())) }

// SetInt is [math/big.Float.SetInt].
func (z *Float) SetInt(x *Int) *Float { return (*Float)(bigfloat.SetInt(z.std(), x.std())) }

// Float64 is [math/big.Float.Float64].
func (x *Float) Float64() (float64, Accuracy) { return floating.FloatToFloat64(x.std()) }

// Mul is [math/big.Float.Mul].
func (z *Float) Mul(x, y *Float) *Float { return (*Float)(bigfloat.Mul(z.std(), x.std(), y.std())) }

// Quo is [math/big.Float.Quo].
func (z *Float) Quo(x, y *Float) *Float { return (*Float)(bigfloat.Quo(z.std(), x.std(), y.std())) }

// Sqrt is [math/big.Float.Sqrt]. From 1024 bits of precision on, the root is always rounded correctly.
func (z *Float) Sqrt(x *Float) *Float { return (*Float)(bigfloat.Sqrt(z.std(), x.std())) }

// SetRat is [math/big.Float.SetRat].
func (z *Float) SetRat(x *Rat) *Float { return (*Float)(bigfloat.SetRat(z.std(), x.std())) }

// Rat is [math/big.Float.Rat].
func (x *Float) Rat(z *Rat) (*Rat, Accuracy) {
	r, acc := bigfloat.Rat(x.std(), z.std())
	return (*Rat)(r), acc
}

// Text is [math/big.Float.Text].
func (x *Float) Text(format byte, prec int) string { return bigfloat.Text(x.std(), format, prec) }

// String is [math/big.Float.String].
func (x *Float) String() string { return bigfloat.String(x.std()) }

// Append is [math/big.Float.Append].
func (x *Float) Append(buf []byte, fmt byte, prec int) []byte {
	return bigfloat.Append(x.std(), buf, fmt, prec)
}

// Format is [math/big.Float.Format].
func (x *Float) Format(s fmt.State, format rune) { bigfloat.Format(x.std(), s, format) }

// Parse is [math/big.Float.Parse]. A number of 400 characters or more is always rounded correctly.
func (z *Float) Parse(s string, base int) (f *Float, b int, err error) {
	x, b, err := bigfloat.Parse(z.std(), s, base)
	return (*Float)(x), b, err
}

// SetString is [math/big.Float.SetString].
func (z *Float) SetString(s string) (*Float, bool) {
	x, ok := bigfloat.SetString(z.std(), s)
	return (*Float)(x), ok
}

// AppendText is [math/big.Float.AppendText].
func (x *Float) AppendText(b []byte) (text []byte, err error) { return bigfloat.AppendText(x.std(), b) }

// MarshalText is [math/big.Float.MarshalText].
func (x *Float) MarshalText() (text []byte, err error) { return bigfloat.MarshalText(x.std()) }

// UnmarshalText is [math/big.Float.UnmarshalText].
func (z *Float) UnmarshalText(text []byte) error { return bigfloat.UnmarshalText(z.std(), text) }

// Scan is [math/big.Float.Scan].
func (z *Float) Scan(s fmt.ScanState, ch rune) error { return bigfloat.Scan(z.std(), s, ch) }

// ParseFloat is [math/big.ParseFloat].
func ParseFloat(s string, base int, prec uint, mode RoundingMode) (f *Float, b int, err error) {
	return new(Float).SetPrec(prec).SetMode(mode).Parse(s, base)
}
