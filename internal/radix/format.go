package radix

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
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

// AppendZeros appends n digits 0, or none if n is negative.
func AppendZeros(buf []byte, n int) []byte {
	const zeros = "0000000000000000000000000000000000000000000000000000000000000000"
	if n <= 0 {
		return buf
	}
	for buf = slices.Grow(buf, n); n > 0; n -= len(zeros) {
		buf = append(buf, zeros[:min(n, len(zeros))]...)
	}
	return buf
}
