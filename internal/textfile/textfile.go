// Package textfile reads text as people save it: in UTF-8 or UTF-16, with or without a byte-order mark.
package textfile

import (
	"bufio"
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	bufferSize = 64 << 10
	mark       = "\ufeff"
)

// NewReader returns the text of r in UTF-8, without a mark. It knows UTF-16 by its mark, or by the zero
// byte beside a first character of ASCII. The error is that which ended r, if it has already: a terminal ends only once.
func NewReader(r io.Reader) (*bufio.Reader, error) {
	in := bufio.NewReaderSize(r, bufferSize)
	head, err := in.Peek(2)
	switch {
	case err != nil:
		return in, err
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0:
		in = bufio.NewReaderSize(utf16Reader{in, binary.LittleEndian}, bufferSize)
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0:
		in = bufio.NewReaderSize(utf16Reader{in, binary.BigEndian}, bufferSize)
	}
	head, err = in.Peek(1)
	if err == nil && head[0] == mark[0] {
		head, err = in.Peek(len(mark))
	}
	if string(head) == mark {
		_, err = in.Discard(len(mark))
	}
	return in, err
}

// A utf16Reader gives UTF-8, with U+FFFD for what is malformed or cut short.
type utf16Reader struct {
	in    *bufio.Reader
	order binary.ByteOrder
}

func (r utf16Reader) Read(p []byte) (n int, err error) {
	for n+utf8.UTFMax <= len(p) && (n == 0 || r.in.Buffered() >= 4) {
		unit, err := r.in.Peek(2)
		if len(unit) == 0 {
			return n, err
		}
		c := utf8.RuneError
		if len(unit) == 2 {
			c = rune(r.order.Uint16(unit))
		}
		if utf16.IsSurrogate(c) {
			unit, _ = r.in.Peek(4)
			if len(unit) == 4 {
				c = utf16.DecodeRune(c, rune(r.order.Uint16(unit[2:])))
			}
		}
		_, _ = r.in.Discard(len(unit)) // they are in the buffer
		n += utf8.EncodeRune(p[n:], c)
	}
	return n, nil
}
