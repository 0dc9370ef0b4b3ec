package number

import (
	"math"
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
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

// These lengths lie on both sides of tuning.RunningWords, and the factors fill a word or nearly do.
func TestShortRangesAndBinomials(t *testing.T) {
	for _, first := range []int64{1, 2, 1000, 1<<31 - 40, 1<<32 - 40, 1 << 62, math.MaxInt64 - 700} {
		for count := int64(1); count < 700; count += 1 + count/9 {
			mustEqual(t, "the range", calc.MulRange(nil, first, first+count-1), new(big.Int).MulRange(first, first+count-1))
		}
	}
	const last = tuning.RunningWords * arith.W
	for _, n := range []int64{1, 2, 63, 64, 67, 68, 1021, last - 1, last, last + 1} {
		for k := int64(0); k <= n; k += 1 + k/5 {
			mustEqual(t, "the binomial", calc.Binomial(nil, uint64(n), uint64(k)), new(big.Int).Binomial(n, k))
		}
	}
}
