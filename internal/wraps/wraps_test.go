package wraps

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
)

func basisOf(chunk int, scales, factors []int) Basis {
	b := Basis{Chunk: chunk}
	for i, e := range scales {
		b.Moduli = append(b.Moduli, Modulus{N: e * factors[i], E: e})
	}
	return b
}

// remainder returns x modulo B^words − 1. It writes 0 as all ones if asked, as a wrapped product may.
func remainder(x nat, words int, ones bool) nat {
	m := sample.Big(sample.Ones.Words(nil, words))
	r := new(big.Int).Mod(sample.Big(x), m)
	if r.Sign() == 0 && ones {
		r = m
	}
	return append(r.Bits(), make(nat, words-len(r.Bits()))...)
}

func TestJoin(t *testing.T) {
	r := sample.Rand(1)
	for _, b := range []Basis{
		basisOf(4*GuardWords, []int{1, 1}, []int{3, 2}),
		basisOf(2*columnWords, []int{2, 2, 1}, []int{5, 4, 3}),
		basisOf(4*GuardWords, []int{4, 4, 4, 2, 1}, []int{80, 79, 77, 73, 81}),
		basisOf(4*GuardWords, []int{1, 1, 1, 1, 1, 1, 1, 1}, []int{92, 91, 89, 87, 85, 83, 79, 73}),
	} {
		for i := range 24 {
			x := sample.Patterns[i%4].Words(r, b.Words()-i/4%3*r.IntN(b.Words()/2))
			if i >= 20 { // a multiple of one modulus
				m := sample.Big(sample.Ones.Words(nil, b.Moduli[0].N*b.Chunk))
				clear(x[copy(x, m.Mul(m, new(big.Int).Div(sample.Big(x), m)).Bits()):])
			}
			z, remainders := sample.Ones.Words(nil, len(x)), []nat{}
			for _, m := range b.Moduli {
				remainders = append(remainders, remainder(x, m.N*b.Chunk, i%2 == 0))
			}
			if n := len(remainders[0]); n <= len(z) {
				remainders[0] = z[:copy(z, remainders[0])]
			}
			var low [GuardWords]arith.Word
			copy(low[:], x)
			b.Join(z, remainders, low, team.Budget{})
			if !slices.Equal(z, x) {
				t.Fatalf("%v: number %d, of %d words, is not found", b, i, len(x))
			}
		}
	}
}
