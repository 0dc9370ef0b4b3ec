package main

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/dkss"
	"example.com/dkss/bigrat"
)

// residueOfFraction returns a modulus of n bits, and a residue from which a fraction can be reconstructed.
func residueOfFraction(n int) (m, x *big.Int) {
	m, x = odd(n), new(big.Int)
	for dkss.ModInverse(x, random(n/2-2), m) == nil {
	}
	dkss.Mul(x, x, random(n/2-2))
	return m, dkss.Mod(x, x, m)
}

func firstTerms(x, y *big.Int, n int) {
	for range dkss.ContinuedFraction(x, y) {
		if n--; n == 0 {
			return
		}
	}
}

// euclidTimes returns the times on one pair: of the GCD without and with a cofactor, of the first
// terms, and of the three functions that FLINT has too. FLINT's times follow, if it is linked.
func euclidTimes(n int) []float64 {
	a, b := residueOfFraction(n)
	bound, z, s, fraction := random(n/2), new(big.Int), new(big.Int), new(big.Rat)
	var r, t [2]big.Int
	theirs := flintEuclid(a, b, bound)
	if n > 1e6 { // where its partial GCD, which is quadratic, would take too long
		theirs = theirs[:min(2, len(theirs))]
	}
	return race(slices.Concat([]contender{
		looping(func() { dkss.GCD(z, nil, nil, a, b) }, nil),
		looping(func() { dkss.GCD(z, s, nil, a, b) }, nil),
		looping(func() { firstTerms(a, b, 30) }, nil),
		looping(func() { firstTerms(a, b, -1) }, nil),
		looping(func() { bigrat.Reconstruct(fraction, b, a) }, nil),
		looping(func() { dkss.PartialGCD(&r, &t, a, b, bound) }, nil),
	}, theirs)...)
}

func euclidTable() {
	header("Time over GCD's (speed over FLINT's)", "GCD", "With a cofactor", "30 terms", "All terms", "Reconstruct", "PartialGCD, halfway")
	for _, n := range chosen(within(256, 1024, 4096, 1e5, 3e6)...) {
		ns := euclidTimes(n)
		cells := []any{size(n) + " bits", span(ns[0])}
		for i := 1; i < 6; i++ {
			cell := fmt.Sprintf("%.3g", ns[i]/ns[0])
			if i >= 3 && i+3 < len(ns) {
				cell += fmt.Sprintf(" (%.2f)", ns[i+3]/ns[i])
			}
			cells = append(cells, cell)
		}
		row(cells...)
	}
}
