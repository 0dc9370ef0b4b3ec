package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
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

func scan(data string) (reading, error) {
	return scanNumeral("f", strings.NewReader(data), rules{limit: 1 << 20})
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
	"1234567":                               {"1234567", 10},
	"1234\r\n067\r\n":                       {"1234067", 10},
	"1234\r067\r":                           {"1234067", 10},
	"1 234 567,00":                          {"1234567", 10},
	"1234\\\n567\n":                         {"1234567", 10},
	"1234\\\r\n567\r\n\x1a":                 {"1234567", 10},
	"\n\t1 234\u00a0567\n\n":                {"1234567", 10},
	"+1\u202f234\u2009567":                  {"1234567", 10},
	"1_234_\n567":                           {"1234567", 10},
	"\u22121234567":                         {"-1234567", 10},
	"1,234,567\n":                           {"1234567", 10},
	"1.234.567":                             {"1234567", 10},
	"1'234":                                 {"1234", 10},
	"1,2345,0789":                           {"123450789", 10},
	"1,234,\n567.00":                        {"1234567", 10},
	"1.234,00":                              {"1234", 10},
	"120.0":                                 {"120", 10},
	"12.":                                   {"12", 10},
	"－１，２３４，５６７":                            {"-1234567", 10},
	"١٢٣":                                   {"123", 10},
	"Factorial of 5\n-----\n\n120\n":        {"120", 10},
	"RSA-100 (330 bits):\r\n15226":          {"15226", 10},
	"# 7 × 9\n/* 1\n2 */ // 3\n63 # done\n": {"63", 10},
	"x = 12;":                               {"12", 10},
	"5! = 120":                              {"120", 10},
	"n := -0xffULL // mask":                 {"-ff", 16},
	"const n = BigInt(\"12\");":             {"12", 10},
	"{\n \"n\": 12\n}\n":                    {"12", 10},
	"'12'":                                  {"12", 10},
	"“1,234,567”":                           {"1234567", 10},
	"[12]":                                  {"12", 10},
	"%1 = 1234567\n":                        {"1234567", 10},
	"(%o12)   -1234\\\n567":                 {"-1234567", 10},
	"[1] 1234567":                           {"1234567", 10},
	"Big Integer:\n[1] \"12\"":              {"12", 10},
	"% 1 = one\n%2 is two\n12":              {"12", 10},
	"=> 12":                                 {"12", 10},
	"=> -12\n":                              {"-12", 10},
	"# => 12":                               {"12", 10},
	"irb(main):001> 3 * 4\n=> 12":           {"12", 10},
	">>> 3 * 4\n12":                         {"12", 10},
	"julia> big(3) * 4\n12":                 {"12", 10},
	">>> 12":                                {"12", 10},
	"> 12n":                                 {"12", 10},
	"$1 ==> 12":                             {"12", 10},
	"x ==> 12":                              {"12", 10},
	"$2 = 12":                               {"12", 10},
	"Out[3]: 12":                            {"12", 10},
	"Out[3]= 12":                            {"12", 10},
	";Value: 12":                            {"12", 10},
	"- : Z.t = 12":                          {"12", 10},
	"val res0: BigInt = 12":                 {"12", 10},
	"= 12":                                  {"12", 10},
	"⇒ 12":                                  {"12", 10},
	"12n":                                   {"12", 10},
	"1_000_u128":                            {"1000", 10},
	"0b101":                                 {"101", 2},
	"0017":                                  {"0017", 10},
	"-0X_dead 0EEF\n":                       {"-dead0EEF", 16},
	strings.Repeat("9", 100_000):            {strings.Repeat("9", 100_000), 10},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for text, want := range readable {
		for i, data := range savedForms(text) {
			if got, err := scan(data); got.numeral != want || err != nil {
				t.Errorf("form %d of %.20q gives %.20v, %v", i, text, got.text, err)
			}
		}
	}
}

var unreadable = map[string]string{
	"":                 "f:1:1: there is no number",
	"-\n":              "f:2:1: there is no number",
	"0x":               "f:1:3: there is no number",
	"12\r\n3.5":        "f:2:2: '.' starts a fraction",
	"1,000":            "f:1:2: ',' may group thousands",
	"12,34,56":         "f:1:3: ',' does not make groups of thousands",
	"1,234.567,000":    "f:1:2: ',' is not the only mark",
	"100, 200, 300":    "f:1:6: a second number may start here",
	"[1] 123 456":      "f:1:9: a second number may start here",
	"% 12\n# 34\n":     "f:3:1: there is no number outside the comments",
	">>> 3 * 4":        "f:1:7: '*' is not",
	"=> 12\n=> 13":     "f:2:1: '=' is not",
	"1;2":              "f:1:3: a second number",
	"Digits: 5\n12345": "f:2:1: a second number may start here",
	"x = 017":          "f:1:5: a leading 0",
	"x -= 12":          "f:1:1: 'x' is not",
	"2^10":             "f:1:2: '^' is not a decimal digit: give one number, not a list or an expression",
	"7 // 2":           "f:1:3: '/' is not",
	"7 % 2":            "f:1:3: '%' is not",
	"(12)":             "f:1:1: '(' is not",
	"sqrt(4)":          "f:1:1: 's' is not",
	"\"12":             "f:1:4: the closing \" is missing",
	"deadbeef\n12":     "f:1:1: 'd' is not a decimal digit: hexadecimal must start with 0x",
	"1 million\n":      "f:1:3: 'm' is not",
	"12\nmore":         "f:2:1: 'm' is not",
	"1\u00a02e9":       "f:1:4: 'e' is not a decimal digit: write an exponent out",
	"0x12\n0x34":       "f:2:2: 'x' is not a hexadecimal digit",
	"12\n-34":          "f:2:1: '-' is not a decimal digit",
	"12\\34":           `f:1:3: '\\' is not a decimal digit`,
	"12\\":             `f:1:3: '\\' is not a decimal digit`,
	"1__2":             "f:1:2: an underscore",
	"12_\n":            "f:1:3: an underscore",
	"_1":               "f:1:1: '_' is not a decimal digit",
	"1\U0001d7d8":      "f:1:2: '\U0001d7d8' is not a decimal digit",
	"12\x1a34":         `f:1:3: '\x1a' is not a decimal digit`,
	"12\n\ufeff345":    `f:2:1: '\ufeff' is not a decimal digit`,
}

func TestMistakesHaveALineAndColumn(t *testing.T) {
	check := func(data, want string) {
		if _, err := scan(data); err == nil || !strings.HasPrefix(err.Error(), want) {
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
		n, err := scan(string(data))
		if err != nil {
			where := new(syntaxError)
			if !errors.As(err, &where) || where.line < 1 || where.column < 1 || where.column > len(data)+1 {
				t.Fatalf("%q gives %v", data, err)
			}
			return
		}
		got, ok := new(big.Int).SetString(n.text, n.base)
		if !ok {
			t.Fatalf("%q gives %v", data, n)
		}
		decoded, _ := io.ReadAll(newText("f", bytes.NewReader(data)).in)
		plain := strings.NewReplacer("\\", "", "_", "", "\x1a", "", "\u2212", "-").Replace(string(decoded))
		plain = strings.Replace(strings.ToLower(strings.Join(strings.Fields(plain), "")), "0x", "", 1)
		if want, valid := new(big.Int).SetString(plain, n.base); n.plain && !valid || valid && got.Cmp(want) != 0 {
			t.Fatalf("%q gives %v", data, n)
		}
	})
}

// Each text has the line at which it is refused, or 0 if no list of numbers looks like it.
func TestListsAreJoinedOnlyOnRequest(t *testing.T) {
	digits := strings.Repeat("1234567890", 70)
	for text, line := range map[string]int{
		"1024\n243\n":                        2,
		"100\n101\n102\n":                    2,
		"001\n002\n003\n":                    2,
		"100,\n200,\n300":                    2,
		"5\n0\n":                             2,
		"\n1024 243":                         2,
		"12\t345":                            1,
		"1024,2048,4096":                     1,
		"12,34,567":                          1,
		"0xdead beef":                        1,
		strings.Repeat(digits[:617]+"\n", 3): 2,
		strings.Repeat(digits[:78]+"\n", 2):  2,
		digits[:68] + "\\\n12\n345\n":        3,
		digits[:80] + "\r\n" + digits[:9]:    2,
		digits[:80] + "\n02\n" + digits[:80]: 2,
		strings.Repeat(strings.Repeat("12345 ", 10)+"\n", 4): 1,

		"1 234 567":              0,
		digits[:68] + "\\\n12\n": 0,
		"-" + digits[:79] + "\n" + digits[9:89] + "\n1": 0,
		"12345 67890\n01234 56\n":                       0,
	} {
		got, err := scan(text)
		if line == 0 && err != nil || line > 0 && (err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf("f:%d:", line)) || !strings.Contains(err.Error(), "-join")) {
			t.Errorf("%.40q gives %.20q and %v, want a refusal at line %d", text, got.text, err, line)
		}
		want := strings.Join(strings.Fields(strings.NewReplacer(",", "", `\`, "", "0x", "").Replace(text)), "")
		if got, err := scanNumeral("f", strings.NewReader(text), rules{1 << 20, true}); err != nil || got.text != want {
			t.Errorf("with -join, %.40q gives %.20q and %v", text, got.text, err)
		}
	}
}

// An endless repeats its text, and counts what has been read.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[(e.read+i)%len(e.text)]
	}
	e.read += len(p)
	return len(p), nil
}

func TestEndlessInputEnds(t *testing.T) {
	const limit = 100_000
	for text, want := range map[string]string{
		"\x00": "f:1:1: this is not text", "\xfe": "f:1:1: this is not text", "y\n": "no number in the first", "x": "f:1:1: 'x'",
		"7": "limit is 100000 digits", "7\n": "limit is", "７": "limit is", " ": "limit is", "#": "limit is", "/* ": "limit is", "[": "'[' is not",
	} {
		in := &endless{text: text}
		if _, err := scanNumeral("f", in, rules{limit: limit}); err == nil || !strings.Contains(err.Error(), want) || in.read > 10*limit {
			t.Errorf("%q without end gives %v after %d bytes, want %s", text, err, in.read, want)
		}
	}
}
