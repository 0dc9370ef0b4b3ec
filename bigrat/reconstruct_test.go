package bigrat

import (
	"math/big"
	"reflect"
	"strings"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

func TestReconstructAgreesWithASearch(t *testing.T) {
	for m := int64(1); m < 220; m++ {
		fractions := map[int64]*big.Rat{}
		for q := int64(1); 2*q*q < m; q++ {
			for p := -m; p <= m; p++ {
				f := big.NewRat(p, q)
				for x := int64(0); x < m && 2*p*p < m && f.Denom().Int64() == q; x++ {
					if (x*q-p)%m == 0 {
						fractions[x] = f
					}
				}
			}
		}
		for x := -m; x < 2*m; x++ {
			z, want := big.NewRat(1000, 7), fractions[(x+m)%m]
			got := Reconstruct(z, big.NewInt(x), big.NewInt(m))
			if want == nil && (got != nil || z.String() != "1000/7") || want != nil && (got != z || got.String() != want.String()) {
				t.Fatalf("%d modulo %d gives %v and leaves %v, want %v", x, m, got, z, want)
			}
		}
	}
}

func TestReconstructUndoesAResidue(t *testing.T) {
	r := sample.Rand(1)
	for i := range 60 {
		words := 1 + r.IntN(1<<(i%11))
		want := new(big.Rat).SetFrac(sample.Big(sample.Any(r, words)), sample.Big(sample.Any(r, 1+r.IntN(words))))
		m := new(big.Int).Set(want.Num())
		if m.Cmp(want.Denom()) < 0 {
			m.Set(want.Denom())
		}
		m.Lsh(m.Mul(m, m), 1) // 1 more is the least modulus that will do
		x := new(big.Int)
		for found := false; !found; found = x.ModInverse(want.Denom(), m) != nil {
			m.Add(m, one)
		}
		if i%2 == 0 {
			want.Neg(want)
		}
		z := new(big.Rat).SetInt(x.Mul(x, want.Num()))
		if got := Reconstruct(z, z.Num(), m); !reflect.DeepEqual(got, want) {
			t.Fatalf("a fraction of %d words is not found", words)
		}
	}
}

func TestReconstructRefusesABadModulus(t *testing.T) {
	defer func() {
		if got, _ := recover().(string); !strings.Contains(got, "m is less than 1") {
			t.Errorf("the panic is %q", got)
		}
	}()
	Reconstruct(new(big.Rat), one, new(big.Int))
}
