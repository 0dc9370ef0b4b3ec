package dkss

import "example.com/dkss/internal/kernel"

// kernels is the kernel set in use, and tuned its measurements. Only tests change them.
var (
	kernels = kernel.Sets[0]
	tuned   = tuningFor(kernels.Name)
)

// A tuning is what TestCalibrate measures for one kernel set; see docs/performance.md.
type tuning struct {
	// The lengths in words at which each method takes over.
	karatsuba, karatsubaSquare int
	pipeline, pipelineSquare   int
	pipelineShort              int // of the short operand, when the other is long

	recursiveDivide        int
	barrett, barrettReused int // for one division, and for many by one divisor
	ownModulus             int // below it, the bridge hands a modular Exp to math/big

	// The nanoseconds for each row, and for each Vec: once, for each level of its split,
	// for each level of the inner DFT, and for an outer DFT between rows.
	costs [costTerms]float64
}

const costTerms = 5

func tuningFor(set string) tuning {
	switch set {
	case "avx512":
		return tuning{
			karatsuba: 190, karatsubaSquare: 287, pipeline: 744, pipelineSquare: 1047, pipelineShort: 220,
			recursiveDivide: 32, barrett: 56, barrettReused: 18, ownModulus: 20,
			costs: [...]float64{145, 0, 2.88, 0.27, 3.04},
		}
	case "avx512f": // between Zen 5's figures and those that Skylake's slower vectors ask for
		return tuning{
			karatsuba: 44, karatsubaSquare: 63, pipeline: 243, pipelineSquare: 311, pipelineShort: 80,
			recursiveDivide: 44, barrett: 758, barrettReused: 190, ownModulus: 53,
			costs: [...]float64{346, 0, 3.07, 1.02, 3.5},
		}
	case "avx2", "neon": // neon is not measured; it does the same arithmetic as avx2
		return tuning{
			karatsuba: 44, karatsubaSquare: 63, pipeline: 287, pipelineSquare: 397, pipelineShort: 106,
			recursiveDivide: 44, barrett: 595, barrettReused: 243, ownModulus: 53,
			costs: [...]float64{195, 0, 4.21, 0.67, 3.23},
		}
	}
	return tuning{
		karatsuba: 40, karatsubaSquare: 58, pipeline: 1333, pipelineSquare: 1839, pipelineShort: 431,
		recursiveDivide: 44, barrett: 4106, barrettReused: 966, ownModulus: 190,
		costs: [...]float64{492, 0, 29.1, 13.3, 39.7},
	}
}
