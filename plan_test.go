package dkss

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/tuning"
)

func mustPlan(t testing.TB, xBits, yBits int, opt Options) *Plan {
	t.Helper()
	p, err := NewPlan(xBits, yBits, opt)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func checkPlan(t testing.TB, p *Plan, x, y *Nat) {
	t.Helper()
	z := natOf(dirty(len(x.words()) + len(y.words())))
	if err := p.Mul(context.Background(), z, x, y); err != nil {
		t.Fatal(err)
	}
	checkProduct(t, z.words(), x.words(), y.words())
}

func TestPlanTakesShorterOperands(t *testing.T) {
	r := newRand(1)
	for _, opt := range []Options{{}, {Wide: true}} {
		for _, size := range [][2]int{{0, 0}, {1, 1}, {64, 0}, {3000, 3000}, {700, pick(20000, 300000)}} {
			p := mustPlan(t, size[0], size[1], opt)
			checkPlan(t, p, ones.bits(r, size[0]), ones.bits(r, size[1]))
			for range 5 {
				checkPlan(t, p, runs.bits(r, r.IntN(size[0]+1)), random.bits(r, r.IntN(size[1]+1)))
			}
		}
	}
}

func TestPlanRefusesLongOperands(t *testing.T) {
	p, z := mustPlan(t, 100, 200, Options{}), new(Nat).SetUint64(7)
	for _, size := range [][2]int{{101, 200}, {100, 201}, {200, 100}} {
		err := p.Mul(context.Background(), z, ones.bits(nil, size[0]), ones.bits(nil, size[1]))
		if err == nil || !strings.Contains(err.Error(), "too long") || z.Uint64() != 7 {
			t.Errorf("operands of %v bits: error %v, receiver %v", size, err, z)
		}
	}
}

func TestPlanErrors(t *testing.T) {
	for _, c := range []struct {
		bits int
		opt  Options
		want string
	}{
		{-1, Options{}, "negative"},
		{MaxBits/2 + 1, Options{}, "MaxBits"},
		{math.MaxInt, Options{Wide: true}, "MaxBits"},
		{100, Options{Workers: -1}, "Workers = -1 is negative"},
		{100, Options{MaxMemory: -1}, "MaxMemory = -1 is negative"},
		{100, Options{Params: Params{Vars: -2}}, "Vars (k) = -2 is negative"},
		{100, Options{Params: Params{Degree: math.MinInt}}, "negative"},
		{100, Options{Params: Params{Power: -1}}, "Power (c) = -1 is negative"},
		{100, Options{Params: Params{Degree: 12}}, "Degree (M) = 12 is not a power of two"},
		{100, Options{Params: Params{RingDegree: 6}}, "RingDegree (m) = 6 is not a power of two"},
		{100, Options{Params: Params{RingDegree: 1}}, "below 2"},
		{97, Options{Params: Params{1, 16, 4, 2}}, "97^2 is too small for operands of 97 bits"},
		{1e6, Options{Params: Params{Power: 2, Degree: 64, RingDegree: 16}}, "too small"},
		{1e6, Options{Params: Params{Power: 1, Degree: 64}}, "too small"},
		{100, Options{Params: Params{Vars: math.MaxInt}}, "too large to hold"},
		{100, Options{Params: Params{Vars: 7, Degree: 1024}}, "too large to hold"},
		{100, Options{Params: Params{Vars: 7, Degree: 8, RingDegree: 256, Power: 42}}, "too large to hold"},
		{100, Options{Params: Params{RingDegree: math.MaxInt/2 + 1}}, "too large to hold"},
		{100, Options{Params: Params{Power: math.MaxInt}}, "too large to hold"},
		{1e9, Options{Params: Params{Degree: 1, RingDegree: 2}}, "too large to hold"},
		{1e6, Options{Wide: true, MaxMemory: 1000}, "the least that would do"},
	} {
		var err error
		excess := allocatedBeyond(1<<20, func() { _, err = NewPlan(c.bits, c.bits, c.opt) })
		if err == nil || !strings.Contains(err.Error(), c.want) || excess > 0 {
			t.Errorf("NewPlan(%d, %+v): %v after %d bytes too many, want %q", c.bits, c.opt, err, excess, c.want)
		}
	}
	if _, err := NewPlan(MaxBits, 1, Options{}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a result past MaxBits gives %v", err)
	}
}

func TestDefaultPlan(t *testing.T) {
	p := mustPlan(t, 1e7, 1e7, Options{})
	params, text := p.Params(), p.String()
	if tuning.PaperForm {
		if params.Vars != 2 || params.RingDegree != 16 {
			t.Errorf("the paper's form has %+v", params)
		}
	} else if params.Vars != 1 || params.Power != 2 || params.Degree <= params.RingDegree || len(p.Rings()) != kernel.Rings {
		t.Errorf("the default plan has %+v and %d rings", params, len(p.Rings()))
	}
	for _, want := range []string{tuning.Kernels.Name, fmt.Sprint(p.Rings()[0].Prime), fmt.Sprint("M=", params.Degree), "MiB"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
	if again := mustPlan(t, 1e7, 1e7, Options{Params: params}).String(); again != text {
		t.Errorf("a plan's own Params give\n%s\nwant\n%s", again, text)
	}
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
			if Mul(new(big.Int), toBig(x.words()), toBig(y.words())).Cmp(want) != 0 {
				t.Error("wrong product of shared operands")
			}
		}()
	}
	wg.Wait()
}

func TestCancel(t *testing.T) {
	setProcessors(t, 4)
	bits := pick(int(1e5), 3e6)
	x, y := random.bits(newRand(1), bits), random.bits(newRand(2), bits)
	goroutines := runtime.NumGoroutine()
	for _, opt := range []Options{{}, {Wide: true}, {MaxMemory: int64(bits)}} {
		if tuning.PaperForm && opt.MaxMemory > 0 {
			continue
		}
		ctx, cancel := context.WithCancel(context.Background())
		testHookRun = func(pipeline) func() { go cancel(); return func() { <-ctx.Done() } }
		z := natOf(append(dirty(4*len(x.words())), 7))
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
		time.Sleep(time.Millisecond)
		if tries == 5000 {
			t.Fatalf("%d goroutines are left behind", runtime.NumGoroutine()-goroutines)
		}
	}
}

func mustBeDefault(t *testing.T, xBits, yBits int, opt Options) {
	t.Helper()
	got := mustPlan(t, xBits, yBits, opt).String()
	if want := mustPlan(t, xBits, yBits, Options{MaxMemory: opt.MaxMemory}).String(); got != want {
		t.Errorf("%+v give\n%s\nwant\n%s", opt, got, want)
	}
}

func TestParamsOfADefaultPlanGiveTheDefaultPlan(t *testing.T) {
	skipPaperForm(t)
	own := tuning.Current
	defer func() { tuning.Current = own }()
	for _, set := range []string{"generic", "avx2", "avx512f", "avx512", "neon"} {
		for x := 1; x < MaxBits/4; x += x/pick(1, 2) + 1 {
			for _, y := range []int{x, x / 3, x / 1000} {
				for _, memory := range []int64{0, int64(x)/2 + 1<<20} {
					tuning.Current = tuning.For(set)
					stored := mustPlan(t, x, y, Options{MaxMemory: memory}).Params()
					tuning.Current = own
					mustBeDefault(t, x, y, Options{Params: stored, MaxMemory: memory})
				}
			}
		}
	}
	for _, opt := range []Options{{Params: Params{1, 64, 16, 2}, Wide: true}, {Params: Params{1, 512, 64, 2}}, {Params: Params{1, 64, 32, 3}}} {
		if plan := mustPlan(t, 100, 100, opt); plan.Params() != opt.Params || len(plan.Rings()) != 1 {
			t.Errorf("%+v do not give the paper's form", opt)
		}
	}
}

func TestThePapersConstantsWorkAtEverySize(t *testing.T) {
	for _, given := range []Params{{Vars: 7, Power: 42}, {Vars: 7, Power: 42, Degree: 2}, {Vars: 2, Power: 5, RingDegree: 4}, {Power: 2}} {
		for bits := 1; bits < 1<<24; bits += 1 + bits/3 {
			plan, err := NewPlan(bits, bits, Options{Params: given})
			if err != nil {
				if !strings.Contains(err.Error(), "of memory") { // which a small machine may lack
					t.Fatalf("%+v for %d bits: %v", given, bits, err)
				}
				continue
			}
			got := plan.Params()
			if got.Power != given.Power || got.Vars != max(1, given.Vars) || got.Degree != cmp.Or(given.Degree, got.Degree) ||
				got.RingDegree != cmp.Or(given.RingDegree, got.RingDegree) {
				t.Fatalf("%+v for %d bits gives %+v", given, bits, got)
			}
		}
	}
	bits, given := pick(3000, 100_000), pick(Params{Vars: 3, Power: 9}, Params{Vars: 7, Power: 42})
	x, z := ones.bits(nil, bits), new(Nat)
	if err := mustPlan(t, bits, bits, Options{Params: given}).Mul(t.Context(), z, x, x); err != nil || z.Big().Cmp(onesProduct(bits, bits)) != 0 {
		t.Errorf("the greatest product of %d bits is wrong, or fails: %v", bits, err)
	}
}
