package dkss

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"

	"example.com/dkss/internal/radix"
)

// A Nat is stored in big.Int's formats, so that each type reads what the other wrote.

// GobEncode implements [encoding/gob.GobEncoder], in the format of [math/big.Int].
func (x *Nat) GobEncode() ([]byte, error) { return x.lend().GobEncode() }

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves z as it was.
func (z *Nat) GobDecode(buf []byte) error {
	var read big.Int
	var err error
	switch {
	case len(buf) > 1 && int64(len(bytes.TrimLeft(buf[1:], "\x00"))) > MaxBits/8:
		err = ErrTooLarge
	case read.GobDecode(buf) != nil:
		err = errors.New("unknown version of the format")
	case read.Sign() < 0 && read.BitLen() > 0:
		err = errNegativeInput
	default:
		z.abs = z.abs.Set(read.Bits())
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
func (x *Nat) MarshalJSON() ([]byte, error) { return MarshalJSON(x.lend()) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. On null, or an error, it leaves z as it was.
func (z *Nat) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return z.UnmarshalText(text)
}
