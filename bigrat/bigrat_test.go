package bigrat

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

var agree = oracle.Functions(map[string]any{
	"Add": Add, "Sub": Sub, "Mul": Mul, "Quo": Quo, "Cmp": Cmp, "SetFrac": SetFrac,
	"String": String, "RatString": RatString, "MarshalText": MarshalText, "FloatPrec": FloatPrec, "FloatString": FloatString, "SetString": SetString,
})

func TestRat(t *testing.T) { oracle.AtBothThresholds(t, 2000, agree.Rats) }
func FuzzRat(f *testing.F) { oracle.FuzzSeeds(f, agree.Rats) }

func TestRatRefusesHugeExponents(t *testing.T) {
	for _, text := range []string{"1e1000001", "1p-10000001", "0e99999999999", "1.5e-9223372036854775807", "1e9223372036854775808"} {
		agree(t, "SetString", new(big.Rat), text)
	}
}

func TestOnlyLowestTermsAreRemembered(t *testing.T) {
	r := sample.Rand(1)
	words := max(40, tuning.Handover.Rat)
	x := SetFrac(new(big.Rat), sample.Big(sample.Random.Words(r, words)), sample.Big(sample.Random.Words(r, words)))
	Add(x, x, big.NewRat(3, 7)).Neg(x).Inv(x)
	if !knownCoprime(x.Num(), x.Denom()) {
		t.Error("the next sum would need a long GCD")
	}
	common := sample.Big(sample.Random.Words(r, 3))
	x.Num().Mul(x.Num(), common)
	x.Denom().Mul(x.Denom(), common)
	for range 2 {
		if got, want := Add(new(big.Rat), x, big.NewRat(3, 7)), new(big.Rat).Add(x, big.NewRat(3, 7)); got.String() != want.String() {
			t.Errorf("a sum is %v, want %v", got, want)
		}
	}
}
