package radix

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// VerbBase returns the base of a verb, or 0.
func VerbBase(verb rune) int {
	switch verb {
	case 'd', 's', 'v':
		return 10
	case 'B':
		return 0
	}
	return PrefixBase(verb)
}

// Format writes the digits of a number as a verb and its flags ask, for a verb that has a base.
func Format(s fmt.State, verb rune, negative bool, digits []byte) {
	if verb == 'X' {
		digits = bytes.ToUpper(digits)
	}
	precision, hasPrecision := s.Precision()
	if hasPrecision && precision == 0 && string(digits) == "0" {
		return
	}
	lead := numberPrefix(s, verb, negative)
	zeros := max(0, precision-len(digits))
	width, _ := s.Width()
	before, after := max(0, width-len(lead)-zeros-len(digits)), 0
	if s.Flag('-') {
		before, after = 0, before
	} else if s.Flag('0') && !hasPrecision {
		before, zeros = 0, before
	}
	// A Formatter has no way to report a failed write.
	_, _ = io.WriteString(s, strings.Repeat(" ", before)+lead+strings.Repeat("0", zeros))
	_, _ = s.Write(digits)
	_, _ = io.WriteString(s, strings.Repeat(" ", after))
}

// Sign returns the sign that the flags ask for.
func Sign(s fmt.State, negative bool) string {
	switch {
	case negative:
		return "-"
	case s.Flag('+'):
		return "+"
	case s.Flag(' '):
		return " "
	}
	return ""
}

// numberPrefix returns the sign and the mark of the base that the flags ask for.
func numberPrefix(s fmt.State, verb rune, negative bool) string {
	prefix := Sign(s, negative)
	switch {
	case verb == 'O':
		return prefix + "0o"
	case !s.Flag('#') || VerbBase(verb) == 10:
		return prefix
	case verb == 'o':
		return prefix + "0"
	}
	return prefix + "0" + string(verb)
}

// Scan reads for as long as the input can be part of a number, into the memory of buf. With fraction, the
// number may have a point and an exponent, and a leading 0 does not mean octal. It returns what it has read on an error too.
func Scan(in io.RuneScanner, buf []byte, base int, fraction bool) (text []byte, err error) {
	text = buf[:0]
	literal, point := base == 0, fraction
	if literal {
		base = 10
	}
	for start, sign := 0, 0; ; { // text[start:] follows the first sign, and text[sign] may be one
		c, size, err := in.ReadRune()
		if err == io.EOF && len(text) > start {
			return text, nil
		} else if err != nil {
			return text, err
		}
		afterZero := literal && string(text[start:]) == "0"
		if afterZero && !fraction {
			base = 8
		}
		switch {
		case size > 1: // math/big does not let such a character end a number either
			return utf8.AppendRune(text, c), nil
		case len(text) == sign && (c == '+' || c == '-'):
			if sign == 0 {
				start = 1
			}
		case fraction && sign == 0 && (c|0x20 == 'p' || c|0x20 == 'e' && base < 16):
			sign, base, point = len(text)+1, 10, false
		case afterZero && PrefixBase(c) != 0:
			base = PrefixBase(c)
		case point && c == '.':
			point = false
		case literal && c == '_':
		case c > 0xff || int(digitValues[0][c]) >= base:
			return text, in.UnreadRune()
		}
		text = append(text, byte(c))
	}
}
