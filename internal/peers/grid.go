package main

import (
	"fmt"
	stdbig "math/big"
	"regexp"

	"example.com/dkss/big"
)

// A grid has a row for each work and a column for each length, with our speed over GMP's.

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
