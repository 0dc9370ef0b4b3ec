package main

import (
	"fmt"
	"math/big"
	"regexp"
	"runtime"
	"slices"
	"sync"
	"time"

	"example.com/dkss"
	"example.com/dkss/internal/team"
)

// A longWork is an operation on numbers of n bits.
type longWork struct {
	name  string
	build func(n int) func()
}

// longWorks returns those that -rows allows.
func longWorks() []longWork {
	z, r := new(big.Int), new(big.Int)
	return slices.DeleteFunc(append([]longWork{
		{"Product", func(n int) func() { x, y := random(n), random(n); return func() { dkss.Mul(z, x, y) } }},
		{"QuoRem", func(n int) func() { x, y := random(2*n), random(n); return func() { dkss.QuoRem(z, x, y, r) } }},
		{"Sqrt", func(n int) func() { x := random(n); return func() { dkss.Sqrt(z, x) } }},
		{"Text", func(n int) func() { x := random(n); return func() { dkss.Text(x, 10) } }},
		{"SetString", func(n int) func() { s := dkss.Text(random(n), 10); return func() { dkss.SetString(z, s, 10) } }},
		{"Factorial", func(n int) func() { k := factorialOf(n); return func() { dkss.MulRange(z, 1, k) } }},
		{"GCD", func(n int) func() { x, y := random(n), random(n); return func() { dkss.GCD(z, nil, nil, x, y) } }},
	}, treeWorks...), func(w longWork) bool { return !regexp.MustCompile(*rowPattern).MatchString(w.name) })
}

func alone(f func()) func() {
	return func() {
		defer dkss.SetMaxWorkers(dkss.SetMaxWorkers(1))
		f()
	}
}

// A gain is how many times as fast something is on all processors as on one. A best time shows what
// the code can do, and a mean time also what other processes and the host do to it.
type gain struct{ mean, best float64 }

func (g gain) String() string { return fmt.Sprintf("%.2f (%.2f)", g.mean, g.best) }

func gainOf(f func()) gain { return gainOver(f, alone(f)) }

func gainOver(shared, single func()) gain {
	const turn = 50 * time.Millisecond
	runtime.GOMAXPROCS(runtime.NumCPU())
	shared()
	var spent [2]time.Duration
	var calls, bestRate [2]float64
	for turns := 0; turns < leastTurns && spent[0] < patience || min(spent[0], spent[1]) < *duration; turns++ {
		for i, f := range []func(){shared, single} {
			start, n := time.Now(), 0.0
			for ; time.Since(start) < turn; n++ {
				f()
			}
			took := time.Since(start)
			spent[i], calls[i], bestRate[i] = spent[i]+took, calls[i]+n, max(bestRate[i], n/took.Seconds())
		}
	}
	return gain{calls[0] / spent[0].Seconds() / (calls[1] / spent[1].Seconds()), bestRate[0] / bestRate[1]}
}

// separateProducts is the gain of one product for each processor, which share nothing. It is the machine's limit.
func separateProducts(n int) gain {
	products := make([]func(), runtime.NumCPU())
	for i := range products {
		x, y, z := random(n), random(n), new(big.Int)
		products[i] = func() { dkss.Mul(z, x, y) }
	}
	defer dkss.SetMaxWorkers(dkss.SetMaxWorkers(1))
	return gainOver(func() {
		var all sync.WaitGroup
		all.Add(len(products))
		for _, f := range products {
			go func() { f(); all.Done() }()
		}
		all.Wait()
	}, func() {
		for _, f := range products {
			f()
		}
	})
}

func coresTable() { gainsTable(3e5, 1e6, 5e6, 5e7, 3e8) }

func gainsTable(sizes ...int) {
	sizes = chosen(within(sizes...)...)
	columns := []any{fmt.Sprint(runtime.NumCPU(), " processors over one: mean (best)")}
	for _, n := range sizes {
		columns = append(columns, size(n))
	}
	header(columns...)
	for _, w := range longWorks() {
		cells := []any{w.name}
		for _, n := range sizes {
			if w.name == "GCD" && n > 5e7 {
				cells = append(cells, "not run")
			} else {
				cells = append(cells, gainOf(w.build(n)))
			}
		}
		row(cells...)
	}
	cells := []any{"Separate products"}
	for _, n := range sizes {
		cells = append(cells, separateProducts(n))
	}
	row(cells...)
}

// replay runs f as it would be cut up for some workers, but on one goroutine. It times each task, and
// gives it to the worker that would be free first. It returns the time that this predicts, the time that it
// took, and how much of both lay between stages.
func replay(f func(), workers int) (predicted, took, serial time.Duration) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	defer func() { team.Simulate = nil }()
	var inTasks time.Duration
	team.Simulate = func(tasks, workers int, do func(index, worker int)) {
		busyFor := make([]time.Duration, workers)
		for index := range tasks {
			worker, start := slices.Index(busyFor, slices.Min(busyFor)), time.Now()
			do(index, worker)
			task := time.Since(start)
			busyFor[worker], inTasks = busyFor[worker]+task, inTasks+task
		}
		predicted += slices.Max(busyFor)
	}
	start := time.Now()
	f()
	took = time.Since(start)
	return predicted + took - inTasks, took, took - inTasks
}

// simulationTable knows nothing of memory bandwidth, or of what it costs to move data between caches.
func simulationTable() {
	const many = 16
	few := runtime.NumCPU()
	header("Operation", "Bits", fmt.Sprint("Real gain on ", few), fmt.Sprint("Predicted on ", few), fmt.Sprint("Predicted on ", many), "Serial share")
	for _, w := range longWorks() {
		if n := int(*maxBits); w.name != "GCD" || n <= 1e8 {
			f := w.build(n)
			cells := []any{w.name, size(n), gainOf(f)}
			one := race(looping(alone(f), nil))[0]
			var share float64
			for _, workers := range []int{few, many} {
				best := time.Duration(1<<63 - 1)
				for range 2 {
					if predicted, took, serial := replay(f, workers); predicted < best {
						best, share = predicted, float64(serial)/float64(took)
					}
				}
				cells = append(cells, fmt.Sprintf("%.2f", one/float64(best)))
			}
			row(append(cells, fmt.Sprintf("%.1f%%", 100*share))...)
		}
	}
}
