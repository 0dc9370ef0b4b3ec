package big

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"example.com/dkss/internal/testing/oracle"
)

// scanAgrees compares the value or the error, and the input that is left over.
func scanAgrees(t *testing.T, z any, format, text string) {
	t.Helper()
	scan := func(z any) string {
		in := strings.NewReader(text)
		if _, err := fmt.Fscanf(in, format, z); err != nil {
			return fmt.Sprint(err, " and ", in.Len(), " left")
		}
		return fmt.Sprint(oracle.Fields(z), " and ", in.Len(), " left")
	}
	ours, theirs := twins(z)
	if got, want := scan(ours), scan(theirs); got != want {
		t.Errorf("scanning %q by %s into a %T\n got %.200q\nwant %.200q", text, format, z, got, want)
	}
}

// anyText returns something like a number, which is often malformed. Each ~ stands for a long run.
func anyText(r *rand.Rand) (text string) {
	for range 1 + r.IntN(7) {
		text += oracle.Pick(r, "0", "1", "1", "10", "17", "95", "0", "f", "_", ".", ".", "e", "E", "p", "-", "+", "/", "0x", "0b", "0O",
			" ", "é", "\xff", "Inf", "~", "~", "9999999999999999999", "p2147483647")
	}
	return text
}

// With such an exponent, math/big's powers of five are not exact. One that is past its limits is refused.
var (
	longExponent = regexp.MustCompile(`[eE][-+]?[0_]*[1-9]([0-9_]{4})`)
	hugeExponent = regexp.MustCompile(`^[^eE]*[eE][-+]?0*[1-9][0-9]{10}[^eE]*$`)
)

// testReading takes each ~ for a run that makes the text long enough for our own paths.
func testReading(t *testing.T, text string, run uint8) {
	text = strings.ReplaceAll(text, "~", strings.Repeat([]string{"00", "10", "1_1", "97"}[run%4], 200))
	if longExponent.MatchString(text) && !hugeExponent.MatchString(text) {
		return
	}
	for _, base := range []int{0, 1, 2, 8, 10, 16, 62} {
		agree(t, "SetString", new(big.Int), text, base)
		agree(t, "Parse", new(big.Float).SetPrec(40000), text, base)
	}
	agree(t, "SetString", new(big.Rat), text)
	agree(t, "SetString", new(big.Float).SetPrec(40000), text)
	agree(t, "UnmarshalJSON", new(big.Int), []byte(text))
	for _, z := range []any{new(big.Int), new(big.Rat), new(big.Float).SetPrec(40000)} {
		agree(t, "UnmarshalText", z, []byte(text))
		for _, format := range []string{"%v", "%d", "%x", "%b", "%O", "%g", "%3v"} {
			scanAgrees(t, z, format, text)
		}
	}
}

var readingSeeds = []string{
	"", "-0x_1.8p+3", "1e~9999999999999999999", "1e~9", "exit", "pear", "-e5", "1_e5", "0x.p1", "~1z", "~1p2147483647z", "-é", "1eé", "0_", "0x__1", "0x_.1",
	"0", "-0", "0x0", "00", "0b0", "-~", "0x~", "0x~/~1", "~/7", "~.~e9", "-0x~p1", "~1e5", "~1e27", "~1e29", "~1e90", "~5e-1",
}

func TestReading(t *testing.T) {
	oracle.AtBothThresholds(t, 1, func(t *testing.T, _ *rand.Rand, _ int) {
		for i := range 4 * len(readingSeeds) {
			testReading(t, readingSeeds[i/4], uint8(i))
		}
	})
	oracle.AtBothThresholds(t, 6000, func(t *testing.T, r *rand.Rand, _ int) { testReading(t, anyText(r), uint8(r.Uint32())) })
}

func FuzzReading(f *testing.F) {
	for i, text := range readingSeeds {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, run uint8) {
		if run >= 128 {
			defer lower()()
		}
		if len(text) < 60 && strings.Count(text, "~") < 5 {
			testReading(t, text, run)
		}
	})
}
