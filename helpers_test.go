package dkss

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// Tests choose their lengths to reach the pipeline, whichever of them runs first.
func init() { wordsSoFar.Store(coldWords) }

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0xd355)) }

// A pattern fills the words of an operand.
type pattern struct {
	name string
	fill func(r *rand.Rand, x nat)
}

var (
	random = pattern{"random", func(r *rand.Rand, x nat) {
		for i := range x {
			x[i] = word(r.Uint64())
		}
	}}
	ones = pattern{"ones", func(_ *rand.Rand, x nat) {
		for i := range x {
			x[i] = ^word(0)
		}
	}}
	power = pattern{"power", func(r *rand.Rand, x nat) { x[len(x)-1] = 1 << r.IntN(arith.W) }}
	runs  = pattern{"runs", func(r *rand.Rand, x nat) {
		for i, set := 0, word(0); i < len(x); i, set = i+1, ^set {
			for end := min(len(x)-1, i+r.IntN(1<<r.IntN(log2(len(x))+1))); i < end; i++ {
				x[i] = set
			}
			x[i] = set ^ ^word(0)<<r.IntN(arith.W)
		}
	}}
	patterns = []pattern{random, ones, power, runs}
)

// words returns an operand of exactly n words.
func (p pattern) words(r *rand.Rand, n int) nat {
	x := make(nat, n)
	if n > 0 {
		p.fill(r, x)
		x[n-1] = max(x[n-1], 1)
	}
	return x
}

// bits returns an operand of exactly n bits.
func (p pattern) bits(r *rand.Rand, n int) *Nat {
	x := p.words(r, ceilDiv(n, arith.W))
	if n > 0 {
		top := word(1) << ((n - 1) % arith.W)
		x[len(x)-1] = x[len(x)-1]&(top-1) | top
	}
	return &Nat{x}
}

// toBig returns a big.Int that shares x's words.
func toBig(x nat) *big.Int { return new(big.Int).SetBits(x) }

// dirty returns an empty nat whose capacity is full of ones.
func dirty(n int) nat { return ones.words(nil, n)[:0] }

// forEachSet runs f with each kernel set that the machine can run.
func forEachSet(t *testing.T, f func(t *testing.T)) {
	defer func(set *kernel.Set, old tuning) { kernels, tuned = set, old }(kernels, tuned)
	for _, set := range kernel.Sets {
		kernels, tuned = set, tuningFor(set.Name)
		t.Run(set.Name, f)
	}
}

// setProcessors sets GOMAXPROCS for the rest of a test.
func setProcessors(t testing.TB, n int) {
	old := runtime.GOMAXPROCS(n)
	t.Cleanup(func() { runtime.GOMAXPROCS(old) })
}

// pick returns short under -short and long otherwise.
func pick[T any](short, long T) T {
	if testing.Short() {
		return short
	}
	return long
}

func raceEnabled() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// checkModuli are primes that have nothing to do with those of the rings.
var checkModuli = []uint64{1<<61 - 1, 1<<64 - 59, 1<<63 - 25}

func residue(x nat, p uint64) uint64 {
	return new(big.Int).Mod(toBig(x), new(big.Int).SetUint64(p)).Uint64()
}

// oracleArea is the product of the lengths up to which math/big checks a product.
const oracleArea = 1 << 26

// checkProduct compares z with x·y: with math/big's product if that is quick, and by residues if not.
func checkProduct(t testing.TB, z, x, y nat) {
	t.Helper()
	if int64(len(x))*int64(len(y)) <= oracleArea {
		if want := new(big.Int).Mul(toBig(x), toBig(y)); toBig(z).Cmp(want) != 0 {
			t.Fatalf("wrong product of %d and %d words", len(x), len(y))
		}
		return
	}
	for _, p := range checkModuli {
		if residue(z, p) != kernel.MulMod(residue(x, p), residue(y, p), p) {
			t.Fatalf("product of %d and %d words is wrong modulo %d", len(x), len(y), p)
		}
	}
}

// checkMul multiplies into a dirty receiver and checks the result.
func checkMul(t testing.TB, x, y nat) {
	t.Helper()
	z := (&Nat{dirty(len(x) + len(y))}).Mul(&Nat{x}, &Nat{y})
	if len(z.abs) != len(z.abs.trim()) {
		t.Fatalf("product of %d and %d words has a leading zero", len(x), len(y))
	}
	checkProduct(t, z.abs, x, y)
}

// allocatedBeyond returns by how many bytes f passes a limit, starting with no scratch
// in store. The count covers the whole process, profilers too, so a first excess is tried again.
func allocatedBeyond(limit int64, f func()) (excess int64) {
	for range 3 {
		dropScratch()
		before := allocated()
		f()
		if excess = allocated() - before - limit; excess <= 0 {
			return 0
		}
	}
	return excess
}

// panicOf returns what f panics with, or nil.
func panicOf(f func()) (v any) {
	defer func() { v = recover() }()
	f()
	return nil
}

func defaultTiling(xWords, yWords int) tiling { return bestTiling(xWords, yWords, team.Addressable) }

// allocated returns the bytes that the process has ever taken, on the heap and beside it.
func allocated() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if _, mapped := scratch.Usage(); runtime.GOOS == "linux" {
		return int64(stats.TotalAlloc) + mapped
	}
	return int64(stats.TotalAlloc)
}

// dropScratch collects until idle scratch has gone, and returns the bytes of any that has not.
func dropScratch() (held int64) {
	for i := 0; i < 3 || held > 0 && i < 1000; i++ {
		runtime.GC()
		time.Sleep(100 * time.Microsecond)
		held, _ = scratch.Usage()
	}
	return held
}
