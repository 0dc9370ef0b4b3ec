package arith

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// Dividends lie at and next to multiples of m, where the guard word is in doubt.
func TestLongRemainder(t *testing.T) {
	r, one := rand.New(rand.NewPCG(5, 5)), big.NewInt(1)
	words := func(x *big.Int, n int) []Word { return append(x.Bits(), make([]Word, n)...)[:n] }
	for i := range 6000 {
		n := MaxStraight + 1 + i%(MaxRemainder-MaxStraight)
		m := vector(r, n, i/16)
		m[n-1] = max(2, m[n-1]>>r.IntN(1+i%3*W/2))
		modulus, x := value(m), value(vector(r, 2*n, i/7))
		if i%5 > 0 {
			x.Sub(x, new(big.Int).Mod(x, modulus))
			x.Sub(x, big.NewInt(int64(i%5-2))).Abs(x)
			x.SetBit(x, 2*n*W, 0)
		}
		reciprocal := new(big.Int).Lsh(one, uint(2*n+1)*W)
		reciprocal.Quo(reciprocal.Sub(reciprocal, one), modulus)
		z := make([]Word, n)
		LongRemainder(z, words(new(big.Int).Set(x), 2*n), m, words(reciprocal, n+2), vector(r, 4*n+8, i))
		if value(z).Cmp(new(big.Int).Mod(x, modulus)) != 0 {
			t.Fatalf("%x modulo %x is not %x", x, m, z)
		}
	}
}
