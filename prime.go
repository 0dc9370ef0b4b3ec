package dkss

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
