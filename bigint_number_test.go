package dkss

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"sync"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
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

func nearPower(bits int, d int64) *big.Int {
	return new(big.Int).Add(oracle.Power(2, bits), big.NewInt(d))
}

func someWords(r *rand.Rand, words int) *big.Int { return sample.Big(random.Words(r, words)) }

func keptExp(z, x, y, m *big.Int) *big.Int { return NewModulus(m).Exp(z, x, y) }

// Every length that has a kernel, and the next ones, at the extremes of its carries.
func TestPowersAtTheExtremes(t *testing.T) {
	r := newRand(1)
	for n := 1; n <= arith.MaxStraight+2; n++ {
		top, odd := (n-1)*arith.W, new(big.Int).SetBit(someWords(r, n), 0, 1)
		moduli := []*big.Int{
			nearPower(top+arith.W, -1), nearPower(top+arith.W-1, 1), nearPower(top, 1), odd, new(big.Int).Rsh(odd, 7),
			nearPower(top+arith.W, -2), nearPower(top+5, 0), new(big.Int).Lsh(odd, uint(n*arith.W)),
		}
		for _, m := range moduli {
			bases := []*big.Int{new(big.Int), big.NewInt(1), big.NewInt(2), new(big.Int).Sub(m, big.NewInt(1)), m, someWords(r, n), someWords(r, 2*n+1)}
			for _, x := range bases {
				for _, y := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(65537), big.NewInt(r.Int64N(1 << 20)), someWords(r, pick(1, 3))} {
					x, m := sample.Clone(x), sample.Clone(m)
					oracle.Agree(t, oracle.Pick(r, Exp, keptExp), "Exp", oracle.Pick(r, new(big.Int), x, y), x, y, m)
					want := new(big.Int).Exp(x, y, m)
					if Exp(m, x, y, m).Cmp(want) != 0 {
						t.Fatalf("%x^%x is wrong in the place of its modulus", x, y)
					}
				}
			}
		}
	}
}

func TestModulusExp(t *testing.T) {
	oracle.AtBothThresholds(t, 300, func(t *testing.T, r *rand.Rand, words int) {
		m := oracle.AnyInt(r, 12+words/6)
		if m.Sign() == 0 {
			return
		}
		kept := NewModulus(m)
		var group sync.WaitGroup
		for range 3 {
			x, y := oracle.AnyInt(r, 2*len(m.Bits())), oracle.Pick(r, oracle.AnyInt(r, 3), big.NewInt(r.Int64N(40)))
			if y.Sign() < 0 {
				x.Abs(x) // math/big errs if both are negative
			}
			group.Add(1)
			go func() {
				defer group.Done()
				oracle.Agree(t, func(z, x, y, _ *big.Int) *big.Int { return kept.Exp(z, x, y) }, "Exp", big.NewInt(7), x, y, m)
			}()
		}
		group.Wait()
	})
}

func TestShortPowersAllocateNothing(t *testing.T) {
	if !arith.Assembly() || raceEnabled() {
		t.Skip("math/big does this work, or pools drop what they hold")
	}
	defer func(old tuning.Tuning) { tuning.Current = old }(tuning.Current)
	for _, set := range []string{"avx2", "avx512", "neon"} { // whose thresholds choose other methods
		tuning.Current = tuning.For(set)
		t.Run(set, shortPowersAllocateNothing)
	}
}

func shortPowersAllocateNothing(t *testing.T) {
	r := newRand(1)
	for _, n := range []int{1, 2, 4, 7, 12, 16, 32} {
		for _, twos := range []uint{0, 1, 70, uint(n * arith.W)} {
			m, x, z := someWords(r, n), someWords(r, n), someWords(r, 2*n+4)
			m.SetBit(m, 0, 1).Lsh(m, twos)
			x.SetBit(x, 0, 1)
			for _, y := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(65537), someWords(r, 2)} {
				kept := NewModulus(m)
				allocs := steadyAllocations(func() { Exp(z, x, y, m); kept.Exp(z, x, y) })
				if allocs > 0 && len(m.Bits()) <= 32 {
					t.Errorf("%d words, %d twos and the exponent %v take %v allocations", n, twos, y, allocs)
				}
			}
		}
	}
}

func TestNextPrime(t *testing.T) {
	starts := []*big.Int{big.NewInt(-5), nearPower(32, -6), nearPower(32, -5), nearPower(64, -60), nearPower(64, -59), nearPower(64, 0), nearPower(521, -2)}
	afterLongGap, _ := new(big.Int).SetString("18361375334787046697", 10) // the next prime is 1,550 further
	r := newRand(1)
	for i := range pick(20, 200) {
		starts = append(starts, big.NewInt(int64(i)), someWords(r, 1+i%5))
	}
	for _, x := range append(starts, afterLongGap) {
		want := new(big.Int).Add(x, big.NewInt(1))
		for !want.ProbablyPrime(0) {
			want.Add(want, big.NewInt(1))
		}
		if got := NextPrime(new(big.Int), x); got.Cmp(want) != 0 || NextPrime(x, x).Cmp(want) != 0 {
			t.Errorf("got %v and %v in place, want %v", got, x, want)
		}
	}
}

// The gap after this prime is a record, from the table of maximal gaps. It is several runs of the sieve long,
// so from some start in it, its end comes at each place of a later run.
func TestNextPrimeAcrossALongGap(t *testing.T) {
	const gap = 1572
	prime, _ := new(big.Int).SetString("18571673432051830099", 10)
	want := new(big.Int).Add(prime, big.NewInt(gap))
	if !prime.ProbablyPrime(0) || !want.ProbablyPrime(0) {
		t.Fatal("the ends of the gap are not prime")
	}
	for at := int64(0); at < gap; at += 2 {
		x := new(big.Int).Add(prime, big.NewInt(at))
		if got := NextPrime(new(big.Int), x); got.Cmp(want) != 0 {
			t.Fatalf("after %v comes %v, want %v", x, got, want)
		}
	}
}

func TestCRT(t *testing.T) {
	oracle.AtBothThresholds(t, 200, func(t *testing.T, r *rand.Rand, words int) {
		var moduli, residues []*big.Int
		product, x := big.NewInt(1), oracle.AnyInt(r, 20*words)
		for range r.IntN(40) {
			m := oracle.Pick(r, big.NewInt(1), oracle.AnyInt(r, 2), oracle.AnyInt(r, 2), oracle.AnyInt(r, words))
			if m.Sign() != 0 && new(big.Int).GCD(nil, nil, m, product).BitLen() == 1 {
				product.Mul(product, m)
				moduli = append(moduli, m)
				residues = append(residues, oracle.Pick(r, x, new(big.Int).Rem(x, m), new(big.Int).Sub(x, m)))
			}
		}
		want, z := new(big.Int).Mod(x, product), big.NewInt(-7)
		if product.BitLen() > 1 && (CRT(z, append(residues, x), append(moduli, product)) != nil || z.Int64() != -7) {
			t.Fatal("a shared factor is not noticed")
		}
		if len(moduli) > 0 {
			z = oracle.Pick(r, z, moduli[0], residues[0])
		}
		if CRT(z, residues, moduli) != z || z.Cmp(want) != 0 {
			t.Fatalf("%d moduli give %.50v, want %.50v", len(moduli), z, want)
		}
	})
}

func TestCRTUndoesManyRemainders(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	moduli, p := make([]*big.Int, pick(500, 30000)), big.NewInt(1<<62)
	for i := range moduli {
		moduli[i] = NextPrime(new(big.Int), p)
		p = moduli[i]
	}
	x := someWords(newRand(1), len(moduli)*62/arith.W)
	if CRT(new(big.Int), Remainders(x, moduli), moduli).Cmp(x) != 0 {
		t.Error("the number does not come back")
	}
}

func TestCRTRefusesMisuse(t *testing.T) {
	one := []*big.Int{big.NewInt(1)}
	for want, lists := range map[string][2][]*big.Int{
		"dkss: CRT: 1 residues for 0 moduli":        {one, nil},
		"dkss: CRT: the modulus at index 0 is zero": {one, {new(big.Int)}},
		"dkss: CRT: the element at index 0 is nil":  {{nil}, one},
	} {
		if got := sample.PanicOf(func() { CRT(new(big.Int), lists[0], lists[1]) }); got != want {
			t.Errorf("the panic is %v, want %s", got, want)
		}
	}
}
