package main

import (
	"fmt"
	"math/big"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"example.com/dkss"
)

func capped(bytes int64, c contender) contender {
	return contender{func(n int) {
		defer dkss.SetMaxMemory(dkss.SetMaxMemory(bytes))
		c.run(n)
	}, c.result}
}

func capTable() {
	// A capped product gives idle scratch back, and the next contender must not pay for mapping its own again.
	defer func(old time.Duration) { warmUpBelow = old }(warmUpBelow)
	warmUpBelow = time.Hour
	caps := []float64{2, 1.5, 1, 0.5}
	columns := []any{"Bits, and the cap in products"}
	for _, c := range caps {
		columns = append(columns, c)
	}
	header(columns...)
	var atTwo []float64
	for _, n := range chosen(within(geometric(1e8, 1e9, 8)...)...) {
		x, y := random(n), random(n)
		all := []contender{dkssMul(x, y)}
		for _, c := range caps {
			all = append(all, capped(int64(c*float64(n)/4), dkssMul(x, y)))
		}
		t, cells := race(all...), []any{size(n)}
		for _, ns := range t[1:] {
			cells = append(cells, fmt.Sprintf("%.2f", ns/t[0]))
		}
		row(cells...)
		atTwo = append(atTwo, t[1]/t[0])
	}
	summarize("Time under a cap of 2, over that with none", atTwo)
}

// resident returns a size from Linux's status of this process.
func resident(key string) (bytes float64) {
	status, err := os.ReadFile("/proc/self/status")
	check(err)
	_, rest, _ := strings.Cut(string(status), key+":")
	_, err = fmt.Sscan(rest, &bytes)
	check(err)
	return bytes * 1024
}

// peakOf returns by how many bytes f raises the resident memory of the process, at the most.
func peakOf(f func()) float64 {
	settled()
	debug.FreeOSMemory()
	trimHeapOfC()
	check(os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)) // which resets the peak
	before := resident("VmRSS")
	f()
	return resident("VmHWM") - before
}

func peakTable() {
	runtime.GOMAXPROCS(runtime.NumCPU())
	n := chosen(int(min(1e8, *maxBits)))[0]
	long, x, y, operand := random(2*n), random(n), random(n), float64(n/8)
	text := dkss.Text(x, 10)
	header(fmt.Sprintf("Peak in operands of %s bits, with the results", size(n)), "No cap", "A cap of 4", "Time under that cap")
	for _, w := range []struct {
		name string
		f    func()
	}{
		{"Product", func() { dkss.Mul(new(big.Int), x, y) }},
		{"2n ÷ n", func() { dkss.QuoRem(new(big.Int), long, y, new(big.Int)) }},
		{"Root of 2n bits", func() { dkss.Sqrt(new(big.Int), long) }},
		{"To decimal", func() { dkss.Text(x, 10) }},
		{"From decimal", func() { dkss.SetString(new(big.Int), text, 10) }},
		{"Factorial", func() { dkss.MulRange(new(big.Int), 1, factorialOf(n)) }},
	} {
		free := looping(w.f, nil)
		within := capped(int64(4*operand), free)
		t := race(free, within)
		row(w.name, fmt.Sprintf("%.1f", peakOf(w.f)/operand), fmt.Sprintf("%.1f", peakOf(func() { within.run(1) })/operand), times(t[1]/t[0]))
	}
	runtime.KeepAlive([]any{long, x, y, text})
}
