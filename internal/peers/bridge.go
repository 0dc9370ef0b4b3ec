package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"example.com/dkss"
)

// A kind makes the operands of a job, for a length of n bits.
type kind struct {
	name    string
	operand func(n int) *big.Int
	longer  int // how many times as long a dividend is
}

var kinds = []kind{
	{"balanced", random, 2},
	{"lopsided", random, 20},
	{"sparse", func(n int) *big.Int {
		x := new(big.Int).Lsh(random(n/4+1), uint(n-n/4-1))
		return x.Add(x, big.NewInt(source.Int64N(1000)|1))
	}, 2},
	{"2^k", func(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n-1)) }, 2},
}

// A job builds the two contenders for operands of n bits.
type job struct {
	name     string
	maxWords int
	kinds    []kind
	build    func(k kind, n int) (ours, theirs func(z *big.Int))
}

// dyadic gives an operation a random x, which is negative, and a y of the kind.
func dyadic(name string, maxWords int, ours, theirs func(z, x, y *big.Int) *big.Int) job {
	return job{name, maxWords, kinds, func(k kind, n int) (_, _ func(*big.Int)) {
		x, y := random(k.longer*n), k.operand(n)
		x.Neg(x)
		return func(z *big.Int) { ours(z, x, y) }, func(z *big.Int) { theirs(z, x, y) }
	}}
}

func dividingBoth(name string, ours, theirs func(z, x, y, r *big.Int) (*big.Int, *big.Int)) job {
	r := new(big.Int)
	return dyadic(name, 8192,
		func(z, x, y *big.Int) *big.Int { ours(z, x, y, r); return z },
		func(z, x, y *big.Int) *big.Int { theirs(z, x, y, r); return z })
}

// monadic gives an operation one operand of the kind.
func monadic(name string, maxWords int, ours, theirs func(z, x *big.Int) *big.Int) job {
	return job{name, maxWords, []kind{kinds[0], kinds[2], kinds[3]}, func(k kind, n int) (_, _ func(*big.Int)) {
		x := k.operand(n)
		return func(z *big.Int) { ours(z, x) }, func(z *big.Int) { theirs(z, x) }
	}}
}

func modular(name string, lowBit uint, exponent int) job {
	return job{name, 512, kinds, func(k kind, n int) (_, _ func(*big.Int)) {
		x, y, m := random((k.longer-1)*n), random(min(n, exponent)), k.operand(n)
		x.SetBit(x, 0, lowBit)
		if k.name != "2^k" {
			m.SetBit(m, 0, lowBit)
		}
		return func(z *big.Int) { dkss.Exp(z, x, y, m) }, func(z *big.Int) { z.Exp(x, y, m) }
	}}
}

func gcd(name string, x, y *big.Int) job {
	return dyadic(name, 512,
		func(z, a, b *big.Int) *big.Int { return dkss.GCD(z, x, y, a, b) },
		func(z, a, b *big.Int) *big.Int { return z.GCD(x, y, a, b) })
}

func lastOf(z *big.Int, s string) *big.Int { return z.SetInt64(int64(s[len(s)-1])) }

func printing(base int) job {
	j := monadic(fmt.Sprint("Text, base ", base), 8192,
		func(z, x *big.Int) *big.Int { return lastOf(z, dkss.Text(x, base)) },
		func(z, x *big.Int) *big.Int { return lastOf(z, x.Text(base)) })
	j.kinds = append(j.kinds, kind{"10^k", func(n int) *big.Int { return dkss.Exp(new(big.Int), big.NewInt(10), big.NewInt(int64(n)*3/10), nil) }, 0})
	return j
}

func parsing(base int) job {
	return job{fmt.Sprint("SetString, base ", base), 8192, kinds[:1], func(k kind, n int) (_, _ func(*big.Int)) {
		s := k.operand(n).Text(base)
		return func(z *big.Int) { dkss.SetString(z, s, base) }, func(z *big.Int) { z.SetString(s, base) }
	}}
}

// counting gives an operation two small integers, which make a result of about n bits.
func counting(name string, operands func(n int) (a, b int64), ours, theirs func(z *big.Int, a, b int64) *big.Int) job {
	return job{name, 512, kinds[:1], func(_ kind, n int) (_, _ func(*big.Int)) {
		a, b := operands(n)
		return func(z *big.Int) { ours(z, a, b) }, func(z *big.Int) { theirs(z, a, b) }
	}}
}

var jobs = []job{
	dyadic("Mul", 8192, dkss.Mul, (*big.Int).Mul),
	dyadic("Quo", 8192, dkss.Quo, (*big.Int).Quo),
	dyadic("Rem", 8192, dkss.Rem, (*big.Int).Rem),
	dyadic("Div", 8192, dkss.Div, (*big.Int).Div),
	dyadic("Mod", 8192, dkss.Mod, (*big.Int).Mod),
	dividingBoth("QuoRem", dkss.QuoRem, (*big.Int).QuoRem),
	dividingBoth("DivMod", dkss.DivMod, (*big.Int).DivMod),
	{"QuoRem, short quotient", 8192, kinds[:1], func(_ kind, n int) (_, _ func(*big.Int)) {
		x, y, r := random(n+100), random(n), new(big.Int)
		return func(z *big.Int) { dkss.QuoRem(z, x, y, r) }, func(z *big.Int) { z.QuoRem(x, y, r) }
	}},
	monadic("Sqrt", 8192, dkss.Sqrt, (*big.Int).Sqrt),
	{"Exp", 8192, kinds[:1], func(_ kind, n int) (_, _ func(*big.Int)) {
		x, y := big.NewInt(3), big.NewInt(int64(n)*63/100)
		return func(z *big.Int) { dkss.Exp(z, x, y, nil) }, func(z *big.Int) { z.Exp(x, y, nil) }
	}},
	modular("Exp, odd", 1, 512), modular("Exp, even", 0, 512), modular("Exp, short exponent", 1, 17),
	gcd("GCD", nil, nil), gcd("GCD, cofactors", new(big.Int), new(big.Int)),
	dyadic("ModInverse", 512, dkss.ModInverse, (*big.Int).ModInverse),
	monadic("ProbablyPrime", 64,
		func(z, x *big.Int) *big.Int { return lastOf(z, strconv.FormatBool(dkss.ProbablyPrime(x, 1))[:1]) },
		func(z, x *big.Int) *big.Int { return lastOf(z, strconv.FormatBool(x.ProbablyPrime(1))[:1]) }),
	counting("MulRange", func(n int) (_, _ int64) { return 1000, 1000 + int64(n/bits.Len(uint(1000+n/10))) }, dkss.MulRange, (*big.Int).MulRange),
	counting("Factorial", func(n int) (_, _ int64) { return 1, factorialOf(n) }, dkss.MulRange, (*big.Int).MulRange),
	counting("Binomial", func(n int) (_, _ int64) { return int64(n), int64(n / 2) }, dkss.Binomial, (*big.Int).Binomial),
	counting("Binomial, few", func(n int) (_, _ int64) { return 1 << 40, int64(n / 32) }, dkss.Binomial, (*big.Int).Binomial),
	printing(10), printing(16), parsing(10), parsing(16),
}

func bridgeTable() {
	columns := []any{"Function, by words"}
	lengths := slices.DeleteFunc([]int{4, 6, 8, 12, 16, 32, 64, 128, 512, 2048, 8192}, func(n int) bool { return len(within(n*bits.UintSize)) == 0 })
	for _, n := range lengths {
		columns = append(columns, n)
	}
	header(columns...)
	var ratios []float64
	for _, j := range jobs {
		for _, k := range j.kinds {
			cells := slices.Repeat([]any{""}, len(columns))
			cells[0] = j.name + ", " + k.name
			for i, n := range lengths {
				if n <= j.maxWords && n*k.longer <= 50_000 {
					ours, theirs := j.build(k, n*bits.UintSize)
					t := race(into(ours), into(theirs))
					cells[i+1], ratios = fmt.Sprintf("%.2f", t[1]/t[0]), append(ratios, t[1]/t[0])
				}
			}
			row(cells...)
		}
	}
	summarize("math/big", ratios)
}
