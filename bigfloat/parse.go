package bigfloat

import (
	"errors"
	"fmt"
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/tuning"
)

var errExponent = errors.New("exponent overflow")

// Parse sets z to the rounded value of s, and returns z and the base of its digits.
// A number of 400 characters or more is always rounded correctly.
func Parse(z *big.Float, s string, base int) (f *big.Float, b int, err error) {
	correct := len(s) >= tuning.Handover.FloatCharacters || z.Prec() >= tuning.Handover.FloatPrecision && radix.HasLongExponent(s)
	if b, done := floating.Parse(z, s, base, correct); done {
		return z, b, nil
	}
	if !correct || z.Prec() > maxOwnPrec || base != 0 && base != 2 && base != 8 && base != 10 && base != 16 {
		return z.Parse(s, base)
	}
	return parseCorrectly(z, s, base)
}

// parseCorrectly is Parse where math/big would round a power of five, or would take long to find an error.
func parseCorrectly(z *big.Float, s string, base int) (f *big.Float, b int, err error) {
	l, rest, err := radix.Lex(s, base, true)
	infinite, zero := err != nil && len(s) <= len("-Inf"), err == nil && l.IsZero()
	if infinite || zero {
		return z.Parse(s, base)
	}
	// An exponent out of range is reported before stray characters are.
	if err == nil && (rest == "" || max(l.Twos, -l.Twos)+4*int64(len(s)) > big.MaxExp) {
		err = setLiteral(z, l)
	}
	if err == nil && rest != "" {
		err = fmt.Errorf("expected end of string, found %q", rest[0])
	}
	if err != nil {
		return nil, l.Base, err
	}
	return z, l.Base, nil
}

func setLiteral(z *big.Float, l radix.Literal) error {
	d := dyadic{m: new(big.Int), exp: l.Twos}
	if _, ok := dkss.SetString(d.m, l.Digits(), l.Base); !ok {
		return dkss.ErrTooLarge // the syntax has been checked
	}
	if d.top() < big.MinExp || d.top() > big.MaxExp {
		return errExponent
	}
	if z.Prec() == 0 {
		z.SetPrec(64)
	}
	words := parsedWords(len(d.m.Bits()), l.Fives)
	round(z, l.Negative, d.timesFives(l.Fives, roundingBits(z)), words)
	return nil
}

// parsedWords returns how many words math/big computes for digits of the given length times 5^fives.
// It looks a power up to 5^27 up, and multiplies by each further 5. Each of those factors takes 64 bits.
func parsedWords(digitWords int, fives int64) int {
	switch {
	case fives == 0:
		return digitWords
	case fives < 0:
		return allWords
	}
	factors := 1 + max(0, fives-radix.MaxFives)
	return int(min(allWords, int64(digitWords)+factors*(64/arith.W)))
}

// ParseFloat is [Parse] into a new Float of the given precision and mode. It replaces [math/big.ParseFloat].
func ParseFloat(s string, base int, prec uint, mode big.RoundingMode) (f *big.Float, b int, err error) {
	return Parse(new(big.Float).SetPrec(prec).SetMode(mode), s, base)
}

// SetString is [Parse] in base 0, and reports whether that worked.
func SetString(z *big.Float, s string) (*big.Float, bool) {
	if _, _, err := Parse(z, s, 0); err != nil {
		return nil, false
	}
	return z, true
}

// UnmarshalText is [Parse] in base 0.
func UnmarshalText(z *big.Float, text []byte) error {
	if _, _, err := Parse(z, string(text), 0); err != nil {
		return fmt.Errorf("%v (%v)", radix.Unreadable(text, "Float"), err)
	}
	return nil
}

// Scan reads z as [fmt.Scanner] asks. It takes no infinity.
func Scan(z *big.Float, s fmt.ScanState, ch rune) error {
	s.SkipSpace()
	return radix.Scan(s, 0, true, func(text string) error {
		_, _, err := Parse(z, text, 0)
		return err
	})
}
