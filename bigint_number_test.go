package dkss

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/dkss/internal/arith"
)

func nthPower(x *big.Int, n int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(n)), nil) }

func checkRoot(t *testing.T, x *big.Int, n int) {
	t.Helper()
	what, rest := fmt.Sprintf("root %d of %d bits", n, x.BitLen()), big.NewInt(-9)
	root := Root(big.NewInt(-9), rest, x, n)
	abs := new(big.Int).Abs(root)
	if root.Sign() != x.Sign() || nthPower(abs, n).CmpAbs(x) > 0 || n < x.BitLen() && nthPower(abs.Add(abs, big.NewInt(1)), n).CmpAbs(x) <= 0 {
		t.Fatalf("%s is %.40s", what, root)
	}
	mustBe(t, "the rest of "+what, rest, new(big.Int).Sub(x, nthPower(root, n)))
	z := clone(x)
	mustBe(t, what+", in place,", Root(z, nil, z, n), root)
	mustBe(t, what+", with its rest in place,", Root(new(big.Int), z, z.Set(x), n), root)
	mustBe(t, "the rest in place of "+what, z, rest)
}

func TestRoot(t *testing.T) {
	for x := range int64(70) {
		for _, n := range []int{1, 3, 5, 7, math.MaxInt} {
			checkRoot(t, big.NewInt(x-35), n)
		}
	}
	atBothThresholds(t, func(t *testing.T, r *rand.Rand, words int) {
		for i := range pick(100, 700) {
			n, size := []int{2, 3, 4, 5, 1 + r.IntN(40), 1 + r.IntN(2000)}[i%6], someLength(r, words)
			root := toBig(anyPattern(r, size/n+1))
			exact := nthPower(root.Rsh(root, r.UintN(uint(min(root.BitLen(), arith.W)))), n)
			for _, x := range []*big.Int{exact, new(big.Int).Sub(exact, big.NewInt(1)), new(big.Int).Add(exact, big.NewInt(1)), toBig(anyPattern(r, size))} {
				checkRoot(t, x, n)
				if n%2 == 1 {
					checkRoot(t, new(big.Int).Neg(x), n)
				}
			}
		}
	})
}

func TestIsSquare(t *testing.T) {
	atBothThresholds(t, func(t *testing.T, r *rand.Rand, words int) {
		for i := range pick(100, 200) {
			root := toBig(anyPattern(r, someLength(r, words/2)))
			square := nthPower(root.Lsh(root, uint(i%3*r.IntN(70))), 2)
			for _, x := range []*big.Int{
				big.NewInt(int64(i - 20)), square, new(big.Int).Neg(square), new(big.Int).Lsh(square, 1),
				new(big.Int).Add(square, big.NewInt(8)), new(big.Int).Mul(square, big.NewInt(1<<31-1)), signed(r, someLength(r, words)),
			} {
				if want := x.Sign() >= 0 && nthPower(new(big.Int).Sqrt(x), 2).Cmp(x) == 0; IsSquare(x) != want {
					t.Fatalf("IsSquare(%.40s) of %d bits is not %v", x, x.BitLen(), want)
				}
			}
		}
	})
}

func TestModSqrtOfComposites(t *testing.T) {
	n := big.NewInt
	moduli := []*big.Int{n(-7), n(-17)}
	for m := int64(1); m < 300; m += 2 {
		moduli = append(moduli, n(m))
	}
	for _, e := range []uint{31, 61, 89, 521} {
		prime := new(big.Int).Sub(new(big.Int).Lsh(n(1), e), n(1))
		for _, other := range []*big.Int{prime, n(3), n(5), n(7), n(15), n(65537)} {
			moduli = append(moduli, new(big.Int).Mul(prime, other))
		}
	}
	for _, m := range moduli {
		for x := range int64(40) {
			z := n(-1)
			if ModSqrt(z, n(x), m) == nil {
				if z.Int64() != -1 {
					t.Fatalf("without a root of %d modulo %v, z has changed", x, m)
				}
			} else if square := new(big.Int).Mul(z, z); square.Sub(square, n(x)).Mod(square, m).Sign() != 0 {
				t.Fatalf("%v is no root of %d modulo %v", z, x, m)
			}
		}
	}
}
