package number

import (
	"math"
	"math/big"
	"testing"

	"example.com/dkss/internal/tuning"
)

func TestProductsFromPrimes(t *testing.T) {
	defer func(old uint64) { tuning.PrimesFrom = old }(tuning.PrimesFrom)
	tuning.PrimesFrom = 0
	for n := int64(1); n < 3000; n += 1 + n/8 {
		for k := int64(0); k <= n; k += 1 + k/3 {
			mustEqual(t, "the range", calc.MulRange(nil, k+1, n), new(big.Int).MulRange(k+1, n))
			mustEqual(t, "the binomial", calc.Binomial(nil, uint64(n), uint64(k)), new(big.Int).Binomial(n, k))
		}
	}
	for _, n := range []int64{1 << 32, 3486784401 * 27, math.MaxInt64} {
		mustEqual(t, "the binomial", calc.Binomial(nil, uint64(n), 300), new(big.Int).Binomial(n, 300))
	}
}
