package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// Divisors just above a power of two, with remainders near their ends, reach the rare second correction.
func TestDivisor(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for i := range 20000 {
		edge := vector(r, 1, i)[0] + Word(r.Uint64())>>r.IntN(W+1)
		d := max(1, edge>>(r.IntN(2)*r.IntN(W)))
		q, rest := vector(r, 1+r.IntN(4<<(i%7)), i/3), [...]Word{0, d - 1, Word(r.Uint64()) % d}[i/9%3]
		product := new(big.Int).Mul(value(q), value(nil, d))
		x := make([]Word, len(q)+1)
		copy(x, product.Add(product, value(nil, rest)).Bits())

		divisor := NewDivisor(d)
		got := inGuards(t, x[:len(q)], func(z []Word) Word { return divisor.Divide(z, z, x[len(q)]) })
		if want := append(q, rest); !slices.Equal(got, want) {
			t.Fatalf("%x / %x = %x, want %x", x, d, got, want)
		}
	}
}

func TestRemainder(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for i := range 5000 {
		x, d := vector(r, i%40+i/4990*2*chunk, i/40), max(1, vector(r, 1, i/7)[0]>>r.IntN(1+i%W))
		if got := RemainderByWord(x, d); value(nil, got).Cmp(new(big.Int).Mod(value(x), value(nil, d))) != 0 {
			t.Fatalf("%x modulo %x is not %x", x, d, got)
		}
	}
}
