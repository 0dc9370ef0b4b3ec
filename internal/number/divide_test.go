package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

// Dividends lie at and next to multiples of the divisor, where a guard word or the top words cannot decide.
func TestEachKindOfResult(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	for i := range 1500 {
		y := append(make(nat, i%3*r.IntN(9)), either(r, 90)...)
		multiple := new(big.Int).Mul(sample.Big(y), sample.Big(either(r, 1+i%120)))
		if i%5 == 0 { // a quotient with gaps
			multiple.Lsh(sample.Big(y), r.UintN(9000)).Add(multiple, new(big.Int).Lsh(sample.Big(y), r.UintN(9000)))
		}
		x := multiple.Add(multiple, []*big.Int{big.NewInt(-1), new(big.Int), big.NewInt(1), sample.Big(either(r, len(y)))}[i%4]).Bits()
		q, rest := new(big.Int).QuoRem(sample.Big(x), sample.Big(y), new(big.Int))
		mustEqual(t, "Quo", calc.Quo(nil, x, y), q)
		mustEqual(t, "Rem", calc.Rem(nil, x, y), rest)
		if len(x) > 0 {
			mustEqual(t, "QuoUp", calc.QuoUp(nil, x, y), q.Add(q, big.NewInt(int64(rest.Sign()))))
		}
	}
}
