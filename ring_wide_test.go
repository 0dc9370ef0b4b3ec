package dkss

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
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
		p.ringProduct(&p.workers[0], x, x, x)
		for j := range p.RingDegree { // which takes out the factor that a product leaves
			p.Scale(&p.workers[0].Work, p.coefficient(x, j), p.mul(p.Unit(), p.Unit()).Bits())
		}
		if !p.polys(0)[0].equal(p.addProduct(nil, greatest, greatest)) {
			t.Errorf("c = %d: wrong square of the greatest element", c)
		}
		fill()
		p.Split(p.workers[0].tmp, x, slices.Clone(x), 0)
		if !p.polys(0)[0].equal(p.addProduct(greatest, greatest, p.monomial(p.RingDegree, 0))) {
			t.Errorf("c = %d: wrong double of the greatest element", c)
		}
	}
}

// watchRuns calls end as each pipeline finishes, with its depth, from 1.
func watchRuns(t *testing.T, end func(p pipeline, depth int)) {
	if lastTrial.Load().chosen != tuning.Kernels {
		t.Fatal("a trial of the kernels is due, and would be counted: see useKernels")
	}
	depth := 0
	testHookRun = func(p pipeline) func() {
		depth++
		return func() {
			end(p, depth)
			depth--
		}
	}
	t.Cleanup(func() { testHookRun = nil })
}

func TestRingProductReentersPipeline(t *testing.T) {
	// With p^c = 5^4000, the integers of a ring product are above every threshold.
	plan := mustPlan(t, 140_000, 140_000, Options{Params: Params{1, 2, 32, 4000}, Workers: 1})
	runs := map[int]int{}
	watchRuns(t, func(_ pipeline, depth int) { runs[depth]++ })
	checkPlan(t, plan, random.bits(newRand(1), 140_000), random.bits(newRand(2), 140_000))
	if runs[1] != 1 || runs[2] < 4 {
		t.Errorf("pipelines by depth: %v, want one, with one below it for each of 4 ring products", runs)
	}
}

// The docs give these parameters. With the tag dkss_paper, they run the paper's form inside itself.
func TestPlanSaysHowDeepItRecurses(t *testing.T) {
	const bits = 1 << 18
	for _, c := range []struct {
		params Params
		depth  int
	}{{Params{Vars: 1, Degree: 2, RingDegree: 8}, 2}, {Params{Vars: 1}, 1}} {
		if c.depth == 1 && testing.Short() {
			continue
		}
		plan, deepest, wide := mustPlan(t, bits, bits, Options{Params: c.params, Workers: 1}), 0, true
		watchRuns(t, func(p pipeline, depth int) {
			_, isWide := p.(*widePipeline)
			deepest, wide = max(deepest, depth), wide && isWide
		})
		checkPlan(t, plan, random.bits(newRand(1), bits), random.bits(newRand(2), bits))
		if deepest != c.depth || !strings.Contains(plan.String(), fmt.Sprint("depth ", deepest)) || wide != (tuning.PaperForm || c.depth == 1) {
			t.Errorf("pipelines ran %d deep, all in the paper's form: %v, for\n%v", deepest, wide, plan)
		}
	}
}

func TestRingProductCount(t *testing.T) {
	// A twiddle between levels takes a product in each of three transforms, unless it is a power of α.
	for params, want := range map[Params]struct{ made, most int64 }{
		{1, 4, 8, 0}:   {8, 8},                         // one level: pointwise products only
		{1, 16, 4, 0}:  {32 + 3*16, 32 * 4},            // 32 = 8·4
		{1, 256, 4, 0}: {512 + 3*(436+352), 512 * 7},   // 512 = 8·8·8
		{2, 16, 2, 0}:  {1024 + 3*(816+384), 1024 * 7}, // 32 = 4·4·2 in each variable
	} {
		plan := mustPlan(t, 900, 900, Options{Params: params, Workers: 1})
		var got int64
		watchRuns(t, func(p pipeline, depth int) {
			if depth == 1 {
				got = p.(*widePipeline).workers[0].products
			}
		})
		checkPlan(t, plan, random.bits(newRand(1), 900), random.bits(newRand(2), 900))
		if predicted := plan.form.(*wideForm).ringProducts(); got != want.made || predicted != want.most {
			t.Errorf("%+v: %d ring products made and %d predicted, want %+v", params, got, predicted, want)
		}
	}
}

func TestPaperShapes(t *testing.T) {
	for bits := 100_000; bits < 1e9; bits += bits / 3 {
		s, byRules := paperShape(bits/arith.W), mustBeShape(bits/arith.W*arith.W, Params{Vars: paperVars})
		if s.Vars != 2 || s.levels() < 2 || s.ringWords() >= bits/arith.W {
			t.Errorf("%d bits get %+v", bits, s.Params)
		}
		if s.elements()*int64(s.elementWords()) > byRules.elements()*int64(byRules.elementWords()) {
			t.Errorf("%d bits: %+v takes more memory than %+v", bits, s.Params, byRules.Params)
		}
	}
}
