package main

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/dkss"
	ourbig "example.com/dkss/big"
)

// bigLimit is the longest operand that math/big is asked to multiply.
const bigLimit = 1e8

// A peer is another library's product.
type peer struct {
	name string
	mul  func(x, y *big.Int) contender
}

// cPeers are GMP and, with the build tag flint, FLINT.
func cPeers() []peer { return append([]peer{{"GMP", gmpMul}}, flintPeer()...) }

func allPeers() []peer { return append(cPeers(), peer{"bigfft", bigfftMul}, peer{"math/big", bigMul}) }

// raceWith returns the times of dkss and of the peers. It leaves out math/big, which comes last, where it cannot finish.
func raceWith(peers []peer, n int) []float64 {
	x, y := random(n), random(n)
	all := []contender{dkssMul(x, y)}
	for _, p := range peers {
		if p.name != "math/big" || n <= bigLimit {
			all = append(all, p.mul(x, y))
		}
	}
	return race(all...)
}

func mulTable() { beside(allPeers(), []int{1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}) }

func beside(peers []peer, sizes []int) {
	columns := []any{"Bits", "dkss", "ns a word"}
	for _, p := range peers {
		columns = append(columns, p.name)
	}
	header(columns...)
	ratios := make([][]float64, len(peers))
	for _, n := range within(sizes...) {
		t := raceWith(peers, n)
		cells := append([]any{size(n), span(t[0]), fmt.Sprintf("%.1f", perWord(t[0], n))}, slices.Repeat([]any{"not run"}, len(peers))...)
		for i, ns := range t[1:] {
			cells[3+i], ratios[i] = times(ns/t[0]), append(ratios[i], ns/t[0])
		}
		row(cells...)
	}
	for i, p := range peers {
		summarize(p.name, ratios[i])
	}
}

// The sweep has sizes just past a power of two, and just past a full transform.
func sweepTable() {
	sizes := geometric(1.013e6, 0.987e9, 16)
	for e := 20; e <= 28; e += 4 {
		sizes = append(sizes, 1<<(e+1)+65, 11<<(e-3)+65)
	}
	beside(cPeers(), slices.Sorted(slices.Values(sizes)))
}

func startTable() { beside(cPeers(), append(geometric(2e4, 1.1e5, 15), 32581)) }

func wordsTable() {
	var sizes []int
	for words := 13; words <= 33; words++ {
		sizes = append(sizes, words*bits.UintSize)
	}
	for _, w := range []work{binary("Product", (*ourbig.Int).Mul, mpzMul, func(n int) (_, _ int) { return n, n }), {"Square", square}} {
		grid([]work{w}, sizes)
	}
	var byWords []work
	for words := 1; words <= 3; words++ {
		lengths := func(n int) (_, _ int) { return n, words * bits.UintSize }
		byWords = append(byWords, binary(fmt.Sprint("× ", words, " words"), (*ourbig.Int).Mul, mpzMul, lengths))
	}
	grid(byWords, geometric(4000, 4e6, 7))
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

// wideTable has the paper's form by its own rules. Under the tag dkss_paper, its column for Mul is that form too.
func wideTable() {
	header("Bits", "Mul", "k = 1", "k = 2", "math/big", "GMP")
	for _, n := range within(1e5, 1e6, 1e7, 3e7) {
		x, y := random(n), random(n)
		all := []contender{dkssMul(x, y)}
		for k := 1; k <= 2; k++ {
			wide, _ := planned(x, y, dkss.Options{Params: dkss.Params{Vars: k}})
			all = append(all, wide)
		}
		cells := []any{size(n)}
		for _, ns := range race(append(all, bigMul(x, y), gmpMul(x, y))...) {
			cells = append(cells, span(ns))
		}
		row(cells...)
	}
}

func square(n int) (ours, gmp contender) {
	x := random(n)
	return through((*ourbig.Int).Mul, x, x), mpzMul.on(x, x)
}
