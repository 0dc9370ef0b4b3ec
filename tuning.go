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
		return tuning{
			karatsuba: 190, karatsubaSquare: 287, pipeline: 875, pipelineSquare: 1047, pipelineShort: 220,
			recursiveDivide: 32, barrett: 56, barrettReused: 18, ownModulus: 20,
			costs: costs{row: 490, vector: 0, split: 9.3, inner: 5.6},
		}
	case "avx512f":
		return tuning{
			karatsuba: 48, karatsubaSquare: 136, pipeline: 397, pipelineSquare: 311, pipelineShort: 106,
			recursiveDivide: 63, barrett: 758, barrettReused: 264, ownModulus: 89,
			costs: costs{row: 1984, vector: 0, split: 40.3, inner: 21.9},
		}
	case "avx2", "neon": // neon is not measured; it does the same arithmetic as avx2
		return tuning{
			karatsuba: 33, karatsubaSquare: 75, pipeline: 431, pipelineSquare: 337, pipelineShort: 115,
			recursiveDivide: 63, barrett: 966, barrettReused: 243, ownModulus: 53,
			costs: costs{row: 666, vector: 52, split: 17, inner: 7},
		}
	}
	return tuning{
		karatsuba: 40, karatsubaSquare: 58, pipeline: 1993, pipelineSquare: 1839, pipelineShort: 467,
		recursiveDivide: 44, barrett: 4106, barrettReused: 966, ownModulus: 190,
		costs: costs{row: 1865, vector: 147, split: 83, inner: 32},
	}
}
