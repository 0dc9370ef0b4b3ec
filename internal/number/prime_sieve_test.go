package number

import (
	"slices"
	"testing"
)

func TestCountsOfPrimes(t *testing.T) {
	for limit, want := range map[uint64]int{0: 0, 2: 0, 3: 1, 9: 3, 100: 24, 65536: 6541, 65537: 6542, 1e6: 78497} {
		if got := len(slices.Collect(oddPrimes(0, limit/3))) + len(slices.Collect(oddPrimes(limit/3, limit))); got != want {
			t.Errorf("%d odd primes up to %d, want %d", got, limit, want)
		}
	}
}
