package dkss

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// Every length of p^c comes by, so some fill their words and some fill their slot.
func TestWideRingAtItsExtremes(t *testing.T) {
	for c := 4; c < 90; c++ {
		p := newTestWide(t, 4, Params{1, 1, 8, c})
		greatest := slices.Repeat(poly{minusOne(p.n)}, p.RingDegree)
		x := p.at(p.sides[0], 0)
		fill := func() {
			for j := range p.RingDegree {
				copy(p.coefficient(x, j), greatest[j].Bits())
			}
		}
		fill()
		if p.product(&p.workers[0], x, x, x); !p.polys(0)[0].equal(p.addProduct(nil, greatest, greatest)) {
			t.Errorf("c = %d: wrong square of the greatest element", c)
		}
		fill()
		if p.add(x, x, x); !p.polys(0)[0].equal(p.addProduct(greatest, greatest, p.monomial(p.RingDegree, 0))) {
			t.Errorf("c = %d: wrong double of the greatest element", c)
		}
	}
}

func TestReciprocal(t *testing.T) {
	lowThresholds(t)
	r := newRand(1)
	for i := range pick(100, 1000) {
		n := 2 + r.IntN(150)
		v, k := anyPattern(r, n), 1+r.IntN(n)
		if i%3 == 0 { // the words that are dropped matter most after a top that is least
			v = ones.words(r, n)
			clear(v[n-k:])
		}
		v[n-1] |= 1 << (arith.W - 1)
		short := new(big.Int).Lsh(big.NewInt(1), uint((n+k)*arith.W))
		short.Quo(short, toBig(v)).Sub(short, toBig(reciprocal(v, k)))
		if short.Sign() < 0 || short.Cmp(big.NewInt(6)) > 0 {
			t.Fatalf("the reciprocal of %d words to %d is short by %v", n, k, short)
		}
	}
}

func TestWrappedDifference(t *testing.T) {
	skipPaperForm(t)
	lowThresholds(t)
	forEachSet(t, func(t *testing.T) {
		tuned.pipelineShort = 12
		r, n := newRand(1), shape{m: minRingDegree, u: 88}.rowWords()*8-2
		for range pick(30, 500) {
			x, y := anyPattern(r, n+r.IntN(3)), anyPattern(r, n+r.IntN(3))
			f := newWrappedFactor(y, len(x), n+1, 2)
			if f.wrap != n+2 {
				t.Fatalf("the product wraps at %d words, want %d", f.wrap, n+2)
			}
			for _, want := range []nat{nil, natOne, anyPattern(r, n+1)} {
				u := new(big.Int).Mul(toBig(x), toBig(y))
				if got := f.subtractProduct(u.Add(u, toBig(want)).Bits(), x); arith.Cmp(got, want) != 0 {
					t.Fatalf("wrong difference of %d words", len(want))
				}
			}
			f.release()
		}
	})
}

// checkBounds derives anew, in exact arithmetic, the bounds that a tiling must meet.
func checkBounds(t *testing.T, xWords, yWords int) {
	t.Helper()
	p := defaultTiling(xWords, yWords)
	if p.m == 0 {
		t.Fatalf("no plan for %d and %d words", xWords, yWords)
	}
	pow2 := func(e int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(e)) }
	total, least := big.NewInt(1), pow2(kernel.ModulusBits)
	for _, prime := range moduliFor(p.m).primes {
		q := new(big.Int).SetUint64(prime * prime)
		if q.Cmp(least) >= 0 || prime%uint64(2*p.degree()) != 1 {
			t.Fatalf("m = %d: the prime %d is too large, repeated or outside the progression", p.m, prime)
		}
		total, least = total.Mul(total, q), q
	}
	digit := minusOne(pow2(p.u))
	coefficient := big.NewInt(ceilDiv(int64(min(p.xPiece, p.yPiece))*arith.W, int64(p.u)))
	coefficient.Mul(coefficient, digit).Mul(coefficient, digit)
	value := new(big.Int).Mul(digit, big.NewInt(int64(ceilDiv(max(p.xPiece, p.yPiece), p.rowWords()))))
	for bound, ok := range map[string]bool{
		"the rings recover a coefficient": coefficient.Cmp(new(big.Int).Sub(total, new(big.Int).Rsh(total, kernel.MarginBits))) <= 0,
		"Reduce takes the inner DFT":      value.Cmp(pow2(kernel.CoefficientBits)) < 0,
		"a limb fits its lane":            kernel.LimbBits+log2(p.n) <= 63,
		"the inverse fits its lane":       2*p.growth() <= 1<<(63-kernel.ResidueBits),
		"ρ has the order of the DFT":      p.n <= p.degree() && p.degree() <= 4*p.m && p.rows <= p.n && 2*p.rows > p.n && p.rows%p.block() == 0,
		"the product does not wrap":       ceilDiv(p.xPiece, p.elementWords())+ceilDiv(p.yPiece, p.elementWords()) <= p.rows*kernel.RowElements,
		"an element is whole words":       p.m/2*p.u%64 == 0 && p.m/2*p.u/64 >= kernel.Lanes,
		"the scratch can be addressed":    p.memory(1) <= team.Addressable,
	} {
		if !ok {
			t.Fatalf("%d and %d words, %+v: it is not so that %s", xWords, yWords, p, bound)
		}
	}
}

func TestPlannerBoundsUpToMaxBits(t *testing.T) {
	step := pick(4, 64)
	for n := 1; n <= maxWords/2; n += 1 + n/step {
		checkBounds(t, n, n)
		checkBounds(t, maxWords-n, n)
		checkBounds(t, min(maxWords-n, 3*n), n)
	}
	checkBounds(t, maxWords/2, maxWords/2)
	if !testing.Short() {
		planChanges(maxWords/16, func(n int) { checkBounds(t, n, n) })
	}
}

func TestCarryWrapsAround(t *testing.T) {
	p := &wordProduct{z: ones.words(nil, 9)} // which is 0 modulo B^9 − 1
	if p.addCarry(0, [2]uint64{5, 0}); arith.Cmp(p.z, nat{5}) != 0 {
		t.Errorf("0 + 5 is %v", p.z)
	}
}

func TestScratchIsWithinItsBound(t *testing.T) {
	for n := int(1e8 / arith.W); n < min(maxWords/16, 1e10/arith.W); n += n / pick(20, 500) {
		plan := defaultTiling(n, n)
		p, l := wordProduct{shape: plan.shape}, scratch.Layout{}
		p.layOut(&l, &plan, p.lendable(2*n))
		new(wordWorker).layOut(&l, p.shape, p.spareRows())
		if ratio := float64(l.Bytes) / float64(2*n) / (arith.W / 8); ratio > 5.5 {
			t.Errorf("%d words, %+v: scratch is %.2f times the product", n, plan.shape, ratio)
		}
	}
}

// A reciprocal that is too small stands for any wrong product.
func TestCorrectionsAreBounded(t *testing.T) {
	lowThresholds(t)
	r := newRand(1)
	d := newDivisor(random.words(r, 60), 60, 8)
	defer d.release()
	clear(d.barrett.reciprocal.y[:2])
	if v := panicOf(func() { d.quoRem(nil, nil, random.words(r, 120)) }); !strings.Contains(fmt.Sprint(v), "Barrett's quotient is off by more than 9") {
		t.Errorf("the panic is %v", v)
	}
}

// Real operands leave values well inside their ranges, so this follows the worst case
// instead: each kernel is replaced by its effect on the range of IFMA, the one set with loose passes.
func TestPassesStayInRange(t *testing.T) {
	step := func(x kernel.Values, limit uint64, out func(uint64) uint64) {
		for i := range x {
			if x[i][0] > limit {
				t.Fatalf("range %d reaches a kernel that takes %d", x[i][0], limit)
			}
			x[i][0] = out(x[i][0])
		}
	}
	to := func(n uint64) func(uint64) uint64 { return func(uint64) uint64 { return n } }
	looser := func(n uint64) uint64 { return n + 4 }
	set := kernel.Set{
		Split4:      func(x kernel.Values, _, _ int, _ *kernel.Ring) { step(x, 10, looser) },
		Split4Tight: func(x kernel.Values, _, _ int, _ *kernel.Ring) { step(x, 14, to(6)) },
		Square:      func(z, _ kernel.Values, _ int, _ *kernel.Twiddle, _ *kernel.Ring, _ *kernel.Vec) { step(z, 14, to(4)) },
		JoinFirst:   func(x kernel.Values, _ *kernel.Ring) { step(x, 4, to(14)) },
		Join4:       func(x kernel.Values, _ int, _ *kernel.Ring) { step(x, 10, looser) },
		Join4Tight:  func(x kernel.Values, _ int, _ *kernel.Ring) { step(x, 14, to(6)) },
	}
	for m := minRingDegree; m <= maxRingDegree; m *= 2 {
		o := outerDFT{wordProduct: &wordProduct{shape: shape{m: m}, wordRings: &wordRings{Set: &set}}, rows: 1}
		o.x[0] = slices.Repeat(kernel.Values{{14}}, m)
		o.upcoming[0] = o.x[0]
		o.visit(0, m, m>>(log2(m)%2))
		step(o.x[0], 14, to(0))
	}
}

// The growth that a shape predicts is checked by running the inverse on sizes: with
// kernels that add where the real ones add or subtract.
func TestGrowthFollowsTheInverse(t *testing.T) {
	set := kernel.Set{}
	both := func(a, b kernel.Row, _ int) { a[0][0][0] += b[0][0][0]; b[0][0][0] = a[0][0][0] }
	first := func(a, b kernel.Row, _ int) { a[0][0][0] += b[0][0][0] }
	set.Butterfly, set.Sum, set.Difference = both, first, first
	set.Cross = func(a, b kernel.Row, _ int) { b[0][0][0] += a[0][0][0]; a[0][0][0] += b[0][0][0] }
	set.Spread = func(a, b kernel.Row, _ int) { b[0][0][0] = a[0][0][0]; a[0][0][0] *= 2 }
	set.Inverse4 = func(a, b, c, d kernel.Row, _ *kernel.Turn) {
		both(a, b, 0)
		both(c, d, 0)
		both(a, c, 0)
		both(b, d, 0)
	}
	for rows := 1; rows <= 32; rows++ {
		s := shape{m: minRingDegree, u: 88}.withRows(rows)
		p := newWordProduct(&tiling{shape: s}, nil, team.Budget{Workers: 1})
		p.wordRings = &wordRings{Set: &set, ring: p.ring}
		for j := range rows {
			p.row(j)[0][0][0] = 1
		}
		p.invert(team.Task{})
		var most uint64
		for j := range rows {
			most = max(most, p.row(j)[0][0][0])
		}
		if int64(most) != s.growth() {
			t.Errorf("%d rows grow by %d, and %d is predicted", rows, most, s.growth())
		}
		p.release()
	}
}

// The planner has no use for some shapes that break a bound, so each is offered directly.
func TestHoldsRefusesEachBound(t *testing.T) {
	wide := shape{256, 88, 512, 512}
	terms, long := int(moduliFor(256).maxTerms[88-kernel.MinDigitBits]*88/arith.W), 256*wide.rowWords()
	for bound, c := range map[string]struct {
		good, bad           shape
		goodWords, badWords [2]int
	}{
		"the order of ρ":  {shape{16, 88, 64, 64}, shape{16, 88, 128, 128}, [2]int{1, 1}, [2]int{1, 1}},
		"whole words":     {shape{16, 80, 32, 32}, shape{16, 84, 32, 32}, [2]int{1, 1}, [2]int{1, 1}},
		"Reduce's input":  {wide, wide, [2]int{long, 1}, [2]int{long + 1, 1}},
		"the coefficient": {wide, wide, [2]int{long, terms}, [2]int{long, terms + 1}},
	} {
		if !c.good.holds(c.goodWords[0], c.goodWords[1]) || c.bad.holds(c.badWords[0], c.badWords[1]) {
			t.Errorf("the bound on %s is not between %+v and %+v", bound, c.good, c.bad)
		}
	}
}

// Real lanes are this short of room only from about 10^7 bits.
func TestShrinking(t *testing.T) {
	defer func(old int64) { maxGrowth = old }(maxGrowth)
	forEachSet(t, func(t *testing.T) {
		r, s := newRand(1), shape{m: 32, u: 88, n: 64, rows: 58}
		maxGrowth = truncatedGrowth(64, 58, 0) - 1
		x, y := random.words(r, 29*s.rowWords()), ones.words(r, 29*s.rowWords())
		z := make(nat, len(x)+len(y))
		p := newWordProduct(&tiling{shape: s}, nil, team.Budget{Workers: 1})
		defer p.release()
		counting, shrunk := *p.Set, 0
		counting.Shrink = func(z kernel.Residues, r *kernel.Ring) { kernels.Shrink(z, r); shrunk++ }
		p.wordRings = &wordRings{Set: &counting, ring: p.ring, primes: p.primes}
		p.run(z, x, y)
		if checkProduct(t, z, x, y); shrunk != s.rows {
			t.Errorf("%d of %d rows were shrunk", shrunk, s.rows)
		}
	})
}
