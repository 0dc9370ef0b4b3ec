package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

func checkIsPrime(t *testing.T, n uint64) {
	t.Helper()
	if uint64(word(n)) == n && IsPrime(word(n)) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
		t.Fatalf("%d is prime: %v", n, IsPrime(word(n)))
	}
}

func TestIsPrime(t *testing.T) {
	r := sample.Rand(1)
	for n := range uint64(5000) {
		checkIsPrime(t, n)
		checkIsPrime(t, -n)
		checkIsPrime(t, r.Uint64()>>(n%64))
	}
	// Strong pseudoprimes to the first few primes (OEIS A014233), and the first one to 2, 7 and 61.
	for _, n := range []uint64{2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051, 4759123141} {
		checkIsPrime(t, n)
	}
}

// Each of these passes all bases of its set but one, in their order.
func TestIsPrimeNeedsEveryBase(t *testing.T) {
	for _, n := range []uint64{
		163 * 487, 479 * 1913, 941 * 3761,
		980071 * 1960141, 840181 * 1680361, 14891917 * 29783833, 1473421 * 2946841, 1437421 * 4312261, 1145057 * 3435169, 7332421 * 14664841,
	} {
		checkIsPrime(t, n)
	}
}

// A product p·(2p − 1) of two primes passes up to a quarter of all bases.
func TestIsPrimeOnLikelyLiars(t *testing.T) {
	for p := word(3); p < 1<<21 && uint64(p)*uint64(2*p-1) == uint64(p*(2*p-1)); p += 2 {
		if IsPrime(p) && IsPrime(2*p-1) && IsPrime(p*(2*p-1)) {
			t.Fatalf("%d·%d is taken for a prime", p, 2*p-1)
		}
	}
}

func TestWordPowers(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		x, y, m := either(r, 3), nat(nil).Rsh(either(r, 2), r.Int64N(64)), either(r, 1)[0]<<r.IntN(64)>>r.IntN(64)
		if len(y) > 0 && m > 1 {
			want := new(big.Int).Exp(sample.Big(x), sample.Big(y), sample.Big(nat{m}))
			mustEqual(t, "the power", nat(nil).SetWord(wordPower(x, y, m)), want)
		}
	}
}
