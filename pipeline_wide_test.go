package dkss

import (
	"context"
	"flag"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

func TestWideSweep(t *testing.T) {
	r := newRand(1)
	for _, params := range []Params{
		// M below m, at m, and up to five levels above it.
		{1, 1, 2, 0}, {1, 1, 16, 0}, {1, 4, 16, 0}, {1, 16, 16, 0}, {1, 32, 16, 0}, {1, 512, 4, 0}, {1, 256, 2, 0},
		{2, 2, 8, 0}, {2, 8, 8, 0}, {2, 16, 4, 0}, {2, 64, 2, 0},
		{3, 2, 4, 0}, {3, 4, 4, 0}, {3, 8, 2, 0}, {3, 16, 2, 0},
		{4, 1, 4, 0}, {4, 2, 2, 0}, {4, 4, 2, 0},
		{7, 1, 16, 0}, {7, 2, 2, 0}, {7, 2, 4, 0},
	} {
		if testing.Short() && params.Vars*log2(2*params.Degree) > 9 {
			continue
		}
		digits := 1 << (params.Vars*log2(params.Degree) + log2(params.RingDegree/2))
		for _, u := range []int{1, 3 + r.IntN(25)} {
			bits := digits * u // every digit is full, so all ones reach the bound
			least := mustPlan(t, bits, bits, Options{Params: params}).Params().Power
			for _, c := range []int{least, least + 1 + r.IntN(41), 42} {
				params := params
				params.Power = c
				plan := mustPlan(t, bits, bits, Options{Params: params})
				if plan.Params() != params {
					t.Fatalf("asked for %+v, got %+v", params, plan.Params())
				}
				x := ones.bits(r, bits)
				checkPlan(t, plan, x, x)
				checkPlan(t, plan, random.bits(r, bits), runs.bits(r, 1+r.IntN(bits)))
			}
		}
	}
}

var deep = flag.Bool("deep", false, "also test wide transforms of millions of elements, and longer products")

func TestWideDeepAndLarge(t *testing.T) {
	if !*deep {
		t.Skip("needs -deep")
	}
	// Three outer levels in four variables would take 2^28 elements; these are the deepest that fit.
	for _, params := range []Params{{3, 64, 2, 0}, {4, 16, 2, 0}, {7, 4, 2, 0}} {
		x := ones.bits(nil, 1<<(params.Vars*log2(params.Degree)+2))
		checkPlan(t, mustPlan(t, x.BitLen(), x.BitLen(), Options{Params: params}), x, x)
	}
}

func TestPapersConstants(t *testing.T) {
	bits := pick(100, 1<<14)
	plan := mustPlan(t, bits, bits, Options{Params: Params{Vars: 7, Power: 42, Degree: pick(1, 0), RingDegree: pick(8, 0)}})
	checkPlan(t, plan, random.bits(newRand(1), bits), ones.bits(nil, bits))

	s, err := newWideShape(1<<20, Params{Vars: 7, Power: 42})
	if size := s.elements() * int64(s.elementWords()) * arith.W / 8; err != nil || s.p != 17 || size != 768<<20 {
		t.Errorf("2^20 bits take p = %d and %d bytes (%v), want 17 and 768 MiB", s.p, size, err)
	}
}

func TestPaperRecursionEnds(t *testing.T) {
	defer func(old int) { tuning.PaperWords = old }(tuning.PaperWords)
	tuning.PaperWords = 2
	r, declined := newRand(1), 0
	for n := 2; n < 80; n += 3 {
		x, y := random.Words(r, n), ones.Words(r, 2+r.IntN(n-1))
		if !worthPaperForm(len(x), len(y)) {
			declined++
			continue
		}
		z := make(nat, len(x)+len(y))
		paperProduct(z, x, y, team.Budget{})
		checkProduct(t, z, x, y)
		if testing.Short() && n > 30 {
			break
		}
	}
	if declined == 0 {
		t.Error("operands shorter than their ring products were not declined")
	}
}

func TestWideAllocationsDoNotGrow(t *testing.T) {
	x, y, z := random.bits(newRand(1), 30000), random.bits(newRand(2), 30000), new(Nat)
	plan := mustPlan(t, 30000, 30000, Options{Params: Params{Vars: 1, RingDegree: 4, Degree: 512}, Workers: 1})
	if n := testing.AllocsPerRun(2, func() { _ = plan.Mul(context.Background(), z, x, y) }); n > 20 && !raceEnabled() {
		t.Errorf("%v allocations for %d ring products", n, plan.form.(*wideForm).ringProducts())
	}
}

func TestWideEncodeThenEvaluate(t *testing.T) {
	for _, params := range stageParams {
		p := newTestWide(t, 1001, params)
		forward(p, false)
		p.z, p.scale = ones.Words(nil, len(p.operands[0])), p.Unit().Bits() // there was no transform to scale it
		p.evaluate()
		if !slices.Equal(p.z, p.operands[0]) {
			t.Errorf("%+v: evaluation does not undo encoding", params)
		}
	}
}
