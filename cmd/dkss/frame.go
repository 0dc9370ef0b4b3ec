package main

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// maxPreamble is the most lines of titles and comments, on each side of a number.
const maxPreamble = 1000

var (
	comment = regexp.MustCompile(`^(#|//|%|;|-- )`)

	// A prompt is what an interactive program puts before a result, with a number behind it: a count
	// of its results, an arrow, or a name and a type. Those that end in a colon or an = sign are labels too.
	prompt = regexp.MustCompile(`^(` + strings.Join([]string{
		`%\d+ *=`, `\(%o\d+\)`, `\[\d+\]`, `\$\d+ *=(?:=>)?`, `Out\[\d+\] *[:=]`, `; ?Value:`,
		`(?:# ?)?=>`, `==>`, `->`, `[⇒→←]`, `<[·⋅]`, `>{1,3}`, `=`, `[\pL_]\w* +==>`, `- *: *[\w.]+ *=`,
	}, "|") + `)[ \t]*["-]*\d`)

	// An echo is a line that was typed at a prompt, above its result.
	echo = regexp.MustCompile(`^(>{1,3}|\?|In ?\[\d+\] *:=?|\(%i\d+\)|[\pL_][\w():.@ -]*>) `)

	// A label is what stands before an = sign that is no part of an operator, or a name before a colon.
	label = regexp.MustCompile(`^([^=#;]*[^-+*/%^&|<>=#;]=|["'{]*\pL[^=:]*:=?|[\pL_][\w.]* *<-)`)

	// A title has a word in it and does not end like a sum. What could be digits of hexadecimal is no word.
	title      = regexp.MustCompile(`^(["*=\[]* *\pL|\d+!? +\pL\pL|([-=*] ?){3,}$)`)
	hexOnly    = regexp.MustCompile(`^[[:xdigit:]\s_\\]*$`)
	longRun    = regexp.MustCompile(`\d{20}`)
	conversion = regexp.MustCompile(`^(new +)?(?i:big(int(eger)?|\.NewInt)?|int|integer|mpz|ZZ)\(`)
	suffix     = regexp.MustCompile(`^(_?[iu](8|16|32|64|128|size)|[uU]?(ll|LL|[lL])|[uUnN])\b`)
	exponent   = regexp.MustCompile(`^[eE][-+]?\d+\b`)
)

// quotes maps each opening to its closing. A parenthesis is not one, since accountants mean a negative number by it.
var quotes = map[rune]string{'"': `"`, '\'': "'", '`': "`", '“': "”", '‘': "’", '«': "»", '[': "]"}

// skipPreamble steps over titles, comments, a label, and whatever opens before the sign.
func (s *scanner) skipPreamble() error {
	for range maxPreamble {
		s.skipSpace()
		if c, _ := s.next(); c == utf8.RuneError {
			return s.unexpected()
		}
		line := s.restOfLine()
		switch {
		case s.full():
			return nil // the next step says so
		case !s.literal && echo.Match(line) && s.followed(line):
			s.skip(len(line))
		case !s.ungrouped && prompt.Match(line):
			s.skip(len(prompt.FindSubmatch(line)[1]))
			s.literal, s.ungrouped = true, true
		case s.skipComment():
			s.commented = true
		case s.literal:
			return s.skipOpenings()
		case label.Match(line):
			name := label.Find(line)
			if name[0] == '{' {
				s.closers = append(s.closers, "}")
			}
			s.skip(len(name))
			s.literal = true
		case string(line) == "{":
			s.skip(1)
			s.closers = append(s.closers, "}")
		case title.Match(line) && !hexOnly.Match(line) && !longRun.Match(line) && !conversion.Match(line) && s.followed(line):
			s.skip(len(line))
		default:
			return s.skipOpenings()
		}
		s.plain = false
	}
	return s.fail("there is no number in the first %d lines", maxPreamble)
}

// followed reports whether anything comes after the line at the cursor.
func (s *scanner) followed(line []byte) bool {
	ahead := s.peek(len(line) + 3)[len(line):]
	return len(ahead) > 0 && strings.ContainsAny(string(ahead[:1]), "\r\n") && strings.TrimSpace(string(ahead)) != "" || len(ahead) == 3 && ahead[0] < ' '
}

func (s *scanner) skipOpenings() error {
	for range maxPreamble {
		c, size := s.next()
		if name := conversion.Find(s.restOfLine()); name != nil {
			s.closers, size = append(s.closers, ")"), len(name)
		} else if quotes[c] != "" {
			s.closers = append(s.closers, quotes[c])
		} else {
			break
		}
		s.plain = false
		s.skip(size)
		s.skipSpace()
	}
	return nil
}

// skipComment steps over one comment, if there is one.
func (s *scanner) skipComment() bool {
	if s.accept("/*") {
		for lines := s.at.line + maxPreamble; !s.accept("*/") && !s.full() && s.at.line < lines; {
			if c, size := s.next(); c == end || c == 0 {
				break
			} else if !s.newline("") {
				s.skip(size)
			}
		}
		return true
	}
	if !comment.Match(s.restOfLine()) {
		return false
	}
	for line := s.restOfLine(); len(line) > 0 && !s.full(); line = s.restOfLine() {
		s.skip(len(line))
	}
	return true
}

func (s *scanner) atSuffix() bool { return s.at.digits > 0 && suffix.Match(s.peek(8)) }

// skipClosing steps over a suffix, whatever closes, an end of statement and comments. Nothing else may follow.
func (s *scanner) skipClosing() error {
	if c, _ := s.next(); c == end && len(s.closers) == 0 {
		return nil
	}
	s.plain = false
	if s.atSuffix() && s.at.line == s.last.end.line {
		s.skip(len(suffix.Find(s.peek(8))))
		s.literal = true
	}
	for ; len(s.closers) > 0; s.closers = s.closers[:len(s.closers)-1] {
		s.skipSpace()
		closer := s.closers[len(s.closers)-1]
		if c, _ := s.next(); c == end {
			return s.fail("the closing %s is missing", closer)
		} else if !s.accept(closer) {
			return s.unexpected()
		}
	}
	s.skipSpace()
	s.accept(";", ",")
	for range maxPreamble {
		s.skipSpace()
		// Beside a number, these signs could be operators.
		if c, _ := s.next(); c == ';' || c == '%' && s.at.line == s.last.end.line || divides.Match(s.restOfLine()) || !s.skipComment() {
			break
		}
	}
	if c, _ := s.next(); '0' <= c && c <= '9' && s.base == 10 {
		return s.fail("a second number starts here")
	} else if c != end {
		return s.unexpected()
	}
	return nil
}

var divides = regexp.MustCompile(`^(//|--) *[\d(]+\W*$`)
