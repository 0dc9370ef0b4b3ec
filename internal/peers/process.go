package main

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"math/bits"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"time"

	"example.com/dkss"
	"example.com/dkss/internal/scratch"
)

// firstVariable tells a child process which library to time, and on how many bits.
const firstVariable = "PEERS_FIRST"

func firstChild() {
	var library string
	var n int
	_, err := fmt.Sscan(os.Getenv(firstVariable), &library, &n)
	check(err)
	c := map[string]func(x, y *big.Int) contender{"dkss": dkssMul, "GMP": gmpMul, "math/big": bigMul}[library](random(n), random(n))
	start := time.Now()
	c.run(1)
	fmt.Println(time.Since(start).Nanoseconds())
}

// firstTable gives the median over new processes.
func firstTable() {
	self, err := os.Executable()
	check(err)
	header("Bits", "dkss", "GMP", "math/big")
	for _, n := range within(1e5, 2e5, 5e5, 1e6, 1e7, 1e8) {
		libraries, turns := []string{"dkss", "GMP", "math/big"}, 21
		if n >= 1e7 {
			turns = 5
		}
		if n > 1e7 {
			libraries = libraries[:2]
		}
		samples := make([][]float64, len(libraries))
		for range turns {
			for i, library := range libraries {
				child := exec.Command(self)
				child.Env = append(os.Environ(), "GOMAXPROCS=1", fmt.Sprint(firstVariable, "=", library, " ", n))
				out, err := child.Output()
				check(err)
				var ns float64
				_, err = fmt.Sscan(string(out), &ns)
				check(err)
				samples[i] = append(samples[i], ns)
			}
		}
		median := func(i int) float64 { return slices.Sorted(slices.Values(samples[i]))[turns/2] }
		cells := []any{size(n), span(median(0)), "", "not run"}
		for i := 1; i < len(libraries); i++ {
			cells[i+1] = times(median(i) / median(0))
		}
		row(cells...)
	}
}

// settled returns the statistics of the heap, and of the scratch beside it, after four collections.
func settled() (stats runtime.MemStats) {
	for range 4 {
		runtime.GC()
		time.Sleep(20 * time.Millisecond) // idle scratch is given back after a collection, not in it
	}
	runtime.ReadMemStats(&stats)
	if runtime.GOOS == "linux" {
		held, obtained := scratch.Usage()
		stats.HeapAlloc += uint64(held)
		stats.TotalAlloc += uint64(obtained)
	}
	return stats
}

// measuredProduct multiplies two numbers of n bits once. It returns the time, and
// the bytes allocated as a multiple of the product's.
func measuredProduct(n int) (ns, scratch float64) {
	x, y := random(n), random(n)
	z := new(big.Int).SetBits(make([]big.Word, 0, 2*len(x.Bits())))
	before, start := settled(), time.Now()
	dkss.Mul(z, x, y)
	ns = float64(time.Since(start))
	scratch = float64(settled().TotalAlloc-before.TotalAlloc) / (float64(n) / 4)
	for _, p := range []uint64{1<<61 - 1, 1<<63 - 25, 1<<64 - 59} {
		if hi, lo := bits.Mul64(residue(x, p), residue(y, p)); bits.Rem64(hi, lo, p) != residue(z, p) {
			log.Fatalf("the product of %d bits is wrong modulo %d", n, p)
		}
	}
	return ns, scratch
}

// residue returns x modulo p. math/big would take memory for the quotient.
func residue(x *big.Int, p uint64) (r uint64) {
	for _, w := range slices.Backward(x.Bits()) {
		r = bits.Rem64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(w), p)
	}
	return r
}

func hugeTable() {
	runtime.GOMAXPROCS(runtime.NumCPU())
	header("Bits", fmt.Sprint("Time on ", runtime.NumCPU(), " processors"), "Scratch over product")
	ns, scratch := measuredProduct(int(*maxBits))
	row(size(int(*maxBits)), span(ns), times(scratch))
}

// serverTable runs collections during products, and cancels products at various
// points. It leaves one processor free, so that it does not time the scheduler.
func serverTable() {
	runtime.GOMAXPROCS(max(2, runtime.NumCPU()))
	header("Bits", "Longest pause, fresh memory", "Longest pause, reused memory", "Longest cancellation", "Held afterwards")
	for _, n := range within(1e7, 1e8, 1e9) {
		z, x, y := new(dkss.Nat), new(dkss.Nat).SetBig(random(n)), new(dkss.Nat).SetBig(random(n))
		plan, err := dkss.NewPlan(n, n, dkss.Options{Workers: max(1, runtime.NumCPU()-1)})
		check(err)
		start := func(ctx context.Context) <-chan error {
			done := make(chan error, 1)
			go func() { done <- plan.Mul(ctx, z, x, y) }()
			return done
		}
		// A cycle's pause is both of its stops of the world, with the wait for every goroutine.
		longestPause := func() (longest uint64) {
			var stats runtime.MemStats
			done := start(context.Background())
			for time.Sleep(time.Millisecond); len(done) == 0; {
				runtime.GC()
				runtime.ReadMemStats(&stats)
				longest = max(longest, stats.PauseNs[(stats.NumGC+255)%256])
			}
			return longest
		}
		settled()
		fresh := longestPause()
		<-start(context.Background())
		began := time.Now()
		reused := longestPause()
		whole := time.Since(began)

		var cancellation time.Duration
		for i := range 8 {
			ctx, cancel := context.WithCancel(context.Background())
			done := start(ctx)
			time.Sleep(whole * time.Duration(i+1) / 10)
			t := time.Now()
			cancel()
			<-done
			cancellation = max(cancellation, time.Since(t))
		}
		z, x, y, plan = nil, nil, nil, nil
		row(size(n), span(float64(fresh)), span(float64(reused)), span(float64(cancellation)),
			fmt.Sprintf("%.1f MiB", float64(settled().HeapAlloc)/(1<<20)))
	}
}
