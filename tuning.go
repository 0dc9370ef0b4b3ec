package dkss

import "example.com/dkss/internal/kernel"

// kernels is the kernel set in use, and tuned its measurements. Only tests change them.
var (
	kernels = kernel.Sets[0]
	tuned   = tuningFor(kernels.Name)
)

// wordsPerWorker is the least share of a product that repays starting a goroutine.
const wordsPerWorker = 8192

// A tuning is what TestCalibrate measures for one kernel set; see docs/performance.md.
type tuning struct {
	// The lengths in words at which each method takes over.
	karatsuba, karatsubaSquare int
	pipeline, pipelineSquare   int
	pipelineShort              int // of the short operand, when the other is long

	recursiveDivide        int
	barrett, barrettReused int // for one division, and for many by one divisor
	ownModulus             int // below it, the bridge hands a modular Exp to math/big

	costs
}

// costs are the nanoseconds that shape.cost charges.
type costs struct {
	row    float64 // for each row
	vector float64 // for each vector of coefficients,
	split  float64 // and for each level of its split,
	inner  float64 // and for each level of the inner DFT
}

func tuningFor(set string) tuning {
	switch set {
	case "avx512":
		return tuning{256, 384, 600, 800, 300, 32, 1000, 32, 32, costs{200, 10, 3, 3}}
	case "avx2", "neon": // neon is not measured, and does the same arithmetic as avx2
		return tuning{32, 48, 300, 300, 100, 40, 1500, 500, 200, costs{200, 20, 8, 4}}
	}
	return tuning{32, 48, 1500, 1500, 600, 40, 6000, 2000, 2000, costs{200, 100, 50, 20}}
}
