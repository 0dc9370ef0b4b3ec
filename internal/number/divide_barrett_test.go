package number

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
)

func TestReciprocal(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	for i := range 300 {
		n := 2 + r.IntN(150)
		v, k := sample.Any(r, n), 1+r.IntN(n)
		if i%3 == 0 { // the words that are dropped matter most after a top that is least
			v = sample.Ones.Words(r, n)
			clear(v[n-k:])
		}
		v[n-1] |= 1 << (arith.W - 1)
		short := new(big.Int).Lsh(big.NewInt(1), uint((n+k)*arith.W))
		reciprocal := make(nat, k+1)
		calc.reciprocal(reciprocal, v)
		short.Quo(short, sample.Big(v)).Sub(short, sample.Big(reciprocal))
		if short.Sign() < 0 || short.Cmp(big.NewInt(6)) > 0 {
			t.Fatalf("the reciprocal of %d words to %d is short by %v", n, k, short)
		}
	}
}

// A reciprocal that is too small stands for any wrong product.
func TestCorrectionsAreBounded(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	d := calc.NewDivisor(sample.Random.Words(r, 60), 60, 8)
	defer d.Release()
	clear(d.barrett.reciprocal.y[:2])
	if v := sample.PanicOf(func() { d.QuoRem(nil, nil, sample.Random.Words(r, 120)) }); !strings.Contains(fmt.Sprint(v), "Barrett's quotient is off by more than 11") {
		t.Errorf("the panic is %v", v)
	}
}
