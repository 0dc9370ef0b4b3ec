package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

const largestPairLimb, largestFactors = 3 * pairBase, pairBase / 4

// somePairLimbs returns n limbs for each number. They are the greatest, the least, at both ends, or any.
func somePairLimbs(r *rand.Rand, n, kind int) []Word {
	z := make([]Word, 2*n)
	for i := range z {
		z[i] = toLimb([]int64{largestPairLimb, -largestPairLimb, int64(r.IntN(3)-1) * largestPairLimb, r.Int64N(2*largestPairLimb) - largestPairLimb}[kind%4])
	}
	return z
}

// someFactors returns a matrix with rows of the greatest size, and the given sign in its second column.
func someFactors(r *rand.Rand, sign float64) (m Factors) {
	for i := range m {
		first := float64([]int64{0, largestFactors, r.Int64N(largestFactors)}[min(r.IntN(6), 2)])
		m[i] = [2]float64{first, sign * (largestFactors - first)}
	}
	return m
}

func pairValues(limbs []Word) [2]*big.Int {
	z := [2]*big.Int{new(big.Int), new(big.Int)}
	for i, limb := range slices.Backward(limbs) {
		z[i%2].Lsh(z[i%2], pairBits)
		z[i%2].Add(z[i%2], big.NewInt(fromLimb(limb)))
	}
	return z
}

func mixedValues(m *Factors, v [2]*big.Int) (z [2]*big.Int) {
	for i, f := range m {
		z[i] = new(big.Int).Mul(v[0], big.NewInt(int64(f[0])))
		z[i].Add(z[i], new(big.Int).Mul(v[1], big.NewInt(int64(f[1]))))
	}
	return z
}

func equalPairs(x, y [2]*big.Int) bool { return x[0].Cmp(y[0]) == 0 && x[1].Cmp(y[1]) == 0 }

// holdMixToTwin also holds the twin to math/big, and to the bound on its limbs.
func holdMixToTwin(t *testing.T, mix func(z []Word, m *Factors)) {
	r := rand.New(rand.NewPCG(6, 6))
	for n := 2; n <= 14; n += 2 {
		for kind := range 16 {
			x := append(somePairLimbs(r, n-1, kind), 0, 0, 0)
			m := someFactors(r, float64(1-kind/8*2))
			got := inGuards(t, x, func(z []Word) Word { mix(z, &m); return 0 })
			want := inGuards(t, x, func(z []Word) Word { mixLimbs(z, &m); return 0 })
			if !slices.Equal(got, want) {
				t.Fatalf("%d limbs of kind %d differ from the twin's", n, kind)
			}
			if !equalPairs(pairValues(got), mixedValues(&m, pairValues(x))) {
				t.Fatalf("%d limbs of kind %d give the wrong numbers", n, kind)
			}
			if slices.ContainsFunc(got, func(limb Word) bool { return max(fromLimb(limb), -fromLimb(limb)) > largestPairLimb }) {
				t.Fatalf("%d limbs of kind %d have grown too large", n, kind)
			}
		}
	}
}

func TestMixKernel(t *testing.T) {
	needLimbs(t)
	if HasPairKernel() {
		holdMixToTwin(t, mixLimbsAsm)
	} else {
		holdMixToTwin(t, mixLimbs)
	}
}

// checkTops holds the tops of p to the true numbers.
func checkTops(t *testing.T, p *LimbPair, v [2]*big.Int) {
	t.Helper()
	x, y, at, ok := p.Tops()
	if len(p.limbs) < 6 {
		if ok {
			t.Fatal("two limbs have a top")
		}
		return
	}
	const below = 64 // keeps the shift positive
	sum := new(big.Int)
	for i, top := range []Top{x, y} {
		got := new(big.Int).Lsh(big.NewInt(int64(top.Hi)), 64)
		got.Add(got, new(big.Int).SetUint64(top.Lo))
		if ok && got.Sign() < 0 {
			t.Fatal("a negative top is given out")
		}
		sum.Add(sum, got)
		want := new(big.Int).Lsh(v[i], below)
		want.Rsh(want, uint(at+below))
		if got.Sub(got, want).BitLen() > 12 {
			t.Fatalf("top %d is off by %v", i, got)
		}
	}
	if size, _ := sum.Float64(); size < 0x1p113-0x1p63 || size > 0x1p114+0x1p64 {
		t.Fatalf("the tops add up to %g", size)
	}
}

func checkLeave(t *testing.T, p *LimbPair, v [2]*big.Int, words int) {
	t.Helper()
	x, y := p.Leave(slices.Repeat([]Word{guard}, words), slices.Repeat([]Word{guard}, words))
	if !equalPairs([2]*big.Int{new(big.Int).SetBits(x), new(big.Int).SetBits(y)}, v) {
		t.Fatalf("%d limbs leave as other numbers", len(p.limbs)/2)
	}
}

// The numbers grow by some matrices, and shrink again by their inverses.
func TestLimbPair(t *testing.T) {
	needLimbs(t)
	r := rand.New(rand.NewPCG(7, 7))
	for n := 1; n < 60; n++ {
		for kind := range 9 {
			const steps = 12
			x, y := vector(r, n, kind), vector(r, n, kind/3)
			x[n-1] |= 1
			v := [2]*big.Int{new(big.Int).SetBits(slices.Clone(x)), new(big.Int).SetBits(slices.Clone(y))}
			words := n + (steps*49+63)/64
			p := NewLimbPair(slices.Repeat([]Word{guard}, LimbPairWords(words)), x, y)
			mix := func(m Factors) {
				p.Mix(&m)
				v = mixedValues(&m, v)
				checkTops(t, &p, v)
				checkLeave(t, &p, v, words)
			}
			var inverses []Factors
			for i := range steps {
				q := float64(largestFactors-1) * float64(kind%2)
				q = max(q, float64(r.Int64N(largestFactors)>>r.IntN(30)))
				mix([]Factors{{{1, q}, {0, 1}}, {{1, 0}, {q, 1}}}[i%2])
				inverses = append(inverses, []Factors{{{1, -q}, {0, 1}}, {{1, 0}, {-q, 1}}}[i%2])
			}
			for _, m := range slices.Backward(inverses) {
				mix(m)
			}
		}
	}
}

// The limbs under the top are as large as they may be, and one number's top two are worth next to nothing.
func TestPairOfLargeLimbs(t *testing.T) {
	needLimbs(t)
	r := rand.New(rand.NewPCG(8, 8))
	for kind := range 2000 {
		limbs := somePairLimbs(r, 5, kind) // which can hold one bit more than four words
		limbs[8] = toLimb(6 + r.Int64N(largestPairLimb-6)>>r.IntN(60))
		limbs[9], limbs[7] = toLimb(1), toLimb(-pairBase+int64(kind/4%4))
		p, v := LimbPair{append(limbs, make([]Word, 8)...)[:len(limbs)]}, pairValues(limbs)
		checkTops(t, &p, v)
		if v[1].Sign() >= 0 {
			checkLeave(t, &p, v, 6)
		}
	}
}

// Passes in limbs must repay the changes of base; see trialPasses in package number.
func BenchmarkLimbPair(b *testing.B) {
	const n = 400
	r := rand.New(rand.NewPCG(9, 9))
	x, y, memory := vector(r, n, 0), vector(r, n, 0), make([]Word, LimbPairWords(n))
	p := NewLimbPair(memory, x, y)
	for _, work := range []struct {
		name string
		do   func()
	}{
		{"cut", func() { p = NewLimbPair(memory, x, y) }},
		{"join", func() { p.Leave(x, y) }},
		{"pass in limbs", func() { p.Mix(&Factors{{0, 1}, {1, 0}}) }},
		{"pass in words", func() { (&Matrix{{1, 0}, {0, 1}}).Differences(x, y) }},
	} {
		b.Run(work.name, func(b *testing.B) {
			for b.Loop() {
				work.do()
			}
		})
	}
}
