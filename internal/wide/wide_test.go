package wide

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/sample"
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
			clear(h[len(w.Calc.Mul(h, values[0][point], values[1][point])):])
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
			c.Scale(&w, got, square.Mod(square, n).Bits())
			if !slices.Equal(got.Trim(), want.Mod(want, n).Bits()) {
				t.Fatalf("modulo %d bits, coefficient %d of %d is %x, want %x", length, j, m, got, want)
			}
		}
	}
}
