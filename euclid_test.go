package dkss

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
)

// plainEuclid returns the quotients, remainders and cofactors of the loop of divisions on a and b ≥ 0.
func plainEuclid(a, b *big.Int) (quotients, remainders, cofactors []*big.Int) {
	remainders, cofactors = []*big.Int{a, b}, []*big.Int{new(big.Int), big.NewInt(1)}
	for i := 1; remainders[i].Sign() != 0; i++ {
		q, rest := new(big.Int).DivMod(remainders[i-1], remainders[i], new(big.Int))
		t := new(big.Int).Mul(q, cofactors[i])
		quotients, remainders, cofactors = append(quotients, q), append(remainders, rest), append(cofactors, t.Sub(cofactors[i-1], t))
	}
	return quotients, remainders, cofactors
}

// euclidPair returns a ≥ b of up to about the given length. It goes through the kinds of pairs that are hard.
func euclidPair(r *rand.Rand, kind, words int) (a, b *big.Int) {
	a, b = big.NewInt(1), new(big.Int)
	if kind%3 == 0 { // a common factor
		a = someWords(r, 1+r.IntN(4))
	}
	quotient := func() *big.Int { return big.NewInt(1) } // Fibonacci numbers
	switch kind % 4 {
	case 0:
		b = Mul(b, a, toBig(anyPattern(r, 1+r.IntN(words))))
		a = Mul(a, a, toBig(anyPattern(r, 1+r.IntN(words))))
		if a.Cmp(b) < 0 {
			a, b = b, a
		}
		return a, b
	case 1:
		quotient = func() *big.Int { return big.NewInt(1 + r.Int64N(1<<r.IntN(6))) }
	case 2:
		quotient = func() *big.Int {
			return []*big.Int{big.NewInt(1), big.NewInt(2), someWords(r, 1), someWords(r, 1+r.IntN(1+words/4))}[r.IntN(4)]
		}
	}
	for bits := 1 + r.IntN(words*arith.W); a.BitLen() < bits; {
		a, b = b.Add(b, Mul(new(big.Int), a, quotient())), a
	}
	return a, b
}

func sameNumbers(x, y []*big.Int) bool {
	return slices.EqualFunc(x, y, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

func forEuclidPairs(t *testing.T, check func(r *rand.Rand, a, b *big.Int)) {
	r := newRand(1)
	for a := range int64(25) {
		for b := range a + 1 {
			check(r, big.NewInt(a), big.NewInt(b))
		}
	}
	for kind := range pick(4, 12) {
		a, b := euclidPair(r, kind, pick(400, 700))
		check(r, a, b)
	}
	lowThresholds(t)
	for kind := range pick(200, 600) {
		a, b := euclidPair(r, kind, 1<<(kind%7))
		check(r, a, b)
	}
}

func TestContinuedFraction(t *testing.T) {
	forEuclidPairs(t, func(r *rand.Rand, a, b *big.Int) {
		if r.IntN(2) == 0 {
			a, b = b, a
		}
		if b.Sign() == 0 {
			return
		}
		if r.IntN(2) == 0 {
			a.Neg(a)
		}
		want, _, _ := plainEuclid(a, b)
		x, y := new(big.Int).Set(a), new(big.Int).Set(b)
		if r.IntN(2) == 0 {
			x.Neg(x)
			y.Neg(y)
		}
		terms := ContinuedFraction(x, y)
		x.SetInt64(7) // which the sequence must not see
		y.SetInt64(3)
		for term := range terms { // a first loop, which stops early and changes its terms
			term.Lsh(term.Not(term), 200)
			if r.IntN(10) == 0 {
				break
			}
		}
		if got := slices.Collect(terms); !sameNumbers(got, want) || !reflect.DeepEqual(got[1:], want[1:]) {
			t.Fatalf("the terms of %d over %d bits are wrong: %d of them, want %d", a.BitLen(), b.BitLen(), len(got), len(want))
		}
	})
}

func TestTermsShareNoMemory(t *testing.T) {
	terms := slices.Collect(ContinuedFraction(big.NewInt(1393), big.NewInt(985)))
	for i, term := range terms {
		term.Lsh(term.SetInt64(int64(i)), arith.W)
	}
	for i, term := range terms {
		if term.Rsh(term, arith.W).Int64() != int64(i) {
			t.Errorf("term %d has been overwritten", i)
		}
	}
}

func TestKnownContinuedFractions(t *testing.T) {
	const digits = 20000
	scale := Exp(new(big.Int), big.NewInt(10), big.NewInt(digits), nil)
	root := Mul(new(big.Int), scale, scale)
	Sqrt(root, root.Lsh(root, 1))
	e, term := new(big.Int), new(big.Int).Set(scale)
	for n := int64(1); term.Sign() > 0; n++ {
		e.Add(e, term)
		Quo(term, term, big.NewInt(n))
	}
	for name, c := range map[string]struct {
		x     *big.Int
		right int // terms that so many digits settle
		term  func(i int) int
	}{
		"√2": {root, 26000, func(i int) int { return min(i+1, 2) }},
		"e": {e, 8000, func(i int) int {
			if i == 0 || i%3 == 2 {
				return max(2, (i+1)/3*2)
			}
			return 1
		}},
	} {
		for i, got := range slices.Collect(ContinuedFraction(c.x, scale))[:c.right] {
			if got.Int64() != int64(c.term(i)) {
				t.Fatalf("term %d of %s is %v, want %d", i, name, got, c.term(i))
			}
		}
	}
}

func TestContinuedFractionHoldsNothingBetweenTerms(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 4)
	r := newRand(1)
	x, y, count := someWords(r, 60000), someWords(r, 60000), 0
	before := dropScratch()
	for range ContinuedFraction(x, y) {
		count++
		if count == 400_000 {
			if held := dropScratch(); held > before {
				t.Errorf("%d bytes of scratch are on loan in the loop's body", held-before)
			}
			Mul(new(big.Int), x, y)
			break
		}
	}
	if held := dropScratch(); held > before || count != 400_000 {
		t.Errorf("%d bytes are left after %d terms", held-before, count)
	}
}

func TestPartialGCD(t *testing.T) {
	forEuclidPairs(t, func(r *rand.Rand, a, b *big.Int) {
		_, remainders, cofactors := plainEuclid(a, b)
		for try := range 9 {
			at := r.IntN(len(remainders))
			if try >= 6 {
				at = max(0, len(remainders)-1-r.IntN(2))
			}
			bound := new(big.Int).Add(remainders[at], big.NewInt(int64(try%3-1)))
			bound.Abs(bound)
			i := 1 + slices.IndexFunc(remainders[1:], func(x *big.Int) bool { return x.Cmp(bound) <= 0 })
			var got, factors, alone [2]big.Int
			PartialGCD(&alone, nil, a, b, bound)
			PartialGCD(&got, &factors, got[1].Set(a), factors[0].Set(b), got[0].Set(bound))
			if !sameNumbers([]*big.Int{&got[0], &got[1], &alone[0], &alone[1], &factors[0], &factors[1]},
				slices.Concat(remainders[i-1:i+1], remainders[i-1:i+1], cofactors[i-1:i+1])) {
				t.Fatalf("wrong for %.30s and %.30s, at remainder %d of %d", a.String(), b.String(), i, len(remainders))
			}
		}
	})
}

func TestShortPartialGCDAllocatesNothing(t *testing.T) {
	if raceEnabled() {
		t.Skip("pools then lose what they hold")
	}
	r := newRand(1)
	for _, n := range []int{1, 4, 16, 64} {
		a, b, bound := someWords(r, n+1), someWords(r, n), someWords(r, (n+1)/2)
		var remainders, cofactors [2]big.Int
		if allocs := steadyAllocations(func() { PartialGCD(&remainders, &cofactors, a, b, bound) }); allocs > 0 {
			t.Errorf("%d words take %v allocations", n, allocs)
		}
	}
}

// The results on one worker are checked by the identities that define them.
func TestEuclidOnManyWorkersAndUnderACap(t *testing.T) {
	skipPaperForm(t)
	defer SetMaxMemory(0)
	r := newRand(1)
	a, b, bound := someWords(r, pick(9000, 20000)), someWords(r, pick(8990, 19990)), someWords(r, 4000)
	var first []*big.Int
	for i, limit := range []int64{0, 0, 0, 1 << 20, 300 << 10} {
		setProcessors(t, []int{1, 3, 32, 7, 1}[i])
		SetMaxMemory(limit)
		var rests, factors [2]big.Int
		PartialGCD(&rests, &factors, a, b, bound)
		x, y := new(big.Int), new(big.Int)
		g := GCD(new(big.Int), x, y, a, b)
		results := slices.AppendSeq([]*big.Int{&rests[0], &rests[1], &factors[0], &factors[1], g, x, y}, ContinuedFraction(a, b))
		if i > 0 {
			if !sameNumbers(results, first) {
				t.Errorf("case %d differs from one worker with no cap", i)
			}
			continue
		}
		first = results
		sum, check := Mul(new(big.Int), a, x), Mul(new(big.Int), &factors[1], b)
		sum.Add(sum, Mul(new(big.Int), b, y))
		if sum.Cmp(g) != 0 || Mod(check, check, a).Cmp(&rests[1]) != 0 || rests[0].Cmp(bound) <= 0 || rests[1].Cmp(bound) > 0 {
			t.Error("an identity fails")
		}
	}
}

func TestEuclidRefusesMisuse(t *testing.T) {
	var r [2]big.Int
	n := big.NewInt
	for want, f := range map[string]func(){
		"y is 0":            func() { ContinuedFraction(n(1), n(0)) },
		"a is less than b":  func() { PartialGCD(&r, nil, n(1), n(2), n(0)) },
		"b is negative":     func() { PartialGCD(&r, nil, n(1), n(-2), n(0)) },
		"bound is negative": func() { PartialGCD(&r, nil, n(3), n(2), n(-1)) },
		"the same as t":     func() { PartialGCD(&r, &r, n(3), n(2), n(1)) },
	} {
		if got, _ := panicOf(f).(string); !strings.Contains(got, want) {
			t.Errorf("the panic is %q, want %q", got, want)
		}
	}
}
