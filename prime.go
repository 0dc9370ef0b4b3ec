package dkss

import (
	"math/big"
	"sync"

	"example.com/dkss/internal/kernel"
)

// Z/p^c has a principal 2M-th root of unity exactly when 2M divides p − 1, so
// every prime comes from the progression 1 + i·2M (the paper's section 2.2).

// searchPrime returns the first prime 1 + i·order as i moves from start by step.
// Upwards, Linnik's theorem says that it soon succeeds. Downwards, it returns 0
// if there is none.
func searchPrime(order uint64, start, step int64) uint64 {
	for i := start; i > 0; i += step {
		if p := 1 + uint64(i)*order; leastFactor(p) == p {
			return p
		}
	}
	return 0
}

// leastPrime returns the least prime p ≡ 1 (mod order).
func leastPrime(order uint64) uint64 { return searchPrime(order, 1, 1) }

// primeBelow returns the greatest prime p ≡ 1 (mod order) below limit, or 0.
func primeBelow(order, limit uint64) uint64 {
	return searchPrime(order, int64((limit-2)/order), -1)
}

// leastFactor returns the least prime factor of n ≥ 2.
func leastFactor(n uint64) uint64 {
	if n%2 == 0 {
		return 2
	}
	for d := uint64(3); d*d <= n; d += 2 {
		if n%d == 0 {
			return d
		}
	}
	return n
}

// wordPrimes are the primes of the word rings of one degree m: the four greatest
// in 1 + i·8m whose squares the kernels can hold. So they serve both M = 2m and M = 4m.
type wordPrimes struct {
	once   sync.Once
	primes kernel.Quad // in falling order

	// maxTerms[u − kernel.MinDigitBits] products of two digits of u bits can be summed and
	// still be recovered from their residues.
	maxTerms [digitSizes]int64
}

var allWordPrimes [16]wordPrimes // by log2(m)

// primesFor searches for them on first use.
func primesFor(m int) *wordPrimes {
	d := &allWordPrimes[log2(m)]
	d.once.Do(func() {
		limit, total := uint64(1)<<(kernel.ModulusBits/wordPower), big.NewInt(1)
		for k := range d.primes {
			limit = primeBelow(8*uint64(m), limit)
			d.primes[k] = limit
			total.Mul(total, new(big.Int).SetUint64(limit*limit))
		}
		total.Sub(total, new(big.Int).Rsh(total, kernel.MarginBits))
		for i := range d.maxTerms {
			d.maxTerms[i] = new(big.Int).Rsh(total, uint(2*(kernel.MinDigitBits+i))).Int64()
		}
	})
	return d
}
