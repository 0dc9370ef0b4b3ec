package dkss

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"testing"
)

func TestEveryBase(t *testing.T) {
	r := newRand(1)
	for base := 2; base <= big.MaxBase; base++ {
		for _, bits := range []int{0, 1, 5, 39, 40, 41, 64, 65, 127 + base, 1000, pick(3000, 30000)} {
			x := patterns[r.IntN(len(patterns))].bits(r, bits)
			want := toBig(x.abs).Text(base)
			if got := string(x.Append([]byte("x="), base)); got != "x="+want {
				t.Fatalf("base %d: %.50s, want %.50s", base, got, want)
			}
			if base <= 36 {
				want = strings.ToUpper(want)
			}
			if got, ok := (&Nat{dirty(50)}).SetString("000"+want, base); !ok || got.Cmp(x) != 0 {
				t.Fatalf("base %d: %.50s is read wrongly", base, want)
			}
		}
	}
}

var numerals = []string{
	"", "0", "-0", "+0", "00", "7", "-7", "+7", "--7", "+", "-", " 7", "7 ", "08", "07", "0_7", "0_8", "_7", "7_", "1_000", "1__0",
	"0x", "0x_", "0x_f", "0XfF", "0x_f_", "0_x1", "-0x10", "0b101", "0B2", "0o17", "0O", "0b_1_0", "zZ", "1e3", "1.5", "0x1p4", "٣", "1\x00",
	"null", `"12"`, "<nil>", "123456789012345678901234567890123456789", "00x1", "+_1", "-0_0",
}

// checkParse compares every way of reading text with math/big's.
func checkParse(t *testing.T, text string, base int) {
	t.Helper()
	want, valid := new(big.Int).SetString(text, base)
	if got, ok := SetString(big.NewInt(-9), text, base); ok != valid || (got != nil) != ok || ok && got.Cmp(want) != 0 {
		t.Fatalf("SetString(%q, %d) = %v, %v, want %v", text, base, got, ok, want)
	}
	z := new(Nat).SetUint64(9)
	_, ok := z.SetString(text, base)
	checkRead(t, fmt.Sprintf("Nat.SetString(%q, %d)", text, base), z, ok, want, valid)
}

// checkRead checks a Nat that was 9 before it read what math/big read as want.
func checkRead(t *testing.T, what string, z *Nat, ok bool, want *big.Int, valid bool) {
	t.Helper()
	valid = valid && want.Sign() >= 0
	if !valid {
		want = big.NewInt(9)
	}
	if ok != valid || z.Big().Cmp(want) != 0 || len(z.abs) != len(want.Bits()) {
		t.Fatalf("%s = %v, %v, want %v, %v", what, z, ok, want, valid)
	}
}

func checkScan(t *testing.T, text string, verb rune) {
	t.Helper()
	z, want, ours, theirs := new(Nat).SetUint64(9), new(big.Int), strings.NewReader(text), strings.NewReader(text)
	_, err := fmt.Fscanf(ours, "%"+string(verb), z)
	_, wantErr := fmt.Fscanf(theirs, "%"+string(verb), want)
	checkRead(t, fmt.Sprintf("scanning %q with %%%c", text, verb), z, err == nil, want, wantErr == nil)
	if err == nil && ours.Len() != theirs.Len() {
		t.Fatalf("scanning %q with %%%c leaves %d bytes, want %d", text, verb, ours.Len(), theirs.Len())
	}
}

func checkDecoders(t *testing.T, data []byte) {
	t.Helper()
	for name, decode := range map[string]struct {
		ours   func(*Nat, []byte) error
		theirs func(*big.Int, []byte) error
	}{
		"UnmarshalText": {(*Nat).UnmarshalText, (*big.Int).UnmarshalText},
		"UnmarshalJSON": {(*Nat).UnmarshalJSON, (*big.Int).UnmarshalJSON},
		"GobDecode":     {(*Nat).GobDecode, (*big.Int).GobDecode},
	} {
		z, want := new(Nat).SetUint64(9), big.NewInt(9)
		ok, valid := decode.ours(z, data) == nil, decode.theirs(want, data) == nil
		if len(want.Bits()) == 0 {
			want = new(big.Int) // gob lets math/big make a negative zero
		}
		checkRead(t, fmt.Sprintf("%s(%q)", name, data), z, ok, want, valid)
	}
}

const scanVerbs = "bodxXsvOB"

func TestSyntax(t *testing.T) {
	for _, text := range numerals {
		for _, base := range []int{0, 2, 8, 10, 16, 36, 37, 62} {
			checkParse(t, text, base)
		}
		for _, verb := range scanVerbs {
			checkScan(t, text, verb)
		}
		checkDecoders(t, []byte(text))
	}
	for _, data := range [][]byte{{2}, {3}, {3, 0}, {2, 0, 1}, {3, 1}, {4, 1}, {0}} {
		checkDecoders(t, data)
	}
	if _, err := fmt.Fscan(strings.NewReader(" "), new(Nat)); err != io.ErrUnexpectedEOF {
		t.Errorf("scanning nothing gives %v", err)
	}
}

func TestFormat(t *testing.T) {
	for _, x := range []*Nat{nil, {}, {small(255)}, random.bits(newRand(1), 130)} {
		var want *big.Int
		if x != nil {
			want = x.Big()
		}
		for _, flags := range []string{"", "+", " ", "+ ", "#", "0", "-", "-0", "#0", "+#0", "#-"} {
			for _, size := range []string{"", "1", "12", ".0", ".7", "12.0", "12.7", "60.50"} {
				for _, verb := range "boOdxXsvBq" {
					format := "%" + flags + size + string(verb)
					if got, want := fmt.Sprintf(format, x), strings.Replace(fmt.Sprintf(format, want), "big.Int", "dkss.Nat", 1); got != want {
						t.Fatalf("%s gives %q, want %q", format, got, want)
					}
				}
			}
		}
		if x.String() != want.String() || Text(want, 10) != want.String() {
			t.Errorf("String is %s, want %s", x, want)
		}
	}
}

// Long runs of 0 or of the top digit leave the fractions of the scaled tree at the ends of their range.
func TestTextWithLongRuns(t *testing.T) {
	lowThresholds(t)
	r := newRand(1)
	for i := range pick(30, 600) {
		base := []int{10, 3, 12, 36}[i%4]
		want := "1"
		for length := 1000 + r.IntN(20000); len(want) < length; {
			want += strings.Repeat(strconv.FormatInt(int64([]int{0, base - 1, base / 2, r.IntN(base)}[r.IntN(4)]), base), 1+r.IntN(1<<r.IntN(13)))
		}
		x, _ := new(big.Int).SetString(want, base)
		mustEqualText(Text(x, base), want)
	}
}
