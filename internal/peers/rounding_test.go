package main

import (
	"math/big"
	"runtime"
	"sync"
	"testing"

	"example.com/dkss"
)

// setEverywhere gives a mode to more threads than there are processors, so that helpers find it too.
func setEverywhere(mode int) {
	var arrived, done sync.WaitGroup
	const threads = 32
	arrived.Add(threads)
	done.Add(threads)
	for range threads {
		go func() {
			defer done.Done()
			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			setRounding(mode)
			arrived.Done()
			arrived.Wait()
		}()
	}
	done.Wait()
	setRounding(mode)
}

// Run it with DKSS_KERNEL=avx2 on a processor that has IFMA, whose kernels use no floats.
func TestHostCallsFesetround(t *testing.T) {
	runtime.LockOSThread()
	for _, mode := range roundingModes {
		setEverywhere(mode)
		for _, n := range []int{13e4, 1e6, 4e6} {
			x, y := random(n), random(n)
			if dkss.Mul(new(big.Int), x, y).Cmp(new(big.Int).Mul(x, y)) != 0 {
				t.Fatalf("mode %#x: wrong product of %d bits", mode, n)
			}
			if n < 2e6 && dkss.Text(x, 10) != x.String() {
				t.Fatalf("mode %#x: wrong text of %d bits", mode, n)
			}
		}
		g := random(5000)
		x, y := new(big.Int).Mul(g, random(3e5)), new(big.Int).Mul(g, random(3e5))
		if dkss.GCD(new(big.Int), nil, nil, x, y).Cmp(new(big.Int).GCD(nil, nil, x, y)) != 0 {
			t.Fatalf("mode %#x: wrong GCD", mode)
		}
		if rounding() != mode {
			t.Errorf("mode %#x has become %#x", mode, rounding())
		}
	}
}
