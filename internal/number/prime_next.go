package number

import "example.com/dkss/internal/natural"

// NextPrime returns the least probable prime above x in z, which may overlap x.
func (c *Calc) NextPrime(z, x nat) nat {
	if len(x) <= 1 {
		for n := word(x.Uint64()) + 1; n != 0; n++ {
			if IsPrime(n) {
				return z.SetWord(n)
			}
		}
		x = nat{^word(0)}
	}
	start := nat(nil).Add(x, natural.One)
	start[0] |= 1

	// A stretch has six primes on average. One more prime in the sieve costs a remainder, and spares the
	// share 1/p of the tests, whose number and cost together grow with the cube of the length.
	length := uint64(min(x.BitLen(), 1<<20))
	composite, limit := make([]bool, 2*length), min(max(length*length*length>>12, 256), 1<<28)
	var n nat
	for {
		sieveFrom(composite, start, limit)
		for i, struck := range composite {
			if struck {
				continue
			}
			n = n.Add(start, nat(nil).SetWord(word(2*i)))
			if c.passesTests(n, 0) {
				return z.Set(n)
			}
		}
		start = start.Add(start, nat{word(2 * len(composite))})
	}
}

// sieveFrom sets composite[i] to whether start + 2i has a prime factor up to limit, for an odd start above that.
func sieveFrom(composite []bool, start nat, limit uint64) {
	clear(composite)
	for g := range primeGroups(limit) {
		rest := g.product.Remainder(start)
		for _, p := range g.primes {
			gap := rest % p
			if gap > 0 {
				gap = p - gap // to the next multiple
			}
			for i := (gap + p*(gap&1)) / 2; i < word(len(composite)); i += p {
				composite[i] = true
			}
		}
	}
}
