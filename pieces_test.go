package dkss

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

func TestManyWorkers(t *testing.T) {
	skipPaperForm(t)
	r := newRand(1)
	for _, workers := range []int{2, 3, 64} {
		setProcessors(t, workers)
		for _, size := range pick([][2]int{{13000, 12000}, {40000, 700}}, [][2]int{{13000, 12000}, {300000, 290000}, {600000, 700}, {600000, 20000}, {900000, 30}}) {
			x, y := runs.Words(r, size[0]), ones.Words(r, size[1])
			checkMul(t, x, y)
			checkPlan(t, mustPlan(t, size[0]*arith.W, size[1]*arith.W, Options{}), natOf(x), natOf(y))
		}
	}
	checkPlan(t, mustPlan(t, 1e5, 1e5, Options{Wide: true}), random.bits(r, 1e5), random.bits(r, 1e5))
}

func TestLopsidedProductHasNoMemorySpike(t *testing.T) {
	skipPaperForm(t)
	x, y, z := random.Words(newRand(1), 50000), random.Words(newRand(2), 40), dirty(50040)
	if excess := allocatedBeyond(64<<10, func() { z = mul(z, x, y) }); excess > 0 {
		t.Errorf("50,000 × 40 words took %d bytes too many", excess)
	}
	checkProduct(t, z, x, y)
}

func TestMaxMemory(t *testing.T) {
	if tuning.PaperForm {
		t.Skip("only word rings work in pieces")
	}
	setProcessors(t, 4)
	r := newRand(1)
	for _, size := range pick([][2]int{{1e5, 9e4}}, [][2]int{{4e6, 4e6}, {9e6, 3e5}, {1e5, 9e4}}) {
		x, y := ones.bits(r, size[0]), random.bits(r, size[1])
		_, err := NewPlan(size[0], size[1], Options{MaxMemory: 1})
		var least int64
		if _, scanErr := fmt.Sscanf(fmt.Sprint(err), "dkss: MaxMemory is too small: the least that would do is %d bytes", &least); scanErr != nil {
			t.Fatalf("MaxMemory = 1 gives %v", err)
		}
		if _, err := NewPlan(size[0], size[1], Options{MaxMemory: least - 1}); err == nil {
			t.Errorf("%d bytes are not the least for %v bits", least, size)
		}
		for limit := least; limit < 64*least; limit = limit * 5 / 2 {
			p, z := mustPlan(t, size[0], size[1], Options{MaxMemory: limit}), natOf(dirty(len(x.words())+len(y.words())))
			checkPlan(t, p, x, y) // which also builds the tables
			checkPlan(t, p, x, ones.bits(r, size[1]/3))
			// The allocator rounds up to its pages, and goroutines take a little.
			const slack = 32 << 10
			if excess := allocatedBeyond(limit+slack, func() { _ = p.Mul(context.Background(), z, x, y) }); excess > 0 {
				t.Errorf("%v bits took %d bytes too many under a cap of %d", size, excess, limit)
			}
		}
	}
}

// cappedTilings returns every tiling that some cap chooses, from the fastest to the smallest.
func cappedTilings(xWords, yWords int) (all []planner.Tiling) {
	for limit := team.Addressable; ; {
		t := plans.BestTiling(xWords, yWords, limit)
		if plans.Scratch(t, 1) > limit {
			return all
		}
		all, limit = append(all, t), plans.Scratch(t, 1)-1
	}
}

// checkWorstCases multiplies all ones, and operands that fold to all ones with a carry round the whole wrap.
func checkWorstCases(t *testing.T, wrap, xWords, yWords int, product func(z, x, y nat)) {
	t.Helper()
	x, y, z := ones.Words(nil, xWords), ones.Words(nil, yWords), dirty(xWords + yWords)[:xWords+yWords]
	product(z, x, y)
	checkProduct(t, z, x, y)
	if wrap < xWords {
		clear(x[wrap:])
		x[wrap] = 1
	}
	y = runs.Words(newRand(uint64(wrap)), yWords)
	product(z, x, y)
	checkProduct(t, z, x, y)
}

func TestEveryCappedTiling(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 3)
	for _, bits := range pick([][2]int{{15e5, 14e5}}, [][2]int{{15e5, 14e5}, {25e5, 25e5}, {4e6, 5e5}}) {
		xWords, yWords, wrapped := bits[0]/arith.W, bits[1]/arith.W, 0
		for _, tiling := range cappedTilings(xWords, yWords) {
			if tiling.Wraps != nil {
				wrapped++
			} else if testing.Short() {
				continue
			}
			checkWorstCases(t, tiling.WrapWords(), xWords, yWords, func(z, x, y nat) { tiledProduct(&tiling, z, x, y, team.Budget{}) })
		}
		if wrapped == 0 {
			t.Errorf("no cap takes %v bits through wraps", bits)
		}
	}
}

// Each set of wraps runs at the greatest length that it is chosen for.
func TestEverySetOfWraps(t *testing.T) {
	skipPaperForm(t)
	type use struct {
		planner.Wraps
		n int
	}
	longest := map[string]use{}
	for n := 1 << 19 / arith.W; n < pick(2<<20, 11<<20)/arith.W; n += 16 {
		for _, n := range []int{n, n + 1} { // a set ends at a multiple of 16 words
			for w := range plans.AllWraps(n, n) {
				longest[fmt.Sprint(w)] = use{w, n}
			}
		}
	}
	for _, u := range longest {
		checkWorstCases(t, u.Wraps[0].WrapWords(), u.n, u.n, func(z, x, y nat) { productByWraps(u.Wraps, z, x, y, team.Budget{}) })
	}
	if len(longest) < 3 {
		t.Errorf("only %d sets were found", len(longest))
	}
}

func TestCappedBoundsUpToMaxBits(t *testing.T) {
	for n := 1 << 12; n <= natural.MaxWords/2; n += n / pick(1, 5) {
		for _, short := range []int{n, n / 5} {
			for halves := int64(1); halves <= 8; halves *= 2 {
				checkTiling(t, plans.BestTiling(n, short, min(team.Addressable, halves*int64(n+short)*arith.W/16)))
			}
		}
	}
}

func TestFolding(t *testing.T) {
	r, s := newRand(1), geometry{planner.Shape{RingDegree: 16, DigitBits: 80, Length: 8, Rows: 8}}
	n, modulus := s.WrapWords(), toBig(ones.Words(nil, s.WrapWords()))
	for i := range 400 {
		x := patterns[i%4].Words(r, n+1+r.IntN(4*n))
		if i%8 == 1 {
			x = append(ones.Words(nil, n), 1)
		}
		carries, z := make(nat, s.Length), make(nat, n)
		s.findCarries(carries, make(nat, s.RowWords()), x)
		for j, carry := range carries {
			s.foldRow(z[j*s.RowWords():], x, j*s.RowWords(), carry)
		}
		if d := new(big.Int).Sub(toBig(x), toBig(z)); d.Mod(d, modulus).Sign() != 0 {
			t.Fatalf("operand %d, of %d words, is folded wrongly", i, len(x))
		}
	}
}

func TestWrapsStopWhenCancelledOrFailed(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 4)
	const bits = 4e6
	plan, x := mustPlan(t, bits, bits, Options{MaxMemory: 2 * 2 * bits / 8}), random.bits(newRand(1), bits)
	if !strings.Contains(plan.String(), "products modulo 2^N − 1") {
		t.Fatalf("the plan does not show its wraps:\n%v", plan)
	}
	goroutines, z, started := runtime.NumGoroutine(), natOf(nat{7}), 0
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	watchRuns(t, func(pipeline, int) { started++; cancel() })
	if err := plan.Mul(ctx, z, x, x); !errors.Is(err, context.Canceled) || started != 1 || !slices.Equal(z.words(), nat{7}) {
		t.Errorf("cancelled after one wrap: %d ran, and the error is %v", started, err)
	}

	// Every worker of the second wrap finds that its memory is missing.
	testHookRun = func(p pipeline) func() {
		started++
		if started == 3 {
			clear(p.(*wordPipeline).workers)
		}
		return func() {}
	}
	if _, ok := panicOf(func() { _ = plan.Mul(context.Background(), z, x, x) }).(runtime.Error); !ok {
		t.Error("the failure did not reach the caller")
	}
	testHookRun = nil
	if held := dropScratch(); held > 0 || runtime.NumGoroutine() > goroutines {
		t.Errorf("%d bytes and %d goroutines are left", held, runtime.NumGoroutine()-goroutines)
	}
	checkPlan(t, plan, x, x)
}

// growthOfJoin follows the sums of Basis.Join with magnitudes, in units of one coefficient of a remainder.
func growthOfJoin(w planner.Wraps) (growth float64) {
	moduli, factor := w.Basis().Moduli, 1.0
	terms := make([]float64, len(moduli))
	for i, m := range moduli {
		d, cycle := 1.0, float64(m.N/m.E)
		for k, earlier := range moduli[:i] {
			d = cycle / 2 * (2*d + float64((earlier.N+m.N-1)/m.N)*terms[k])
		}
		terms[i] = 2 * d
		growth += factor * terms[i]
		factor *= cycle
	}
	return growth
}

func TestGuardWordsHoldEveryJoin(t *testing.T) {
	most := 0.0
	for n := 1 << 12; n < MaxBits/256; n += n / 9 {
		for _, short := range []int{n, n / 5} {
			for w := range plans.AllWraps(n, short) {
				most = max(most, growthOfJoin(w))
			}
		}
	}
	t.Logf("the greatest growth is %.3g", most)
	if most == 0 || most >= 0x1p120 {
		t.Error("that is not between 0 and 2^120")
	}
}
