package big

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"example.com/dkss/internal/radix"
)

// The length of a number is not known until it has been read. So these methods read it, and then parse
// it as any string. A malformed one is played back to math/big, for the error.

var scanBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Scan is [math/big.Int.Scan].
func (z *Int) Scan(s fmt.ScanState, ch rune) (err error) {
	base := radix.VerbBase(ch)
	if base == 0 || ch == 'O' {
		return z.std().Scan(s, ch)
	} else if ch == 's' || ch == 'v' {
		base = 0
	}
	buf := scanBuffers.Get().(*[]byte)
	defer scanBuffers.Put(buf)
	s.SkipSpace()
	if *buf, err = radix.Scan(s, *buf, base, false); err != nil && err != io.EOF {
		return err
	}
	if _, ok := z.SetString(radix.AsString(*buf), base); !ok {
		return z.std().Scan(playback(s, *buf), ch)
	}
	return nil
}

// Scan is [math/big.Float.Scan].
func (z *Float) Scan(s fmt.ScanState, ch rune) (err error) {
	buf := scanBuffers.Get().(*[]byte)
	defer scanBuffers.Put(buf)
	s.SkipSpace()
	if *buf, err = radix.Scan(s, *buf, 0, true); err != nil && err != io.EOF {
		return err
	}
	if _, _, err = z.Parse(radix.AsString(*buf), 0); err != nil && err != errExponent {
		return z.std().Scan(playback(s, *buf), ch)
	}
	return err
}

// Scan is [math/big.Rat.Scan].
func (z *Rat) Scan(s fmt.ScanState, ch rune) error {
	if !strings.ContainsRune("vefgEFG", ch) {
		return z.std().Scan(s, ch)
	}
	token, err := s.Token(true, func(c rune) bool { return '-' <= c && c <= '9' || c == '+' || c|0x20 == 'e' })
	if err != nil {
		return err
	}
	if _, ok := z.SetString(string(token)); !ok {
		return errors.New("Rat.Scan: invalid syntax")
	}
	return nil
}

// A recording is a ScanState that first yields text that has been read from it before.
type recording struct {
	fmt.ScanState
	text   *strings.Reader
	source io.RuneScanner // of the last rune
}

func playback(s fmt.ScanState, text []byte) *recording {
	return &recording{s, strings.NewReader(abridge(string(text))), s}
}

func (r *recording) ReadRune() (rune, int, error) {
	if r.source = r.text; r.text.Len() == 0 {
		r.source = r.ScanState
	}
	return r.source.ReadRune()
}

func (r *recording) UnreadRune() error { return r.source.UnreadRune() }
func (r *recording) SkipSpace()        {}
