package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"example.com/dkss/internal/team"
)

// A simulation runs the tasks of each stage one after another, times each, and gives it to the first free one of some
// imagined workers. All time outside tasks counts as serial. That gives the critical path, and so an upper
// bound on the gain: it knows nothing of memory bandwidth, of shared caches, or of the time to wake a thread.

// stageCost is charged for each stage that is shared.
const stageCost = 2 * time.Microsecond

// A simulation is the times of one call.
type simulation struct {
	serial time.Duration // outside tasks
	shared time.Duration // the stages, on the imagined workers
}

func (s simulation) total() time.Duration { return s.serial + s.shared }

// simulate returns the best of a few calls.
func simulate(workers int, f func()) simulation {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	defer func() { team.Simulate = nil }()
	best := simulation{serial: math.MaxInt64}
	for began, calls := time.Now(), 0; calls < 2 || time.Since(began) < *duration; calls++ {
		var s simulation
		team.Simulate = func(tasks, workers int, do func(index, worker int)) {
			busy := make([]time.Duration, workers)
			for i := range tasks {
				worker, start := slices.Index(busy, slices.Min(busy)), time.Now()
				do(i, worker)
				took := time.Since(start)
				busy[worker] += took
				s.serial -= took
			}
			s.shared += slices.Max(busy) + stageCost
		}
		start := time.Now()
		f()
		s.serial += time.Since(start)
		if s.total() < best.total() {
			best = s
		}
	}
	return best
}

func simulatedTable() {
	for _, n := range chosen(within(1e7, 1e8)...) {
		header(fmt.Sprint("Simulated gain, n = ", size(n), " bits"), "One worker", 2, 8, 32, "Serial share on 8")
		for _, w := range longWorks() {
			if w.name == "GCD" && n > 5e7 {
				continue
			}
			f := w.build(n)
			one, cells := simulate(1, f).total(), []any{w.name}
			cells = append(cells, span(float64(one)))
			var serial time.Duration
			for _, workers := range []int{2, 8, 32} {
				s := simulate(workers, f)
				cells = append(cells, fmt.Sprintf("%.1f", float64(one)/float64(s.total())))
				if workers == 8 {
					serial = s.serial
				}
			}
			row(append(cells, fmt.Sprintf("%.0f%%", 100*float64(serial)/float64(one)))...)
		}
		fmt.Println()
	}
}
