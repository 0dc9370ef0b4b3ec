package dkss

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

func TestWordPrimesAreTheGreatest(t *testing.T) {
	for m := planner.MinRingDegree; m <= planner.MaxRingDegree; m *= 2 {
		var want []uint64
		for p := int64(1<<24 + 1); len(want) < kernel.Rings; {
			p -= int64(8 * m)
			if big.NewInt(p).ProbablyPrime(0) {
				want = append(want, uint64(p))
			}
		}
		if got := primesFor(m).primes; !slices.Equal(got[:], want) {
			t.Errorf("m = %d: primes are %v, want %v", m, got, want)
		}
	}
}

// checkBounds derives anew, in exact arithmetic, the bounds that a tiling must meet.
func checkBounds(t *testing.T, xWords, yWords int) {
	t.Helper()
	p := defaultTiling(xWords, yWords)
	if p.RingDegree == 0 {
		t.Fatalf("no plan for %d and %d words", xWords, yWords)
	}
	checkTiling(t, p)
}

func checkTiling(t *testing.T, p planner.Tiling) {
	t.Helper()
	if plans.Scratch(p, 1) > team.Addressable {
		t.Fatalf("%+v: the scratch cannot be addressed", p)
	}
	if p.Wraps == nil {
		if natural.CeilDiv(p.XPiece, p.ElementWords())+natural.CeilDiv(p.YPiece, p.ElementWords()) > p.Rows*kernel.RowElements {
			t.Fatalf("%+v: the product wraps", p)
		}
		checkShape(t, p.Shape, p.XPiece, p.YPiece)
		return
	}
	if p.Wraps.Basis().Words() < p.XPiece+p.YPiece {
		t.Fatalf("%+v: the wraps do not determine the product", p)
	}
	for _, s := range p.Wraps {
		checkShape(t, s, min(p.XPiece, s.WrapWords()), min(p.YPiece, s.WrapWords()))
	}
}

func checkShape(t *testing.T, p planner.Shape, xWords, yWords int) {
	t.Helper()
	pow2 := func(e int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(e)) }
	total, least := big.NewInt(1), pow2(kernel.ModulusBits)
	for _, prime := range primesFor(p.RingDegree).primes {
		q := new(big.Int).SetUint64(prime * prime)
		if q.Cmp(least) >= 0 || prime%uint64(2*p.Degree()) != 1 {
			t.Fatalf("m = %d: the prime %d is too large, repeated or outside the progression", p.RingDegree, prime)
		}
		total, least = total.Mul(total, q), q
	}
	digit := minusOne(pow2(p.DigitBits))
	coefficient := big.NewInt(natural.CeilDiv(int64(min(xWords, yWords))*arith.W, int64(p.DigitBits)))
	coefficient.Mul(coefficient, digit).Mul(coefficient, digit)
	value := new(big.Int).Mul(digit, big.NewInt(int64(natural.CeilDiv(max(xWords, yWords), p.RowWords()))))
	for bound, ok := range map[string]bool{
		"the rings recover a coefficient": coefficient.Cmp(new(big.Int).Sub(total, new(big.Int).Rsh(total, kernel.MarginBits))) <= 0,
		"Reduce takes the inner DFT":      value.Cmp(pow2(kernel.CoefficientBits)) < 0,
		"a limb fits its lane":            kernel.LimbBits+log2(p.Length) <= 63,
		"the inverse fits its lane":       2*p.Growth() <= 1<<(63-kernel.ResidueBits),
		"ρ has the order of the DFT":      p.Length <= p.Degree() && p.Degree() <= 4*p.RingDegree && p.Rows <= p.Length && 2*p.Rows > p.Length && p.Rows%p.Columns() == 0,
		"an element is whole words":       p.RingDegree/2*p.DigitBits%64 == 0 && p.RingDegree/2*p.DigitBits/64 >= kernel.Lanes,
	} {
		if !ok {
			t.Fatalf("%d and %d words, %+v: it is not so that %s", xWords, yWords, p, bound)
		}
	}
}

func TestPlannerBoundsUpToMaxBits(t *testing.T) {
	step := pick(4, 64)
	for n := 1; n <= natural.MaxWords/2; n += 1 + n/step {
		checkBounds(t, n, n)
		checkBounds(t, natural.MaxWords-n, n)
		checkBounds(t, min(natural.MaxWords-n, 3*n), n)
	}
	checkBounds(t, natural.MaxWords/2, natural.MaxWords/2)
	if !testing.Short() {
		planChanges(natural.MaxWords/16, func(n int) { checkBounds(t, n, n) })
	}
}

func TestWrongKernelsAreNotUsed(t *testing.T) {
	skipPaperForm(t)
	wrong := *tuning.Kernels
	wrong.Name, wrong.JoinFirst = "wrong", func([]kernel.Values, int, int, int, *kernel.Ring) {}
	if useKernels(t, &wrong) {
		t.Error("the wrong kernels have passed their trial")
	}
	r := newRand(1)
	checkMul(t, random.Words(r, 3000), random.Words(r, 3000))
	if plan := mustPlan(t, 1e6, 1e6, Options{}).String(); !strings.HasSuffix(plan, "generic") {
		t.Errorf("the plan is\n%s", plan)
	}
}
