package dkss

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"sync"
	"testing"

	"example.com/dkss/internal/arith"
)

// signed returns a number of some kind and sign.
func signed(r *rand.Rand, words int) *big.Int {
	x := toBig(anyPattern(r, words))
	if r.IntN(3) == 0 {
		x.Neg(x)
	}
	return x
}

// special returns 2^n ± c or k·2^n ± 1.
func special(r *rand.Rand, words int) *big.Int {
	k, c := big.NewInt(1), toBig(anyPattern(r, 1))
	c.Rsh(c, r.UintN(uint(c.BitLen())))
	if r.IntN(2) == 0 {
		k, c = c, k
	}
	if r.IntN(2) == 0 {
		c.Neg(c)
	}
	return k.Add(k.Lsh(k, uint(words*arith.W+r.IntN(2)*r.IntN(arith.W))), c)
}

// atBothThresholds runs f with the measured thresholds and with lowered ones, and the greatest length in words for each.
func atBothThresholds(t *testing.T, f func(t *testing.T, r *rand.Rand, words int)) {
	t.Run("measured", func(t *testing.T) { f(t, newRand(1), pick(300, 2500)) })
	t.Run("lowered", func(t *testing.T) { lowThresholds(t); f(t, newRand(2), 130) })
}

// someLength returns up to n, with short ones as likely as long.
func someLength(r *rand.Rand, n int) int { return 1 + r.IntN(n)>>r.IntN(8) }

func mustBe(t *testing.T, what string, got, want *big.Int) {
	t.Helper()
	if got.Cmp(want) != 0 || len(got.Bits()) != len(want.Bits()) {
		t.Fatalf("%s is %.40s, want %.40s", what, got.Text(16), want.Text(16))
	}
}

func clone(x *big.Int) *big.Int { return new(big.Int).Set(x) }

func TestModulus(t *testing.T) {
	atBothThresholds(t, func(t *testing.T, r *rand.Rand, words int) {
		for i := range pick(60, 160) {
			n := someLength(r, words)
			m := []func(*rand.Rand, int) *big.Int{signed, special}[i%2](r, n)
			given := clone(m)
			prepared := NewModulus(given)
			clear(given.Bits())
			multiple := new(big.Int).Mul(m, signed(r, n))
			for _, x := range []*big.Int{
				new(big.Int), signed(r, 2*n), signed(r, someLength(r, 5*n)), m, new(big.Int).Sub(m, big.NewInt(1)),
				multiple, new(big.Int).Sub(multiple, big.NewInt(1)), new(big.Int).Add(multiple, big.NewInt(1)),
			} {
				checkModulus(t, prepared, m, x, signed(r, someLength(r, 2*n)))
			}
		}
	})
}

func checkModulus(t *testing.T, prepared *Modulus, m, x, y *big.Int) {
	t.Helper()
	q, rest := new(big.Int).DivMod(x, m, new(big.Int))
	product, square := new(big.Int).Mul(x, y), new(big.Int).Mul(x, x)
	product.Mod(product, m)
	square.Mod(square, m)
	freshQ, freshR := prepared.DivMod(new(big.Int), x, new(big.Int))
	if !reflect.DeepEqual([]*big.Int{freshQ, freshR, prepared.Mod(new(big.Int), x)}, []*big.Int{q, rest, rest}) {
		t.Fatalf("%d bits by %d: a fresh result has not the form of math/big's", x.BitLen(), m.BitLen())
	}
	for place := range 4 { // of the result: new, dirty, and each operand
		fresh := func() (z, a, b *big.Int) {
			a, b = clone(x), clone(y)
			return []*big.Int{new(big.Int), toBig(dirty(2*len(x.Bits()) + 4)), a, b}[place], a, b
		}
		what := fmt.Sprintf(" of %d bits by %d, in place %d,", x.BitLen(), m.BitLen(), place)
		z, a, _ := fresh()
		mustBe(t, "Mod"+what, prepared.Mod(z, a), rest)
		z, a, b := fresh()
		mustBe(t, "Mul"+what, prepared.Mul(z, a, b), product)
		z, a, _ = fresh()
		mustBe(t, "the square"+what, prepared.Mul(z, a, a), square)
		z, a, _ = fresh()
		gotQ, gotR := prepared.DivMod(z, a, new(big.Int))
		mustBe(t, "the quotient"+what, gotQ, q)
		mustBe(t, "the remainder"+what, gotR, rest)
		z, a, _ = fresh()
		gotQ, gotR = prepared.DivMod(new(big.Int), a, z)
		mustBe(t, "the quotient beside a remainder"+what, gotQ, q)
		mustBe(t, "the remainder"+what, gotR, rest)
	}
}

func TestSharedModulus(t *testing.T) {
	setProcessors(t, 4)
	r := newRand(1)
	for _, m := range []*big.Int{toBig(random.Words(r, 3)), toBig(random.Words(r, pick(700, 9000))), special(r, 500)} {
		prepared := NewModulus(m)
		var callers sync.WaitGroup
		for range 4 {
			x := toBig(random.Words(r, len(m.Bits())))
			callers.Add(1)
			go func() {
				defer callers.Done()
				want := new(big.Int).Exp(x, big.NewInt(8), m)
				for range 3 {
					prepared.Mul(x, x, x)
				}
				if x.Cmp(want) != 0 {
					t.Errorf("a power modulo %d bits is wrong", m.BitLen())
				}
			}()
		}
		callers.Wait()
	}
}

func TestModulusAllocatesNothing(t *testing.T) {
	skipPaperForm(t)
	if raceEnabled() || testing.Short() {
		t.Skip("the race detector empties pools")
	}
	r := newRand(1)
	for _, n := range []int{1, 2, 3, 9, 40, 300, 3000, 40000} {
		for _, m := range []*big.Int{toBig(random.Words(r, n)), special(r, n)} {
			prepared, x, z, q := NewModulus(m), toBig(random.Words(r, 2*n)), toBig(random.Words(r, n)), new(big.Int)
			x.Neg(x)
			if allocations := steadyAllocations(func() {
				prepared.Mod(z, x)
				prepared.DivMod(q, x, z)
				prepared.Mul(z, z, q)
			}); allocations > 0 {
				t.Errorf("%d bits: %v allocations", m.BitLen(), allocations)
			}
		}
	}
}

func TestBadInputIsNamedAndChangesNothing(t *testing.T) {
	z, r, n := big.NewInt(5), big.NewInt(6), big.NewInt
	long, many := new(big.Int).Lsh(n(1), 1<<22), make([]*big.Int, MaxBits>>22+1)
	for i := range many {
		many[i] = long
	}
	for want, f := range map[string]func(){
		"NewModulus: the modulus is zero":            func() { NewModulus(n(0)) },
		"Product: the element at index 2 is nil":     func() { Product(z, []*big.Int{n(2), n(0), nil}) },
		"Remainders: the element at index 1 is nil":  func() { Remainders(z, []*big.Int{n(2), nil}) },
		"Remainders: the modulus at index 1 is zero": func() { Remainders(z, []*big.Int{n(2), n(0)}) },
		"n = 0 is less than 1":                       func() { Root(z, r, n(8), 0) },
		"even root (n = 4) of a negative number":     func() { Root(z, r, n(-16), 4) },
		ErrTooLarge.Error():                          func() { Product(z, many) },
	} {
		if got := fmt.Sprint(panicOf(f)); !strings.Contains(got, want) || z.Int64() != 5 || r.Int64() != 6 {
			t.Errorf("want a panic with %q, got %q, and results of %v and %v", want, got, z, r)
		}
	}
}

func TestZeroValuesPanicWithASentence(t *testing.T) {
	x, n := big.NewInt(5), new(Nat)
	for i, f := range []func(){
		func() { new(Modulus).Mod(x, x) },
		func() { new(Modulus).DivMod(x, x, x) },
		func() { (*Modulus)(nil).Mul(x, x, x) },
		func() { _ = new(Plan).Mul(t.Context(), n, n, n) },
		func() { new(Plan).Params() },
		func() { new(Plan).Rings() },
		func() { _ = (*Plan)(nil).String() },
	} {
		if got := fmt.Sprint(panicOf(f)); !strings.Contains(got, "must be made by New") {
			t.Errorf("call %d panics with %q", i, got)
		}
	}
}
