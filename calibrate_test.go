package dkss

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/sample"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

var calibrate = flag.Bool("calibrate", false, "measure the figures in tuning.go")

// TestCalibrate prints the tuning of the kernel set in use. It is a measurement,
// and checks nothing. Each figure is found with the ones before it in force.
func TestCalibrate(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
	setProcessors(t, 1)
	defer func(old tuning.Tuning) { tuning.Current = old }(tuning.Current)
	const never = math.MaxInt / 4
	tuning.Current = tuning.Tuning{
		Karatsuba: arith.MaxSchoolbook, KaratsubaSquare: arith.MaxSchoolbook,
		Pipeline: never, PipelineSquare: never, PipelineShort: never,
		RecursiveDivide: never, SparseDivide: never, Barrett: never, BarrettReused: never, RecursiveSqrt: never, NewtonSqrt: never,
		VectorMontgomery: never, BarrettPower: never, HalfGCD: never, LongGCD: never, ScaledText: never, Costs: fitCosts(),
	}
	r := newRand(1)
	product := func(ratio int) func(int) func() {
		return func(n int) func() {
			x, y, z := random.Words(r, ratio*n), random.Words(r, n), dirty((ratio+1)*n)
			return func() { mul(z, x, y) }
		}
	}
	square := func(n int) func() {
		x, z := random.Words(r, n), dirty(2*n)
		return func() { mul(z, x, x) }
	}
	divisions := func(uses int) func(int) func() {
		return func(n int) func() {
			x, y, q, rest := random.Words(r, 2*n-1), random.Words(r, n), dirty(n), dirty(n)
			return func() {
				d := calc.NewDivisor(y, n, uses)
				for range uses {
					d.QuoRem(q, rest, x)
				}
				d.Release()
			}
		}
	}
	sample.Crossover(&tuning.Current.Karatsuba, 12, arith.MaxSchoolbook, product(1))
	sample.Crossover(&tuning.Current.KaratsubaSquare, tuning.Current.Karatsuba, arith.MaxSchoolbook, square)
	sample.Crossover(&tuning.Current.PipelineSquare, tuning.Current.KaratsubaSquare, 20000, square)
	tuning.Current.Pipeline = 1
	sample.Crossover(&tuning.Current.PipelineShort, tuning.Current.Karatsuba, 20000, product(40))
	sample.Crossover(&tuning.Current.Pipeline, tuning.Current.PipelineShort, 20000, product(1))
	sample.Crossover(&tuning.Current.RecursiveDivide, 8, 400, divisions(1))
	tuning.Current.Barrett = 16 * tuning.Current.Pipeline // a guess, for the reciprocals of the next step
	sample.Crossover(&tuning.Current.BarrettReused, 8, 20000, divisions(32))
	sample.Crossover(&tuning.Current.Barrett, max(16, tuning.Current.BarrettReused), 100000, divisions(1))
	sample.Crossover(&tuning.Current.SparseDivide, 4, 200, func(n int) func() {
		x, y, rest := random.Words(r, 2*n-1), nat(nil).Rsh(ones.Words(r, n), 7), dirty(n)
		return func() { calc.Rem(rest, x, y) }
	})
	root := func(ratio int) func(int) func() {
		return func(n int) func() {
			x, z := random.Words(r, ratio*n), dirty(n)
			return func() { calc.Sqrt(z, x) }
		}
	}
	sample.Crossover(&tuning.Current.RecursiveSqrt, 4, 200, root(2))
	sample.Crossover(&tuning.Current.NewtonSqrt, 200, 100000, root(1))
	power := func(n int) func() {
		x, y, m, z := random.Words(r, n), random.Words(r, 1+100/n), random.Words(r, n), dirty(n)
		m[0] |= 1
		return func() { calc.Exp(z, x, y, m) }
	}
	sample.Crossover(&tuning.Current.VectorMontgomery, 10, arith.MaxMontgomery, power)
	sample.Crossover(&tuning.Current.BarrettPower, tuning.Current.VectorMontgomery, 4000, power)
	if arith.HasLimbKernel() {
		powerBy := func(words, bits int) func() {
			x, y, m, z := random.Words(r, words), random.bits(r, bits), random.Words(r, words), dirty(words)
			m[0] |= 1
			return func() { calc.Exp(z, x, y.abs, m) }
		}
		long := func(n int) func() { return powerBy(n, 512) }
		tuning.Current.LongLimbPower = arith.MaxLimbModulus + 1
		sample.Crossover(&tuning.Current.LimbPower, 4, arith.MaxLimbModulus+1, long)
		sample.Crossover(&tuning.Current.LongLimbPower, max(32, tuning.Current.LimbPower), arith.MaxLimbModulus+1, long)
		sample.Crossover(&tuning.Current.LimbProducts, 8, 512, func(bits int) func() { return powerBy(tuning.Current.LimbPower, bits) })
	}
	gcd := func(ratio int) func(int) func() {
		return func(n int) func() {
			x, y := random.Words(r, ratio*n), random.Words(r, ratio*n)
			return func() { calc.GCD(nil, x, y) }
		}
	}
	tuning.Current.LongGCD = 1
	sample.Crossover(&tuning.Current.HalfGCD, 20, 2000, gcd(4))
	sample.Crossover(&tuning.Current.LongGCD, tuning.Current.HalfGCD, 4000, gcd(1))
	sample.Crossover(&tuning.Current.ScaledText, 100, 4096, func(n int) func() {
		x := &Nat{random.Words(r, n*62/64)} // so that n+2 groups hold it
		for len(x.String()) <= 19*(n-1) {
			x.Lsh(x, 32)
		}
		return func() { _ = x.String() }
	})
	fmt.Printf("%s: %+v\n", tuning.Kernels.Name, tuning.Current)
}

// fitCosts times many shapes and returns the costs with the least relative error.
func fitCosts() (c [tuning.CostTerms]float64) {
	var shapes []planner.Shape
	var jobs []func()
	for m := planner.MinRingDegree; m <= 512; m *= 2 {
		least := 2 * m
		if m <= tuning.ShortRingDegree {
			least = max(m/2, 16)
		}
		for n := least; n <= 4*m; n *= 2 {
			for _, eighths := range []int{5, 7, 8} {
				s := planner.Shape{RingDegree: m, DigitBits: 80}.WithRows(n * eighths / 8)
				words := s.Rows * s.RowWords() / 2
				x, y, z := random.Words(newRand(1), words), random.Words(newRand(2), words), make(nat, 2*words)
				whole := planner.Tiling{Shape: s, XPiece: words, YPiece: words}
				shapes, jobs = append(shapes, s), append(jobs, func() { tiledProduct(&whole, z, x, y, team.Budget{}) })
			}
		}
	}
	times := sample.BestTimes(40, jobs...)

	// Coordinate descent, which keeps every cost from going negative.
	for step := range 40000 {
		var numerator, denominator float64
		for i, s := range shapes {
			terms := s.Terms()
			miss := times[i]
			for j := range c {
				miss -= c[j] * terms[j]
			}
			weight := terms[step%tuning.CostTerms] / times[i] / times[i]
			numerator, denominator = numerator+weight*miss, denominator+weight*terms[step%tuning.CostTerms]
		}
		c[step%tuning.CostTerms] = max(0, c[step%tuning.CostTerms]+numerator/denominator)
	}
	for i := range c {
		c[i] = math.Round(100*c[i]) / 100
	}
	return c
}
