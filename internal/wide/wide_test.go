package wide

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/testing/sample"
)

// Every length of n comes by, so some fill their words and some their stride. The last ones are too long for Montgomery's reduction.
func TestProductsAtTheirExtremes(t *testing.T) {
	r := sample.Rand(1)
	for i := 2; i < 1400; i++ {
		length, m := i/2+1, 2<<r.IntN(3)
		if i > 1390 {
			length += arith.MaxMontgomery * arith.W
		}
		n := new(big.Int).Lsh(big.NewInt(1), uint(length))
		n.Sub(n, big.NewInt(1))
		c := New(n, m)
		w, words := c.NewWork(*number.Plain, make(nat, WorkWords(m, c.d))), len(c.n)
		var factors [2][]*big.Int
		var values [2][2]nat
		negative := false
		for k := range factors {
			x := make(nat, m*words)
			for j := range m {
				v := big.NewInt(-1)
				if i%2 == 1 {
					v = sample.Big(sample.Any(r, r.IntN(words+2)))
				}
				copy(x[j*words:], v.Mod(v, n).Bits())
				factors[k] = append(factors[k], v)
			}
			var positive bool
			values[k], positive = c.Substitute(&w, k, x)
			negative = negative != positive
		}
		for point, h := range w.Products {
			w.Calc.Whole(h, values[0][point], values[1][point], w.Calc.Budget)
		}
		z := make(nat, m*words)
		c.Recover(&w, z, negative)
		for j := range m {
			want := new(big.Int)
			for k, x := range factors[0] {
				term := new(big.Int).Mul(x, factors[1][(j-k+m)%m])
				if k > j {
					term.Neg(term)
				}
				want.Add(want, term)
			}
			got, square := z[j*words:][:words], new(big.Int).Mul(c.Unit(), c.Unit())
			if !arith.Less(got, c.n) {
				t.Fatalf("modulo %d bits, coefficient %d of %d is not reduced", length, j, m)
			}
			c.Scale(&w, got, square.Mod(square, n).Bits())
			if !slices.Equal(got.Trim(), want.Mod(want, n).Bits()) {
				t.Fatalf("modulo %d bits, coefficient %d of %d is %x, want %x", length, j, m, got, want)
			}
		}
	}
}

func TestButterflies(t *testing.T) {
	const m = 4
	r := sample.Rand(1)
	for words := 1; words <= 15; words++ {
		n := sample.Any(r, words)
		n[0] |= 1
		c := New(sample.Big(n), m)
		element := func(coefficient func(j int) *big.Int) nat {
			z := make(nat, m*len(n))
			for j := range m {
				copy(z[j*len(n):], new(big.Int).Mod(coefficient(j), sample.Big(n)).Bits())
			}
			return z
		}
		var a, b [m]*big.Int
		for j := range m {
			a[j], b[j] = sample.Big(sample.Any(r, words)), big.NewInt(r.Int64N(3)-1)
		}
		for s := range m {
			x, y, spare := element(func(j int) *big.Int { return a[j] }), element(func(j int) *big.Int { return b[j] }), make(nat, m*len(n))
			c.Split(spare, x, y, s)
			sum := element(func(j int) *big.Int { return new(big.Int).Add(a[j], b[j]) })
			shifted := element(func(j int) *big.Int {
				if j < s {
					return new(big.Int).Sub(b[m+j-s], a[m+j-s])
				}
				return new(big.Int).Sub(a[j-s], b[j-s])
			})
			if !slices.Equal(x, sum) || !slices.Equal(y, shifted) {
				t.Fatalf("%d words: Split by %d is wrong", words, s)
			}
			c.Join(spare, x, y, s)
			twice := func(v [m]*big.Int) nat { return element(func(j int) *big.Int { return new(big.Int).Lsh(v[j], 1) }) }
			if !slices.Equal(x, twice(a)) || !slices.Equal(y, twice(b)) {
				t.Fatalf("%d words: Join by %d is wrong", words, s)
			}
		}
	}
}
