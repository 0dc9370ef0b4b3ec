package dkss

import (
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
)

// Evaluation takes residues, which a product with 1 provides.
func TestWordEncodeThenEvaluate(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		for u := kernel.MinDigitBits; u <= kernel.MaxDigitBits; u++ {
			s := planner.Shape{RingDegree: 128, DigitBits: u}.WithRows(7)
			x := runs.Words(newRand(uint64(u)), 6*s.RowWords()+5)
			p, z := newWordPipeline(&planner.Tiling{Shape: s}, nil, team.Budget{Workers: 1}), make(nat, len(x))
			p.runJob(multiplying, z, x, natural.One)
			if !slices.Equal(z, x) {
				t.Errorf("u = %d: evaluation does not undo encoding", u)
			}
			p.release()
		}
	})
}

func TestCarryWrapsAround(t *testing.T) {
	z := ones.Words(nil, 9) // which is 0 modulo B^9 − 1
	wrapAround(z, &bandCarry{5}, 1)
	if arith.Cmp(z, nat{6}) != 0 {
		t.Errorf("0 + 5 + 1 is %v", z)
	}
}

func TestWrapAroundCarriesTwice(t *testing.T) {
	// Modulo B^n − 1, all ones stand for 0.
	z := ones.Words(nil, 5)
	z[0]--
	wrapAround(z, &bandCarry{1}, 2)
	if !slices.Equal(z.Trim(), nat{2}) {
		t.Errorf("−1 + 1 + 2 is %x", z)
	}
}
