package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
)

// The halves of a node have a word more than it when their top words together fill one. A wrap then reaches into the fractions.
func TestRemaindersByHalvesThatShareAWord(t *testing.T) {
	r := sample.Rand(1)
	for range 300 {
		x, moduli, topBits := sample.Random.Words(r, 150), make([]nat, 2), 1+r.IntN(arith.W-1)
		for i, bits := range []int{topBits, arith.W - topBits} {
			moduli[i] = sample.Random.Words(r, 14+r.IntN(12))
			moduli[i][len(moduli[i])-1] = 1<<bits - 1
		}
		for i, rest := range calc.Remainders(x, moduli) {
			mustEqual(t, "the remainder", rest, new(big.Int).Mod(sample.Big(x), sample.Big(moduli[i])))
		}
	}
}

// A fraction may be off by anything under half a unit of the remainder, either way.
func TestRoundingTakesTheNearestRemainder(t *testing.T) {
	r := sample.Rand(1)
	for range 200 {
		p := sample.Random.Words(r, 2+r.IntN(20))
		want := new(big.Int).Mod(sample.Big(sample.Random.Words(r, len(p)+1)), sample.Big(p))
		for _, hundredths := range []int64{-49, 0, 49} {
			f := new(big.Int).Mul(want, big.NewInt(100))
			f.Add(f, big.NewInt(hundredths)).Lsh(f, uint((len(p)+1)*arith.W))
			f.Quo(f, new(big.Int).Mul(sample.Big(p), big.NewInt(100)))
			d := descent{results: make([]nat, 1)}
			d.round(calc, newTree([]nat{p}), nat(f.Bits()).Extend(len(p)+1))
			mustEqual(t, "the remainder", d.results[0], want)
		}
	}
}
