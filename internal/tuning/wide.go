package tuning

import "math"

// The times of the steps of the paper's form. Only their ratios matter, which are fitted to those of a Zen 5 with AVX2.

// ButterflyCost is for two elements of m coefficients, each of the given length. It has a share of their encoding and evaluation.
func ButterflyCost(m, words int) float64 { return float64(m) * (4 + 2*float64(words)) }

// RingProductCost is for m coefficients at a stride of d words.
func RingProductCost(m, d int) float64 {
	n := float64(m * d)
	integers := 25 + min(0.48*n*n, 4.4*math.Pow(n, 1.45))
	if m*d >= PaperWords { // which recurse
		integers *= 10
	}
	return 2*integers + 440 + 1.2*n*float64(d)
}
