package dkss

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"example.com/dkss/internal/cpu"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// A countdown is a pipeline that cancels itself after some tasks, and counts those that still start.
type countdown struct {
	pipeline
	left   *atomic.Int64
	cancel func()
}

func (c countdown) pointwise(k team.Task) {
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
	c.pipeline.pointwise(k)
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
