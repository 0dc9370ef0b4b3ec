package big

import (
	"errors"
	"fmt"
)

var errExponent = errors.New("exponent overflow")

// Parse is [math/big.Float.Parse]. A number of 400 characters or more is always rounded correctly.
func (z *Float) Parse(s string, base int) (f *Float, b int, err error) {
	short := len(s) < handover.characters && (z.Prec() < handover.floatMul || shortLiteral(s))
	if !short && z.Prec() <= maxOwnPrec && (base == 0 || base == 2 || base == 8 || base == 10 || base == 16) {
		if l, ok := parseLiteral(s, base); ok {
			f, err = z.setLiteral(l)
			return f, l.base, err
		}
		s = abridge(s)
	}
	x, b, err := z.std().Parse(s, base)
	return (*Float)(x), b, err
}

func (z *Float) setLiteral(l literal) (*Float, error) {
	d := dyadic{l.digits, l.twos}
	if l.digits.Sign() != 0 && (d.top() < MinExp || d.top() > MaxExp) {
		return nil, errExponent
	}
	z.adopt(64)
	if l.digits.Sign() != 0 {
		return z.round(l.negative, d.timesFives(l.fives, z.roundingBits())), nil
	}
	if z.SetInt64(0); l.negative {
		z.Neg(z)
	}
	return z, nil
}

// ParseFloat is [math/big.ParseFloat].
func ParseFloat(s string, base int, prec uint, mode RoundingMode) (f *Float, b int, err error) {
	return new(Float).SetPrec(prec).SetMode(mode).Parse(s, base)
}

// SetString is [math/big.Float.SetString].
func (z *Float) SetString(s string) (*Float, bool) {
	if _, _, err := z.Parse(s, 0); err != nil {
		return nil, false
	}
	return z, true
}

// UnmarshalText is [math/big.Float.UnmarshalText].
func (z *Float) UnmarshalText(text []byte) error {
	if _, _, err := z.Parse(string(text), 0); err != nil {
		return fmt.Errorf("%v (%v)", unreadable(text, "Float"), err)
	}
	return nil
}
