package main

import (
	"encoding/binary"
	"errors"
	"math/big"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// savedForms returns text in each encoding that is read.
func savedForms(text string) []string {
	return []string{
		text, "\ufeff" + text,
		inUTF16(binary.LittleEndian, "\ufeff"+text), inUTF16(binary.BigEndian, "\ufeff"+text),
		inUTF16(binary.LittleEndian, " "+text), inUTF16(binary.BigEndian, " "+text),
	}
}

var readable = map[string]numeral{
	"1234567":                    {"1234567", 10},
	"1234\r\n567\r\n":            {"1234567", 10},
	"1234\r567\r":                {"1234567", 10},
	"1234\\\n567\n":              {"1234567", 10},
	"1234\\\r\n567\r\n\x1a":      {"1234567", 10},
	"\n\t1 234\u00a0567\n\n":     {"1234567", 10},
	"+1\u202f234\u2009567":       {"1234567", 10},
	"1_234_\n567":                {"1234567", 10},
	"\u22121234567":              {"-1234567", 10},
	"0017":                       {"0017", 10},
	"-0X_dead BEEF\n":            {"-deadBEEF", 16},
	strings.Repeat("9", 100_000): {strings.Repeat("9", 100_000), 10},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for text, want := range readable {
		for i, data := range savedForms(text) {
			if got, err := scanNumeral("f", []byte(data)); got != want || err != nil {
				t.Errorf("form %d of %.20q gives %.20v, %v", i, text, got.text, err)
			}
		}
	}
}

var unreadable = map[string]string{
	"":              "f:1:1: there is no number",
	"-\n":           "f:2:1: there is no number",
	"0x":            "f:1:3: there is no number",
	"12\r\n3.5":     "f:2:2: '.' is not a digit",
	"1,000":         "f:1:2: ',' is not a digit",
	"1\u00a02e9":    "f:1:4: 'e' is not a decimal digit: hexadecimal must start with 0x",
	"0x12\n0x34":    "f:2:2: 'x' is not a hexadecimal digit",
	"12\n-34":       "f:2:1: '-' is not a decimal digit",
	"12\\34":        `f:1:3: '\\' is not a decimal digit`,
	"12\\":          `f:1:3: '\\' is not a decimal digit`,
	"1__2":          "f:1:2: an underscore",
	"12_\n":         "f:1:3: an underscore",
	"_1":            "f:1:1: '_' is not a decimal digit",
	"1\U0001d7d8":   "f:1:2: '\U0001d7d8' is not a decimal digit",
	"12\x1a34":      `f:1:3: '\x1a' is not a decimal digit`,
	"12\n\ufeff345": `f:2:1: '\ufeff' is not a decimal digit`,
}

func TestMistakesHaveALineAndColumn(t *testing.T) {
	check := func(data, want string) {
		if _, err := scanNumeral("f", []byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", data, err, want)
		}
	}
	for text, want := range unreadable {
		for _, data := range savedForms(text)[:4] {
			check(data, want)
		}
	}
	check("1\xa0000", "f:1:2: this is not text")
	check("\xff\xfe1\x002", "f:1:2: this is not text")
	check("\xff\xfe\x00\x001\x00\x00\x00", "f:1:1: this is not text")
}

// FuzzScanNumeral checks that nothing is accepted but a number, and that no digit is lost.
func FuzzScanNumeral(f *testing.F) {
	for text := range unreadable {
		f.Add([]byte(text))
		f.Add([]byte(savedForms(text)[2]))
	}
	f.Add([]byte("-0X_dead BEEF\\\r\n12"))
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := scanNumeral("f", data)
		if where := new(syntaxError); err != nil {
			if !errors.As(err, &where) || where.line < 1 || where.column < 1 || where.column > len(data)+1 {
				t.Fatalf("%q gives %v", data, err)
			}
			return
		}
		plain := strings.NewReplacer("\\", "", "_", "", "\x1a", "", "\u2212", "-").Replace(string(toUTF8(data)))
		plain = strings.Replace(strings.ToLower(strings.Join(strings.Fields(plain), "")), "0x", "", 1)
		got, ok := new(big.Int).SetString(n.text, n.base)
		if want, valid := new(big.Int).SetString(plain, n.base); !ok || !valid || got.Cmp(want) != 0 {
			t.Fatalf("%q gives %v", data, n)
		}
	})
}
