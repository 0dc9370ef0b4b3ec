package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A file holds one number, with what people put around one:
//
//	# Mersenne 61             comments and titles     frame.go
//	const m = big("           an opening
//	2,305,843,009,\           the digits              here
//	213,693,951               and how they are set    layout.go
//	"); // prime              a closing               frame.go

// A numeral is a sign and digits with nothing between them.
type numeral struct {
	text string
	base int
}

// A reading is a numeral and what is known about its text.
type reading struct {
	numeral
	// plain is set for ASCII digits with only white space, underscores and backslashes between
	// them. Those are a number sooner than the name of a file.
	plain bool
}

// rules say what a scanner accepts.
type rules struct {
	limit int64 // the most digits
	join  bool  // digits that may be several numbers are read as one
}

// A scanner gathers the digits of one number.
type scanner struct {
	*text
	layout
	reading
	digits strings.Builder
	rules
	zero      rune     // of the script that the digits are in
	closers   []string // what must follow the digits, the first of it last
	literal   bool     // whether the number stands in a program
	commented bool     // whether a comment came before it
}

// bytesPerDigit bounds the length of a file by the limit on its digits, so that endless white space ends too.
const bytesPerDigit = 8

// scanNumeral reads one number. It stops at the first character that is wrong.
func scanNumeral(name string, r io.Reader, accepted rules) (reading, error) {
	s := scanner{text: newText(name, r), rules: accepted, reading: reading{numeral: numeral{base: 10}, plain: true}}
	if f, ok := r.(*os.File); ok { // so that the digits are not copied as they grow
		if info, err := f.Stat(); err == nil {
			s.digits.Grow(int(max(0, min(info.Size(), s.limit))))
		}
	}
	for _, step := range []func() error{s.skipPreamble, s.scanSign, s.scanDigits, s.skipClosing, s.checkLayout} {
		if err := step(); err != nil {
			return reading{}, err
		}
	}
	if s.err != io.EOF {
		return reading{}, s.err
	}
	return s.reading, nil
}

func (s *scanner) full() bool {
	return int64(s.at.digits) > s.limit || s.taken/bytesPerDigit > s.limit+lookahead
}

// skipSpace steps over white space of any kind, and returns the widest gap in it.
func (s *scanner) skipSpace() (widest gap) {
	for !s.full() {
		switch c, size := s.next(); {
		case s.newline(""):
			if widest == lineBreak || widest == blankLine {
				widest = blankLine
			}
			widest = max(widest, lineBreak)
		case s.newline(`\`):
			widest = continuation
		case c == '\t':
			widest = max(widest, tab)
			s.skip(size)
		case unicode.IsSpace(c), c == 0x1a && len(s.peek(2)) == 1: // DOS ends a file with ^Z
			widest = max(widest, space)
			s.skip(size)
		case strings.ContainsRune("\u00ad\u200b\u200e\u200f\u202a\u202c\u2060", c): // unseen marks, from web pages
			s.plain = false
			s.skip(size)
		default:
			return widest
		}
	}
	return widest
}

func (s *scanner) scanSign() error {
	negative := s.accept("-", "\u2212")
	if !negative && !s.accept("+") {
		negative = s.accept("\uff0d", "\u2013")
		s.plain = s.plain && !negative && !s.accept("\uff0b")
	}
	if negative {
		s.digits.WriteByte('-')
	}
	s.skipSpace()
	switch {
	case s.accept("0x", "0X"):
		s.base = 16
	case s.accept("0o", "0O"):
		s.base, s.plain = 8, false
	case s.accept("0b", "0B"):
		s.base, s.plain = 2, false
	}
	return nil
}

// scanDigits reads runs of digits and what separates them, up to the first thing that is neither.
func (s *scanner) scanDigits() error {
	for {
		between := s.skipSpace()
		mark, _ := s.next()
		at := s.at
		if mark == '_' && (s.at.digits > 0 || s.base != 10) && !s.atSuffix() || s.atGroupMark() {
			s.skip(utf8.RuneLen(mark))
			between = max(between, s.skipSpace())
		} else {
			mark = 0
		}
		start, known := s.at, s.digits.Len()
		s.takeDigits()
		switch c, _ := s.next(); {
		case s.full():
			return fmt.Errorf("%s: too long: the limit is %d digits, which is what the memory here has room for", s.at.name, s.limit)
		case s.at.digits > start.digits:
			s.add(digitRun{between, mark, at, start, s.at, s.digits.String()[known] == '0'})
		case mark == '_' && (c == end || c == '_'):
			return s.failAt(at, "an underscore must stand between digits")
		case c == end && s.at.digits == 0 && s.commented && !s.literal:
			return s.fail("there is no number outside the comments, which start with #, //, %%, ;, -- or /*")
		case c == end && s.at.digits == 0:
			return s.fail("there is no number")
		case mark == '_' || s.at.digits == 0:
			return s.unexpected()
		default: // a mark before the end is a program's comma or a sentence's full stop
			s.plain = s.plain && mark == 0
			return nil
		}
	}
}

// atGroupMark reports whether the cursor is at a comma, point or apostrophe after a digit.
func (s *scanner) atGroupMark() bool {
	c, _ := s.next()
	if n := len(s.closers); n > 0 && s.closers[n-1] == string(c) {
		return false
	}
	return s.at.digits > 0 && strings.ContainsRune(",.'\u2019\u066c\uff0c", c)
}

func isDigit(c byte, base int) bool {
	return '0' <= c && c <= '9' && int(c-'0') < base || base == 16 && 'a' <= c|0x20 && c|0x20 <= 'f'
}

// takeDigits reads a run of digits, all of one script.
func (s *scanner) takeDigits() {
	for !s.full() {
		ahead, n := s.buffered(), 0
		for s.zero <= '0' && n < len(ahead) && isDigit(ahead[n], s.base) {
			n++
		}
		if n > 0 {
			s.digits.Write(ahead[:n])
			s.zero, s.at.digits = '0', s.at.digits+n
			s.skip(n)
			continue
		}
		c, size := s.next()
		if c < utf8.RuneSelf || !unicode.IsDigit(c) || s.base != 10 || s.zero != 0 && s.zero != c-digitValue(c) {
			return
		}
		s.digits.WriteByte('0' + byte(digitValue(c)))
		s.zero, s.plain, s.at.digits = c-digitValue(c), false, s.at.digits+1
		s.skip(size)
	}
}

// digitValue relies on Unicode's keeping every script's digits in order, in runs of ten.
func digitValue(c rune) (v rune) {
	for unicode.IsDigit(c - v - 1) {
		v++
	}
	return v % 10
}

// unexpected describes the next character, which has no place in the number.
func (s *scanner) unexpected() error {
	c, _ := s.next()
	switch {
	case c == utf8.RuneError || c == 0:
		return s.fail("this is not text in UTF-8 or UTF-16")
	case s.at.digits > 0 && strings.ContainsRune("+-*/^!%×÷·²³", c):
		return s.fail("%q is not a %s digit: give one number, not a list or an expression", c, baseNames[s.base])
	case s.base == 10 && s.at.digits > 0 && exponent.Match(s.restOfLine()):
		return s.fail("%q is not a decimal digit: write an exponent out in zeros, or start hexadecimal with 0x", c)
	case s.base == 10 && c < utf8.RuneSelf && isDigit(byte(c), 16):
		return s.fail("%q is not a decimal digit: hexadecimal must start with 0x", c)
	case s.base == 10 && unicode.IsDigit(c):
		return s.fail("%q is not a decimal digit of the same script as the others", c)
	}
	return s.fail("%q is not a %s digit", c, baseNames[s.base])
}

var baseNames = map[int]string{2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal"}
