package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// A numeral is a sign and digits with nothing between them.
type numeral struct {
	text string
	base int
}

type syntaxError struct {
	name         string
	line, column int
	problem      string
	digits       int // before the problem
}

func (e *syntaxError) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.name, e.line, e.column, e.problem)
}

// toUTF8 converts UTF-16, which it knows by a byte-order mark or by the zero
// byte beside a first character of ASCII, and drops the mark.
func toUTF8(data []byte) []byte {
	var order binary.ByteOrder
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		order = binary.LittleEndian
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		order = binary.BigEndian
	}
	if order != nil {
		text := make([]byte, 0, len(data)/2)
		for ; len(data) >= 2; data = data[2:] {
			c := rune(order.Uint16(data))
			if utf16.IsSurrogate(c) && len(data) >= 4 {
				c, data = utf16.DecodeRune(c, rune(order.Uint16(data[2:]))), data[2:]
			}
			text = utf8.AppendRune(text, c)
		}
		if len(data) > 0 { // the file was cut short
			text = utf8.AppendRune(text, utf8.RuneError)
		}
		data = text
	}
	return bytes.TrimPrefix(data, []byte("\ufeff"))
}

// A scanner gathers the digits of one number.
type scanner struct {
	at     syntaxError // the position of rest
	rest   []byte
	digits strings.Builder
	base   int
}

// scanNumeral reads one number, in decimal or after 0x in hexadecimal. White space of
// any kind, underscores and a backslash at the end of a line may separate its digits.
func scanNumeral(name string, data []byte) (numeral, error) {
	s := scanner{at: syntaxError{name: name, line: 1, column: 1}, rest: toUTF8(data), base: 10}
	s.digits.Grow(len(s.rest))
	s.skipSpace()
	if s.accept("-", "\u2212") {
		s.digits.WriteByte('-')
	} else {
		s.accept("+")
	}
	s.skipSpace()
	if s.accept("0x", "0X") {
		s.base = 16
	}
	for s.skipSpace(); len(s.rest) > 0; s.skipSpace() {
		before := s.at
		underscore := (s.at.digits > 0 || s.base == 16) && s.accept("_")
		s.skipSpace()
		switch {
		case s.takeDigits():
		case underscore && (len(s.rest) == 0 || s.rest[0] == '_'):
			before.problem = "an underscore must stand between digits"
			return numeral{}, &before
		default:
			s.at.problem = s.unexpected()
			return numeral{}, &s.at
		}
	}
	if s.at.digits == 0 {
		s.at.problem = "there is no number"
		return numeral{}, &s.at
	}
	return numeral{s.digits.String(), s.base}, nil
}

// accept steps over the first of the choices that comes next.
func (s *scanner) accept(choices ...string) bool {
	for _, choice := range choices {
		if len(s.rest) >= len(choice) && string(s.rest[:len(choice)]) == choice {
			s.rest = s.rest[len(choice):]
			s.at.column += utf8.RuneCountInString(choice)
			return true
		}
	}
	return false
}

func (s *scanner) skipSpace() {
	for len(s.rest) > 0 {
		c, size := utf8.DecodeRune(s.rest)
		switch {
		case s.accept("\r\n", "\n", "\r", "\\\r\n", "\\\n", "\\\r"):
			s.at.line, s.at.column = s.at.line+1, 1
		case unicode.IsSpace(c), c == 0x1a && len(s.rest) == 1: // DOS ends a file with ^Z
			s.rest = s.rest[size:]
			s.at.column++
		default:
			return
		}
	}
}

func isDigit(c byte, base int) bool {
	return '0' <= c && c <= '9' || base == 16 && 'a' <= c|0x20 && c|0x20 <= 'f'
}

func (s *scanner) takeDigits() bool {
	n := 0
	for n < len(s.rest) && isDigit(s.rest[n], s.base) {
		n++
	}
	s.digits.Write(s.rest[:n])
	s.rest, s.at.column, s.at.digits = s.rest[n:], s.at.column+n, s.at.digits+n
	return n > 0
}

// unexpected describes the next character, which has no place in the number.
func (s *scanner) unexpected() string {
	c, _ := utf8.DecodeRune(s.rest)
	switch {
	case c == utf8.RuneError || c == 0:
		return "this is not text in UTF-8 or UTF-16"
	case c == ',' || c == '.' || c == '\'':
		return fmt.Sprintf("%q is not a digit: numbers are whole, and only spaces or underscores may group them", c)
	case s.base == 16:
		return fmt.Sprintf("%q is not a hexadecimal digit", c)
	case c < utf8.RuneSelf && isDigit(byte(c), 16):
		return fmt.Sprintf("%q is not a decimal digit: hexadecimal must start with 0x", c)
	}
	return fmt.Sprintf("%q is not a decimal digit", c)
}
