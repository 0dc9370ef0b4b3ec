package main

import (
	"bytes"
	"fmt"
	"log"
	"math"
	"math/big"
	"sort"

	"example.com/dkss"
)

// factorialOf returns an n whose factorial has about the given length.
func factorialOf(bits int) int64 {
	return int64(sort.Search(bits, func(n int) bool {
		ln, _ := math.Lgamma(float64(n))
		return ln/math.Ln2 > float64(bits)
	}))
}

// operationsTable gives each cost in dkss's own products of two numbers of that length.
func operationsTable() {
	header("Operation", "Bits", "dkss", "In products", "GMP")
	for _, n := range within(1e6, 1e7, 1e8) {
		long, x, y, r := random(2*n), random(n), random(n), new(big.Int)
		y.SetBit(y, 0, 1)
		product := dkssMul(x, y)
		product.result = nil
		gLong, gx, gy, gz, gr := newMpz(long), newMpz(x), newMpz(y), zeroMpz(), zeroMpz()
		report := func(name string, ours contender, gmp func()) {
			theirs := looping(gmp, gz.big)
			if ours.result == nil {
				theirs.result = nil
			}
			t := race(ours, theirs, product)
			row(name, size(n), span(t[0]), fmt.Sprintf("%.2f", t[0]/t[2]), times(t[1]/t[0]))
		}
		report("QuoRem", into(func(z *big.Int) { dkss.QuoRem(z, long, x, r) }), func() { gz.quoRem(gLong, gx, gr) })
		report("Quo", into(func(z *big.Int) { dkss.Quo(z, long, x) }), func() { gz.quo(gLong, gx) })
		report("Sqrt", into(func(z *big.Int) { dkss.Sqrt(z, x) }), func() { gz.sqrt(gx) })
		var text string
		var gText []byte
		report("Text", looping(func() { text = dkss.Text(x, 10) }, nil), func() { gText = gx.decimal() })
		report("SetString", into(func(z *big.Int) { dkss.SetString(z, text, 10) }), func() { gz.setDecimal(gText) })
		if r.Cmp(gr.big()) != 0 || text != string(bytes.TrimRight(gText, "\x00")) {
			log.Fatal("GMP disagrees with dkss on a remainder or a text")
		}
		k := factorialOf(n)
		report("Factorial", into(func(z *big.Int) { dkss.MulRange(z, 1, k) }), func() { gz.factorial(k) })
		if n > 1e7 {
			continue
		}
		report("Binomial", into(func(z *big.Int) { dkss.Binomial(z, int64(n), int64(n/2)) }), func() { gz.binomial(int64(n), int64(n/2)) })
		report("GCD", into(func(z *big.Int) { dkss.GCD(z, nil, nil, x, y) }), func() { gz.gcd(gx, gy) })
		for dkss.ModInverse(r, x, y) == nil {
			gx = newMpz(x.Add(x, big.NewInt(1)))
		}
		report("ModInverse", into(func(z *big.Int) { dkss.ModInverse(z, x, y) }), func() { gz.invert(gx, gy) })
		if n == 1e6 {
			e := random(64)
			ge := newMpz(e)
			report("Exp, by 64 bits", into(func(z *big.Int) { dkss.Exp(z, x, e, y) }), func() { gz.exp(gx, ge, gy) })
		}
	}
	prime := dkss.MulRange(new(big.Int), 1, 469) // 469! − 1 is prime
	prime.Sub(prime, big.NewInt(1))
	gPrime := newMpz(prime)
	mustBePrime := func(test func() bool) contender {
		return looping(func() {
			if !test() {
				log.Fatal("a prime is taken for composite")
			}
		}, nil)
	}
	t := race(mustBePrime(func() bool { return dkss.ProbablyPrime(prime, 0) }), mustBePrime(gPrime.probablyPrime))
	row("ProbablyPrime", prime.BitLen(), span(t[0]), "", times(t[1]/t[0]))
}
