package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

func compare(flags *flag.FlagSet) func(console, []string) error {
	size := flags.String("bits", "1e7", "the length `N` of each operand")
	opt := planFlags(flags)
	return func(c console, _ []string) error {
		bits, err := parseBits(*size)
		if err != nil {
			return err
		}
		if need := compareBytes(bits); need > scratch.Available() {
			return fmt.Errorf("%d bits need about %s of memory, which is more than this process can have", bits, scratch.ByteCount(float64(need)))
		}
		x, y := random(bits), random(bits)
		ours, theirs := new(big.Int), new(big.Int)
		multiply, err := multiplier(ours, x, y, *opt)
		if err != nil {
			return err
		}
		fmt.Fprintf(c.out, "Multiplying two random numbers of %d bits, with GOMAXPROCS=%d.\n", bits, runtime.GOMAXPROCS(0))

		fast := bestTime(time.Now, multiply)
		fmt.Fprintf(c.out, "dkss      %s\n", formatSeconds(fast))
		scratch.GiveBackIdle()
		status := newStatus(c)
		status.show("waiting for math/big")
		slow := bestTime(time.Now, func() { theirs.Mul(x, y) })
		status.clear()
		fmt.Fprintf(c.out, "math/big  %s\n", formatSeconds(slow))
		if ours.Cmp(theirs) != 0 {
			return errors.New("the products differ")
		}
		_, err = fmt.Fprintf(c.out, "The products agree. dkss is %.*f times as fast.\n", max(1, 1-int(math.Floor(math.Log10(slow/fast)))), slow/fast)
		return err
	}
}

// compareBytes returns the least memory for two operands, two products, and math/big's temporaries of about
// as much again. dkss needs less than those, since it takes a smaller plan where memory is short.
func compareBytes(bits int) int64 { return int64(bits) / 8 * 10 }

// random returns a number of exactly the given length.
func random(bits int) *big.Int {
	words := make([]big.Word, (bits+arith.W-1)/arith.W)
	for i := range words {
		words[i] = big.Word(rand.Uint64())
	}
	top := big.Word(1) << ((bits - 1) % arith.W)
	words[len(words)-1] = words[len(words)-1]&(top-1) | top
	return new(big.Int).SetBits(words)
}

// leastBatch is six ticks of the coarsest clock in use, which is 15.6 ms on Windows. The best batch is one that has lost a tick.
const leastBatch = 100 * time.Millisecond

// bestTime repeats f for a while, in batches, and returns its least seconds by the given clock.
func bestTime(now func() time.Time, f func()) (best float64) {
	for began, n := now(), 1; best == 0 || now().Sub(began) < 5*leastBatch; {
		start := now()
		for range n {
			f()
		}
		took := now().Sub(start)
		if took < leastBatch {
			n *= 2
		} else if each := took.Seconds() / float64(n); best == 0 || each < best {
			best = each
		}
	}
	return best
}

func formatSeconds(t float64) string {
	units := []string{"s", "ms", "µs", "ns"}
	for ; t < 1 && len(units) > 1; units = units[1:] {
		t *= 1000
	}
	return fmt.Sprintf("%.2f %s", t, units[0])
}
