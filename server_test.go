package dkss

import (
	"context"
	"errors"
	"math"
	"math/big"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
)

func skipPaperForm(t *testing.T) {
	if paperForm {
		t.Skip("a property of the word rings")
	}
}

func TestManyWorkers(t *testing.T) {
	skipPaperForm(t)
	r := newRand(1)
	for _, workers := range []int{2, 3, 64} {
		setProcessors(t, workers)
		for _, size := range pick([][2]int{{13000, 12000}, {40000, 700}}, [][2]int{{13000, 12000}, {300000, 290000}, {600000, 700}, {600000, 20000}, {900000, 30}}) {
			x, y := runs.words(r, size[0]), ones.words(r, size[1])
			checkMul(t, x, y)
			checkPlan(t, mustPlan(t, size[0]*arith.W, size[1]*arith.W, Options{}), &Nat{x}, &Nat{y})
		}
	}
	checkPlan(t, mustPlan(t, 1e5, 1e5, Options{Wide: true}), random.bits(r, 1e5), random.bits(r, 1e5))
}

func TestSharedOperandsAndPlans(t *testing.T) {
	setProcessors(t, 4)
	bits := pick(20_000, 1_500_000)
	x, y := random.bits(newRand(1), bits), random.bits(newRand(2), bits)
	want := new(big.Int).Mul(x.Big(), y.Big())
	plans := []*Plan{mustPlan(t, bits, bits, Options{}), mustPlan(t, bits, bits, Options{Wide: true})}
	var wg sync.WaitGroup
	for i := range 6 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			z := new(Nat)
			if err := plans[i%2].Mul(context.Background(), z, x, y); err != nil || z.Big().Cmp(want) != 0 {
				t.Errorf("wrong product from a shared plan (%v)", err)
			}
			if Mul(new(big.Int), toBig(x.abs), toBig(y.abs)).Cmp(want) != 0 {
				t.Error("wrong product of shared operands")
			}
		}()
	}
	wg.Wait()
}

// A countdown is a pipeline that cancels itself after some tasks, and counts those that still start.
type countdown struct {
	pipeline
	left   *atomic.Int64
	cancel func()
}

func (c countdown) multiply(k team.Task) {
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
	c.pipeline.multiply(k)
}

func TestCancelStopsAtTheNextTask(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	x := random.words(newRand(1), 5000)
	plan := defaultTiling(len(x), len(x))
	p := newWordProduct(&plan, nil, team.Budget{Workers: 1, Done: ctx.Done()})
	p.z, p.x, p.y, p.inputs = make(nat, 2*len(x)), x, x, 2
	var left atomic.Int64
	left.Store(3)
	run(&p.Team, countdown{p, &left, cancel})
	if left.Load() != 0 || len(p.z.trim()) != 0 {
		t.Errorf("%d tasks ran after the cancellation, and %d words were written", -left.Load(), len(p.z.trim()))
	}
}

func TestCancel(t *testing.T) {
	setProcessors(t, 4)
	bits := pick(int(1e5), 3e6)
	x, y := random.bits(newRand(1), bits), random.bits(newRand(2), bits)
	goroutines := runtime.NumGoroutine()
	for _, opt := range []Options{{}, {Wide: true}, {MaxMemory: int64(bits)}} {
		if paperForm && opt.MaxMemory > 0 {
			continue
		}
		ctx, cancel := context.WithCancel(context.Background())
		testHookRun = func(pipeline) func() { go cancel(); return func() { <-ctx.Done() } }
		z := &Nat{append(dirty(4*len(x.abs)), 7)}
		err := mustPlan(t, bits, bits, opt).Mul(ctx, z, x, y)
		testHookRun = nil
		if !errors.Is(err, context.Canceled) || z.BitLen() != 3 || z.Uint64() != 7 {
			t.Errorf("%+v: error %v, and a receiver of %d bits", opt, err, z.BitLen())
		}
		if err := mustPlan(t, 9, 9, opt).Mul(ctx, z, z, z); err != context.Canceled || z.Uint64() != 7 {
			t.Errorf("%+v: cancelled beforehand, the error is %v", opt, err)
		}
		cancel()
	}
	// A goroutine is counted until a moment after its last statement.
	for tries := 0; runtime.NumGoroutine() > goroutines; tries++ {
		if time.Sleep(time.Millisecond); tries == 5000 {
			t.Fatalf("%d goroutines are left behind", runtime.NumGoroutine()-goroutines)
		}
	}
}

func TestRepeatedProductsDoNotAllocate(t *testing.T) {
	if skipPaperForm(t); raceEnabled() {
		t.Skip("sync.Pool forgets under the race detector")
	}
	for _, size := range [][2]int{{1, 1}, {30, 30}, {400, 400}, {3000, 3000}, {9000, 40}, {pick(4000, 40000), 900}, pick([2]int{2, 1}, [2]int{2e5, 2e5})} {
		x, y, z := randomInt(size[0]*arith.W, 1), randomInt(size[1]*arith.W, 2), new(big.Int)
		p, n := mustPlan(t, x.BitLen(), y.BitLen(), Options{}), new(Nat)
		nx, ny := &Nat{x.Bits()}, &Nat{y.Bits()}
		if allocs := testing.AllocsPerRun(5, func() {
			Mul(z, x, y)
			Mul(z, y, y)
			_ = p.Mul(context.Background(), n, nx, ny)
		}); allocs != 0 {
			t.Errorf("%v words: %v allocations", size, allocs)
		}
	}
}

func TestLopsidedProductHasNoMemorySpike(t *testing.T) {
	skipPaperForm(t)
	x, y, z := random.words(newRand(1), 50000), random.words(newRand(2), 40), dirty(50040)
	if excess := allocatedBeyond(64<<10, func() { z = z.mul(x, y, team.Budget{}) }); excess > 0 {
		t.Errorf("50,000 × 40 words took %d bytes too many", excess)
	}
	checkProduct(t, z, x, y)
}

func TestScratchIsSmallAndGoesAway(t *testing.T) {
	if testing.Short() {
		t.Skip("operands of 10^8 bits and more")
	}
	for _, bits := range []int{1e8, 176e6} {
		x, y := random.bits(newRand(1), bits).abs, random.bits(newRand(2), bits).abs
		z := dirty(2 * len(x))
		if excess := allocatedBeyond(6*int64(bits)/4, func() { z.mul(x, y, team.Budget{Workers: 1}) }); excess > 0 {
			t.Errorf("%d bits took %d bytes more than six times the product", bits, excess)
		}
	}
	held := dropScratch()
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); held > 0 || stats.HeapAlloc > 64<<20 {
		t.Errorf("%d bytes are still held on the heap, and %d beside it", stats.HeapAlloc, held)
	}
}

func TestResultsPastMaxBits(t *testing.T) {
	three, z := new(Nat).SetUint64(3), new(Nat).SetUint64(7)
	huge := new(big.Int).Lsh(big.NewInt(1), 70)
	for name, f := range map[string]func(){
		"Lsh":               func() { z.Lsh(three, MaxBits-1) },
		"Lsh by MaxUint":    func() { z.Lsh(three, math.MaxUint) },
		"Lsh by MaxInt":     func() { z.Lsh(three, math.MaxInt) },
		"SetBit":            func() { z.SetBit(three, math.MaxInt, 1) },
		"Exp":               func() { z.Exp(three, new(Nat).SetUint64(MaxBits/100*64), nil) },
		"Exp of two":        func() { z.Exp(new(Nat).SetUint64(2), new(Nat).SetUint64(MaxBits), nil) },
		"Exp to 2^63":       func() { z.Exp(three, new(Nat).SetUint64(1<<63), nil) },
		"bridge Exp":        func() { Exp(new(big.Int), big.NewInt(-2), huge, nil) },
		"MulRange":          func() { z.MulRange(1, MaxBits/20) },
		"MulRange of all":   func() { z.MulRange(1, math.MaxInt64) },
		"bridge MulRange":   func() { MulRange(new(big.Int), math.MinInt64, -1) },
		"MulRange near top": func() { z.MulRange(math.MaxInt64-MaxBits/62, math.MaxInt64) },
		"the size of Mul":   func() { checkSize(MaxBits + 1) },
	} {
		var got any
		if excess := allocatedBeyond(1<<16, func() { got = panicOf(f) }); got != ErrTooLarge || excess > 0 || z.Uint64() != 7 {
			t.Errorf("%s: panic %v after %d bytes too many, receiver %v", name, got, excess, z)
		}
	}
	if z.Lsh(new(Nat), math.MaxUint).BitLen() != 0 || z.Rsh(three, math.MaxUint).BitLen() != 0 || three.Bit(math.MaxInt) != 0 {
		t.Error("a small result is wrong at a huge count")
	}
}
