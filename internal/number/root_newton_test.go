package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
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

// Roots with words of all ones or all zeros make each estimate overflow, or leave it in doubt.
func TestShortRoots(t *testing.T) {
	for _, low := range []bool{false, true} {
		if low {
			lowThresholds(t)
		}
		r := sample.Rand(2)
		for i := range 20_000 {
			root := sample.Big(either(r, 40>>(i%3)))
			root.Rsh(root, r.UintN(2)*r.UintN(uint(root.BitLen())))
			x := new(big.Int).Mul(root, root)
			rest := []*big.Int{new(big.Int), new(big.Int).Lsh(root, 1), root, new(big.Int).Mod(sample.Big(either(r, 40)), root)}[i/3%4]
			mustEqual(t, "the root", calc.Sqrt(nil, x.Add(x, rest).Bits()), root)
		}
	}
}
