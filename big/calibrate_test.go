package big

import (
	"flag"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

var calibrate = flag.Bool("calibrate", false, "measure the figures in internal/tuning/handover.go")

// TestCalibrateHandovers prints the sizes from which our code beats math/big's. It is a measurement, and checks nothing.
func TestCalibrateHandovers(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	defer func(old tuning.Handovers) { tuning.Handover = old }(tuning.Handover)
	h, r, z, rest, q, f := &tuning.Handover, sample.Rand(1), new(Int), new(Int), new(Rat), new(Float)
	random := func(words int) *Int {
		x := sample.Random.Words(r, max(1, words))
		x[0] |= 1
		return (*Int)(sample.Big(x))
	}
	fraction := func(words int) *Rat { return new(Rat).SetFrac(random(words/2), random(words-words/2)) }
	float := func(bits int) *Float {
		x := new(Float).SetPrec(uint(bits)).SetInt(random(bits/arith.W + 1))
		x.MantExp(x)
		return x
	}
	const most = 20_000
	pair := func(threshold *int, from, limit, ratio int, do func(x, y *Int)) {
		sample.Crossover(threshold, from, limit, func(n int) func() {
			x, y := random(ratio*n), random(n)
			return func() { do(x, y) }
		})
	}
	pair(&h.Linear, 2, 200, 1, func(x, y *Int) { z.Add(x, y).Rsh(x, 7) })
	pair(&h.KernelSum, 1, 200, 1, func(x, y *Int) { z.Add(x, y) })
	pair(&h.KernelShift, 1, 200, 1, func(x, _ *Int) { z.Lsh(x, 7).Rsh(x, 7) })
	pair(&h.Shift, 2, 200, 1, func(x, _ *Int) { z.Lsh(x, 1000) })
	pair(&h.Product, 2, most, 1, func(x, y *Int) { z.Mul(x, y) })
	h.Quotient = 0
	pair(&h.Divisor, 1, most, 2, func(x, y *Int) { z.QuoRem(x, y, rest) })
	sample.Crossover(&h.Quotient, 0, h.Divisor, func(n int) func() {
		x, y := random(2*h.Divisor+n), random(2*h.Divisor)
		return func() { z.QuoRem(x, y, rest) }
	})
	sample.Crossover(&h.Power, 1, most, func(n int) func() { return func() { z.Exp(NewInt(3), NewInt(int64(n)*arith.W/2), nil) } })
	exponent := random(2)
	pair(&h.Modulus, 2, 500, 1, func(x, y *Int) { z.Exp(x, exponent, y) })
	pair(&h.WordExponent, 100, most, 1, func(x, y *Int) { z.Exp(x, NewInt(65537), y) })
	pair(&h.GCD, 3, most, 1, func(x, y *Int) { z.GCD(rest, nil, x, y) })
	sample.Crossover(&h.Prime, 2, 30, func(n int) func() {
		p := random(n)
		for !p.ProbablyPrime(0) {
			p = random(n)
		}
		return func() { p.ProbablyPrime(1) }
	})
	sample.Crossover(&h.Binomial, 1, 200, func(k int) func() { return func() { z.Binomial(int64(3*k), int64(k)) } })
	pair(&h.Text, 1, most, 1, func(x, _ *Int) { _ = x.String() })
	sample.Crossover(&h.Rat, 4, most, func(n int) func() {
		x, y := fraction(n/2), fraction(n-n/2)
		return func() { q.Add(x, y).Mul(x, y) }
	})
	sample.Crossover(&h.RatText, 2, most, func(n int) func() {
		x := fraction(n)
		return func() { x.FloatString(10) }
	})
	sample.Crossover(&h.Digits, 200, 4*most, func(n int) func() {
		s := strings.Repeat("7", n)
		return func() { z.SetString(s, 10) }
	})
	sample.Crossover(&h.Characters, 4, most, func(n int) func() {
		s := "1." + strings.Repeat("7", n-2)
		return func() { q.SetString(s) }
	})
	sample.Crossover(&h.FloatMul, 1, most, func(n int) func() {
		x, y := float(n*arith.W), float(n*arith.W)
		return func() { f.SetPrec(0).Mul(x, y) }
	})
	sample.Crossover(&h.FloatQuo, 1, most, func(n int) func() {
		x, y := float(n*arith.W), float(n*arith.W)
		return func() { f.SetPrec(0).Quo(x, y) }
	})
	for _, words := range []int{1, 2, 4, 8, 16, 32, 100, 1000} { // where this is under 1, FloatSum has been passed
		x, y := float(words*arith.W), float(words*arith.W)
		y.SetMantExp(y, 5)
		f.SetPrec(x.Prec())
		h.FloatSum = math.MaxInt
		t := sample.BestTimes(9, func() { f.Add(x, y) }, func() { f.std().Add(x.std(), y.std()) })
		fmt.Printf("a sum of floats of %d words gains %.2f\n", words, t[1]/t[0])
	}
	sample.Crossover(&h.FloatText, 32, most, func(bits int) func() {
		x := float(bits)
		return func() { x.Text('g', -1) }
	})
	sample.Crossover(&h.FloatDigits, 32, most, func(bits int) func() {
		x := float(bits)
		return func() { x.Text('g', 10) }
	})
	fmt.Printf("%+v\n", *h)
}
