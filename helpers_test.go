package dkss

import (
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

// Tests choose their lengths to reach the pipeline, whichever of them runs first. Nor is any to see the trial of the kernels.
// On a port without assembly, they keep the work that is left to math/big there. Package big tests that as it is built.
// Operands of all ones are the worst case of the pipeline's bounds, so they are not to take their short cut.
func init() {
	tuning.OnesWords = math.MaxInt
	tuning.Handover.Product, tuning.Handover.Divisor = 0, 0
	wordsSoFar.Store(tuning.ColdWords)
	trustedKernels()
}

// A pattern is a kind of operand, which can also be had as a Nat.
type pattern struct{ sample.Pattern }

var (
	random, ones, power, runs = pattern{sample.Random}, pattern{sample.Ones}, pattern{sample.Power}, pattern{sample.Runs}
	patterns                  = []pattern{random, ones, power, runs}

	newRand, anyPattern, toBig, panicOf = sample.Rand, sample.Any, sample.Big, sample.PanicOf
)

// bits returns an operand of exactly n bits.
func (p pattern) bits(r *rand.Rand, n int) *Nat {
	x := p.Words(r, natural.CeilDiv(n, arith.W))
	if n > 0 {
		top := word(1) << ((n - 1) % arith.W)
		x[len(x)-1] = x[len(x)-1]&(top-1) | top
	}
	return natOf(x)
}

// dirty returns an empty nat whose capacity is full of ones.
func dirty(n int) nat { return ones.Words(nil, n)[:0] }

// useKernels chooses a set for the rest of a test, and reports whether it has passed its trial.
// The trial is a run of the pipeline, so it is made now and again at the end, where no test counts it.
func useKernels(t *testing.T, set *kernel.Set) (trusted bool) {
	oldSet, oldTuning := tuning.Kernels, tuning.Current
	t.Cleanup(func() {
		tuning.Kernels, tuning.Current = oldSet, oldTuning
		trustedKernels()
	})
	tuning.Kernels = set
	return trustedKernels() == set
}

// forEachSet runs f with each kernel set that the machine can run.
func forEachSet(t *testing.T, f func(t *testing.T)) {
	for _, set := range kernel.Sets {
		t.Run(set.Name, func(t *testing.T) {
			if !useKernels(t, set) {
				t.Fatalf("%v has failed its trial", set)
			}
			tuning.Current = tuning.For(set.String())
			f(t)
		})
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
	z := natOf(dirty(len(x)+len(y))).Mul(natOf(x), natOf(y))
	if len(z.words()) != len(z.words().Trim()) {
		t.Fatalf("product of %d and %d words has a leading zero", len(x), len(y))
	}
	checkProduct(t, z.words(), x, y)
}

// allocatedBeyond returns by how many bytes f passes a limit, starting with no scratch
// in store. The count covers the whole process, profilers too, so a first excess is tried again.
func allocatedBeyond(limit int64, f func()) (excess int64) {
	for range 3 {
		dropScratch()
		before := allocated()
		f()
		excess = allocated() - before - limit
		if excess <= 0 {
			return 0
		}
	}
	return excess
}

func defaultTiling(xWords, yWords int) planner.Tiling {
	return plans.BestTiling(xWords, yWords, team.Addressable)
}

// allocated returns the bytes that the process has ever taken, on the heap and beside it.
func allocated() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if runtime.GOOS == "linux" {
		_, mapped := scratch.Usage()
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

func skipPaperForm(t *testing.T) {
	if tuning.PaperForm {
		t.Skip("a property of the word rings")
	}
}

// steadyAllocations returns the allocations of a call in a loop. A collection may take pooled
// scratch away, which is then allocated once more, so this is the least of three loops.
func steadyAllocations(f func()) float64 {
	least := testing.AllocsPerRun(5, f)
	for i := 0; i < 2 && least > 0; i++ {
		least = min(least, testing.AllocsPerRun(5, f))
	}
	return least
}

// natOf returns a Nat that has x as its words.
func natOf(x nat) *Nat { return new(Nat).SetBits(x) }
