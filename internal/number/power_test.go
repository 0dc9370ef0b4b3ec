package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

// Bases of all ones have the longest powers, and fill the memory of shortPower.
func TestPowersOfFewWords(t *testing.T) {
	const most = (tuning.StackPowerWords + 2) * arith.W
	for length := int64(2); length <= most; length++ {
		twos := nat(nil).Lsh(natural.One, length)
		for _, x := range []nat{nat(nil).Sub(twos, natural.One), twos} {
			for e := int64(1); e*length <= most; e++ {
				z := nat(nil).Set(x)
				mustEqual(t, "the power", calc.Exp(z, z, nat{word(e)}, nil), new(big.Int).Exp(sample.Big(x), big.NewInt(e), nil))
			}
		}
	}
}
