package dkss

import (
	"errors"
	"fmt"
	"math/big"

	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/tuning"
)

// Text returns x in the given base, from 2 to 62, or "<nil>" for a nil x.
// It is a replacement for x.Text(base).
func Text(x *big.Int, base int) string {
	if smallText(x) {
		return x.Text(base)
	}
	return radix.AsString(radix.Append(calc, nil, x.Bits(), x.Sign() < 0, base))
}

// String returns x in base 10. It is a replacement for x.String().
func String(x *big.Int) string { return Text(x, 10) }

// Append appends what [Text] returns to buf, and returns the result. It is a replacement for x.Append(buf, base).
func Append(x *big.Int, buf []byte, base int) []byte {
	if smallText(x) {
		return x.Append(buf, base)
	}
	return radix.Append(calc, buf, x.Bits(), x.Sign() < 0, base)
}

// AppendText is a replacement for x.AppendText(b).
func AppendText(x *big.Int, b []byte) (text []byte, err error) { return Append(x, b, 10), nil }

// MarshalText is a replacement for x.MarshalText().
func MarshalText(x *big.Int) (text []byte, err error) { return Append(x, nil, 10), nil }

// MarshalJSON is a replacement for x.MarshalJSON().
func MarshalJSON(x *big.Int) ([]byte, error) {
	if x == nil {
		return x.MarshalJSON()
	}
	return MarshalText(x)
}

// Format is a replacement for x.Format(s, ch).
func Format(x *big.Int, s fmt.State, ch rune) {
	switch base := radix.VerbBase(ch); {
	case x == nil || len(x.Bits()) <= 1:
		x.Format(s, ch)
	case base == 0:
		fmt.Fprintf(s, "%%!%c(big.Int=%s)", ch, String(x))
	case x.Sign() < 0:
		radix.Format(s, ch, true, Append(x, nil, base)[1:])
	default:
		radix.Format(s, ch, false, Append(x, nil, base))
	}
}

// SetString sets z to the number that all of s spells in the given base, and returns
// z and true. If s is malformed or longer than [MaxBits], it returns nil and false and
// leaves z as it was. It is a replacement for z.SetString(s, base); [Nat.SetString]
// has the syntax.
func SetString(z *big.Int, s string, base int) (*big.Int, bool) {
	if parse(z, s, base, true) != nil {
		return nil, false
	}
	return z, true
}

var errNegativeInput = errors.New("a Nat cannot be negative")

// parse is the entry for reading an integer. Unless that may be signed, it refuses a negative one.
func parse(z *big.Int, s string, base int, signed bool) error {
	n, err := radix.Parse(s, base)
	switch zero := n.IsZero(); {
	case err != nil:
		return err
	case n.Negative && !signed && !zero:
		return errNegativeInput
	case zero || tuning.Handover.LeavesParsing(len(s)): // the form of 0 depends on the base
		z.SetString(s, base)
	default:
		integer.Set(z, n.Abs(calc, z.Bits()), n.Negative)
	}
	return nil
}

// UnmarshalText is a replacement for z.UnmarshalText(text).
func UnmarshalText(z *big.Int, text []byte) error {
	if _, ok := SetString(z, radix.AsString(text), 0); !ok {
		return radix.Unreadable(text, "Int")
	}
	return nil
}

// UnmarshalJSON is a replacement for z.UnmarshalJSON(text).
func UnmarshalJSON(z *big.Int, text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return UnmarshalText(z, text)
}

// Scan is a replacement for z.Scan(s, ch).
func Scan(z *big.Int, s fmt.ScanState, ch rune) error {
	base, ok := radix.ScanBase(ch)
	if !ok {
		return z.Scan(s, ch)
	}
	s.SkipSpace()
	return radix.Scan(s, base, false, func(text string) error { return parse(z, text, base, true) })
}

// smallText reports whether x is left to math/big to print.
func smallText(x *big.Int) bool { return x == nil || tuning.Handover.LeavesText(len(x.Bits())) }
