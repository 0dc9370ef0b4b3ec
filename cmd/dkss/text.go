package main

import (
	"bufio"
	"fmt"
	"io"
	"unicode/utf8"

	"example.com/dkss/internal/textfile"
)

// lookahead is how far a text can be read beyond its cursor.
const lookahead = 4096

type syntaxError struct {
	name         string
	line, column int
	problem      string
	digits       int // before the problem
}

func (e *syntaxError) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.name, e.line, e.column, e.problem)
}

// A text is a stream in UTF-8 with a cursor that knows its line and column.
type text struct {
	in    *bufio.Reader
	at    syntaxError
	taken int64 // bytes before the cursor
	err   error // of reading
}

func newText(name string, r io.Reader) *text {
	t := &text{at: syntaxError{name: name, line: 1, column: 1}}
	t.in, t.err = textfile.NewReader(r)
	return t
}

// peek returns the next n bytes, or all that are left.
func (t *text) peek(n int) []byte {
	if t.err != nil { // a terminal would wait for a second end
		n = min(n, t.in.Buffered())
	}
	ahead, err := t.in.Peek(n)
	if err != nil {
		t.err = err
	}
	return ahead
}

// buffered returns at least one byte unless the text has ended, and all that need no waiting.
func (t *text) buffered() []byte { return t.peek(max(1, t.in.Buffered())) }

const end = -1

// next returns the character at the cursor, or end.
func (t *text) next() (c rune, size int) {
	ahead := t.buffered()
	if len(ahead) == 0 {
		return end, 0
	}
	if !utf8.FullRune(ahead) {
		ahead = t.peek(utf8.UTFMax)
	}
	return utf8.DecodeRune(ahead)
}

// restOfLine returns the line from the cursor on, as far as the lookahead goes.
func (t *text) restOfLine() []byte {
	ahead := t.buffered()
	for i := 0; ; i++ {
		if i == len(ahead) && i < lookahead {
			ahead = t.peek(i + 1)
		}
		if i == len(ahead) || i == lookahead || ahead[i] < ' ' && ahead[i] != '\t' {
			return ahead[:i]
		}
	}
}

// skip steps over bytes of one line, which have been peeked at.
func (t *text) skip(bytes int) {
	t.at.column += utf8.RuneCount(t.peek(bytes))
	t.taken += int64(bytes)
	_, _ = t.in.Discard(bytes) // they are in the buffer
}

// accept steps over the first of the choices that comes next.
func (t *text) accept(choices ...string) bool {
	ahead := t.buffered()
	if len(ahead) == 0 {
		return false
	}
	first := ahead[0]
	for _, choice := range choices {
		if choice[0] == first && string(t.peek(len(choice))) == choice {
			t.skip(len(choice))
			return true
		}
	}
	return false
}

// newline steps over the end of a line, of any system.
func (t *text) newline(prefix string) bool {
	if !t.accept(prefix+"\r\n", prefix+"\n", prefix+"\r") {
		return false
	}
	t.at.line, t.at.column = t.at.line+1, 1
	return true
}

// fail returns an error at the cursor, or the error of reading that explains it.
func (t *text) fail(format string, args ...any) error { return t.failAt(t.at, format, args...) }

func (t *text) failAt(at syntaxError, format string, args ...any) error {
	if t.err != nil && t.err != io.EOF {
		return t.err
	}
	at.problem = fmt.Sprintf(format, args...)
	return &at
}
