package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"

	"example.com/dkss/internal/team"
)

// A simulation runs the tasks of each stage one after another, times each, and gives it to the first free one of some
// imagined workers. An errand keeps one of them busy while the caller goes on. All time outside tasks counts as serial.
// That gives the critical path, and so an upper bound on the gain: it knows nothing of memory
// bandwidth, of shared caches, or of the time to wake a thread.

// stageCost is charged for each stage that is shared.
const stageCost = 2 * time.Microsecond

// A simulation is the times of one call.
type simulation struct {
	serial time.Duration // outside tasks
	shared time.Duration // the stages, on the imagined workers
}

func (s simulation) total() time.Duration { return s.serial + s.shared }

// simulate times one call.
func simulate(workers int, f func()) (s simulation) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	defer func() { team.Simulate, team.SimulateErrand = nil, nil }()
	start := time.Now()
	now := func() time.Duration { return time.Since(start) + s.total() }
	timed := func(do func()) time.Duration {
		began := time.Now()
		do()
		took := time.Since(began)
		s.serial -= took
		return took
	}
	freeAt := make([]time.Duration, workers) // when each worker ends its last task or errand
	firstFree := func(from, to int) int { return from + slices.Index(freeAt[from:to], slices.Min(freeAt[from:to])) }

	team.Simulate = func(tasks, workers int, do func(index, worker int)) {
		began := now()
		end := began
		for i := range tasks {
			worker := firstFree(0, workers)
			freeAt[worker] = max(freeAt[worker], began) + timed(func() { do(i, worker) })
			end = max(end, freeAt[worker])
		}
		s.shared += end - began + stageCost
	}
	team.SimulateErrand = func(do func()) (wait func()) {
		helper, sent := firstFree(1, workers), now()
		end := max(freeAt[helper], sent) + timed(do)
		freeAt[helper] = end
		return func() { s.shared += max(0, end-now()) + stageCost }
	}
	f()
	s.serial += time.Since(start)
	return s
}

// bestSimulations returns the best call on each number of workers. They take turns, since a machine's speed drifts.
func bestSimulations(counts []int, f func()) map[int]simulation {
	best := map[int]simulation{}
	for began, rounds := time.Now(), 0; rounds < 2 || time.Since(began) < 20**duration; rounds++ {
		for _, workers := range counts {
			if s := simulate(workers, f); rounds == 0 || s.total() < best[workers].total() {
				best[workers] = s
			}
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
			best := bestSimulations([]int{1, 2, 8, 32}, w.build(n))
			one := float64(best[1].total())
			gain := func(workers int) string { return fmt.Sprintf("%.1f", one/float64(best[workers].total())) }
			row(w.name, span(one), gain(2), gain(8), gain(32), fmt.Sprintf("%.0f%%", 100*float64(best[8].serial)/one))
		}
		fmt.Println()
	}
}
