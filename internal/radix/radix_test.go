package radix

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/dkss/internal/number"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
)

func checkBothWays(t *testing.T, want string, base int) {
	t.Helper()
	x, _ := new(big.Int).SetString(want, base)
	if got := string(Append(number.Plain, nil, x.Bits(), x.Sign() < 0, base)); got != want {
		t.Fatalf("base %d: %.50s is printed as %.50s", base, want, got)
	}
	n, err := Parse(want, base)
	if err != nil || !slices.Equal(n.Abs(number.Plain, nil), x.Bits()) {
		t.Fatalf("base %d: %.50s is read wrongly: %v", base, want, err)
	}
}

func TestBothWays(t *testing.T) {
	oracle.AtBothThresholds(t, 2000, func(t *testing.T, r *rand.Rand, words int) {
		base := oracle.Pick(r, 10, 2+r.IntN(big.MaxBase-1))
		checkBothWays(t, oracle.AnyInt(r, 60+words).Text(base), base)
	})
}

// Long runs of 0 or of the top digit leave the fractions of the scaled tree at the ends of their range.
func TestLongRuns(t *testing.T) {
	t.Cleanup(oracle.Lower())
	r := sample.Rand(1)
	for i := range 60 {
		base, text := []int{10, 3, 12, 36}[i%4], "1"
		for length := 1000 + r.IntN(9000); len(text) < length; {
			digit := oracle.Pick(r, 0, base-1, base/2, r.IntN(base))
			text += strings.Repeat(strconv.FormatInt(int64(digit), base), 1+r.IntN(1<<r.IntN(12)))
		}
		checkBothWays(t, text, base)
	}
}

func TestSyntax(t *testing.T) {
	r := sample.Rand(1)
	for range 30000 {
		text := ""
		for range r.IntN(6) {
			text += oracle.Pick(r, "0", "0", "1", "7", "9", "f", "Z", "_", "x", "b", "o", "-", "+", ".", "e", "p")
		}
		base := oracle.Pick(r, 0, 0, 2, 10, 16)
		want, valid := new(big.Int).SetString(text, base)
		n, err := Parse(text, base)
		if valid != (err == nil) || valid && !slices.Equal(n.Abs(number.Plain, nil), want.Bits()) {
			t.Fatalf("%q in base %d: %v, want %v", text, base, err, want)
		}
		_, _, wantErr := new(big.Float).Parse(text, base)
		_, rest, err := Lex(text, base, true)
		if (wantErr == nil) != (err == nil && rest == "") {
			t.Fatalf("%q in base %d leaves %q and %v, want %v", text, base, rest, err, wantErr)
		}
	}
}

// A printed is a number on its way through package fmt.
type printed int64

func (x printed) Format(s fmt.State, verb rune) {
	Format(s, verb, x < 0, strconv.AppendInt(nil, int64(max(x, -x)), VerbBase(verb)))
}

func TestFormat(t *testing.T) {
	r := sample.Rand(1)
	for range 3000 {
		format := "%" + oracle.Pick(r, "", "+", " ", "#", "-", "0", "+0#") + oracle.Pick(r, "", "9", ".0", "9.5") + oracle.Pick(r, "b", "o", "O", "d", "x", "X")
		x := oracle.Pick[int64](r, 0, 255, -255)
		if got, want := fmt.Sprintf(format, printed(x)), fmt.Sprintf(format, big.NewInt(x)); got != want {
			t.Fatalf("%s gives %q, want %q", format, got, want)
		}
	}
}
