package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
)

// The estimate is furthest off for the least h and the greatest c.
func TestSparseDivisorsAtTheirBound(t *testing.T) {
	r := sample.Rand(1)
	for i := range 400 {
		v := make(nat, 14)
		v[0], v[1], v[13] = ^word(0), ^word(0), 1<<(arith.W-1)
		if i%2 == 1 {
			arith.Complement(v[:13])
			v[0] = 1
		}
		x := either(r, 60)
		if !isSparse(v) {
			t.Fatalf("%x is not taken for sparse", v)
		}
		q, rest := calc.QuoRem(nil, nil, x, v)
		wantQ, wantRest := new(big.Int).QuoRem(sample.Big(x), sample.Big(v), new(big.Int))
		mustEqual(t, "the quotient", q, wantQ)
		mustEqual(t, "the remainder", rest, wantRest)
	}
}
