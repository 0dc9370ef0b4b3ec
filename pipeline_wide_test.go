package dkss

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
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

// TestWorkedExample takes the product in docs/algorithm.md through each stage, and
// checks that the page shows the numbers that come out.
func TestWorkedExample(t *testing.T) {
	const x, y = 3141592653, 2718281828
	page, err := os.ReadFile("docs/algorithm.md")
	if err != nil {
		t.Fatal(err)
	}
	shows := func(text string) {
		if !strings.Contains(string(page), text) {
			t.Errorf("docs/algorithm.md lacks\n%s", text)
		}
	}
	p := newTestWide(t, 32, Params{Degree: 8, RingDegree: 4})
	p.operands, p.inputs, p.z = [2]nat{small(x), small(y)}, 2, make(nat, len(small(x*y)))
	p.sides[1] = make(element, len(p.sides[0]))
	omega := p.omega(p.Degree)
	shows(fmt.Sprintf("u = %d\np = %d, c = %d, p^c = %v\ngenerator %d, ζ = %v, ω = %v, σ = %v\nρ = %v + %vα + %vα² + %vα³\n",
		p.u, p.p, p.Power, p.n, generator(p.p), p.lift(generator(p.p)), omega, p.pow(omega, 2), p.root[0], p.root[1], p.root[2], p.root[3]))

	var table [16]string
	column := func(side int) {
		for i, v := range p.polys(side) {
			table[i] += fmt.Sprintf(" | %4d %4d %4d %4d", v[0], v[1], v[2], v[3])
		}
	}
	flush := func() {
		var text string
		for i := range table {
			text, table[i] = text+fmt.Sprintf("%2d%s\n", i, table[i]), ""
		}
		shows(text)
	}
	level := func(level int, do func(team.Task)) {
		for i := range p.groups(level) {
			do(team.Task{Level: level, Index: i})
		}
	}
	level(0, p.encode)
	column(0)
	level(0, func(k team.Task) {
		c, _ := p.coset(k)
		c.innerDFT(c.forward)
	})
	column(0)
	level(0, func(k team.Task) {
		c, _ := p.coset(k)
		c.twiddles(+1)
	})
	column(0)
	level(1, p.transform)
	column(0)
	flush()

	column(1)
	p.convolve(team.Task{})
	// The page leaves out the factor that a product leaves behind, so that comes out now and not in evaluation.
	for j := range int(p.elements()) * p.RingDegree {
		p.Scale(&p.workers[0].Work, p.coefficient(p.sides[0], j), p.mul(p.Unit(), p.Unit()).Bits())
	}
	p.scale = p.mul(p.inverse(big.NewInt(p.elements())), p.Unit()).Bits()
	column(0)
	level(1, p.invert)
	level(0, p.invert)
	column(0)
	p.evaluate()
	column(0)
	flush()
	if got := natOf(p.z).Uint64(); got != x*y {
		t.Errorf("the product is %d", got)
	}
	shows(fmt.Sprint(uint64(x), " × ", uint64(y), " = ", uint64(x*y)))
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
