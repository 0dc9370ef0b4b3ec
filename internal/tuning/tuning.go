// Package tuning holds the measured thresholds and Costs of each kernel set.
package tuning

import (
	"runtime"
	"strings"

	"example.com/dkss/internal/kernel"
)

// Kernels is the kernel set in use, and Current its measurements. Only tests change them.
var (
	Kernels = kernel.Sets[0]
	Current = For(Kernels.String())
)

// A Tuning is what TestCalibrate measures for one kernel set; see docs/performance.md.
type Tuning struct {
	// The lengths in words at which each method takes over.
	Karatsuba, KaratsubaSquare int
	Pipeline, PipelineSquare   int
	PipelineShorter            int // of the short operand, when the other is long

	RecursiveDivide                int
	SparseDivide                   int // for a divisor such as 2^n ± c
	Barrett, BarrettReused         int // for one division, and for many by one divisor
	RecursiveSqrt                  int // of a root
	NewtonSqrt                     int // of the number whose root is taken
	VectorMontgomery, BarrettPower int // from which a modular power reduces by parts of products, and by division
	LimbPower, LongLimbPower       int // between which it stays in limbs, where there is a kernel for that
	LimbProducts                   int // the least number of its products for that, not in words
	LimbGCD                        int // of the mean pass, from which Lehmer's method runs in limbs where there is a kernel for that
	LimbFactor                     int // by which the next two are multiplied while it does so; not in words
	HalfGCD, LongGCD               int // within the half-GCD, and for starting it
	ScaledText                     int // from which printing multiplies fractions in place of dividing

	// The nanoseconds for each row, and for each Vec: once, for each level of its split,
	// for each level of the inner DFT, and for an outer DFT between rows.
	Costs [CostTerms]float64
}

// CostTerms is the number of Costs.
const CostTerms = 5

// For returns the measurements of a kernel set, or of its variant for processors with separate vector adders.
func For(set string) Tuning {
	if set == "generic" && runtime.GOARCH == "wasm" {
		set = "wasm"
	}
	if t, found := measured[set]; found {
		return t
	}
	return measured[strings.TrimSuffix(set, "Adders")]
}

// never turns a method off. With IFMA, that is because Lehmer's passes in limbs have not been timed there.
const never = 1 << 30

var measured = map[string]Tuning{
	"avx512": {
		Karatsuba: 190, KaratsubaSquare: 287, Pipeline: 620, PipelineSquare: 966, PipelineShorter: 206,
		RecursiveDivide: 56, SparseDivide: 12, Barrett: 75, BarrettReused: 26, RecursiveSqrt: 14, NewtonSqrt: 3400,
		VectorMontgomery: 21, BarrettPower: 431, LimbPower: 10, LongLimbPower: 65, LimbProducts: 48,
		LimbGCD: never, LimbFactor: 1, HalfGCD: 60, LongGCD: 340, ScaledText: 4096, Costs: [...]float64{126, 0, 1.75, 0.73, 2.55},
	},
	"avx512f": { // between Zen 5's figures and those that Skylake's slower vectors ask for
		Karatsuba: 75, KaratsubaSquare: 115, Pipeline: 313, PipelineSquare: 466, PipelineShorter: 83,
		RecursiveDivide: 44, SparseDivide: 12, Barrett: 640, BarrettReused: 36, RecursiveSqrt: 14, NewtonSqrt: 3400,
		VectorMontgomery: 33, BarrettPower: 300, LimbPower: 14, LongLimbPower: 169, LimbProducts: 48,
		LimbGCD: 100, LimbFactor: 1, HalfGCD: 100, LongGCD: 700, ScaledText: 4096, Costs: [...]float64{260, 0, 2.9, 0.65, 2.9},
	},
	"avx2Adders": { // between the figures of Zen 3 and Zen 5
		Karatsuba: 110, KaratsubaSquare: 150, Pipeline: 431, PipelineSquare: 560, PipelineShorter: 148,
		RecursiveDivide: 44, SparseDivide: 12, Barrett: 640, BarrettReused: 36, RecursiveSqrt: 14, NewtonSqrt: 3400,
		VectorMontgomery: 33, BarrettPower: 300, LimbPower: 14, LongLimbPower: 169, LimbProducts: 48,
		LimbGCD: 52, LimbFactor: 4, HalfGCD: 100, LongGCD: 300, ScaledText: 4096, Costs: [...]float64{212, 0, 4.14, 0.5, 2.3},
	},
	"avx2": { // whose pipeline starts where it pays on Skylake
		Karatsuba: 82, KaratsubaSquare: 115, Pipeline: 560, PipelineSquare: 758, PipelineShorter: 148,
		RecursiveDivide: 44, SparseDivide: 12, Barrett: 640, BarrettReused: 36, RecursiveSqrt: 14, NewtonSqrt: 3400,
		VectorMontgomery: 33, BarrettPower: 300, LimbPower: 14, LongLimbPower: 169, LimbProducts: 48,
		LimbGCD: 100, LimbFactor: 1, HalfGCD: 100, LongGCD: 700, ScaledText: 4096, Costs: [...]float64{212, 0, 4.14, 0.5, 2.3},
	},
	"neon": { // not measured: these are the figures of avx2 with a scalar schoolbook product, which neon has
		Karatsuba: 44, KaratsubaSquare: 63, Pipeline: 287, PipelineSquare: 397, PipelineShorter: 106,
		RecursiveDivide: 44, SparseDivide: 12, Barrett: 595, BarrettReused: 243, RecursiveSqrt: 14, NewtonSqrt: 2400,
		VectorMontgomery: 180, BarrettPower: 180, LimbPower: 14, LongLimbPower: 0, LimbProducts: 48,
		LimbGCD: never, LimbFactor: 1, HalfGCD: 100, LongGCD: 600, ScaledText: 2000, Costs: [...]float64{195, 0, 4.21, 0.67, 3.23},
	},
	"generic": {
		Karatsuba: 40, KaratsubaSquare: 58, Pipeline: 1135, PipelineSquare: 1839, PipelineShorter: 431,
		RecursiveDivide: 44, SparseDivide: 12, Barrett: 2341, BarrettReused: 595, RecursiveSqrt: 14, NewtonSqrt: 9400,
		VectorMontgomery: 180, BarrettPower: 180, LimbPower: 14, LongLimbPower: 0, LimbProducts: 48,
		LimbGCD: never, LimbFactor: 1, HalfGCD: 100, LongGCD: 600, ScaledText: 2000, Costs: [...]float64{431, 15, 20, 4.4, 18.4},
	},
	"wasm": { // the generic kernels under Node.js, where a product of two words takes four multiplications
		Karatsuba: 20, KaratsubaSquare: 58, Pipeline: 500, PipelineSquare: 640, PipelineShorter: 180,
		RecursiveDivide: 30, SparseDivide: 12, Barrett: 1100, BarrettReused: 300, RecursiveSqrt: 14, NewtonSqrt: 4400,
		VectorMontgomery: 180, BarrettPower: 180, LimbPower: 14, LongLimbPower: 0, LimbProducts: 48,
		LimbGCD: never, LimbFactor: 1, HalfGCD: 100, LongGCD: 600, ScaledText: 2000, Costs: [...]float64{431, 15, 20, 4.4, 18.4},
	},
}

// Lowered returns t with thresholds that make short operands take the paths of long ones. It is for tests.
func (t Tuning) Lowered() Tuning {
	t.RecursiveDivide, t.SparseDivide, t.BarrettReused, t.Barrett = 6, 4, 10, 40
	t.RecursiveSqrt, t.NewtonSqrt, t.VectorMontgomery, t.BarrettPower = 4, 160, 6, 10
	t.LimbPower, t.LongLimbPower, t.LimbProducts = 3, 8, 70
	t.LimbGCD, t.LimbFactor, t.HalfGCD, t.LongGCD = 3, 1, 8, 12
	t.ScaledText = 49 // over the longest leaf of that tree
	if !PaperForm {
		t.Karatsuba, t.KaratsubaSquare = 6, 6
		t.PipelineShorter, t.Pipeline, t.PipelineSquare = 12, 20, 20
	}
	return t
}
