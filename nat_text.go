package dkss

import (
	"errors"
	"fmt"
	"io"

	"example.com/dkss/internal/radix"
)

// Text returns x in the given base, which must be from 2 to 62. The digits are
// 0 to 9, then a to z, then A to Z. A nil x gives "<nil>".
func (x *Nat) Text(base int) string { return radix.AsString(x.Append(nil, base)) }

// String returns x in base 10.
func (x *Nat) String() string { return x.Text(10) }

// Append appends x.Text(base) to buf and returns the result.
func (x *Nat) Append(buf []byte, base int) []byte { return Append(x.lend(), buf, base) }

// SetString sets z to the number that all of s spells in the given base, and
// returns z and true. If s is malformed, negative or longer than [MaxBits], it
// returns nil and false and leaves z as it was.
//
// The syntax is that of [math/big.Int.SetString]. The base must be 0 or from 2 to 62.
// Up to base 36, case does not matter. In base 0 a prefix chooses the base: 0b for
// 2, 0 or 0o for 8, 0x for 16, and none for 10. Only base 0 allows underscores,
// between digits and after the prefix.
func (z *Nat) SetString(s string, base int) (*Nat, bool) {
	if z.setString(s, base) != nil {
		return nil, false
	}
	return z, true
}

var errNegativeInput = errors.New("a Nat cannot be negative")

func (z *Nat) setString(s string, base int) error {
	n, err := radix.Parse(s, base)
	if err != nil {
		return err
	}
	if n.Negative && !n.IsZero() {
		return errNegativeInput
	}
	z.abs = n.Abs(calc, z.abs)
	return nil
}

// Format implements [fmt.Formatter] as [math/big.Int.Format] does. It takes the verbs
// b, o, O, d, x, X, s and v, with a width, a precision and the flags + - # 0 and space.
func (x *Nat) Format(s fmt.State, verb rune) {
	switch base := radix.VerbBase(verb); {
	case base == 0:
		fmt.Fprintf(s, "%%!%c(dkss.Nat=%s)", verb, x.String())
	case x == nil:
		fmt.Fprint(s, "<nil>")
	default:
		radix.Format(s, verb, false, x.Append(nil, base))
	}
}

// Scan implements [fmt.Scanner] as [math/big.Int.Scan] does. It takes the verbs b, o, d,
// x and X, and s and v for base 0. On an error it leaves z as it was.
func (z *Nat) Scan(s fmt.ScanState, verb rune) error {
	base, ok := radix.ScanBase(verb)
	if !ok {
		return errors.New("dkss: Nat.Scan: invalid verb %" + string(verb))
	}
	s.SkipSpace()
	err := radix.Scan(s, base, false, func(text string) error { return z.setString(text, base) })
	if err != nil && err != io.EOF {
		return fmt.Errorf("dkss: Nat.Scan: %w", err)
	}
	return err
}
