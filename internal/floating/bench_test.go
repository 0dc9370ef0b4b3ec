package floating

import (
	"fmt"
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

// BenchmarkEntries shows what the short cases gain. Each call has other operands than the one before.
func BenchmarkEntries(b *testing.B) {
	for _, prec := range []uint{53, 113, 237, 512, 997, 3322} {
		r, xs, z := sample.Rand(1), make([]*big.Float, 256), new(big.Float).SetPrec(prec)
		for i := range xs {
			x := new(big.Float).SetPrec(prec).SetInt(sample.Big(sample.Random.Words(r, 110)))
			xs[i] = x.SetMantExp(x, r.IntN(12)-x.MantExp(nil))
		}
		for _, op := range []struct {
			name string
			call func(z, x, y *big.Float) *big.Float
		}{
			{"Add", func(z, x, y *big.Float) *big.Float { return Sum(z, x, y, false) }},
			{"Sub", func(z, x, y *big.Float) *big.Float { return Sum(z, x, y, true) }},
			{"anySum", func(z, x, y *big.Float) *big.Float { return anySum(z, x, y, false) }},
			{"Mul", Mul}, {"Quo", Quo},
			{"Sqrt", func(z, x, _ *big.Float) *big.Float { return Sqrt(z, x, 1024) }},
		} {
			b.Run(fmt.Sprintf("op=%s/bits=%d", op.name, prec), func(b *testing.B) {
				for i := range b.N {
					op.call(z, xs[uint8(i)], xs[uint8(i+1)])
				}
			})
		}
	}
}
