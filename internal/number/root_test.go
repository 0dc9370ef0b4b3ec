package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

func TestScaledRootIsWithinItsBound(t *testing.T) {
	r := sample.Rand(1)
	for range 1500 {
		x, k, p := either(r, 60), 3+r.Int64N(1<<r.IntN(8)), 20+r.Int64N(1<<r.IntN(10))
		s := sample.Big(calc.scaledRoot(nil, x, k, p))
		// With both sides to the power k: s − 2 ≤ y·2^e ≤ s + 2.
		scaled, e := new(big.Int).Set(sample.Big(x)), k*(p-1-(x.BitLen()-1)/k)
		scaled.Lsh(scaled, uint(max(e, 0)))
		power := func(offset int64) *big.Int {
			z := new(big.Int).Add(s, big.NewInt(offset))
			return z.Lsh(z.Exp(z, big.NewInt(k), nil), uint(max(-e, 0)))
		}
		if power(-rootError).Cmp(scaled) > 0 || power(rootError).Cmp(scaled) < 0 {
			t.Fatalf("root %d of %d bits, to %d bits, is off by more than %d", k, x.BitLen(), p, rootError)
		}
	}
}

func TestNumberThatPassesEveryWitness(t *testing.T) {
	step := big.NewInt(8)
	for _, p := range witnesses {
		if !big.NewInt(int64(p)).ProbablyPrime(0) {
			t.Errorf("%d is not prime", p)
		}
		step.Mul(step, big.NewInt(int64(p)))
	}
	root := sample.Big(sample.Ones.Words(nil, 100))
	if calc.IsSquare(step.Add(step, root.Mul(root, root)).Bits()) {
		t.Error("it is taken for a square")
	}
}
