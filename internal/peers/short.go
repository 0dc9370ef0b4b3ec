package main

import (
	"fmt"
	stdbig "math/big"
	"regexp"

	"example.com/dkss/big"
)

// These tables time package big beside GMP, on the lengths that most programs have.

// A work makes the two contenders for operands of n bits.
type work struct {
	name  string
	build func(n int) (ours, gmp contender)
}

func own(x *stdbig.Int) *big.Int { return (*big.Int)(x) }

func odd(n int) *stdbig.Int {
	x := random(n)
	return x.SetBit(x, 0, 1)
}

// through is a contender whose loop calls a method of package big on x and y.
func through(method func(z, x, y *big.Int) *big.Int, x, y *stdbig.Int) contender {
	z := new(stdbig.Int)
	return contender{func(n int) {
		for range n {
			method(own(z), own(x), own(y))
		}
	}, func() *stdbig.Int { return z }}
}

// binary is a method on operands whose lengths in bits follow from n.
func binary(name string, method func(z, x, y *big.Int) *big.Int, gmp gmpCall, lengths func(n int) (x, y int)) work {
	return work{name, func(n int) (_, _ contender) {
		xBits, yBits := lengths(n)
		x, y := random(xBits), odd(yBits)
		return through(method, x, y), gmp.on(x, y)
	}}
}

// varied is binary for Euclid's algorithm, whose branches follow its operands. A processor learns
// those of one pair by heart, as no program's would let it, so this goes through many unless -repeat is set.
func varied(name string, method func(z, x, y *big.Int) *big.Int, gmp gmpCall) work {
	return work{name, func(n int) (_, _ contender) {
		pairs := [][]*stdbig.Int{{random(n), odd(n)}}
		for !*repeat && len(pairs)*n < 1<<19 {
			pairs = append(pairs, []*stdbig.Int{random(n), odd(n)})
		}
		return into(func(z *stdbig.Int) {
			for _, pair := range pairs {
				method(own(z), own(pair[0]), own(pair[1]))
			}
		}), gmp.onEach(pairs)
	}}
}

var divisor big.Int

func equal(n int) (x, y int) { return n, n }

func quoRem() func(z, x, y *big.Int) *big.Int {
	r := new(big.Int)
	return func(z, x, y *big.Int) *big.Int { z.QuoRem(x, y, r); return z }
}

var shortWorks = []work{
	binary("Product", (*big.Int).Mul, mpzMul, equal),
	{"Square", func(n int) (_, _ contender) {
		x := random(n)
		return through((*big.Int).Mul, x, x), mpzMul.on(x, x)
	}},
	binary("2n ÷ n", quoRem(), mpzQuoRem, func(n int) (_, _ int) { return 2 * n, n }),
	binary("Square root", func(z, x, _ *big.Int) *big.Int { return z.Sqrt(x) }, mpzSqrt, equal),
	{"To decimal", func(n int) (_, _ contender) {
		x, text := random(n), ""
		return looping(func() { text = own(x).String() }, func() *stdbig.Int {
			z, _ := new(stdbig.Int).SetString(text, 10)
			return z
		}), mpzGetStr.on(x)
	}},
	{"From decimal", func(n int) (_, _ contender) {
		x := random(n)
		text := x.String()
		return into(func(z *stdbig.Int) { own(z).SetString(text, 10) }), mpzSetStr.on(x)
	}},
	varied("GCD", func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }, mpzGCD),
	varied("GCD with a cofactor", func(z, x, y *big.Int) *big.Int { return divisor.GCD(z, nil, x, y) }, mpzGCDExt),
	{"Modular power", func(n int) (_, _ contender) {
		x, y, m := random(n-1), random(min(n, 1<<23/n)), odd(n)
		return into(func(z *stdbig.Int) { own(z).Exp(own(x), own(y), own(m)) }), mpzPowm.on(x, y, m)
	}},
	varied("Jacobi", func(z, x, y *big.Int) *big.Int { return z.SetInt64(int64(big.Jacobi(x, y))) }, mpzJacobi),
}

// grid prints a row of ratios to GMP for each work that -rows allows.
func grid(works []work, sizes []int) {
	sizes = chosen(sizes...)
	columns := []any{"Bits"}
	for _, n := range sizes {
		columns = append(columns, n)
	}
	header(append(columns, "Mean")...)
	var all []float64
	for _, w := range works {
		if !regexp.MustCompile(*rowPattern).MatchString(w.name) {
			continue
		}
		cells := []any{w.name}
		for _, n := range sizes {
			t := race(w.build(n))
			cells, all = append(cells, fmt.Sprintf("%.2f", t[1]/t[0])), append(all, t[1]/t[0])
		}
		row(append(cells, fmt.Sprintf("%.2f", mean(all[len(all)-len(sizes):])))...)
	}
	summarize("GMP", all)
}

func shortTable() { grid(shortWorks, within(geometric(1100, 3e5, 11)...)) }
