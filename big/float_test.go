package big

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/dkss/internal/tuning"
)

func anyPrecision(r *rand.Rand, words int) *big.Float {
	return new(big.Float).SetPrec(r.UintN(uint(pick(r, 9, 64*words, 64*words)))).SetMode(RoundingMode(r.IntN(6)))
}

func anyFloat(r *rand.Rand, words int) *big.Float {
	x := anyPrecision(r, words).SetInt(anyInt(r, words))
	if r.IntN(30) == 0 {
		return x.SetInf(x.Signbit())
	}
	return x.SetMantExp(x, pick(r, 0, -x.MantExp(nil), r.IntN(200*words)-130*words))
}

func testFloat(t *testing.T, r *rand.Rand, words int) {
	x := anyFloat(r, words)
	y := pick(r, x, anyFloat(r, words), anyFloat(r, words))
	z := pick(r, x, y, anyPrecision(r, words), new(big.Float))
	agree(t, "Rat", x, new(big.Rat))
	agree(t, "SetRat", z, anyRat(r, words))
	agree(t, "MarshalText", x)
	for _, format := range []byte("eEfgGbpx?") {
		agree(t, "Text", x, format, pick(r, -1, r.IntN(5), r.IntN(40*words)))
	}
	formatAgrees(t, r, x, "beEfFgGvxs")
	if !x.IsInf() && !y.IsInf() {
		agree(t, "Quo", z, new(big.Float).SetPrec(x.Prec()+y.Prec()).Mul(x, y), y)
	}
	if r.IntN(4) == 0 { // to the edge of the range
		x.SetMantExp(x, -x.MantExp(nil)).SetMantExp(x, pick(r, MaxExp, MinExp))
		y.SetMantExp(y, -y.MantExp(nil)).SetMantExp(y, r.IntN(5)-2)
	}
	agree(t, "Mul", z, x, y)
	agree(t, "Quo", z, x, y)
}

// testRounding checks Sqrt and Parse against exact arithmetic, since math/big only comes close.
func testRounding(t *testing.T, r *rand.Rand, words int) {
	z := anyPrecision(r, words)
	z.SetPrec(z.Prec() + tuning.Handover.FloatRoot)
	m := anyInt(r, words)

	text := fmt.Sprintf("%s%d.%de%d", strings.Repeat("0", tuning.Handover.FloatCharacters), new(big.Int).Abs(m), pick(r, 0, 5, r.Int()), r.IntN(pick(r, 9, 9000))-r.IntN(pick(r, 9, 9000)))
	text = pick(r, "", "-") + text
	exact, _ := new(big.Rat).SetString(text)
	got, _, err := ParseFloat(text, 10, z.Prec(), z.Mode())
	if want := new(big.Float).Copy(z).SetRat(exact); err != nil || exact.Sign() != 0 && state(got) != state(want) {
		t.Errorf("%s\n got %s, %v\nwant %s", text, state(got), err, state(want))
	}

	if m.Abs(m); r.IntN(2) == 0 {
		m.Mul(m, m).Add(m, big.NewInt(r.Int64N(2)))
	}
	places := z.Prec() + 2
	root, scaled := new(big.Int), new(big.Int).Lsh(m, 2*places)
	if root.Sqrt(scaled); new(big.Int).Mul(root, root).Cmp(scaled) != 0 {
		root.SetBit(root, 0, 1)
	}
	want := new(big.Float).Copy(z).SetInt(root)
	x := new(Float).SetInt((*Int)(m)).SetMode(z.Mode())
	if (*Float)(z).Sqrt(x); state(z) != state(want.SetMantExp(want, -int(places))) {
		t.Errorf("the root of %v\n got %s\nwant %s", m, state(z), state(want))
	}
}

func TestFloat(t *testing.T)    { atBothThresholds(t, 4000, testFloat) }
func FuzzFloat(f *testing.F)    { fuzzSeeds(f, testFloat) }
func TestRounding(t *testing.T) { atBothThresholds(t, 2000, testRounding) }
func FuzzRounding(f *testing.F) { fuzzSeeds(f, testRounding) }

// math/big would take hours to print these.
func TestHugeExponents(t *testing.T) {
	for _, text := range []string{"1.234567891e+600000000", "-9.87654321e-600000000"} {
		if x, _, err := ParseFloat(text, 10, 20000, ToNearestEven); err != nil || x.String() != text {
			t.Errorf("%s comes back as %v, %v", text, x, err)
		}
	}
	for _, text := range []string{"1e2147483647", "1p2147483646", "1p-2147483650"} {
		agree(t, "Parse", new(big.Float).SetPrec(20000), text, 0)
	}
}

// math/big calls these exact.
func TestParsingBeyondTheRange(t *testing.T) {
	t.Cleanup(lower())
	for text, want := range map[string]string{"1e1000000000": "+Inf", "-1e-1000000000": "-0"} {
		if x, _, err := ParseFloat(text, 10, 20000, ToNearestEven); err != nil || x.String() != want || x.Acc() != Above {
			t.Errorf("%s gives %s, %v", text, state(x), err)
		}
	}
}

// The first, short power of five cannot tell on which side of a Float these lie.
func TestPrintingBesideADecimal(t *testing.T) {
	t.Cleanup(lower())
	for _, mode := range []RoundingMode{ToZero, AwayFromZero} {
		for _, text := range []string{"15e-3000", "15e3000"} {
			x, _, _ := big.ParseFloat(text, 10, 600, mode)
			agree(t, "Text", x, byte('e'), 0)
		}
	}
}
