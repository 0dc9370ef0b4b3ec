package dkss

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

// TestMain adds two lines to the header of a run of benchmarks. benchstat keeps runs apart by such lines.
func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.bench").Value.String() != "" {
		form := "default"
		if tuning.PaperForm {
			form = "paper"
		}
		fmt.Printf("kernels: %s\nform: %s\n", trustedKernels().Name, form)
	}
	m.Run()
}

// Sub-benchmarks are named bits=N/lib=L, so that
//
//	go test -run '^$' -bench 'Mul$' -count 6 | benchstat -col /lib -
//
// sets the two libraries side by side. With -short the sizes stop at 10^7 bits.

var benchBits = []int{64, 128, 256, 1024, 4096, 1e4, 1e5, 1e6, 1e7, 1e8}

// versus runs a benchmark of math/big and of dkss at each size.
func versus(b *testing.B, sizes []int, setup func(bits int) (bigs, ours func())) {
	for _, bits := range sizes {
		if testing.Short() && bits > 1e7 {
			continue
		}
		b.Run(fmt.Sprint("bits=", bits), func(b *testing.B) {
			bigs, ours := setup(bits)
			b.Run("lib=big", repeat(bigs))
			b.Run("lib=dkss", repeat(ours))
		})
	}
}

func repeat(f func()) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			f()
		}
	}
}

func randomInt(bits int, seed uint64) *big.Int {
	return toBig(random.bits(newRand(seed), bits).words())
}

func BenchmarkMul(b *testing.B) {
	versus(b, benchBits, func(bits int) (bigs, ours func()) {
		z, x, y := new(big.Int), randomInt(bits, 1), randomInt(bits, 2)
		return func() { z.Mul(x, y) }, func() { Mul(z, x, y) }
	})
}

func BenchmarkSquare(b *testing.B) {
	versus(b, benchBits, func(bits int) (bigs, ours func()) {
		z, x := new(big.Int), randomInt(bits, 1)
		return func() { z.Mul(x, x) }, func() { Mul(z, x, x) }
	})
}

// math/big needs minutes for these beyond 10^7 bits.
var slowBits = []int{256, 4096, 1e5, 1e6, 1e7}

func BenchmarkQuoRem(b *testing.B) {
	versus(b, slowBits, func(bits int) (bigs, ours func()) {
		q, r, x, y := new(big.Int), new(big.Int), randomInt(2*bits, 1), randomInt(bits, 2)
		return func() { q.QuoRem(x, y, r) }, func() { QuoRem(q, x, y, r) }
	})
}

func BenchmarkSqrt(b *testing.B) {
	versus(b, slowBits, func(bits int) (bigs, ours func()) {
		z, x := new(big.Int), randomInt(bits, 1)
		return func() { z.Sqrt(x) }, func() { Sqrt(z, x) }
	})
}

func BenchmarkText(b *testing.B) {
	versus(b, slowBits, func(bits int) (bigs, ours func()) {
		x := randomInt(bits, 1)
		return func() { _ = x.Text(10) }, func() { Text(x, 10) }
	})
}

func BenchmarkSetString(b *testing.B) {
	versus(b, slowBits, func(bits int) (bigs, ours func()) {
		z, text := new(big.Int), Text(randomInt(bits, 1), 10)
		return func() { z.SetString(text, 10) }, func() { SetString(z, text, 10) }
	})
}

// BenchmarkPaperForm times the paper's form in k variables, beside the default form, our Karatsuba and math/big.
func BenchmarkPaperForm(b *testing.B) {
	for _, bits := range []int{1e5, 1e6, 1e7} {
		b.Run(fmt.Sprint("bits=", bits), func(b *testing.B) {
			x, y := random.bits(newRand(1), bits), random.bits(newRand(2), bits)
			u, v, product := x.Big(), y.Big(), new(big.Int)
			words := make(nat, len(x.words())+len(y.words()))
			b.Run("lib=big", repeat(func() { product.Mul(u, v) }))
			b.Run("lib=karatsuba", repeat(func() { natural.Karatsuba(words, x.words(), y.words()) }))
			b.Run("lib=dkss", repeat(func() { Mul(product, u, v) }))
			for k := 1; k <= 3; k++ {
				plan, z := mustPlan(b, bits, bits, Options{Params: Params{Vars: k}}), new(Nat)
				b.Run(fmt.Sprint("lib=paper-k", k), repeat(func() { _ = plan.Mul(context.Background(), z, x, y) }))
			}
		})
	}
}

// BenchmarkBusyProgram times products while the program's own goroutines have all other processors.
// The two caps take turns, and it reports the mean time of the default over that of one worker.
func BenchmarkBusyProgram(b *testing.B) {
	defer SetMaxWorkers(0)
	for _, bits := range []int{1e6, 1e7} {
		r, z := newRand(1), new(Nat)
		x, y := random.bits(r, bits), random.bits(r, bits)
		short, middling := random.bits(r, bits/3000), random.bits(r, bits/100)
		for name, work := range map[string]func(){
			"Mul": func() { z.Mul(x, y) }, "Sqrt": func() { z.Sqrt(x) }, "GCD": func() { GCD(&z.value, nil, nil, &x.value, &y.value) },
			"Rem": func() { z.Rem(x, short) }, "Quo": func() { z.Quo(x, middling) },
		} {
			b.Run(fmt.Sprint(name, "/", bits), func(b *testing.B) {
				occupyOtherProcessors(b)
				var total [2]time.Duration
				for b.Loop() {
					for workers := range total {
						SetMaxWorkers(workers)
						start := time.Now()
						work()
						total[workers] += time.Since(start)
					}
				}
				b.ReportMetric(float64(total[0])/float64(total[1]), "default/one")
			})
		}
	}
}

func occupyOtherProcessors(b *testing.B) {
	var stop atomic.Bool
	b.Cleanup(func() { stop.Store(true) })
	for range runtime.GOMAXPROCS(0) - 1 {
		go func() {
			for !stop.Load() {
			}
		}()
	}
}

// BenchmarkModulusShortCuts times Modulus.Mod beside Mod, on shapes where the plain call has little to do.
func BenchmarkModulusShortCuts(b *testing.B) {
	r, z := newRand(1), new(big.Int)
	long := toBig(random.Words(r, 1000))
	word := func(w uint64) *big.Int { return new(big.Int).SetUint64(w) }
	for name, c := range map[string][2]*big.Int{
		"prime": {long, word(1000000007)}, "2^32": {long, word(1 << 32)}, "2^64-1": {long, word(1<<64 - 1)},
		"below": {long, new(big.Int).Lsh(long, 1)}, "few below": {word(5), long}, "word": {word(1 << 40), word(1000000007)},
	} {
		b.Run(name, func(b *testing.B) {
			x, m, prepared := c[0], c[1], NewModulus(c[1])
			reportGain(b, func() { prepared.Mod(z, x) }, func() { Mod(z, x, m) })
		})
	}
}

// BenchmarkModulusProduct times Modulus.Mul beside Mul and Mod.
func BenchmarkModulusProduct(b *testing.B) {
	r, z, product := newRand(1), new(big.Int), new(big.Int)
	for _, words := range []int{2, 3, 4, 6, 8, 12, 16, 17, 20, 24, 28, 32} {
		b.Run(fmt.Sprint(words, " words"), func(b *testing.B) {
			m := toBig(random.Words(r, words))
			x, y, prepared := toBig(random.Words(r, words)), toBig(random.Words(r, words)), NewModulus(m)
			x.Mod(x, m)
			y.Mod(y, m)
			reportGain(b, func() { prepared.Mul(z, x, y) }, func() { Mod(z, Mul(product, x, y), m) })
		})
	}
}

// reportGain times two short calls in turns. It reports the first one's time, and its speed over the second's.
func reportGain(b *testing.B, first, second func()) {
	repeated := func(f func()) func() {
		return func() {
			for range 100 {
				f()
			}
		}
	}
	times := sample.BestTimes(b.N, repeated(first), repeated(second))
	b.ReportMetric(times[0]/100, "ns/op")
	b.ReportMetric(times[1]/times[0], "speed-up")
}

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
		Pipeline: never, PipelineSquare: never, PipelineShorter: never,
		RecursiveDivide: never, SparseDivide: never, Barrett: never, BarrettReused: never, RecursiveSqrt: never, NewtonSqrt: never,
		VectorMontgomery: never, BarrettPower: never, LimbGCD: never, LimbFactor: 1, HalfGCD: never, LongGCD: never, ScaledText: never, Costs: fitCosts(),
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
	sample.Crossover(&tuning.Current.PipelineShorter, tuning.Current.Karatsuba, 20000, product(40))
	sample.Crossover(&tuning.Current.Pipeline, tuning.Current.PipelineShorter, 20000, product(1))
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
			return func() { calc.Exp(z, x, y.words(), m) }
		}
		long := func(n int) func() { return powerBy(n, 512) }
		tuning.Current.LongLimbPower = arith.MaxLimbModulus + 1
		sample.Crossover(&tuning.Current.LimbPower, 4, arith.MaxLimbModulus+1, long)
		sample.Crossover(&tuning.Current.LongLimbPower, max(32, tuning.Current.LimbPower), arith.MaxLimbModulus+1, long)
		sample.Crossover(&tuning.Current.LimbProducts, 8, 512, func(bits int) func() { return powerBy(tuning.Current.LimbPower, bits) })
	}
	gcd := func(n int) func() {
		x, y := random.Words(r, n+1), random.Words(r, n) // so that the first step leaves n words
		return func() { calc.GCD(nil, x, y) }
	}
	sample.Crossover(&tuning.Current.HalfGCD, 20, 2000, func(n int) func() {
		x, y, bound := random.Words(r, 2*n+1), random.Words(r, 2*n), random.Words(r, n+1)
		var z number.Partial
		return func() { z = calc.PartialGCD(z, x, y, bound, true) } // which starts with the top n words
	})
	sample.Crossover(&tuning.Current.LongGCD, tuning.Current.HalfGCD, 4000, gcd)
	if arith.HasPairKernel() {
		half, long := tuning.Current.HalfGCD, tuning.Current.LongGCD
		tuning.Current.LongGCD = never
		sample.Crossover(&tuning.Current.LimbGCD, 16, 1000, func(n int) func() {
			x, y := random.Words(r, n), random.Words(r, n)
			return func() { calc.Bezout([3]nat{}, x, y, false) } // each of whose passes is n words long
		})
		tuning.Current.HalfGCD = 4 * half
		sample.Crossover(&tuning.Current.LongGCD, long, arith.MaxLimbPair/2, gcd)
		tuning.Current.LimbFactor = (tuning.Current.LongGCD + long/2) / long
		tuning.Current.HalfGCD, tuning.Current.LongGCD = half, long
	}
	sample.Crossover(&tuning.Current.ScaledText, 100, 4096, func(n int) func() {
		x := natOf(random.Words(r, n*62/64)) // so that n+2 groups hold it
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
		if m <= tuning.SmallRingDegree {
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
