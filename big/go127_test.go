//go:build go1.27

package big

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDivideAgrees(t *testing.T) {
	atBothThresholds(t, 4000, func(t *testing.T, r *rand.Rand, words int) {
		x, y := anyInt(r, 2*words), anyInt(r, words)
		if r.IntN(3) == 0 { // a tie, if x is odd
			x.Mul(x, y)
			y.Lsh(y, 1)
		}
		agree(t, "Divide", pick(r, x, new(big.Int), nil), x, y, pick(r, new(big.Int), nil), pick(r, Trunc, Floor, Round, Ceil))
	})
}
