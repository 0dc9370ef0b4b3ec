package oracle

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

// Lower makes short numbers take the paths of long ones, until restore is called.
func Lower() (restore func()) {
	return tuning.Lower(tuning.Handovers{ShortProduct: 2, KernelSum: 2, KernelShift: 3, FloatSum: math.MaxInt, FloatRoot: 1, FloatCharacters: 1})
}

// AtBothThresholds runs a test with the longest operands that it should use, as built and with little forwarded.
func AtBothThresholds(t *testing.T, rounds int, test func(t *testing.T, r *rand.Rand, words int)) {
	if testing.Short() {
		rounds = rounds/10 + 1
	}
	run := func(t *testing.T, rounds, words int) {
		for seed := 0; seed < rounds && !t.Failed(); seed++ {
			test(t, sample.Rand(uint64(seed)), words)
		}
	}
	t.Run("built", func(t *testing.T) { run(t, rounds/40+1, 400) })
	t.Run("lowered", func(t *testing.T) {
		t.Cleanup(Lower())
		run(t, rounds, 4)
	})
}

func FuzzSeeds(f *testing.F, test func(t *testing.T, r *rand.Rand, words int)) {
	f.Add(uint64(1), uint8(9))
	f.Cleanup(Lower())
	f.Fuzz(func(t *testing.T, seed uint64, words uint8) { test(t, sample.Rand(seed), int(words%32)+1) })
}

func Pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func Power(base int64, n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(n)), nil)
}

func AnyInt(r *rand.Rand, words int) *big.Int {
	x := sample.Big(sample.Any(r, r.IntN(words+1)))
	x.Rsh(x, r.UintN(64))
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func AnyRat(r *rand.Rand, words int) *big.Rat {
	b := Pick(r, AnyInt(r, words), AnyInt(r, words), new(big.Int).Lsh(Power(5, r.IntN(50*words)), r.UintN(200)), big.NewInt(1))
	if b.Sign() == 0 {
		return new(big.Rat)
	}
	x := new(big.Rat).SetFrac(AnyInt(r, words), b)
	if r.IntN(8) == 0 { // not in lowest terms
		x.Num().Lsh(x.Num(), 3)
	}
	return x
}

func AnyPrecision(r *rand.Rand, words int) *big.Float {
	return new(big.Float).SetPrec(r.UintN(uint(Pick(r, 9, 64*words, 64*words)))).SetMode(big.RoundingMode(r.IntN(6)))
}

func AnyFloat(r *rand.Rand, words int) *big.Float {
	x := AnyPrecision(r, words).SetInt(AnyInt(r, words))
	if r.IntN(30) == 0 {
		return x.SetInf(x.Signbit())
	}
	return x.SetMantExp(x, Pick(r, 0, -x.MantExp(nil), r.IntN(200*words)-130*words))
}

// AnyDecimal returns the text of a number with up to so many digits on each side of its point. A few are malformed.
func AnyDecimal(r *rand.Rand, digits int) string {
	run := func(most int) string {
		text, choice := make([]byte, r.IntN(most+1)), Pick(r, "0123456789", "0123456789", "05", "0", "9")
		for i := range text {
			text[i] = choice[r.IntN(len(choice))]
		}
		return string(text)
	}
	fraction := Pick(r, "", "."+run(digits), "."+run(3))
	exponent := Pick(r, "", "", Pick(r, "e", "e-", "E+", "p", "p-")+run(Pick(r, 1, 2, 3)))
	return Pick(r, "", "", "-", "+") + run(Pick(r, 3, digits)) + fraction + exponent + Pick(r, "", "", "", "", "", "", "", "", "", ".", "_1")
}
