package tuning

import "math"

// The nanoseconds that the steps of the paper's form take, from a Zen 3. Only their ratios matter.

// ButterflyCost is for two elements of m coefficients, each of the given length. It has a share of their encoding and evaluation.
func ButterflyCost(m, words int) float64 { return 45 + float64(m)*(30+2.2*float64(words)) }

// RingProductCost is for m coefficients at a stride of d words.
func RingProductCost(m, d int) float64 {
	n := float64(m * d)
	integers := 25 + min(0.48*n*n, 4.4*math.Pow(n, 1.45))
	if m*d >= PaperWords { // which recurse
		integers *= 10
	}
	return 2*integers + 130 + 5*n + float64(m)*(8+0.6*float64(d)*float64(d))
}
