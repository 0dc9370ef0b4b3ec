package main

import (
	"bytes"
	"fmt"
	"log"
	"math/big"
	"math/bits"
	"slices"

	"example.com/dkss"
)

func operationsTable() {
	header("Operation", "Bits", "dkss", "GMP")
	for _, n := range within(1e6, 1e7, 1e8) {
		report := func(name string, ours, gmp contender) {
			t := race(ours, gmp)
			row(name, size(n), span(t[0]), times(t[1]/t[0]))
		}
		long, x, r := random(2*n), random(n), new(big.Int)
		gLong, gx, gz, gr := newMpz(long), newMpz(x), zeroMpz(), zeroMpz()
		report("QuoRem", into(func(z *big.Int) { dkss.QuoRem(z, long, x, r) }), looping(func() { gz.quoRem(gLong, gx, gr) }, gz.big))
		report("Sqrt", into(func(z *big.Int) { dkss.Sqrt(z, x) }), looping(func() { gz.sqrt(gx) }, gz.big))
		var text string
		var gText []byte
		report("Text", looping(func() { text = dkss.Text(x, 10) }, nil), looping(func() { gText = gx.decimal() }, nil))
		report("SetString", into(func(z *big.Int) { dkss.SetString(z, text, 10) }), looping(func() { gz.setDecimal(gText) }, gz.big))
		if r.Cmp(gr.big()) != 0 || text != string(bytes.TrimRight(gText, "\x00")) {
			log.Fatal("GMP disagrees with dkss on a remainder or a text")
		}
	}
}

// A job builds the two contenders for operands of n bits.
type job struct {
	name     string
	maxWords int
	build    func(n int) (ours, theirs func(z *big.Int))
}

func dividing(name string, longer func(n int) int, ours, theirs func(z, x, y *big.Int) *big.Int) job {
	return job{name, 8192, func(n int) (_, _ func(*big.Int)) {
		x, y := random(longer(n)), random(n)
		x.Neg(x)
		return func(z *big.Int) { ours(z, x, y) }, func(z *big.Int) { theirs(z, x, y) }
	}}
}

func dividingBoth(name string, longer func(n int) int, ours, theirs func(z, x, y, r *big.Int) (*big.Int, *big.Int)) job {
	r := new(big.Int)
	return dividing(name, longer,
		func(z, x, y *big.Int) *big.Int { ours(z, x, y, r); return z },
		func(z, x, y *big.Int) *big.Int { theirs(z, x, y, r); return z })
}

func modular(name string, lowBit uint, exponent func(n int) int) job {
	return job{name, 512, func(n int) (_, _ func(*big.Int)) {
		x, y, m := random(n-1), random(exponent(n)), random(n)
		m.SetBit(m, 0, lowBit)
		return func(z *big.Int) { dkss.Exp(z, x, y, m) }, func(z *big.Int) { z.Exp(x, y, m) }
	}}
}

func printing(base int) job {
	return job{fmt.Sprint("Text, base ", base), 8192, func(n int) (_, _ func(*big.Int)) {
		x := random(n)
		last := func(z *big.Int, s string) { z.SetInt64(int64(s[len(s)-1])) }
		return func(z *big.Int) { last(z, dkss.Text(x, base)) }, func(z *big.Int) { last(z, x.Text(base)) }
	}}
}

func parsing(base int) job {
	return job{fmt.Sprint("SetString, base ", base), 8192, func(n int) (_, _ func(*big.Int)) {
		s := random(n).Text(base)
		return func(z *big.Int) { dkss.SetString(z, s, base) }, func(z *big.Int) { z.SetString(s, base) }
	}}
}

func twice(n int) int { return 2 * n }

var jobs = []job{
	dividing("Mul", func(n int) int { return n }, dkss.Mul, (*big.Int).Mul),
	dividing("Quo", twice, dkss.Quo, (*big.Int).Quo),
	dividing("Rem", twice, dkss.Rem, (*big.Int).Rem),
	dividing("Div", twice, dkss.Div, (*big.Int).Div),
	dividing("Mod", twice, dkss.Mod, (*big.Int).Mod),
	dividingBoth("QuoRem", twice, dkss.QuoRem, (*big.Int).QuoRem),
	dividingBoth("QuoRem, short quotient", func(n int) int { return n + 100 }, dkss.QuoRem, (*big.Int).QuoRem),
	dividingBoth("DivMod", twice, dkss.DivMod, (*big.Int).DivMod),
	{"Sqrt", 8192, func(n int) (_, _ func(*big.Int)) {
		x := random(n)
		return func(z *big.Int) { dkss.Sqrt(z, x) }, func(z *big.Int) { z.Sqrt(x) }
	}},
	{"Exp", 8192, func(n int) (_, _ func(*big.Int)) {
		x, y := big.NewInt(3), big.NewInt(int64(n)*63/100)
		return func(z *big.Int) { dkss.Exp(z, x, y, nil) }, func(z *big.Int) { z.Exp(x, y, nil) }
	}},
	modular("Exp, odd modulus", 1, func(n int) int { return min(n, 2048) }),
	modular("Exp, even modulus", 0, func(n int) int { return min(n, 2048) }),
	modular("Exp, short exponent", 1, func(int) int { return 17 }),
	{"MulRange", 8192, func(n int) (_, _ func(*big.Int)) {
		last := 1000 + int64(n/bits.Len(uint(1000+n/10)))
		return func(z *big.Int) { dkss.MulRange(z, 1000, last) }, func(z *big.Int) { z.MulRange(1000, last) }
	}},
	printing(10), printing(16), parsing(10), parsing(16),
}

func bridgeTable() {
	columns := []any{"Function, by words"}
	lengths := []int{4, 8, 12, 16, 24, 32, 48, 64, 128, 256, 512, 1024, 2048, 8192}
	lengths = slices.DeleteFunc(lengths, func(n int) bool { return len(within(n*bits.UintSize)) == 0 })
	for _, n := range lengths {
		columns = append(columns, n)
	}
	header(columns...)
	var ratios []float64
	for _, j := range jobs {
		cells := slices.Repeat([]any{""}, len(columns))
		cells[0] = j.name
		for i, n := range lengths {
			if n <= j.maxWords {
				ours, theirs := j.build(n * bits.UintSize)
				t := race(into(ours), into(theirs))
				cells[i+1], ratios = fmt.Sprintf("%.2f", t[1]/t[0]), append(ratios, t[1]/t[0])
			}
		}
		row(cells...)
	}
	summarize("math/big", ratios)
}
