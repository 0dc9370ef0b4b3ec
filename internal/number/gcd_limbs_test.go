package number

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
)

// A row of the matrix times the numbers stays the same. These rows are all ones, and have no room to spare.
func TestLimbSteps(t *testing.T) {
	needLimbs(t)
	r := sample.Rand(1)
	for range 2000 {
		n, full := 4+r.IntN(12), slices.Repeat(nat{^word(0)}, 1+r.IntN(3))
		floor := int64(1+r.IntN(n-3))*arith.W + int64(r.IntN(2)*r.IntN(arith.W))
		e, m := euclid{Calc: calc}, matrix{first: 1}
		for i := range e.v {
			for range n {
				e.v[i] = append(e.v[i], word(r.Uint64()))
			}
			m.entry[1][i] = slices.Clone(full)
		}
		invariant := func() *big.Int {
			z := new(big.Int).Mul(sample.Big(m.entry[1][0]), sample.Big(e.v[0]))
			return z.Add(z, new(big.Int).Mul(sample.Big(m.entry[1][1]), sample.Big(e.v[1])))
		}
		want := invariant()
		e.limbSteps(floor, &m)
		if invariant().Cmp(want) != 0 {
			t.Fatalf("the steps from %d words down to %d bits are wrong", n, floor)
		}
		if least := min(e.v[0].BitLen(), e.v[1].BitLen()); least < floor+2 || least > floor+50 {
			t.Fatalf("the steps down to %d bits end at %d", floor, least)
		}
	}
}
