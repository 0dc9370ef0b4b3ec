package bigrat

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/sample"
	"example.com/dkss/internal/tuning"
)

// Package big tests every function against math/big.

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
