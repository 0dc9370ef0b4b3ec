package arith

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// vector returns n words: random ones, all ones, or a mix of the words at the edges.
func vector(r *rand.Rand, n, kind int) []Word {
	x := make([]Word, n)
	for i := range x {
		x[i] = [...]Word{Word(r.Uint64()), ^Word(0), [...]Word{0, 1, 1 << (W - 1), ^Word(0)}[r.IntN(4)]}[kind%3]
	}
	return x
}

func value(x []Word, top ...Word) *big.Int { return new(big.Int).SetBits(slices.Concat(x, top)) }

const guard = 0x5a5a5a5a

// inGuards runs f on a copy of z between guard words, and returns the copy followed by f's result.
func inGuards(t *testing.T, z []Word, f func(z []Word) Word) []Word {
	t.Helper()
	guards := slices.Repeat([]Word{guard}, 9)
	all := slices.Concat(guards, z, guards)
	c := f(all[9:][:len(z)])
	if !slices.Equal(all[:9], guards) || !slices.Equal(all[9+len(z):], guards) {
		t.Fatalf("a kernel wrote outside its %d words", len(z))
	}
	return append(all[9:][:len(z)], c)
}

// The lengths cross the chunks, and carries run the whole way.
func TestAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{1, 7, chunk, 2*chunk + 3} {
		for kind := range 9 {
			x, y, w := vector(r, n, kind), vector(r, n-kind%2*r.IntN(n), kind/3), vector(r, 2, kind)
			z, s := make([]Word, n), uint(r.IntN(W))
			check := func(name string, top Word, want *big.Int) {
				if value(z, top).Cmp(want) != 0 {
					t.Fatalf("%s of %d and %d words is wrong", name, n, len(y))
				}
			}
			check("Add", Add(z, x, y), new(big.Int).Add(value(x), value(y)))
			borrow := Sub(z, x, y)
			check("Sub", 0, new(big.Int).Sub(value(x, borrow), value(y)))
			product := new(big.Int).Mul(value(x), value(w[:1]))
			check("MulAdd", MulAdd(z, x, w[0], w[1]), new(big.Int).Add(product, value(w[1:])))
			copy(z, x)
			check("AddMul", AddMul(z, x, w[0]), new(big.Int).Add(product, value(x)))
			copy(z, x)
			borrow = SubMul(z, x, w[0])
			check("SubMul", 0, new(big.Int).Sub(value(x, borrow), product))
			check("Lsh", Lsh(z, x, s), new(big.Int).Lsh(value(x), s))
			Rsh(z, x, s)
			check("Rsh", 0, new(big.Int).Rsh(value(x), s))
			m, a, b := Matrix{{w[0] / 2, w[1] / 2}, {x[0] / 2, w[0] / 4}}, slices.Clone(x), vector(r, n, kind/3)
			term := func(i, j int) *big.Int { return new(big.Int).Mul(value(m[i][j:j+1]), value([2][]Word{x, b}[j])) }
			terms, old := [4]*big.Int{term(0, 0), term(0, 1), term(1, 0), term(1, 1)}, slices.Clone(b)
			var carry [2]Word
			carry[0], carry[1] = m.Sums(a, b)
			for i, sum := range [2][]Word{a, b} {
				copy(z, sum)
				check("Sums", carry[i], new(big.Int).Add(terms[2*i], terms[2*i+1]))
			}
			copy(a, x)
			m.Differences(a, old)
			for i, difference := range [2][]Word{a, old} {
				copy(z, difference)
				want := new(big.Int).Sub(terms[3*i], terms[1+i])
				check("Differences", 0, want.And(want, value(vector(r, n, 1))))
			}
			if got, want := Cmp(x, y), value(x).Cmp(value(y)); got != want || Cmp(y, x) != -want || Cmp(x, x) != 0 {
				t.Fatalf("Cmp is %d, want %d", got, want)
			}
		}
	}
}

func TestCopyAndClear(t *testing.T) {
	x := vector(rand.New(rand.NewPCG(3, 3)), 3*chunk, 0)
	for _, to := range []int{0, 10} {
		got, want := slices.Clone(x), slices.Clone(x)
		Copy(got[to:], got[5:][:2*chunk+9])
		copy(want[to:], want[5:][:2*chunk+9])
		if !slices.Equal(got, want) {
			t.Errorf("Copy from 5 to %d is wrong", to)
		}
	}
	Clear(x[1:])
	if len(Trim(x)) != 1 {
		t.Error("Clear left words")
	}
	if !Overlap(x[:2], x[1:3]) || Overlap(x[:2], x[2:]) || Overlap(x[2:], x[:2]) || Overlap(x, x[1:1]) {
		t.Error("Overlap is wrong")
	}
}

func TestSchoolbook(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	check := func(x, y []Word, f func(z []Word)) {
		got := inGuards(t, vector(r, len(x)+len(y), 0), func(z []Word) Word { f(z); return 0 })
		twin := make([]Word, len(x)+len(y)+1)
		schoolbook(twin, x, y)
		if !slices.Equal(got, twin) || value(twin).Cmp(new(big.Int).Mul(value(x), value(y))) != 0 {
			t.Fatalf("wrong product of %d and %d words", len(x), len(y))
		}
	}
	for m := 1; m <= MaxSchoolbook; m++ {
		if testing.Short() && m > 40 && m%52 != 0 {
			continue
		}
		for kind := range 3 {
			x := vector(r, m+1, kind)[:m] // the word beyond must not count
			check(x, x, func(z []Word) { Square(z, x) })
			for _, n := range []int{1, min(m, vectorShortSide), 1 + r.IntN(m), m} {
				y := vector(r, n+1, kind+n%2)[:n]
				check(x, y, func(z []Word) { Mul(z, x, y) })
			}
		}
	}
}

func TestPartsOfProducts(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for i := range 3000 {
		x := vector(r, 1+r.IntN(MaxSchoolbook>>(i%3)), i/3)
		if y := vector(r, 1+r.IntN(len(x)), i/3); HasParts(len(x), len(y)) {
			checkPart(t, r, x, y, MulPart)
		}
	}
}

func checkPart(t *testing.T, r *rand.Rand, x, y []Word, part func(z, x, y []Word, unwanted int)) {
	t.Helper()
	want := make([]Word, len(x)+len(y))
	schoolbook(want, x, y)
	want = want[:5+r.IntN(len(want)-4)]
	unwanted := r.IntN(2) * r.IntN(len(want))
	got := inGuards(t, vector(r, len(want), 0), func(z []Word) Word { part(z, x, y, unwanted); return 0 })[unwanted:len(want)]
	if unwanted > 0 && !slices.Equal(got, want[unwanted:]) {
		Increment(got, 1)
	}
	if !slices.Equal(got, want[unwanted:]) {
		t.Fatalf("words %d to %d of a product of %d and %d are wrong", unwanted, len(want), len(x), len(y))
	}
}

func TestCmpFindsAnyWord(t *testing.T) {
	x := vector(rand.New(rand.NewPCG(9, 9)), 100, 0)
	for i := range x {
		y := slices.Clone(x)
		y[i] ^= 2
		if got, want := Cmp(x, y), cmp.Compare(x[i], y[i]); got != want || Cmp(y, slices.Clone(y)) != 0 {
			t.Errorf("with word %d changed, Cmp is %d, want %d", i, got, want)
		}
	}
}

func TestLongShiftsMayOverlap(t *testing.T) {
	const n, s = 2*chunk + 1, 5
	x := vector(rand.New(rand.NewPCG(4, 4)), n, 0)
	for _, apart := range []int{0, 1, chunk} {
		memory := append(slices.Clone(x), make([]Word, apart)...)
		z := memory[apart:]
		out := Lsh(z, memory[:n], s)
		if value(z, out).Cmp(new(big.Int).Lsh(value(x), s)) != 0 {
			t.Errorf("a shift to the left is wrong, %d words above its operand", apart)
		}
		copy(z, x)
		Rsh(memory, z, s)
		if value(memory[:n]).Cmp(new(big.Int).Rsh(value(x), s)) != 0 {
			t.Errorf("a shift to the right is wrong, %d words below its operand", apart)
		}
	}
}
