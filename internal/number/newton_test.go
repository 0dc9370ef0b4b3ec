package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/sample"
)

func TestRootsNextToSquares(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	for i := range 600 {
		root := sample.Big(sample.Any(r, 80+r.IntN(200)))
		x := new(big.Int).Mul(root, root)
		switch i % 4 {
		case 1:
			x.Sub(x, big.NewInt(1))
			root.Sub(root, big.NewInt(1))
		case 2:
			x.Add(x, root).Add(x, root)
		case 3:
			x.Add(x, sample.Big(either(r, len(root.Bits())-1)))
		}
		mustEqual(t, "the root", calc.Sqrt(nil, x.Bits()), root)
	}
}
