package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/sample"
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
