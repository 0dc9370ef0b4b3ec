package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/testing/sample"
)

// withQuotients returns the pair on which Euclid's algorithm finds n quotients from the given source, and ends at g.
func withQuotients(g nat, n int, quotient func() nat) (a, b *big.Int) {
	a, b = new(big.Int).Set(sample.Big(g)), new(big.Int)
	for range n {
		a, b = b.Add(b, new(big.Int).Mul(a, sample.Big(quotient()))), a
	}
	return a, b
}

func checkGCD(t *testing.T, a, b *big.Int) {
	t.Helper()
	var wantX, wantY big.Int
	want := new(big.Int).GCD(&wantX, &wantY, a, b)
	mustEqual(t, "the GCD", calc.GCD(nil, a.Bits(), b.Bits()), want)
	g, x, y, negative := calc.Bezout([3]nat{}, a.Bits(), b.Bits(), true)
	mustEqual(t, "the GCD with cofactors", g, want)
	mustEqual(t, "x", x, &wantX)
	mustEqual(t, "y", y, &wantY)
	if negative != (wantY.Sign() > 0) {
		t.Fatal("the cofactors have the wrong signs")
	}
	if b.Bit(0) == 1 && calc.Jacobi(a.Bits(), b.Bits()) != big.Jacobi(a, b) {
		t.Fatalf("wrong Jacobi symbol of %d and %d bits", a.BitLen(), b.BitLen())
	}
}

func TestGCDOfSmallNumbers(t *testing.T) {
	for i := range int64(60 * 60) {
		checkGCD(t, big.NewInt(1+i/60), big.NewInt(1+i%60))
	}
}

func TestGCDHardCases(t *testing.T) {
	for _, low := range []bool{false, true} {
		if low {
			lowThresholds(t)
		}
		r := sample.Rand(1)
		for i := range 240 {
			g := []nat{natural.One, natural.One, either(r, 40)}[i%3]
			var a, b *big.Int
			switch i % 4 {
			case 0: // Fibonacci numbers
				a, b = withQuotients(g, 1+r.IntN(3000), func() nat { return natural.One })
			case 1: // huge quotients among small ones
				a, b = withQuotients(g, 1+r.IntN(100), func() nat { return []nat{{1}, {3}, either(r, 1), either(r, 2), either(r, 30)}[r.IntN(5)] })
			default:
				a, b = sample.Big(calc.Mul(nil, g, either(r, 250))), sample.Big(calc.Mul(nil, g, either(r, 250)))
			}
			checkGCD(t, a, b)
			checkGCD(t, b, a)
			checkGCD(t, a, new(big.Int).Add(a, sample.Big(g)))
		}
	}
}
