package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

func TestRatios(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		var w [4]word
		common := 1 + word(r.Uint64())>>r.UintN(64)/2
		for i := range w {
			w[i] = max(1, sample.Any(r, 1)[0]>>(r.UintN(2)*r.UintN(64)))
			if r.IntN(2) == 0 {
				w[i] = max(common, w[i]/common*common)
			}
		}
		x := new(big.Rat).SetFrac(sample.Big(w[:1]), sample.Big(w[1:2]))
		y := new(big.Rat).SetFrac(sample.Big(w[2:3]), sample.Big(w[3:]))
		check := func(what string, got Ratio, want *big.Rat) {
			got = got.Lowest()
			if sample.Big(got.Top(nil)).CmpAbs(want.Num()) != 0 || sample.Big(got.Bottom(nil)).Cmp(want.Denom()) != 0 {
				t.Fatalf("the %s of %v is %v, want %v", what, w, got, want)
			}
		}
		check("product", RatioProduct(w[0], w[1], w[2], w[3]), new(big.Rat).Mul(x, y))
		if sum, fits := RatioSum(w[0], w[1], w[2], w[3]); fits {
			check("sum", sum, new(big.Rat).Add(x, y))
		}
		if distance, sign := RatioDifference(w[0], w[1], w[2], w[3]); sign != x.Cmp(y) {
			t.Fatalf("the difference of %v has the sign %d", w, sign)
		} else if sign != 0 {
			check("difference", distance, new(big.Rat).Sub(x, y))
		}
	}
}

// Equal low words take the binary method on a path of its own.
func TestShortGCD(t *testing.T) {
	r := sample.Rand(1)
	for i := range 20000 {
		a, b := nat(sample.Any(r, 1+r.IntN(4))), nat(sample.Any(r, 1+r.IntN(4)))
		if i%3 == 0 {
			b[0] = a[0]
		}
		a, b = a.Trim(), b.Trim()
		if len(a) == 0 || len(b) == 0 {
			continue
		}
		if got := Plain.GCD(nil, a, b); sample.Big(got).Cmp(new(big.Int).GCD(nil, nil, sample.Big(a), sample.Big(b))) != 0 {
			t.Fatalf("the GCD of %x and %x is not %x", a, b, got)
		}
	}
}
