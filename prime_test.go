package dkss

import "testing"

func TestLeastPrime(t *testing.T) {
	for order, want := range map[uint64]uint64{2: 3, 1 << 5: 97, 1 << 9: 7681, 1 << 13: 40961, 1 << 17: 786433, 1 << 20: 7340033} {
		if got := leastPrime(order); got != want {
			t.Errorf("leastPrime(%d) = %d, want %d", order, got, want)
		}
	}
}
