//go:build go1.27

package big

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/dkss/internal/testing/oracle"
)

func TestDivideAgrees(t *testing.T) {
	oracle.AtBothThresholds(t, 4000, func(t *testing.T, r *rand.Rand, words int) {
		x, y := oracle.AnyInt(r, 2*words), oracle.AnyInt(r, words)
		if r.IntN(3) == 0 { // a tie, if x is odd
			x.Mul(x, y)
			y.Lsh(y, 1)
		}
		agree(t, "Divide", oracle.Pick(r, x, new(big.Int), nil), x, y, oracle.Pick(r, new(big.Int), nil), oracle.Pick(r, Trunc, Floor, Round, Ceil))
	})
}

// math/big itself is wrong here.
func TestDivideIntoItsDivisor(t *testing.T) {
	for i := range 4 * 2 * 2 * 2 {
		mode, x, y := []RoundingMode{Trunc, Floor, Round, Ceil}[i%4], int64(9-i/4%2*18), int64(5-i/8%2*10)
		q, r := new(big.Int).Divide(big.NewInt(x), big.NewInt(y), new(big.Int), mode)
		results := [2]*Int{new(Int), new(Int)}
		results[0].Divide(NewInt(x), results[i/16].SetInt64(y), results[1], mode)
		if results[0].Int64() != q.Int64() || results[1].Int64() != r.Int64() {
			t.Errorf("%d/%d in mode %v gives %v, want %v and %v", x, y, mode, results, q, r)
		}
	}
}
