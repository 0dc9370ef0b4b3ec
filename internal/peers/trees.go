package main

import (
	"fmt"
	"math/big"
	"regexp"

	"example.com/dkss"
)

func randomList(count, bits int) []*big.Int {
	xs := make([]*big.Int, count)
	for i := range xs {
		xs[i] = odd(bits)
	}
	return xs
}

// nearPower returns k·2^n + c.
func nearPower(k int64, n int, c int64) *big.Int {
	m := new(big.Int).Lsh(big.NewInt(k), uint(n))
	return m.Add(m, big.NewInt(c))
}

func modularProduct(m *big.Int) func() {
	prepared, x, y, z := dkss.NewModulus(m), random(m.BitLen()-1), random(m.BitLen()-1), new(big.Int)
	return func() { prepared.Mul(z, x, y) }
}

var treeWorks = []longWork{
	{"Product of 1,024-bit numbers", func(n int) func() {
		xs, z := randomList(n/1024, 1024), new(big.Int)
		return func() { dkss.Product(z, xs) }
	}},
	{"Remainders by those", func(n int) func() {
		xs, x := randomList(n/1024, 1024), random(n)
		return func() { dkss.Remainders(x, xs) }
	}},
}

// treesTable gives each cost in dkss's own products of two numbers of n bits.
func treesTable() {
	sizes := chosen(within(geometric(2e6, 7e6, 5)...)...)
	columns := []any{"Cost in products, and bits"}
	for _, n := range sizes {
		columns = append(columns, n)
	}
	header(append(columns, "Mean")...)
	for _, w := range append([]longWork{
		{"Modulus.Mod, 2n bits by n", func(n int) func() {
			m, x, z := dkss.NewModulus(random(n)), random(2*n), new(big.Int)
			return func() { m.Mod(z, x) }
		}},
		{"Modulus.Mul modulo 2^n − c", func(n int) func() { return modularProduct(nearPower(1, n, -1<<62-57)) }},
		{"Modulus.Mul modulo 2^n + c", func(n int) func() { return modularProduct(nearPower(1, n, 1<<62+57)) }},
		{"Modulus.Mul modulo k·2^n + 1", func(n int) func() { return modularProduct(nearPower(10223, n-14, 1)) }},
		{"IsSquare of a number that is none", func(n int) func() {
			x := random(n)
			x.SetBit(x, 0, 1).SetBit(x, 1, 0).SetBit(x, 2, 0) // as a square ends
			return func() { dkss.IsSquare(x) }
		}},
	}, treeWorks...) {
		if !regexp.MustCompile(*rowPattern).MatchString(w.name) {
			continue
		}
		cells, costs := []any{w.name}, []float64{}
		for _, n := range sizes {
			t := race(dkssMul(random(n), random(n)), looping(w.build(n), nil))
			cells, costs = append(cells, fmt.Sprintf("%#.3g", t[1]/t[0])), append(costs, t[1]/t[0])
		}
		row(append(cells, fmt.Sprintf("%#.3g", mean(costs)))...)
	}
}

func rootsTable() {
	var works []work
	for _, k := range []int{3, 5, 1000} {
		works = append(works, work{fmt.Sprint("Root ", k), func(n int) (_, _ contender) {
			x := random(n)
			return into(func(z *big.Int) { dkss.Root(z, nil, x, k) }), mpzRoot.on(x, big.NewInt(int64(k)))
		}})
	}
	grid(works, within(geometric(2e6, 7e6, 5)...))
}

func modulusTable() {
	header("Words", "Mod's time over Modulus.Mod's")
	for _, words := range within(2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 200, 400, 1000, 4000) {
		x, m := random(2*(64*words-5)), random(64*words-5)
		prepared := dkss.NewModulus(m)
		t := race(into(func(z *big.Int) { prepared.Mod(z, x) }), into(func(z *big.Int) { dkss.Mod(z, x, m) }))
		row(words, times(t[1]/t[0]))
	}
}
