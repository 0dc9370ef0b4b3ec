package dkss

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// someNumbers returns a list of about the given total length: alike, mixed, or with one long among short ones.
func someNumbers(r *rand.Rand, kind, words int) (xs []*big.Int) {
	each := someLength(r, 40)
	for left := words; left > 0; {
		n := []int{each, someLength(r, left), 1, r.IntN(2)}[kind%4]
		if kind%4 == 2 && left == words {
			n = max(1, words*r.IntN(10)/10)
		}
		x := big.NewInt(int64(1 + r.IntN(3)))
		if n > 0 {
			x = signed(r, n)
		}
		xs, left = append(xs, x), left-max(n, 1)
	}
	r.Shuffle(len(xs), func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
	return xs
}

func plainProduct(xs []*big.Int) *big.Int {
	switch len(xs) {
	case 0:
		return big.NewInt(1)
	case 1:
		return clone(xs[0])
	}
	return new(big.Int).Mul(plainProduct(xs[:len(xs)/2]), plainProduct(xs[len(xs)/2:]))
}

func checkTrees(t *testing.T, r *rand.Rand, xs []*big.Int) {
	t.Helper()
	product, list := plainProduct(xs), slices.Clone(xs)
	words, what := len(product.Bits()), fmt.Sprintf(" of %d numbers, %d bits in all,", len(xs), product.BitLen())
	mustBe(t, "the product"+what, Product(new(big.Int), xs), product)
	// Next to a multiple of all, each fraction is next to 0 or 1.
	near := new(big.Int).Add(product, big.NewInt(int64(r.IntN(3)-1)))
	for _, x := range []*big.Int{near, signed(r, words), signed(r, someLength(r, 3*words)-1)} {
		rests := Remainders(x, xs)
		if len(rests) != len(xs) || !slices.Equal(xs, list) {
			t.Fatalf("%d remainders%s or the list has changed", len(rests), what)
		}
		for i := 0; i < len(xs); i += 1 + len(xs)/400 {
			mustBe(t, fmt.Sprint("remainder ", i, what), rests[i], new(big.Int).Mod(x, xs[i]))
		}
	}
	if len(xs) > 0 {
		mustBe(t, "the product in an element"+what, Product(xs[r.IntN(len(xs))], xs), product)
		xs[r.IntN(len(xs))].SetInt64(0)
		mustBe(t, "the product with a zero", Product(big.NewInt(3), xs), new(big.Int))
	}
}

func TestTrees(t *testing.T) {
	atBothThresholds(t, func(t *testing.T, r *rand.Rand, words int) {
		checkTrees(t, r, nil)
		for i := range pick(40, 100) {
			checkTrees(t, r, someNumbers(r, i, someLength(r, 3*words)))
		}
	})
}

func TestTreesOnManyWorkers(t *testing.T) {
	skipPaperForm(t)
	defer SetMaxMemory(0)
	r := newRand(1)
	for i := range pick(1, 2) {
		setProcessors(t, 2+i)
		checkTrees(t, r, someNumbers(r, i, pick(17000, 40000)))
	}

	// Moduli of one length, and as long as x in all, make one root for each of two goroutines.
	moduli := make([]*big.Int, 500)
	for i := range moduli {
		moduli[i] = toBig(random.Words(r, 12))
	}
	x := toBig(random.Words(r, 12*len(moduli)))
	for _, c := range [][2]int{{2, 0}, {16, 0}, {16, 1 << 20}} {
		setProcessors(t, c[0])
		SetMaxMemory(int64(c[1]))
		for i, got := range Remainders(x, moduli) {
			if i%7 == 0 && got.Cmp(new(big.Int).Mod(x, moduli[i])) != 0 {
				t.Fatalf("remainder %d is wrong with %d processors and a cap of %d", i, c[0], c[1])
			}
		}
	}
}
