package big

import (
	"fmt"

	"example.com/dkss"
	"example.com/dkss/internal/radix"
)

// These methods of Int are those of package dkss.

// Mul is [math/big.Int.Mul].
func (z *Int) Mul(x, y *Int) *Int { return (*Int)(dkss.Mul(z.std(), x.std(), y.std())) }

// Quo is [math/big.Int.Quo].
func (z *Int) Quo(x, y *Int) *Int { return (*Int)(dkss.Quo(z.std(), x.std(), y.std())) }

// Rem is [math/big.Int.Rem].
func (z *Int) Rem(x, y *Int) *Int { return (*Int)(dkss.Rem(z.std(), x.std(), y.std())) }

// Div is [math/big.Int.Div].
func (z *Int) Div(x, y *Int) *Int { return (*Int)(dkss.Div(z.std(), x.std(), y.std())) }

// Mod is [math/big.Int.Mod].
func (z *Int) Mod(x, y *Int) *Int { return (*Int)(dkss.Mod(z.std(), x.std(), y.std())) }

// QuoRem is [math/big.Int.QuoRem].
func (z *Int) QuoRem(x, y, r *Int) (*Int, *Int) {
	dkss.QuoRem(z.std(), x.std(), y.std(), r.std())
	return z, r
}

// DivMod is [math/big.Int.DivMod], and is right also when m is y.
func (z *Int) DivMod(x, y, m *Int) (*Int, *Int) {
	dkss.DivMod(z.std(), x.std(), y.std(), m.std())
	return z, m
}

// Sqrt is [math/big.Int.Sqrt].
func (z *Int) Sqrt(x *Int) *Int { return (*Int)(dkss.Sqrt(z.std(), x.std())) }

// Exp is [math/big.Int.Exp], and is right also when both x and y are negative.
func (z *Int) Exp(x, y, m *Int) *Int { return (*Int)(dkss.Exp(z.std(), x.std(), y.std(), m.std())) }

// MulRange is [math/big.Int.MulRange].
func (z *Int) MulRange(a, b int64) *Int { return (*Int)(dkss.MulRange(z.std(), a, b)) }

// Binomial is [math/big.Int.Binomial].
func (z *Int) Binomial(n, k int64) *Int { return (*Int)(dkss.Binomial(z.std(), n, k)) }

// GCD is [math/big.Int.GCD].
func (z *Int) GCD(x, y, a, b *Int) *Int {
	return (*Int)(dkss.GCD(z.std(), x.std(), y.std(), a.std(), b.std()))
}

// ModInverse is [math/big.Int.ModInverse].
func (z *Int) ModInverse(g, n *Int) *Int { return (*Int)(dkss.ModInverse(z.std(), g.std(), n.std())) }

// ModSqrt is [math/big.Int.ModSqrt].
func (z *Int) ModSqrt(x, p *Int) *Int { return (*Int)(dkss.ModSqrt(z.std(), x.std(), p.std())) }

// ProbablyPrime is [math/big.Int.ProbablyPrime].
func (x *Int) ProbablyPrime(n int) bool { return dkss.ProbablyPrime(x.std(), n) }

// Text is [math/big.Int.Text].
func (x *Int) Text(base int) string { return dkss.Text(x.std(), base) }

// String is [math/big.Int.String].
func (x *Int) String() string { return dkss.String(x.std()) }

// Append is [math/big.Int.Append].
func (x *Int) Append(buf []byte, base int) []byte { return dkss.Append(x.std(), buf, base) }

// Format is [math/big.Int.Format].
func (x *Int) Format(s fmt.State, ch rune) { dkss.Format(x.std(), s, ch) }

// MarshalJSON is [math/big.Int.MarshalJSON].
func (x *Int) MarshalJSON() ([]byte, error) { return dkss.MarshalJSON(x.std()) }

// UnmarshalJSON is [math/big.Int.UnmarshalJSON].
func (z *Int) UnmarshalJSON(text []byte) error { return dkss.UnmarshalJSON(z.std(), text) }

// AppendText is [math/big.Int.AppendText].
func (x *Int) AppendText(b []byte) (text []byte, err error) { return dkss.AppendText(x.std(), b) }

// MarshalText is [math/big.Int.MarshalText].
func (x *Int) MarshalText() (text []byte, err error) { return dkss.MarshalText(x.std()) }

// UnmarshalText is [math/big.Int.UnmarshalText].
func (z *Int) UnmarshalText(text []byte) error { return dkss.UnmarshalText(z.std(), text) }

// Scan is [math/big.Int.Scan].
func (z *Int) Scan(s fmt.ScanState, ch rune) error { return dkss.Scan(z.std(), s, ch) }

// SetString is [math/big.Int.SetString].
func (z *Int) SetString(s string, base int) (*Int, bool) {
	if !radix.CanParse(base) {
		z.std().SetString(s, base) // for its panic
		return nil, false
	}
	x, ok := dkss.SetString(z.std(), s, base)
	return (*Int)(x), ok
}

// Jacobi is [math/big.Jacobi].
func Jacobi(x, y *Int) int { return dkss.Jacobi(x.std(), y.std()) }
