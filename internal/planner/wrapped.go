package planner

import (
	"math"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// WrapWords returns the L for which a transform with all of its rows multiplies modulo B^L − 1.
func (s Shape) WrapWords() int { return s.Length * s.RowWords() }

// WrappedShape returns the least untruncated transform of at least the given length, for operands that are folded to fit.
func (p Planner) WrappedShape(words, longWords, shortWords int) (Shape, bool) {
	return p.cheapestShape(words, func(s Shape) (Shape, int, int) {
		s = s.WithRows(max(kernel.BandRows, natural.CeilDiv(words, s.RowWords())))
		s.Rows = s.Length
		return s, min(longWords, s.WrapWords()), min(shortWords, s.WrapWords())
	})
}

// WrappedOrWhole returns the cheapest shape for a product that may wrap at the given length, unless that is 0.
// With patch it may wrap sooner, and pay for a product of the missing length. A shape that wraps must fit the budget.
// The result has no rows if none is large enough.
func (p Planner) WrappedOrWhole(longWords, shortWords, wrap int, patch bool, b team.Budget) (best Shape, wraps bool) {
	best, ok := p.BestShape(longWords, shortWords)
	if !ok || wrap == 0 {
		return best, false
	}
	cost := best.Cost()
	for _, least := range [...]int{wrap, wrap/2 + 2} {
		s, ok := p.WrappedShape(least, longWords, shortWords)
		missing := wrap - s.WrapWords()
		if !ok || missing > 0 && !patch {
			break
		}
		price := s.Cost()
		if missing > 0 {
			rest, _ := p.BestShape(missing, missing)
			price += rest.Cost() / keptCost // which is never kept
		}
		if price < cost && p.Fits(Tiling{Shape: s}, b) {
			best, wraps, cost = s, true, price
		}
	}
	return best, wraps
}

// Fits reports whether the scratch of t on one goroutine is within the budget.
func (p Planner) Fits(t Tiling, b team.Budget) bool {
	return !b.Capped() || p.Scratch(t, 1) <= b.Bytes()
}

// Pays reports whether a transform beats Karatsuba's product of the given lengths.
func Pays(s Shape, kept bool, longWords, shortWords int) bool {
	if kept {
		return beatsKaratsuba(s, keptCost, longWords, shortWords)
	}
	return beatsKaratsuba(s, 1, longWords, shortWords)
}

// SumsPay is Pays for each product of some rows and a 2 × 2 matrix. The more rows share the matrix's transforms, the less it costs:
// as measured, one row costs what a product with a kept transform does, and three cost 0.8 of that.
func SumsPay(s Shape, rows, longWords, shortWords int) bool {
	return beatsKaratsuba(s, keptCost*(0.7+0.3/float64(rows)), longWords, shortWords)
}

// beatsKaratsuba is for a product that costs a share of a whole one of shape s. At the threshold, that is level with Karatsuba's.
func beatsKaratsuba(s Shape, share float64, longWords, shortWords int) bool {
	words := share * float64(s.Rows*s.RowWords())
	threshold := float64(tuning.Current.Pipeline)
	return float64(longWords)*math.Pow(float64(shortWords)/threshold, math.Log2(3)-1) >= words/2
}
