package dkss

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"
)

func TestMulRangeAtTheEnds(t *testing.T) {
	const least, most = -1 << 63, 1<<63 - 1
	for _, c := range [][2]int64{{least, least}, {least, least + 3}, {most - 3, most}, {most, least}, {least, most}, {-1, 1}} {
		want := big.NewInt(1)
		for n := c[0]; n <= c[1] && want.Sign() != 0; n++ {
			if c[0] < 0 && c[1] > 0 {
				n = 0
			}
			if want.Mul(want, big.NewInt(n)); n == most {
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
