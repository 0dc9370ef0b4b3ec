package main

import (
	"fmt"
	"math/big"
	"regexp"
	"runtime"
	"slices"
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

// gain returns how many times as fast f is on all processors as on one. It compares mean times, since
// a best time would hide what other processes do to f.
func gain(f func()) float64 {
	const turn = 50 * time.Millisecond
	runtime.GOMAXPROCS(runtime.NumCPU())
	f()
	var spent [2]time.Duration
	var calls [2]float64
	for turns := 0; turns < leastTurns && spent[0] < patience || min(spent[0], spent[1]) < *duration; turns++ {
		for i, f := range []func(){f, alone(f)} {
			start := time.Now()
			for ; time.Since(start) < turn; calls[i]++ {
				f()
			}
			spent[i] += time.Since(start)
		}
	}
	return calls[0] / spent[0].Seconds() / (calls[1] / spent[1].Seconds())
}

func coresTable() { gainsTable(3e5, 1e6, 5e6, 5e7, 3e8) }

func gainsTable(sizes ...int) {
	sizes = chosen(within(sizes...)...)
	columns := []any{fmt.Sprint(runtime.NumCPU(), " processors over one")}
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
				cells = append(cells, fmt.Sprintf("%.2f", gain(w.build(n))))
			}
		}
		row(cells...)
	}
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
			cells := []any{w.name, size(n), fmt.Sprintf("%.2f", gain(f))}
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
