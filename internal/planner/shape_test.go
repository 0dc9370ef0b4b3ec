package planner

import (
	"testing"

	"example.com/dkss/internal/arith"
)

// fixedRings have moduli whose product is 2^191.
type fixedRings struct{ Rings }

func (fixedRings) MaxTerms(_, u int) int64 { return 1 << (191 - 2*u) }

// The planner has no use for some shapes that break a bound, so each is offered directly.
func TestHoldsRefusesEachBound(t *testing.T) {
	p, wide := Planner{fixedRings{}}, Shape{256, 88, 512, 512}
	terms, long := int(fixedRings{}.MaxTerms(256, 88)*88/arith.W), 256*wide.RowWords()
	for bound, c := range map[string]struct {
		good, bad           Shape
		goodWords, badWords [2]int
	}{
		"the order of ρ":  {Shape{16, 88, 64, 64}, Shape{16, 88, 128, 128}, [2]int{1, 1}, [2]int{1, 1}},
		"whole words":     {Shape{16, 80, 32, 32}, Shape{16, 84, 32, 32}, [2]int{1, 1}, [2]int{1, 1}},
		"Reduce's input":  {wide, wide, [2]int{long, 1}, [2]int{long + 1, 1}},
		"the coefficient": {wide, wide, [2]int{long, terms}, [2]int{long, terms + 1}},
	} {
		if !p.Holds(c.good, c.goodWords[0], c.goodWords[1]) || p.Holds(c.bad, c.badWords[0], c.badWords[1]) {
			t.Errorf("the bound on %s is not between %+v and %+v", bound, c.good, c.bad)
		}
	}
}
