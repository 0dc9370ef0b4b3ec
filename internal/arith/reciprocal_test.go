package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestReciprocalIsJustShort(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for i := range 30_000 {
		v := vector(r, 3, i)
		v[2] |= 1 << (W - 1)
		if i%5 == 0 { // the first word of the reciprocal is worst just above 1/2
			v[2] = 1<<(W-1) + Word(r.Uint64()>>r.IntN(64))>>1
		}
		var y Reciprocal
		y.Set(v)
		for _, c := range [][3]int64{{1, 0, doubt / 2}, {0, 0, doubt / 2}} { // for the greatest v with these words, and the least
			short := new(big.Int).Lsh(big.NewInt(1), 6*W)
			short.Quo(short, new(big.Int).Add(value(v), big.NewInt(c[0]))).Sub(short, value(y[:], 1))
			if !short.IsInt64() || short.Int64() < c[1] || short.Int64() >= c[2] {
				t.Fatalf("the reciprocal of %x is short by %v", v, short)
			}
		}
	}
}

// Remainders next to 0 and to v are where the guard word is in doubt.
func TestSchoolbookDivision(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for i := range 9000 {
		n, k := 1+r.IntN(9), 1+r.IntN(9)
		if i < 6 {
			n, k = []int{3, 700, chunk + 1}[i/2], []int{chunk + 1, 700, 3}[i/2]
		}
		v, want := vector(r, n, i), vector(r, k, i/3)
		v[n-1] |= 1 << (W - 1)
		rest := []*big.Int{new(big.Int), new(big.Int).Sub(value(v), big.NewInt(1)), new(big.Int).Rsh(value(v), r.UintN(3*W)+1)}[i/9%3]
		u, q := make([]Word, n+k), make([]Word, k)
		copy(u, new(big.Int).Add(rest, new(big.Int).Mul(value(v), value(want))).Bits())
		var y Reciprocal
		y.Set(v)
		y.Divide(q, u, v)
		if !slices.Equal(q, want) || value(u[:n]).Cmp(rest) != 0 {
			t.Fatalf("wrong division of %d words by %d", n+k, n)
		}
	}
}

func TestMontgomery(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for i := range 900 {
		n := 2 + r.IntN(12)
		m := vector(r, n, i)
		m[0], m[n-1] = m[0]|1, m[n-1]|1
		want := new(big.Int).Mod(value(vector(r, n, i/3)), value(m))
		t2, z := make([]Word, 2*n), make([]Word, n)
		copy(t2, new(big.Int).Mul(want, value(vector(r, n, i/9))).Bits())
		want, ring := value(t2), NewMontgomery(m)
		ring.Reduce(z, t2)
		if diff := new(big.Int).Lsh(value(z), uint(n)*W); Cmp(z, m) >= 0 || diff.Sub(diff, want).Mod(diff, value(m)).Sign() != 0 {
			t.Fatalf("wrong reduction by %x", m)
		}
	}
}
