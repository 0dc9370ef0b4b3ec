package main

import (
	"fmt"
	"io"
	"math/big"
	"math/rand"

	"example.com/dkss"
)

// sharedPrimes is how many primes a sample has twice, if it has room for them.
const sharedPrimes = 3

// writeSample prints products of two primes. They come from a fixed seed, so they are no good as keys.
func writeSample(out io.Writer, count, bits int, progress func(stage string)) {
	r := rand.New(rand.NewSource(1))
	prime := func(bits int) *big.Int {
		least := new(big.Int).Lsh(big.NewInt(3), uint(bits-2))
		for p := new(big.Int); ; {
			p.Rand(r, new(big.Int).Lsh(big.NewInt(1), uint(bits-2))).Add(p, least).SetBit(p, 0, 1)
			if dkss.ProbablyPrime(p, 0) {
				return p
			}
		}
	}
	moduli := make([]*big.Int, count)
	var p *big.Int
	for i, place := range r.Perm(count) {
		if i%10 == 0 {
			progress(fmt.Sprintf("modulus %d of %d", i, count))
		}
		if i%2 == 0 || i >= 2*sharedPrimes {
			p = prime(bits / 2)
		}
		moduli[place] = dkss.Mul(new(big.Int), p, prime(bits-bits/2))
	}
	progress("")
	for _, n := range moduli {
		fmt.Fprintln(out, n)
	}
}
