package bigfloat

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"testing"

	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

var agree = oracle.Functions(map[string]any{
	"Mul": Mul, "Quo": Quo, "Rat": Rat, "SetRat": SetRat, "Text": Text, "MarshalText": MarshalText,
	"Parse": Parse,
})

// testRounding checks Sqrt and Parse against exact arithmetic, since math/big only comes close.
func testRounding(t *testing.T, r *rand.Rand, words int) {
	z := oracle.AnyPrecision(r, words)
	z.SetPrec(z.Prec() + tuning.Handover.FloatRoot)
	m := oracle.AnyInt(r, words)

	text := fmt.Sprintf("%s%d.%de%d", strings.Repeat("0", tuning.Handover.FloatCharacters), new(big.Int).Abs(m), oracle.Pick(r, 0, 5, r.Int()), r.IntN(oracle.Pick(r, 9, 9000))-r.IntN(oracle.Pick(r, 9, 9000)))
	text = oracle.Pick(r, "", "-") + text
	exact, _ := new(big.Rat).SetString(text)
	got, _, err := ParseFloat(text, 10, z.Prec(), z.Mode())
	if want := new(big.Float).Copy(z).SetRat(exact); err != nil || exact.Sign() != 0 && oracle.State(got) != oracle.State(want) {
		t.Errorf("%s\n got %s, %v\nwant %s", text, oracle.State(got), err, oracle.State(want))
	}

	m.Abs(m)
	if r.IntN(2) == 0 {
		m.Mul(m, m).Add(m, big.NewInt(r.Int64N(2)))
	}
	places := z.Prec() + 2
	root, scaled := new(big.Int), new(big.Int).Lsh(m, 2*places)
	root.Sqrt(scaled)
	if new(big.Int).Mul(root, root).Cmp(scaled) != 0 {
		root.SetBit(root, 0, 1)
	}
	want := new(big.Float).Copy(z).SetInt(root)
	x := new(big.Float).SetInt(m).SetMode(z.Mode())
	Sqrt(z, x)
	if oracle.State(z) != oracle.State(want.SetMantExp(want, -int(places))) {
		t.Errorf("the root of %v\n got %s\nwant %s", m, oracle.State(z), oracle.State(want))
	}
}

func TestFloat(t *testing.T)    { oracle.AtBothThresholds(t, 2000, agree.Floats) }
func FuzzFloat(f *testing.F)    { oracle.FuzzSeeds(f, agree.Floats) }
func TestRounding(t *testing.T) { oracle.AtBothThresholds(t, 2000, testRounding) }
func FuzzRounding(f *testing.F) { oracle.FuzzSeeds(f, testRounding) }

// math/big would take hours to print these.
func TestHugeExponents(t *testing.T) {
	for _, text := range []string{"1.234567891e+600000000", "-9.87654321e-600000000"} {
		if x, _, err := ParseFloat(text, 10, 20000, big.ToNearestEven); err != nil || String(x) != text {
			t.Errorf("%s comes back as %v, %v", text, x, err)
		}
	}
	for _, text := range []string{"1e2147483647", "1p2147483646", "1p-2147483650"} {
		agree(t, "Parse", new(big.Float).SetPrec(20000), text, 0)
	}
}

// math/big calls these exact.
func TestParsingBeyondTheRange(t *testing.T) {
	t.Cleanup(oracle.Lower())
	for text, want := range map[string]string{"1e1000000000": "+Inf", "-1e-1000000000": "-0"} {
		if x, _, err := ParseFloat(text, 10, 20000, big.ToNearestEven); err != nil || String(x) != want || x.Acc() != big.Above {
			t.Errorf("%s gives %s, %v", text, oracle.State(x), err)
		}
	}
}

// The first, short power of five cannot tell on which side of a Float these lie.
func TestPrintingBesideADecimal(t *testing.T) {
	t.Cleanup(oracle.Lower())
	for _, mode := range []big.RoundingMode{big.ToZero, big.AwayFromZero} {
		for _, text := range []string{"15e-3000", "15e3000"} {
			x, _, _ := big.ParseFloat(text, 10, 600, mode)
			agree(t, "Text", x, byte('e'), 0)
		}
	}
}

// Only the top of a long dividend is divided. Here that comes out even, and the last bit alone makes the quotient inexact.
func TestQuoSeesTheEndOfALongDividend(t *testing.T) {
	for _, exponent := range []int64{50, 3000} {
		divisor := new(big.Int).Exp(big.NewInt(3), big.NewInt(exponent), nil)
		dividend := new(big.Int).Mul(divisor, big.NewInt(5))
		dividend.Lsh(dividend, 20_000)
		dividend.SetBit(dividend, 0, 1)
		x, y := new(big.Float).SetInt(dividend), new(big.Float).SetInt(divisor)
		got := Quo(new(big.Float).SetPrec(100).SetMode(big.AwayFromZero), x, y)
		want := new(big.Float).SetPrec(100).SetMode(big.AwayFromZero).Quo(x, y)
		if oracle.State(got) != oracle.State(want) {
			t.Errorf("by 3^%d:\n got %s\nwant %s", exponent, oracle.State(got), oracle.State(want))
		}
	}
}

// Each goroutine must keep its temporaries until its text is complete.
func TestPrintingOnManyGoroutines(t *testing.T) {
	t.Cleanup(oracle.Lower())
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	var printers sync.WaitGroup
	for i := range 64 {
		printers.Add(1)
		go func() {
			defer printers.Done()
			x := new(big.Float).SetPrec(4000).SetRat(big.NewRat(int64(i), 67))
			want := x.Text('g', -1)
			for j := 0; j < 200 && !t.Failed(); j++ {
				if got := Text(x, 'g', -1); got != want {
					t.Errorf("%d/67 is printed as %.40s", i, got)
				}
			}
		}()
	}
	printers.Wait()
}

// An arena that is in the pool has nothing in use.
func TestArenaIsReleasedAfterItsUse(t *testing.T) {
	t.Cleanup(oracle.Lower())
	x := new(big.Float).SetPrec(500).SetRat(big.NewRat(1, 3))
	for range 20 {
		Text(x, 'g', -1)
		if a := arenas.Get().(*arena); a.used > 0 {
			t.Fatalf("%d temporaries were taken after the release", a.used)
		}
	}
}

// These have few digits, or a mantissa of one word, or are just beyond either.
func TestPrintingShortNumbers(t *testing.T) {
	t.Cleanup(oracle.Lower())
	r := sample.Rand(1)
	for range 20000 {
		x := new(big.Float).SetUint64(r.Uint64()>>r.IntN(64) | 1)
		x.SetPrec(oracle.Pick(r, x.MinPrec()+r.UintN(12), 53, 64, 200))
		x.SetMantExp(x, r.IntN(oracle.Pick(r, 8, 90))-r.IntN(oracle.Pick(r, 8, 40, 150)))
		agree(t, "Text", x, oracle.Pick[byte](r, 'e', 'f', 'g'), oracle.Pick(r, -1, r.IntN(30)))
	}
}
