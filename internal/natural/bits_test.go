package natural_test

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/testing/sample"
)

// The table of operations in package dkss tests the methods that a Nat exports.
func TestLow(t *testing.T) {
	r := sample.Rand(1)
	for n := range int64(400) {
		x := sample.Any(r, r.IntN(6))
		want := new(big.Int).Mod(sample.Big(x), new(big.Int).Lsh(big.NewInt(1), uint(n))).Bits()
		if !slices.Equal(natural.Nat(nil).Low(x, n), want) || !slices.Equal(x.Low(x, n), want) {
			t.Fatalf("the low %d bits are wrong", n)
		}
	}
}
