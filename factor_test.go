package dkss

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/number"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

func TestWrappedDifference(t *testing.T) {
	skipPaperForm(t)
	lowThresholds(t)
	forEachSet(t, func(t *testing.T) {
		tuning.Current = tuning.Current.Lowered()
		r, n := newRand(1), planner.Shape{RingDegree: planner.MinRingDegree, DigitBits: 88}.RowWords()*8-2
		for range pick(30, 500) {
			x, y := anyPattern(r, n+r.IntN(3)), anyPattern(r, n+r.IntN(3))
			f := calc.NewWrappedFactor(y, len(x), n+1, 2)
			wrapping := products{}.Transform(number.Use{XWords: len(x), YWords: len(y), Times: 2, Wrap: n + 2}, team.Budget{})
			if wrapping.Wrap() != n+2 {
				t.Fatalf("the product wraps at %d words, want %d", wrapping.Wrap(), n+2)
			}
			wrapping.Release()
			for _, want := range []nat{nil, natural.One, anyPattern(r, n+1)} {
				u := new(big.Int).Mul(toBig(x), toBig(y))
				if got := f.SubtractProduct(u.Add(u, toBig(want)).Bits(), x); arith.Cmp(got, want) != 0 {
					t.Fatalf("wrong difference of %d words", len(want))
				}
			}
			f.Release()
		}
	})
}
