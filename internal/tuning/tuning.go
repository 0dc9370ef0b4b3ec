// Package tuning holds the measured thresholds and Costs of each kernel set.
package tuning

import "example.com/dkss/internal/kernel"

// Kernels is the kernel set in use, and Current its measurements. Only tests change them.
var (
	Kernels = kernel.Sets[0]
	Current = For(Kernels.Name)
)

// A Tuning is what TestCalibrate measures for one kernel set; see docs/performance.md.
type Tuning struct {
	// The lengths in words at which each method takes over.
	Karatsuba, KaratsubaSquare int
	Pipeline, PipelineSquare   int
	PipelineShort              int // of the short operand, when the other is long

	RecursiveDivide                int
	SparseDivide                   int // for a divisor such as 2^n ± c
	Barrett, BarrettReused         int // for one division, and for many by one divisor
	RecursiveSqrt                  int // of a root
	NewtonSqrt                     int // of the number whose root is taken
	VectorMontgomery, BarrettPower int // from which a modular power reduces by parts of products, and by division
	LimbPower, LongLimbPower       int // between which it stays in limbs, where there is a kernel for that
	LimbProducts                   int // the least number of its products for that, not in words
	HalfGCD, LongGCD               int // within the half-GCD, and for starting it
	ScaledText                     int // from which printing multiplies fractions in place of dividing

	// The nanoseconds for each row, and for each Vec: once, for each level of its split,
	// for each level of the inner DFT, and for an outer DFT between rows.
	Costs [CostTerms]float64
}

// CostTerms is the number of Costs.
const CostTerms = 5

// For returns the measurements of a kernel set.
func For(set string) Tuning {
	t := Tuning{ // of avx2
		Karatsuba: 82, KaratsubaSquare: 115, Pipeline: 560, PipelineSquare: 758, PipelineShort: 148,
		RecursiveDivide: 44, SparseDivide: 12, Barrett: 640, BarrettReused: 36, RecursiveSqrt: 14, NewtonSqrt: 3400,
		VectorMontgomery: 33, BarrettPower: 300, LimbPower: 14, LongLimbPower: 169, LimbProducts: 48,
		HalfGCD: 100, LongGCD: 700, ScaledText: 4096, Costs: [...]float64{212, 0, 4.14, 0.5, 2.3},
	}
	switch set {
	case "avx2":
	case "avx512":
		t.Karatsuba, t.KaratsubaSquare, t.Pipeline, t.PipelineSquare, t.PipelineShort = 190, 287, 620, 966, 206
		t.RecursiveDivide, t.Barrett, t.BarrettReused, t.VectorMontgomery, t.BarrettPower = 56, 75, 26, 21, 431
		t.LimbPower, t.LongLimbPower = 10, 65
		t.HalfGCD, t.LongGCD, t.Costs = 60, 340, [...]float64{126, 0, 1.75, 0.73, 2.55}
	case "avx512f": // between Zen 5's figures and those that Skylake's slower vectors ask for
		t.Karatsuba, t.Pipeline, t.PipelineSquare, t.PipelineShort, t.Costs = 75, 313, 466, 83, [...]float64{260, 0, 2.9, 0.65, 2.9}
	case "neon": // not measured: these are the figures of avx2 with a scalar schoolbook product, which neon has
		t.Karatsuba, t.KaratsubaSquare, t.Pipeline, t.PipelineSquare, t.PipelineShort = 44, 63, 287, 397, 106
		t.Barrett, t.BarrettReused, t.NewtonSqrt, t.VectorMontgomery, t.BarrettPower = 595, 243, 2400, 180, 180
		t.LongLimbPower, t.LongGCD, t.ScaledText, t.Costs = 0, 600, 2000, [...]float64{195, 0, 4.21, 0.67, 3.23}
	default:
		t.Karatsuba, t.KaratsubaSquare, t.Pipeline, t.PipelineSquare, t.PipelineShort = 40, 58, 1135, 1839, 431
		t.Barrett, t.BarrettReused, t.NewtonSqrt, t.VectorMontgomery, t.BarrettPower = 2341, 595, 9400, 180, 180
		t.LongLimbPower, t.LongGCD, t.ScaledText, t.Costs = 0, 600, 2000, [...]float64{431, 15, 20, 4.4, 18.4}
	}
	return t
}

// Lowered returns t with thresholds that make short operands take the paths of long ones. It is for tests.
func (t Tuning) Lowered() Tuning {
	t.RecursiveDivide, t.SparseDivide, t.BarrettReused, t.Barrett = 6, 4, 10, 40
	t.RecursiveSqrt, t.NewtonSqrt, t.VectorMontgomery, t.BarrettPower = 4, 160, 6, 10
	t.LimbPower, t.LongLimbPower, t.LimbProducts = 3, 8, 70
	t.HalfGCD, t.LongGCD, t.ScaledText = 8, 12, 49 // over the longest leaf of that tree
	if !PaperForm {
		t.Karatsuba, t.KaratsubaSquare = 6, 6
		t.PipelineShort, t.Pipeline, t.PipelineSquare = 12, 20, 20
	}
	return t
}
