package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomRow(rng *rand.Rand, m int) []Pair {
	row := guarded[Pair](m)
	for i := range vecs(row) {
		for l := range Lanes {
			vecs(row)[i][l] = rng.Uint64()
		}
	}
	return row
}

// Each step of two rows, plain Go's included, against its definition.
func TestStepsOfTwoRows(t *testing.T) {
	forEachSet(t, func(t *testing.T, s *Set) {
		const m = 16
		rng := rand.New(rand.NewPCG(1, 1))
		for name, c := range map[string]struct {
			step func(a, b []Pair, s int)
			want func(a, b uint64) (uint64, uint64)
		}{
			"Butterfly":  {s.Butterfly, func(a, b uint64) (uint64, uint64) { return a + b, a - b }},
			"Sum":        {s.Sum, func(a, b uint64) (uint64, uint64) { return a + b, b }},
			"Difference": {s.Difference, func(a, b uint64) (uint64, uint64) { return a - b, b }},
			"Cross":      {s.Cross, func(a, b uint64) (uint64, uint64) { return 2*a - b, a - b }},
			"Spread":     {s.Spread, func(a, _ uint64) (uint64, uint64) { return 2 * a, a }},
		} {
			for shift := range m {
				a, b := randomRow(rng, m), randomRow(rng, m)
				wantA, wantB := slices.Clone(a), slices.Clone(b)
				for i := range 2 * m {
					x, y, sign := &vecs(wantA)[i], &vecs(wantB)[(i-2*shift+2*m)%(2*m)], uint64(1)
					if i < 2*shift {
						sign = -sign
					}
					for l := range Lanes {
						x[l], y[l] = c.want(x[l], sign*y[l])
						y[l] *= sign
					}
				}
				c.step(a, b, shift)
				equal(t, name, slices.Concat(a, b), slices.Concat(wantA, wantB))
				intact(t, a)
				intact(t, b)
			}
		}
	})
}

func TestStepsOfFourRows(t *testing.T) {
	forEachSet(t, func(t *testing.T, s *Set) {
		rng, turn := rand.New(rand.NewPCG(2, 2)), new(Turn)
		for _, m := range []int{16, 64} {
			for shift := range m / 2 {
				turn.Set(m, shift)
				for _, step := range [][2]func(a, b, c, d []Pair, t *Turn){{s.Forward4, forward4}, {s.Inverse4, inverse4}} {
					var got, want [4][]Pair
					for i := range got {
						got[i] = randomRow(rng, m)
						want[i] = slices.Clone(got[i])
					}
					step[0](got[0], got[1], got[2], got[3], turn)
					step[1](want[0], want[1], want[2], want[3], turn)
					for i := range got {
						equal(t, "radix 4", got[i], want[i])
						intact(t, got[i])
					}
				}
			}
		}
	})
}
