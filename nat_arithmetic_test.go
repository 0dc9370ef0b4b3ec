package dkss

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
)

func TestMulRangeAtTheEnds(t *testing.T) {
	const least, most = -1 << 63, 1<<63 - 1
	for _, c := range [][2]int64{{least, least}, {least, least + 3}, {most - 3, most}, {most, least}, {least, most}, {-1, 1}} {
		want := big.NewInt(1)
		for n := c[0]; n <= c[1] && want.Sign() != 0; n++ {
			if c[0] < 0 && c[1] > 0 {
				n = 0
			}
			want.Mul(want, big.NewInt(n))
			if n == most {
				break
			}
		}
		if got := MulRange(new(big.Int), c[0], c[1]); got.Cmp(want) != 0 {
			t.Errorf("MulRange%v = %v, want %v", c, got, want)
		}
	}
}

// These results are beyond what math/big can check in a test.
func TestKnownAnswers(t *testing.T) {
	if testing.Short() {
		t.Skip("numbers of millions of digits")
	}
	known, err := os.ReadFile("testdata/known.txt")
	if err != nil {
		t.Fatal(err)
	}
	power := func(x, e uint64) *Nat { return new(Nat).Exp(&Nat{small(x)}, &Nat{small(e)}, nil) }
	a, b := power(3, 20_000_000), power(7, 5_000_000)
	q, r := new(Nat).QuoRem(a, b, new(Nat))
	for name, z := range map[string]*Nat{
		"a*b": new(Nat).Mul(a, b), "a/b": q, "a%b": r,
		"sqrt(2a)":         new(Nat).Sqrt(new(Nat).Lsh(a, 1)),
		"1000000!":         new(Nat).MulRange(1, 1_000_000),
		"a^65537%7^100000": new(Nat).Exp(a, &Nat{small(65537)}, power(7, 100_000)),
	} {
		text := z.String()
		if !strings.Contains(string(known), fmt.Sprintf("%x %s\n", sha256.Sum256([]byte(text)), name)) {
			t.Errorf("%s is wrong", name)
		}
		if back, ok := new(Nat).SetString(text, 10); !ok || back.Cmp(z) != 0 {
			t.Errorf("%s is read back wrongly", name)
		}
	}
}

func TestShortResultsKeepLittleMemory(t *testing.T) {
	r := newRand(1)
	long, word := &Nat{ones.Words(r, 100_000)}, &Nat{small(1e9)}
	next, pair := new(Nat).Add(long, &Nat{small(1)}), toBig(random.Words(r, 2))
	x, y, minus := toBig(long.abs), toBig(next.abs), new(big.Int).Neg(toBig(long.abs))
	second := func(_, r *big.Int) *big.Int { return r }
	for name, z := range map[string]nat{
		"Nat.Sub": new(Nat).Sub(next, long).abs,
		"Nat.Xor": new(Nat).Xor(long, long).abs,
		"Nat.And": new(Nat).And(long, next).abs,
		"Nat.Rem": new(Nat).Rem(next, long).abs,
		"Rem":     Rem(new(big.Int), x, pair).Bits(),
		"Mod":     Mod(new(big.Int), minus, y).Bits(),
		"QuoRem":  second(QuoRem(new(big.Int), x, pair, new(big.Int))).Bits(),
		"DivMod":  second(DivMod(new(big.Int), minus, y, new(big.Int))).Bits(),
		"GCD":     GCD(new(big.Int), nil, nil, x, y).Bits(),
	} {
		if cap(z) > 50 {
			t.Errorf("%s keeps %d words for %d", name, cap(z), len(z))
		}
	}
	if excess := allocatedBeyond(1<<10, func() { Rem(new(big.Int), x, toBig(word.abs)); new(Nat).Rem(long, word) }); excess > 0 {
		t.Errorf("a remainder by one word took %d bytes too many", excess)
	}
}

func TestTreesOnSeveralGoroutines(t *testing.T) {
	skipPaperForm(t)
	x := random.Words(newRand(1), pick(17_000, 140_000))
	setProcessors(t, 1)
	text, factorial := (&Nat{x}).String(), new(Nat).MulRange(1<<40, 1<<40+7000)
	for _, workers := range pick([]int{3}, []int{2, 3, 16}) {
		setProcessors(t, workers)
		back, _ := new(Nat).SetString(text, 10)
		if back.String() != text || !slices.Equal(back.abs, x) || new(Nat).MulRange(1<<40, 1<<40+7000).Cmp(factorial) != 0 {
			t.Errorf("%d goroutines give another result than one", workers)
		}
	}
}

// Each step of such an inverse has a wrapped product, which at some of these lengths is only just long enough.
func TestInverseModuloPowersOfTwo(t *testing.T) {
	r := newRand(1)
	for n := 1200; n < pick(3000, 40_000); n += n / 7 {
		s, _ := plans.WrappedShape(n, n, n/2)
		for i, words := range []int{n, s.WrapWords() - 1, s.WrapWords()} {
			x, m := toBig(patterns[(n+i)%len(patterns)].Words(r, words)), new(big.Int).Lsh(big.NewInt(1), uint(words*arith.W))
			z := ModInverse(new(big.Int), x.SetBit(x, 0, 1), m)
			if z.Cmp(m) >= 0 || Mod(z, Mul(z, z, x), m).Cmp(big.NewInt(1)) != 0 {
				t.Errorf("the inverse of %d words is wrong", words)
			}
		}
	}
}
