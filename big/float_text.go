package big

import (
	"fmt"
	"strings"

	"example.com/dkss"
	"example.com/dkss/internal/radix"
)

// shortText reports whether math/big prints x quickly. It expands all of x, whatever is asked for.
func (x *Float) shortText() bool {
	if x == nil {
		return true
	}
	exp := int64(x.MantExp(nil))
	return int64(x.Prec())+max(exp, -exp) < int64(handover.floatText) || !x.ordinary()
}

// slowFormat reports whether a format has decimal digits of the mantissa.
func slowFormat(format byte) bool { return strings.IndexByte("eEfgGb", format) >= 0 }

// longText returns x in a slow format.
func (x *Float) longText(format byte, prec int) (text []byte) {
	if x.Signbit() {
		text = append(text, '-')
	}
	value := x.magnitude()
	var d decimal
	switch {
	case format == 'b':
		value = value.at(value.top() - int64(x.Prec()))
		return fmt.Appendf(dkss.Append(value.m, text, 10), "p%+d", value.exp)
	case prec < 0:
		d = value.shortest(x.Prec())
	case format == 'f':
		d = value.toPlaces(int64(prec) + 1)
		return d.nearest(d.point+prec).appendFixed(text, prec)
	case format == 'e' || format == 'E':
		return value.toDigits(prec+1).nearest(prec+1).appendScientific(text, format, prec)
	default:
		prec = max(prec, 1)
		d = value.toDigits(prec).nearest(prec)
	}
	if format == 'g' || format == 'G' {
		if prec < 0 {
			prec = 6
		}
		if format -= 'g' - 'e'; -4 < d.point && d.point <= prec {
			format = 'f'
		}
	}
	if format == 'f' {
		return d.appendFixed(text, len(d.digits)-d.point)
	}
	return d.appendScientific(text, format, len(d.digits)-1)
}

// Text is [math/big.Float.Text].
func (x *Float) Text(format byte, prec int) string {
	return string(x.Append(new(textRoom)[:0], format, prec))
}

// Append is [math/big.Float.Append].
func (x *Float) Append(buf []byte, fmt byte, prec int) []byte {
	if x.shortText() || !slowFormat(fmt) {
		return x.std().Append(buf, fmt, prec)
	}
	return append(buf, x.longText(fmt, prec)...)
}

// String is [math/big.Float.String].
func (x *Float) String() string { return x.Text('g', 10) }

// AppendText is [math/big.Float.AppendText].
func (x *Float) AppendText(b []byte) ([]byte, error) {
	if x.shortText() {
		return x.std().AppendText(b)
	}
	return x.Append(b, 'g', -1), nil
}

// MarshalText is [math/big.Float.MarshalText].
func (x *Float) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// Format is [math/big.Float.Format].
func (x *Float) Format(s fmt.State, format rune) {
	if x.shortText() || format == 'x' || format == 'p' {
		x.std().Format(s, format)
		return
	}
	at := strings.IndexRune("beEfFgGv", format)
	if at < 0 {
		fmt.Fprintf(s, "%%!%c(*big.Float=%s)", format, x.String())
		return
	}
	letter := "beEffgGg"[at]
	prec, given := s.Precision()
	if !given {
		if prec = 6; letter == 'g' || letter == 'G' {
			prec = -1
		}
	}
	sign, digits := radix.Sign(s, x.Signbit()), strings.TrimPrefix(x.Text(letter, prec), "-")
	width, _ := s.Width()
	switch missing := max(0, width-len(sign)-len(digits)); {
	case s.Flag('0'):
		fmt.Fprint(s, sign, strings.Repeat("0", missing), digits)
	case s.Flag('-'):
		fmt.Fprint(s, sign, digits, strings.Repeat(" ", missing))
	default:
		fmt.Fprint(s, strings.Repeat(" ", missing), sign, digits)
	}
}
