package textfile

import (
	"io"
	"strings"
	"testing"
)

func TestEncodings(t *testing.T) {
	for data, want := range map[string]string{
		"": "", "7": "7", "\ufeff12": "12", "\uff11": "\uff11",
		"\xff\xfe1\x002\x00": "12", "\xfe\xff\x001\x002": "12", "1\x002\x00": "12", "\x001\x002": "12",
		"1\x00\x35\xd8\xd8\xdf": "1\U0001d7d8", "1\x002": "1\ufffd",
	} {
		in, _ := NewReader(strings.NewReader(data))
		if got, err := io.ReadAll(in); string(got) != want || err != nil {
			t.Errorf("%q is read as %q, %v", data, got, err)
		}
	}
}
