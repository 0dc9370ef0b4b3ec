package main

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"runtime"
	"slices"

	"example.com/dkss"
)

// bigLimit is the longest operand that math/big is asked to multiply.
const bigLimit = 1e8

// raceAll returns the times of dkss, GMP, bigfft and, if it can finish, math/big.
func raceAll(n int) []float64 {
	x, y := random(n), random(n)
	all := []contender{dkssMul(x, y), gmpMul(x, y), bigfftMul(x, y)}
	if n <= bigLimit {
		all = append(all, bigMul(x, y))
	}
	return race(all...)
}

func mulTable() {
	header("Bits", "dkss", "GMP", "bigfft", "math/big")
	for _, n := range within(1e4, 1e5, 1e6, 1e7, 1e8, 1e9) {
		t := raceAll(n)
		cells := []any{size(n), span(t[0]), "", "", "not run"}
		for i := 1; i < len(t); i++ {
			cells[i+1] = times(t[i] / t[0])
		}
		row(cells...)
	}
}

func besideGMP(sizes []int) {
	header("Bits", "dkss, ns a word", "GMP")
	var ratios []float64
	for _, n := range within(sizes...) {
		x, y := random(n), random(n)
		t := race(dkssMul(x, y), gmpMul(x, y))
		ratios = append(ratios, t[1]/t[0])
		row(size(n), fmt.Sprintf("%.1f", perWord(t[0], n)), times(t[1]/t[0]))
	}
	summarize(ratios)
}

// The sweep has sizes just past a power of two, and just past a full transform.
func sweepTable() {
	sizes := geometric(1.013e6, 0.987e9, 24)
	for e := 20; e <= 28; e += 2 {
		sizes = append(sizes, 1<<(e+1)+65, 11<<(e-3)+65)
	}
	besideGMP(slices.Sorted(slices.Values(sizes)))
}

func mediumTable() {
	besideGMP(slices.Sorted(slices.Values(append(geometric(64*bits.UintSize, 1e6, 30), 1e5))))
}

func smallTable() {
	header("Words", "dkss", "math/big", "Ratio")
	var ratios []float64
	for n := 1; n <= 64; n += 1 + n/10 {
		x, y := random(n*bits.UintSize), random(n*bits.UintSize)
		t := race(dkssMul(x, y), bigMul(x, y))
		row(n, span(t[0]), span(t[1]), times(t[1]/t[0]))
		if n >= 4 {
			ratios = append(ratios, t[1]/t[0])
		}
	}
	summarize(ratios)
}

func squareTable() {
	header("Bits", "Square", "Share of a product")
	for _, n := range within(1e6, 3e6, 1e7, 3e7, 1e8, 1e9) {
		x, y := random(n), random(n)
		product := dkssMul(x, y)
		product.result = nil
		t := race(dkssMul(x, x), product)
		row(size(n), span(t[0]), fmt.Sprintf("%.3f", t[0]/t[1]))
	}
}

func lopsidedTable() {
	header("Bits", "dkss", "GMP")
	long := int(min(1e8, *maxBits))
	for _, short := range within(1e3, 1e4, 1e5, 1e6, 1e7) {
		x, y := random(long), random(short)
		t := race(dkssMul(x, y), gmpMul(x, y))
		row(size(long)+" × "+size(short), span(t[0]), times(t[1]/t[0]))
	}
}

func planned(x, y *big.Int, opt dkss.Options) (contender, *dkss.Plan) {
	plan, err := dkss.NewPlan(x.BitLen(), y.BitLen(), opt)
	check(err)
	z, a, b := new(dkss.Nat), new(dkss.Nat).SetBig(x), new(dkss.Nat).SetBig(y)
	return looping(func() { check(plan.Mul(context.Background(), z, a, b)) }, z.Big), plan
}

func threadsTable() {
	runtime.GOMAXPROCS(runtime.NumCPU())
	header("Bits", fmt.Sprint(runtime.NumCPU(), " processors"), "Gain over one")
	for _, n := range [][2]int{{1e6, 1e6}, {3e6, 3e6}, {1e7, 1e7}, {1e8, 1e8}, {1e9, 1e9}, {1e8, 1e5}} {
		if len(within(n[0])) > 0 {
			x, y := random(n[0]), random(n[1])
			one, _ := planned(x, y, dkss.Options{Workers: 1})
			t := race(dkssMul(x, y), one)
			row(size(n[0])+" × "+size(n[1]), span(t[0]), times(t[1]/t[0]))
		}
	}
}

func wideTable() {
	header("k", "Bits", "M", "m", "c", "Time", "Times GMP's")
	for k := 1; k <= 3; k++ {
		for _, n := range within(1e5, 1e6, 1e7, 1e8) {
			if k > 1 && n > 1e7 {
				continue
			}
			x, y := random(n), random(n)
			wide, plan := planned(x, y, dkss.Options{Params: dkss.Params{Vars: k}})
			t, p := race(wide, gmpMul(x, y)), plan.Params()
			row(k, size(n), p.Degree, p.RingDegree, p.Power, span(t[0]), fmt.Sprintf("%.0f", t[0]/t[1]))
		}
	}
}
