package number

import (
	"math/big"
	"slices"
	"testing"
)

// Each half of the test lets just its known pseudoprimes through (OEIS A001262 and A217719).
func TestPseudoprimes(t *testing.T) {
	var strong, lucas []word
	for n := word(961); n < 32000; n += 2 {
		test := calc.newField(nat{n}, 0)
		prime := big.NewInt(int64(n)).ProbablyPrime(0)
		if test.strong(nat{2}) != prime {
			strong = append(strong, n)
		}
		if test.lucas() != prime {
			lucas = append(lucas, n)
		}
	}
	if want := []word{2047, 3277, 4033, 4681, 8321, 15841, 29341}; !slices.Equal(strong, want) {
		t.Errorf("base 2 errs at %v, want %v", strong, want)
	}
	if want := []word{989, 3239, 5777, 10877, 27971, 29681, 30739, 31631}; !slices.Equal(lucas, want) {
		t.Errorf("the Lucas test errs at %v, want %v", lucas, want)
	}
}

// Composite Mersenne and Fermat numbers are strong pseudoprimes to base 2.
func TestLongPrimesAndPseudoprimes(t *testing.T) {
	lowThresholds(t)
	near := func(e uint, d int64) *big.Int {
		return new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), e), big.NewInt(d))
	}
	for _, n := range []*big.Int{
		near(67, -1), near(89, -1), near(128, 1), near(255, -19), near(257, -1), near(521, -1), near(1024, 1), near(1277, -1), near(1279, -1),
		new(big.Int).Mul(near(127, -1), near(127, -1)), new(big.Int).Mul(near(607, -1), big.NewInt(7)), near(200, 0),
	} {
		for rounds := range 3 {
			if got := calc.ProbablyPrime(n.Bits(), rounds); got != n.ProbablyPrime(rounds) {
				t.Errorf("%v is prime: %v", n, got)
			}
		}
	}
}
