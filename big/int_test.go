package big

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
)

func testInt(t *testing.T, r *rand.Rand, words int) {
	x, y, z, w := oracle.AnyInt(r, 2*words), oracle.AnyInt(r, words), oracle.AnyInt(r, 1), oracle.AnyInt(r, 1)
	if r.IntN(8) == 0 {
		y = x
	}
	z = oracle.Pick(r, z, x, y)
	for _, method := range []string{"Mul", "Quo", "Rem", "Div", "Mod", "Add", "Sub", "And", "AndNot", "Or", "Xor"} {
		agree(t, method, z, x, y)
	}
	for _, method := range []string{"Lsh", "Rsh"} {
		agree(t, method, z, x, r.UintN(uint(150*words)))
	}
	agree(t, "SetBit", z, x, r.IntN(150*words)-1, r.UintN(3))
	agree(t, "QuoRem", z, x, y, w)
	agree(t, "DivMod", z, x, y, w)
	agree(t, "Sqrt", z, x)
	agree(t, "GCD", z, w, oracle.Pick(r, new(big.Int), nil), x, y)
	if y.Sign() != 0 {
		agree(t, "ModInverse", z, x, y)
	}
	agree(t, "Exp", oracle.Pick(r, w, x), x, big.NewInt(r.Int64N(9)-1), (*big.Int)(nil))
	agree(t, "Exp", w, x, big.NewInt(r.Int64N(999)), y)
	agree(t, "MulRange", z, r.Int64N(99)-50, r.Int64N(int64(99*words))-50)
	agree(t, "Binomial", z, r.Int64N(int64(9*words)), r.Int64N(int64(9*words))-1)
	agree(t, "ProbablyPrime", oracle.AnyInt(r, min(words, 8)), r.IntN(3)-1)
	if y.Bit(0) == 1 && Jacobi((*Int)(x), (*Int)(y)) != big.Jacobi(x, y) {
		t.Errorf("Jacobi(%v, %v) is wrong", x, y)
	}

	printed, base := oracle.Pick(r, x, x, x, nil), 1+r.IntN(MaxBase)
	for _, method := range []string{"String", "MarshalText", "MarshalJSON", "GobEncode"} {
		agree(t, method, printed)
	}
	agree(t, "Text", printed, base)
	agree(t, "Append", printed, []byte("x="), base)
	agree(t, "SetString", z, x.Text(max(2, base)), max(2, base))
	formatAgrees(t, r, printed, "bdoOsvxXq")
}

func TestInt(t *testing.T) { oracle.AtBothThresholds(t, 2000, testInt) }
func FuzzInt(f *testing.F) { oracle.FuzzSeeds(f, testInt) }

func TestModSqrt(t *testing.T) {
	oracle.AtBothThresholds(t, 200, func(t *testing.T, r *rand.Rand, words int) {
		step := new(big.Int).Lsh(big.NewInt(1), 1+r.UintN(oracle.Pick[uint](r, 9, 90)))
		p := sample.Big(sample.Random.Words(r, 1+r.IntN(min(words/2, 5))))
		for p.Mul(p, step).SetBit(p, 0, 1); !p.ProbablyPrime(0); {
			p.Add(p, step)
		}
		x := oracle.Pick(r, oracle.AnyInt(r, words), oracle.AnyInt(r, words), big.NewInt(r.Int64N(6)-1))
		agree(t, "ModSqrt", oracle.Pick(r, new(big.Int), x), x, p)
	})
}

func TestWhereMathBigIsWrong(t *testing.T) {
	y, x := NewInt(5), new(Int)
	new(Int).GCD(x, nil, NewInt(-10), y)
	if x.Cmp(new(Int)) != 0 {
		t.Error("a cofactor is a negative zero")
	}
	if q, m := new(Int).DivMod(NewInt(-7), y, y); q.Int64() != -2 || m.Int64() != 3 {
		t.Errorf("DivMod(−7, 5) into y gives %v and %v, want −2 and 3", q, m)
	}
	if z := new(Int).Exp(NewInt(-2), NewInt(-1), NewInt(7)); z.Int64() != 3 {
		t.Errorf("the inverse of −2 modulo 7 is %v, want 3", z)
	}
}

// The short cuts for one row need a receiver with room, and change at a few lengths.
func TestRowsWithRoom(t *testing.T) {
	r := sample.Rand(1)
	roomy := func(words int) *big.Int {
		x := new(big.Int).SetBits(append(make([]Word, 0, words+r.IntN(12)), sample.Any(r, words+1)[1:]...))
		if r.IntN(2) == 0 {
			x.Neg(x)
		}
		return x
	}
	for i := range 6000 {
		n := r.IntN(oracle.Pick(r, 6, 14, 70))
		if i%1000 == 0 {
			n = arith.MaxShort - 1 + r.IntN(3)
		}
		m := oracle.Pick(r, n, 1, 2, r.IntN(n+1))
		for name, f := range map[string][2]func(z, x, y *Int){
			"Mul": {func(z, x, y *Int) { z.Mul(y, x) }, func(z, x, y *Int) { z.std().Mul(y.std(), x.std()) }},
			"Rem": {func(z, x, y *Int) { z.Rem(x, y) }, func(z, x, y *Int) { z.std().Rem(x.std(), y.std()) }},
		} {
			x, y, want := (*Int)(roomy(n)), (*Int)(roomy(m)), new(Int)
			if y.Sign() == 0 || m > 100 {
				continue
			}
			z := oracle.Pick(r, (*Int)(roomy(n)), x, y)
			f[1](want, x, y)
			f[0](z, x, y)
			if z.Cmp(want) != 0 {
				t.Fatalf("%s of %d and %d words is wrong", name, n, m)
			}
		}
	}
}

// These are answered with next to no arithmetic.
func TestShortCuts(t *testing.T) {
	one := big.NewInt(1)
	for p := int64(3); p < 200; p += 2 {
		if big.NewInt(p).ProbablyPrime(0) {
			agree(t, "ModSqrt", new(big.Int), big.NewInt(p+1), big.NewInt(p))
		}
	}
	for _, words := range []int{2, 20, 27, 100} {
		x := sample.Big(sample.Random.Words(sample.Rand(1), words))
		next, negative := new(big.Int).Add(x, one), new(big.Int).Neg(x)
		for _, pair := range [][2]*big.Int{{x, next}, {next, x}, {x, sample.Clone(x)}, {negative, next}, {negative, x}, {x, one}, {one, x}} {
			for _, method := range []string{"Quo", "Rem", "Div", "Mod", "ModInverse"} {
				agree(t, method, new(big.Int), pair[0], pair[1])
			}
			agree(t, "QuoRem", new(big.Int), pair[0], pair[1], new(big.Int))
			agree(t, "DivMod", new(big.Int), pair[0], pair[1], new(big.Int))
		}
	}
}
