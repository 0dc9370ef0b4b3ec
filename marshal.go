package dkss

import (
	"errors"
	"fmt"

	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/radix"
)

// A Nat is stored in big.Int's formats, so that each type reads what the other wrote.

// gobHeader starts big.Int's gob form: version 1, and a low bit that is set if the number is negative.
const gobHeader = 1 << 1

// GobEncode implements [encoding/gob.GobEncoder], in the format of [math/big.Int].
func (x *Nat) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	buf := x.FillBytes(make([]byte, 1+natural.CeilDiv(x.abs.BitLen(), 8)))
	buf[0] = gobHeader
	return buf, nil
}

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves z as it was.
func (z *Nat) GobDecode(buf []byte) error {
	if len(buf) == 0 { // what a nil pointer encodes to
		z.abs = z.abs[:0]
		return nil
	}
	var err error
	header, digits := buf[0], buf[1:]
	for len(digits) > 0 && digits[0] == 0 {
		digits = digits[1:]
	}
	switch {
	case header&^1 != gobHeader:
		err = errors.New("unknown version of the format")
	case header != gobHeader && len(digits) > 0:
		err = errNegativeInput
	case int64(len(digits)) > MaxBits/8:
		err = ErrTooLarge
	default:
		z.SetBytes(digits)
		return nil
	}
	return fmt.Errorf("dkss: Nat.GobDecode: %w", err)
}

// AppendText implements [encoding.TextAppender], in base 10.
func (x *Nat) AppendText(buf []byte) ([]byte, error) { return x.Append(buf, 10), nil }

// MarshalText implements [encoding.TextMarshaler], in base 10.
func (x *Nat) MarshalText() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler]. It reads what
// [Nat.SetString] reads in base 0. On an error it leaves z as it was.
func (z *Nat) UnmarshalText(text []byte) error {
	if err := z.setString(radix.AsString(text), 0); err != nil {
		return fmt.Errorf("dkss: cannot read %.40q as a Nat: %w", text, err)
	}
	return nil
}

// MarshalJSON implements [encoding/json.Marshaler]. It writes a JSON number, or null for a nil x.
func (x *Nat) MarshalJSON() ([]byte, error) {
	if x == nil {
		return []byte("null"), nil
	}
	return x.MarshalText()
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. On null, or an error, it leaves z as it was.
func (z *Nat) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return z.UnmarshalText(text)
}
