package big

import (
	"fmt"

	"example.com/dkss"
	"example.com/dkss/internal/radix"
)

func (x *Int) shortText() bool { return x == nil || x.words() < handover.text }

func (x *Int) longText(base int) []byte {
	l := borrow()
	defer l.end()
	return dkss.Append(l.one(x), nil, base)
}

// textRoom is the buffer of the methods that return strings. They are kept small enough
// to be inlined, so that a short string can stay on the caller's stack as math/big's does.
type textRoom [240]byte

// Text is [math/big.Int.Text].
func (x *Int) Text(base int) string { return string(x.Append(new(textRoom)[:0], base)) }

// String is [math/big.Int.String].
func (x *Int) String() string { return x.Text(10) }

// Append is [math/big.Int.Append].
func (x *Int) Append(buf []byte, base int) []byte {
	if x.shortText() || base < 2 || base > MaxBase {
		return x.std().Append(buf, base)
	}
	return append(buf, x.longText(base)...)
}

// Format is [math/big.Int.Format].
func (x *Int) Format(s fmt.State, ch rune) {
	switch base := radix.VerbBase(ch); {
	case x.shortText():
		x.std().Format(s, ch)
	case base == 0:
		fmt.Fprintf(s, "%%!%c(big.Int=%s)", ch, x.longText(10))
	case x.Sign() < 0:
		radix.Format(s, ch, true, x.longText(base)[1:])
	default:
		radix.Format(s, ch, false, x.longText(base))
	}
}

// SetString is [math/big.Int.SetString].
func (z *Int) SetString(s string, base int) (*Int, bool) {
	if len(s) < handover.characters || base != 0 && (base < 2 || base > MaxBase) {
		x, ok := z.std().SetString(s, base)
		return (*Int)(x), ok
	}
	x, ok := dkss.SetString(z.std(), s, base)
	return (*Int)(x), ok
}

// AppendText is [math/big.Int.AppendText].
func (x *Int) AppendText(b []byte) (text []byte, err error) { return x.Append(b, 10), nil }

// MarshalText is [math/big.Int.MarshalText].
func (x *Int) MarshalText() (text []byte, err error) {
	if x.shortText() {
		return x.std().MarshalText()
	}
	return x.longText(10), nil
}

// UnmarshalText is [math/big.Int.UnmarshalText].
func (z *Int) UnmarshalText(text []byte) error {
	if len(text) < handover.characters {
		return z.std().UnmarshalText(text)
	}
	if _, ok := z.SetString(radix.AsString(text), 0); !ok {
		return unreadable(text, "Int")
	}
	return nil
}

// MarshalJSON is [math/big.Int.MarshalJSON].
func (x *Int) MarshalJSON() ([]byte, error) {
	if x.shortText() {
		return x.std().MarshalJSON()
	}
	return x.longText(10), nil
}

// UnmarshalJSON is [math/big.Int.UnmarshalJSON].
func (z *Int) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return z.UnmarshalText(text)
}

// unreadable returns the error that math/big has for such text, since programs may look for it.
func unreadable(text []byte, typeName string) error {
	return fmt.Errorf("math/big: cannot unmarshal %q into a *big.%s", string(text), typeName)
}
