package radix

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"strconv"
	"strings"
	"sync"

	"example.com/dkss/internal/natural"
)

// The syntax of math/big's numbers. Programs may look for its messages, so these are the same.
var (
	errNoDigits   = errors.New("number has no digits")
	errUnderscore = errors.New("'_' must separate successive digits")
)

// Unreadable returns the error of UnmarshalText for one of math/big's types.
func Unreadable(text []byte, typeName string) error {
	return fmt.Errorf("math/big: cannot unmarshal %q into a *big.%s", string(text), typeName)
}

// A Literal is the parts of a number's text. Its value is ±digits·2^Twos·5^Fives.
type Literal struct {
	Negative        bool
	Base            int
	whole, fraction string // with their underscores
	Twos, Fives     int64
}

// Digits returns the digits on both sides of the point.
func (l Literal) Digits() string { return strings.ReplaceAll(l.whole+l.fraction, "_", "") }

// IsZero reports whether all of the digits are 0.
func (l Literal) IsZero() bool {
	return strings.TrimLeft(l.whole, "0_") == "" && strings.TrimLeft(l.fraction, "0_") == ""
}

// Lex reads the number at the start of s in linear time, with the errors of math/big, and returns what follows it.
// Only a float has a point and an exponent, and only in an integer does a leading 0 mean octal.
func Lex(s string, base int, float bool) (l Literal, rest string, err error) {
	if s == "" {
		return l, s, io.EOF
	}
	l.Negative, s = cutSign(s)
	grouped, prefixed := base == 0, base == 0 && len(s) > 1 && s[0] == '0' && PrefixBase(rune(s[1])) != 0
	switch {
	case prefixed:
		base, s = PrefixBase(rune(s[1])), s[2:]
	case grouped && !float && strings.HasPrefix(s, "0"):
		base = 8
	case grouped:
		base = 10
	}
	l.Base = base
	l.whole, s = cutDigits(s, base, grouped)
	if float && strings.HasPrefix(s, ".") {
		l.fraction, s = cutDigits(s[1:], base, grouped)
	}
	whole := l.whole
	if prefixed && len(whole) > 1 && whole[1] != '_' {
		whole = strings.TrimPrefix(whole, "_")
	}
	switch {
	case strings.TrimLeft(l.whole, "_") == "" && strings.TrimLeft(l.fraction, "_") == "":
		return l, s, errNoDigits
	case strayUnderscore(whole) || strayUnderscore(l.fraction):
		return l, s, errUnderscore
	}
	places := int64(len(l.fraction) - strings.Count(l.fraction, "_"))
	l.Twos = -places * int64(bits.TrailingZeros(uint(base)))
	if base == 10 {
		l.Fives = -places
	}
	if !float || s == "" || s[0]|0x20 != 'e' && s[0]|0x20 != 'p' {
		return l, s, nil
	}
	exponent, rest, err := lexExponent(s[1:], grouped)
	l.Twos += exponent
	if s[0]|0x20 == 'e' {
		l.Fives += exponent
	}
	return l, rest, err
}

// lexExponent returns one that is far enough within an int64 to be added to.
func lexExponent(s string, grouped bool) (exponent int64, rest string, err error) {
	negative, s := cutSign(s)
	run, rest := cutDigits(s, 10, grouped)
	digits := strings.ReplaceAll(run, "_", "")
	if digits == "" {
		return 0, rest, errNoDigits
	} else if negative {
		digits = "-" + digits
	}
	exponent, err = strconv.ParseInt(digits, 10, 64)
	if err == nil && strayUnderscore(run) {
		err = errUnderscore
	}
	return min(max(exponent, -1<<60), 1<<60), rest, err
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

func cutDigits(s string, base int, grouped bool) (digits, rest string) {
	values, n := valuesIn(word(base)), decimalPrefix(s, base)
	for n < len(s) && (values[s[n]] < uint8(base) || grouped && s[n] == '_') {
		n++
	}
	return s[:n], s[n:]
}

// HasLongExponent reports whether s may end in an exponent of four digits or more.
func HasLongExponent(s string) bool {
	at := len(s) - 1
	for at > 0 && ('0' <= s[at] && s[at] <= '9' || s[at] == '-' || s[at] == '+' || s[at] == '_') {
		at--
	}
	return len(s)-at > 4 && (s[at]|0x20 == 'e' || s[at]|0x20 == 'p') && len(strings.TrimLeft(s[at+1:], "+-0_")) >= 4
}

var scanBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Scan reads as much of the input as math/big does for a number. It returns math/big's error if
// that is malformed, which use must refuse, and otherwise that of use. The text lasts only for that call.
func Scan(in io.RuneScanner, base int, float bool, use func(text string) error) error {
	buf := scanBuffers.Get().(*[]byte)
	defer scanBuffers.Put(buf)
	text, stop := readToken(in, (*buf)[:0], base, float)
	*buf = text
	var err error
	if len(text) > 0 && (stop == nil || stop == io.EOF) {
		err = use(AsString(text))
		if err == nil {
			return nil
		}
	}
	l, _, malformed := Lex(AsString(text), base, float)
	switch {
	case len(text) == 0 && stop == nil:
		return errNoDigits
	case stop != nil && stop != io.EOF && (len(text) == 0 || l.Digits() != ""):
		return stop
	}
	return cmp.Or(malformed, err)
}

// readToken appends characters for as long as they can be part of a number. It returns the error that ended them, if any.
func readToken(in io.RuneScanner, text []byte, given int, float bool) ([]byte, error) {
	base, point := given, float
	if given == 0 {
		base = 10
	}
	for start, sign := 0, 0; ; { // text[start:] follows the first sign, and text[sign] may be one
		c, size, err := in.ReadRune()
		if err != nil {
			return text, err
		} else if size != 1 {
			return text, fmt.Errorf("invalid rune %#U", c)
		}
		if uint32(c-'0') < uint32(min(base, 10)) && len(text) != start+1 { // the usual case
			text = append(text, byte(c))
			continue
		}
		afterZero := given == 0 && string(text[start:]) == "0"
		if afterZero && !float {
			base = 8
		}
		switch {
		case len(text) == sign && (c == '+' || c == '-'):
			if sign == 0 {
				start = 1
			}
		case float && sign == 0 && (c|0x20 == 'p' || c|0x20 == 'e' && base < 16) && wellFormed(text, given):
			sign, base, point = len(text)+1, 10, false
		case afterZero && PrefixBase(c) != 0:
			base = PrefixBase(c)
		case point && c == '.':
			point = false
		case given == 0 && c == '_':
		case c > 0xff || int(digitValues[0][c]) >= base:
			return text, in.UnreadRune()
		}
		text = append(text, byte(c))
	}
}

func wellFormed(mantissa []byte, base int) bool {
	if n := len(mantissa); n > 0 && mantissa[n-1]-'0' <= 9 && bytes.IndexByte(mantissa, '_') < 0 {
		return true
	}
	_, _, err := Lex(AsString(mantissa), base, true)
	return err == nil
}

// ScanBase returns the base in which Scan reads an integer for a verb, and whether it takes that verb.
func ScanBase(verb rune) (base int, ok bool) {
	if verb == 's' || verb == 'v' {
		return 0, true
	}
	return VerbBase(verb), VerbBase(verb) != 0 && verb != 'O'
}

// CheckDigits panics with natural.ErrTooLarge if a number of so many digits, of the given bits each, would be too long.
func CheckDigits(digits int, bitsEach float64) {
	if float64(digits)*bitsEach > natural.MaxBits {
		panic(natural.ErrTooLarge)
	}
}
