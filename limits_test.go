package dkss

import (
	"context"
	"math/big"
	"runtime"
	"sync/atomic"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

func TestSetMaxWorkers(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 4)
	defer SetMaxWorkers(0)
	x, z := natOf(random.Words(newRand(1), 20000)), new(Nat)
	var got int
	watchRuns(t, func(p pipeline, _ int) { got = len(p.(*wordPipeline).workers) })
	old := 0
	for _, c := range []struct{ process, own, want int }{{1, 0, 1}, {2, 0, 2}, {1, 3, 3}, {0, 0, 4}} {
		if SetMaxWorkers(c.process) != old || SetMaxWorkers(-1) != c.process {
			t.Errorf("the cap did not go from %d to %d", old, c.process)
		}
		old = c.process
		if c.own > 0 {
			_ = mustPlan(t, x.BitLen(), x.BitLen(), Options{Workers: c.own}).Mul(context.Background(), z, x, x)
		} else {
			Mul(new(big.Int), toBig(x.words()), toBig(x.words()))
		}
		if got != min(c.want, runtime.GOMAXPROCS(0)) {
			t.Errorf("%+v: %d workers", c, got)
		}
	}
}

func TestSetMaxMemory(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 4)
	defer SetMaxMemory(0)
	r := newRand(1)
	for _, size := range pick([][2]int{{9000, 8000}}, [][2]int{{60000, 60000}, {400000, 3000}}) {
		x, y := natOf(ones.Words(r, size[0])), natOf(random.Words(r, size[1]))
		plan, z := mustPlan(t, x.BitLen(), y.BitLen(), Options{}), natOf(dirty(size[0]+size[1]))
		limit := int64(size[1])*3*arith.W/8 + 100<<10
		for _, f := range []func(){func() { z.Mul(x, y) }, func() { _ = plan.Mul(context.Background(), z, x, y) }} {
			SetMaxMemory(1) // which cannot be met
			f()
			checkProduct(t, z.words(), x.words(), y.words())
			if SetMaxMemory(limit) != 1 || SetMaxMemory(-1) != limit {
				t.Error("the old cap is not returned")
			}
			f() // which builds the tables
			if excess := allocatedBeyond(limit+32<<10, f); excess > 0 {
				t.Errorf("%v words took %d bytes more than %d", size, excess, limit)
			}
			checkProduct(t, z.words(), x.words(), y.words())
		}
		if q, _ := new(Nat).QuoRem(z, y, new(Nat)); q.Cmp(x) != 0 {
			t.Errorf("%v words: wrong quotient under a cap", size)
		}
	}
}

func TestMaxMemoryHoldsForAWholeCall(t *testing.T) {
	skipPaperForm(t)
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("only long loans are counted, and only on Linux")
	}
	setProcessors(t, 16)
	const bits, limit = 4e7, 12 * 4e7 / 8 // which is above what any of these holds of its own
	r, z := newRand(1), new(big.Int)
	long, x := toBig(random.bits(r, 2*bits).words()), toBig(random.bits(r, bits).words())
	text := Text(x, 10)
	defer SetMaxMemory(SetMaxMemory(limit))
	var most atomic.Int64
	testHookRun = func(pipeline) func() {
		if held, _ := scratch.Usage(); held > most.Load() {
			most.Store(held)
		}
		return func() {}
	}
	defer func() { testHookRun = nil }()
	for name, right := range map[string]func() bool{
		"Mul and QuoRem": func() bool {
			q, rest := QuoRem(z, long, x, new(big.Int))
			return rest.Add(rest, Mul(q, q, x)).Cmp(long) == 0
		},
		"Sqrt":      func() bool { return Sqrt(z, Mul(z, x, x)).Cmp(x) == 0 },
		"Text":      func() bool { return Text(x, 10) == text },
		"SetString": func() bool { SetString(z, text, 10); return z.Cmp(x) == 0 },
	} {
		dropScratch()
		most.Store(0)
		if !right() || most.Load() > limit {
			t.Errorf("%s is wrong, or took %d bytes under a cap of %d", name, most.Load(), int64(limit))
		}
	}
}

func TestModulusObeysALaterCap(t *testing.T) {
	skipPaperForm(t)
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("only long loans are counted, and only on Linux")
	}
	const bits, operand = 3e7, 3e7 / 8
	r := newRand(1)
	m, x := toBig(random.bits(r, bits).words()), toBig(random.bits(r, 2*bits).words())
	want, z := Mod(new(big.Int), x, m), toBig(dirty(bits/arith.W+8))
	prepared := NewModulus(m)
	defer SetMaxMemory(SetMaxMemory(4 * operand))
	if held := dropScratch(); held > 0 {
		t.Fatalf("%d bytes of idle scratch are never given back", held)
	}
	var most int64
	watchRuns(t, func(pipeline, int) {
		held, _ := scratch.Usage()
		most = max(most, held)
	})
	if prepared.Mod(z, x).Cmp(want) != 0 || most > 10*operand { // the division itself holds up to 6
		t.Errorf("the remainder is wrong, or took %.1f operands under a cap of 4", float64(most)/operand)
	}
}

func TestLongWorkIsLeanWithNoCap(t *testing.T) {
	skipPaperForm(t)
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("only long loans are counted, and only on Linux")
	}
	defer SetMaxWorkers(SetMaxWorkers(1))
	const bits = 3.5e7
	r, z := newRand(1), new(big.Int)
	long, x := toBig(random.bits(r, 2*bits).words()), toBig(random.bits(r, bits).words())
	var most int64
	watchRuns(t, func(pipeline, int) { most = max(most, scratch.Reached()) })
	for name, c := range map[string]struct {
		work     func()
		operands float64 // of scratch, without the results
	}{
		"QuoRem": {func() { QuoRem(z, long, x, new(big.Int)) }, 12.5},
		"Sqrt":   {func() { Sqrt(z, long) }, 11},
		"Text":   {func() { Text(x, 10) }, 11},
	} {
		most = dropScratch()
		c.work()
		if got := float64(most) / (bits / 8); got > c.operands {
			t.Errorf("%s took %.1f operands, want %v", name, got, c.operands)
		}
	}
}

// Claims pile up here until the system is short of memory, where claimRoom claims twice.
func TestEveryClaimEnds(t *testing.T) {
	skipPaperForm(t)
	x := natOf(random.Words(newRand(1), tuning.AlwaysFits))
	new(Nat).Quo(new(Nat).Mul(x, x), x)
	huge := planner.Tiling{Shape: planner.Shape{RingDegree: planner.MaxRingDegree, DigitBits: 80, Length: 1 << 8, Rows: 1 << 8}}
	var all []scratch.Claim
	for short := false; !short && len(all) < 1e5; {
		var claim scratch.Claim
		claim, short = claimRoom(&huge, nil, &team.Budget{})
		all = append(all, claim)
	}
	for _, claim := range all {
		claim.End()
	}
	if left := scratch.Claimed(); left != 0 {
		t.Errorf("%d bytes stay claimed", left)
	}
}

// Each of these has a path of its own for several workers.
func TestLongWorkOnManyWorkers(t *testing.T) {
	skipPaperForm(t)
	defer SetMaxMemory(0)
	r := newRand(1)
	x := someWords(r, pick(70000, 150000))
	type division struct{ y, q, rest *big.Int }
	var divisions []division
	for _, words := range []int{1, 2, 30, 400, 2500} {
		y := someWords(r, words)
		q, rest := new(big.Int).QuoRem(x, y, new(big.Int))
		divisions = append(divisions, division{y, q, rest})
	}
	root, factorial := someWords(r, 14000), new(big.Int).MulRange(1, 150000)
	cube := new(big.Int).Exp(root, big.NewInt(3), nil)
	for _, c := range []struct {
		workers int
		cap     int64
	}{{3, 0}, {7, 0}, {32, 0}, {7, 1 << 20}, {32, 16 << 20}} {
		setProcessors(t, c.workers)
		SetMaxMemory(c.cap)
		z := new(big.Int)
		for _, d := range divisions {
			q, rest := QuoRem(new(big.Int), x, d.y, new(big.Int))
			if q.Cmp(d.q) != 0 || rest.Cmp(d.rest) != 0 || Rem(z, x, d.y).Cmp(d.rest) != 0 || Quo(z.Set(x), z, d.y).Cmp(d.q) != 0 {
				t.Errorf("%+v: a division by %d words is wrong", c, len(d.y.Bits()))
			}
		}
		if MulRange(z, 1, 150000).Cmp(factorial) != 0 {
			t.Errorf("%+v: the factorial is wrong", c)
		}
		if rest := new(big.Int); Root(z, rest, cube, 3).Cmp(root) != 0 || rest.Sign() != 0 {
			t.Errorf("%+v: the cube root is wrong", c)
		}
	}
}
