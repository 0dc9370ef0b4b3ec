package radix

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/testing/sample"
)

// Without its margin, a fraction is one stray carry away from wrong digits.
func TestFractionsKeepTheirMargins(t *testing.T) {
	const n = 8
	r, source := newRadix(10), sample.Rand(1)
	p, half := r.grow(number.Plain, tree{leaf: n}, 1).powers[0], new(big.Int).Exp(sample.Big(nat{r.group}), big.NewInt(n), nil)
	whole := new(big.Int).Mul(half, half)
	for i := range 300 {
		low := []*big.Int{new(big.Int), new(big.Int).Sub(half, big.NewInt(1)), sample.Big(sample.Random.Words(source, n))}[i%3]
		want := [2]*big.Int{low.Mod(low, half), sample.Big(sample.Any(source, n-1))}
		f := new(big.Int).Mul(want[1], half)
		f.Add(f, low).Lsh(f, 1).Add(f, big.NewInt(1)).Lsh(f, (2*n+1)*arith.W-1).Quo(f, whole)
		u := make(nat, 2*n+2)
		copy(u[1:], f.Bits())
		p.splitFractions(number.Plain, u, n+1)
		for side, v := range want {
			eighths := new(big.Int).Mul(sample.Big(u[side*(n+1):][:n+1]), half)
			eighths.Rsh(eighths, (n+1)*arith.W-3).Sub(eighths, new(big.Int).Lsh(v, 3))
			if !eighths.IsInt64() || eighths.Int64() < 1 || eighths.Int64() > 6 {
				t.Fatalf("half %d is %v eighths above its value", side, eighths)
			}
		}
	}
}
