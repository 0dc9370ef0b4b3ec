package dkss

import (
	"context"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/cpu"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// A countdown is a pipeline that cancels itself after some tasks, and counts those that still start.
type countdown struct {
	pipeline
	left   *atomic.Int64
	cancel func()
}

func (c countdown) convolve(k team.Task) {
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
	c.pipeline.convolve(k)
}

func TestCancelStopsAtTheNextTask(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	x := random.Words(newRand(1), 5000)
	plan := defaultTiling(len(x), len(x))
	p := newWordPipeline(&plan, nil, team.Budget{Workers: 1, Done: ctx.Done()})
	p.z, p.x, p.y = make(nat, 2*len(x)), x, x
	var left atomic.Int64
	left.Store(3)
	run(&p.Team, countdown{p, &left, cancel})
	if left.Load() != 0 || len(p.z.Trim()) != 0 {
		t.Errorf("%d tasks ran after the cancellation, and %d words were written", -left.Load(), len(p.z.Trim()))
	}
}

// inEveryRoundingMode runs f with each mode on its own thread and on all that are idle.
func inEveryRoundingMode(t *testing.T, f func()) {
	for direction := 3; direction >= 0; direction-- {
		var arrived, done sync.WaitGroup
		const threads = 16
		arrived.Add(threads)
		done.Add(threads)
		for range threads {
			go func() {
				defer done.Done()
				first := cpu.Round(direction)
				arrived.Done()
				arrived.Wait()
				mode := cpu.Round(direction)
				first.Restore()
				mode.Restore() // which leaves the thread in the new mode
			}()
		}
		done.Wait()
		first := cpu.Round(direction)
		before := cpu.Round(direction)
		before.Restore()
		f()
		after := cpu.Round(direction)
		after.Restore()
		first.Restore()
		const flags = 0x3f // that record inexact results and the like, on amd64
		if before&^flags != after&^flags {
			t.Errorf("the caller's mode went from %#x to %#x", before, after)
		}
	}
}

func TestEveryRoundingMode(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 4)
	forEachSet(t, func(t *testing.T) {
		x, y := random.Words(newRand(1), pick(2100, 9000)), ones.Words(nil, pick(2100, 9000))
		text, root := toBig(x).String(), new(big.Int).Sqrt(toBig(x))
		inEveryRoundingMode(t, func() {
			for _, n := range []int{30, 70, len(x)} { // the short ones are for the float64 schoolbook product
				checkMul(t, x[:n], y[:n])
				checkMul(t, x[:n], x[:n])
				checkMul(t, y[:n], slices.Concat(x[:2], make(nat, 3), x[5:n])) // zeros can turn negative
			}
			if Text(toBig(x), 10) != text || Sqrt(new(big.Int), toBig(x)).Cmp(root) != 0 {
				t.Error("wrong text or root")
			}
		})
	})
}

func TestFormOfMul(t *testing.T) {
	var vars int
	watchRuns(t, func(p pipeline, _ int) {
		vars = 1
		if wide, ok := p.(*widePipeline); ok {
			vars = wide.Vars
		}
	})
	x := random.Words(newRand(1), 2*tuning.Current.PipelineSquare)
	wholeProduct(make(nat, 2*len(x)), x, x, team.Budget{Workers: 1})
	if want := map[bool]int{false: 1, true: 2}[tuning.PaperForm]; vars != want {
		t.Errorf("Mul ran a pipeline in %d variables, want %d", vars, want)
	}
}

func TestFirstProductsSkipThePipeline(t *testing.T) {
	skipPaperForm(t)
	defer wordsSoFar.Store(tuning.ColdWords)
	wordsSoFar.Store(0)
	runs := 0
	watchRuns(t, func(pipeline, int) { runs++ })
	x := random.Words(newRand(1), tuning.ColdWords/6)
	for i, want := range []int{0, 0, 0, 1, 2} {
		checkMul(t, x, x)
		if runs != want {
			t.Fatalf("%d of the first %d products ran the pipeline, want %d", runs, i+1, want)
		}
	}
}

// An operand that could reach another goroutine would be allocated, also where it does not.
func TestOperandsStayOnTheStack(t *testing.T) {
	if raceEnabled() || testing.Short() {
		t.Skip("the race detector empties pools")
	}
	z, r, long, buf := toBig(dirty(200)), toBig(dirty(200)), toBig(random.Words(newRand(1), 20)), make([]byte, 0, 100)
	n := big.NewInt
	two, seven := n(2), n(7)
	for name, f := range map[string][2]func(){
		"Mul":           {func() { Mul(z, n(3), long) }, func() { z.Mul(n(3), long) }},
		"QuoRem":        {func() { QuoRem(z, n(99), n(7), r) }, func() { z.QuoRem(n(99), n(7), r) }},
		"Div and Mod":   {func() { Mod(z, Div(z, n(-99), n(7)), n(5)) }, func() { z.Mod(z.Div(n(-99), n(7)), n(5)) }},
		"Sqrt":          {func() { Sqrt(z, n(99)) }, func() {}},
		"Exp":           {func() { Exp(z, n(3), n(99), n(101)) }, func() { _ = escaping(101) }},
		"GCD":           {func() { GCD(z, nil, nil, n(99), n(6)) }, func() { _ = escaping(6) }},
		"Jacobi":        {func() { Jacobi(n(99), n(7)) }, func() {}},
		"ModInverse":    {func() { ModInverse(z, n(99), n(7)) }, func() { z.ModInverse(n(99), n(7)) }},
		"ModSqrt":       {func() { ModSqrt(z, n(2), n(7)) }, func() { ModSqrt(z, two, seven); _ = escaping(7) }},
		"ProbablyPrime": {func() { ProbablyPrime(n(7), 0) }, func() { n(7).ProbablyPrime(0) }},
		"Append":        {func() { Append(n(99), make([]byte, 0, 9), 10) }, func() {}},
		"AppendText":    {func() { _, _ = AppendText(n(99), buf) }, func() {}},
	} {
		if ours, theirs := testing.AllocsPerRun(20, f[0]), testing.AllocsPerRun(20, f[1]); ours > theirs {
			t.Errorf("%s allocates %v times, want %v", name, ours, theirs)
		}
	}
}

// escaping stands for an operand that math/big's own method sends to the heap.
//
//go:noinline
func escaping(w word) nat { return nat{w} }

type longText [3 << 20]byte

//go:noinline
func appendToResult(x *big.Int) (text longText) {
	Append(x, text[:0], 10)
	return
}

// deepen calls f with some megabytes more on the stack, which has to move to hold them.
//
//go:noinline
func deepen(frames int, f func()) byte {
	var frame [32 << 10]byte
	if frames > 0 {
		frame[frames] = deepen(frames-1, f)
	} else {
		f()
	}
	return frame[frames/2]
}

// Go keeps an array in a result on the stack, however long it is. Each stage that is shared out here moves the stack first.
func TestBufferOnAStackThatMoves(t *testing.T) {
	skipPaperForm(t)
	setProcessors(t, 2)
	if testing.Short() {
		t.Skip("only a long text is shared out")
	}
	x := toBig(random.Words(newRand(1), 140_000))
	want := String(x)
	defer func() { team.Simulate = nil }()
	team.Simulate = func(tasks, _ int, do func(index, worker int)) {
		frames := 0
		if tasks == 2 {
			frames = 600
			defer runtime.GC() // which shrinks the stack again
		}
		deepen(frames, func() {
			for i := range tasks {
				do(i, 0)
			}
		})
	}
	text := appendToResult(x)
	if string(text[:len(want)]) != want {
		t.Error("the text is wrong")
	}
}

type longWords [3 * scratch.CopiedWords]word

//go:noinline
func squareOfParameter(x longWords) (square nat, at uintptr) {
	square = mul(nil, x[:], x[:])
	return square, uintptr(unsafe.Pointer(&x[0]))
}

// The same holds for an array in a parameter. The pipeline must not be given it, since it keeps its operands on the heap.
func TestOperandOnAStackIsCopied(t *testing.T) {
	skipPaperForm(t)
	x := random.Words(newRand(1), len(longWords{}))
	var given uintptr
	watchRuns(t, func(p pipeline, _ int) { given = uintptr(unsafe.Pointer(&p.(*wordPipeline).x[0])) })
	deepen(200, func() {}) // after which the stack has no need to grow
	square, at := squareOfParameter(longWords(x))
	if given == at {
		t.Error("the pipeline has read the stack")
	}
	checkProduct(t, square, x, x)
}

// With receivers that are used again, math/big allocates nothing for these.
func TestLoopsOfUpTo200WordsAllocateNothing(t *testing.T) {
	if raceEnabled() || testing.Short() || !arith.Assembly() {
		t.Skip("the race detector empties pools, or math/big does this work")
	}
	defer func(old tuning.Tuning) { tuning.Current = old }(tuning.Current)
	r := newRand(1)
	for _, set := range []string{"avx512", "avx2"} {
		tuning.Current = tuning.For(set)
		for n := 1; n <= 200; n += 1 + n/8 {
			for m := 1; m <= n; m += 1 + m/4 {
				x, y, q, rest := someWords(r, n), someWords(r, m), new(big.Int), new(big.Int)
				multiple := new(big.Int).Mul(y, big.NewInt(3))
				if allocations := steadyAllocations(func() {
					QuoRem(q, multiple, y, rest)
					DivMod(q, x, y, rest)
					Mul(rest, q, y)
				}); allocations > 0 {
					t.Errorf("%s, %d by %d words: %v allocations", set, n, m, allocations)
				}
			}
		}
	}
}
