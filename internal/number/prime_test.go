package number

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/team"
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

// counting counts its products.
type counting struct {
	plainProducts
	products *int
}

func (c counting) Whole(z, x, y nat, b team.Budget) {
	*c.products++
	c.plainProducts.Whole(z, x, y, b)
}

// No number is known to pass base 2 and Lucas, so only the work shows that the further rounds are done.
func TestEachRoundIsAPower(t *testing.T) {
	const bits = 1279
	prime := nat(nil).Sub(nat(nil).Lsh(nat{1}, bits), nat{1})
	work := func(rounds int) (products int) {
		f := (&Calc{Products: counting{products: &products}}).newField(prime, bits) // so many comparisons keep it out of limbs
		defer f.release()
		if !f.probablyPrime(rounds) {
			t.Fatal("a prime is taken for a composite")
		}
		return products
	}
	if none, three := work(0), work(3); none < bits-2 || three-none < 3*(bits-9) {
		t.Errorf("%d products without further rounds, and %d with three", none, three)
	}
}

// These have no small factor and pass base 2, so with no further round only Lucas can refuse them.
func TestLucasFollowsTheRounds(t *testing.T) {
	for _, text := range []string{"147573952589676412927", "3825123056546413051", "318665857834031151167461"} {
		n, _ := new(big.Int).SetString(text, 10)
		f := calc.newField(n.Bits(), 0)
		if !f.strong(nat{2}) || f.strongToRandomBases(40) {
			t.Errorf("%v: base 2 or the further rounds do not judge it as they should", n)
		}
		f.release()
		for rounds := range 4 {
			if calc.ProbablyPrime(n.Bits(), rounds) {
				t.Errorf("%v is taken for a prime in %d rounds", n, rounds)
			}
		}
	}
}

// A product p·(2p − 1) passes up to a quarter of all bases. One that passes base 2 and its first round is left to Lucas.
func TestLucasIsNotSkippedAfterARound(t *testing.T) {
	for p := int64(1 << 20); ; p++ {
		n := new(big.Int).Mul(big.NewInt(p), big.NewInt(2*p-1))
		if !big.NewInt(p).ProbablyPrime(0) || !big.NewInt(2*p-1).ProbablyPrime(0) {
			continue
		}
		f := calc.newField(n.Bits(), 0)
		fooled := f.strong(nat{2}) && f.strongToRandomBases(1)
		f.release()
		if fooled {
			if calc.ProbablyPrime(n.Bits(), 1) {
				t.Errorf("%v is taken for a prime", n)
			}
			return
		}
	}
}

// For the square of a long prime, the search for P would not end.
func TestLucasRefusesASquare(t *testing.T) {
	root := nat(nil).SetUint64(1<<61 - 1)
	if calc.newField(calc.Mul(nil, root, root), 0).lucas() {
		t.Error("a square has passed")
	}
}
