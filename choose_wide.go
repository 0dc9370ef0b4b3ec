package dkss

import (
	"math"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
	"example.com/dkss/internal/wide"
)

// The build tag dkss_paper fixes k, and chooses M and m by cost. The paper's rules for them are meant for
// far longer operands. M is at least 2m, so there are two levels or more, with twiddles by ρ between them.

const paperVars = 2

func paperShape(words int) *wideShape { return mustBeShape(words*arith.W, paperParams(words*arith.W)) }

// paperParams returns the fastest that take no more memory than the paper's rules would, or else the smallest.
func paperParams(bits int) Params {
	byRules, err := newWideShape(bits, Params{Vars: paperVars})
	if err != nil {
		return byRules.Params
	}
	allowed := float64(byRules.elements()) * float64(byRules.elementWords())
	var best Params
	leastExcess, leastCost := math.Inf(1), math.Inf(1)
	for M := 4; M <= 4*max(byRules.Degree, 4); M *= 2 {
		primeBits := math.Log2(float64(leastPrime(2 * uint64(M))))
		for m := 2; 2*m <= M; m *= 2 {
			s := wideShape{Params: Params{Vars: paperVars, Degree: M, RingDegree: m}}
			_, bound := s.digitsFor(bits)
			modulusBits := int((math.Floor(float64(bound)/primeBits)+1)*primeBits) + 1
			s.coefficientWords, s.strideWords = natural.CeilDiv(modulusBits, arith.W), wide.Stride(modulusBits, m)
			excess, cost := max(0, float64(s.elements())*float64(s.elementWords())-allowed), s.cost()
			if excess < leastExcess || excess == leastExcess && cost < leastCost {
				best, leastExcess, leastCost = s.Params, excess, cost
			}
		}
	}
	return best
}

func mustBeShape(bits int, given Params) *wideShape {
	s, err := newWideShape(bits, given)
	if err != nil {
		panic(err)
	}
	return &s
}

// cost estimates the time of a product, from the sums of its inner DFTs and from its ring products.
func (s *wideShape) cost() float64 {
	products := 1.0
	for level := range s.levels() - 1 {
		low, _ := s.bitsOf(level)
		products += 3 * (1 - 1.35/float64(int64(1)<<low)) // the other twiddles are powers of α
	}
	butterflies := 3 * float64(s.indexBits()) / 2
	ring := tuning.RingProductCost(s.RingDegree, s.strideWords)
	return float64(s.elements()) * (products*ring + butterflies*tuning.ButterflyCost(s.RingDegree, s.coefficientWords))
}
