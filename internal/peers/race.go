package main

import (
	"fmt"
	"log"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/remyoudompheng/bigfft"

	"example.com/dkss"
)

// A contender does the same job n times, and can then show its result.
type contender struct {
	run    func(n int)
	result func() *big.Int // nil if it is not to be compared
}

func looping(f func(), result func() *big.Int) contender {
	return contender{func(n int) {
		for range n {
			f()
		}
	}, result}
}

// into is a contender that writes its result to z.
func into(f func(z *big.Int)) contender {
	z := new(big.Int)
	return looping(func() { f(z) }, func() *big.Int { return z })
}

const (
	turnLength = 2 * time.Millisecond // short jobs are repeated for this long
	leastTurns = 4
	patience   = 5 * time.Second // a contender that has used this long needs no more turns
)

// A job of under warmUpBelow first runs once untimed, to refill the caches.
var warmUpBelow = 50 * time.Millisecond

// race returns each contender's best time in nanoseconds, and stops the program if their results differ.
func race(all ...contender) []float64 {
	runtime.GC()
	best := slices.Repeat([]float64{math.Inf(1)}, len(all))
	repeats, spent := slices.Repeat([]int{1}, len(all)), make([]time.Duration, len(all))
	for turn := 0; turn < leastTurns || slices.Min(spent) < *duration; turn++ {
		for i, c := range all {
			if spent[i] > patience && (turn >= 2 || spent[i] > 3*patience) {
				continue
			}
			if best[i] < float64(warmUpBelow) {
				c.run(1)
			}
			start := time.Now()
			c.run(repeats[i])
			took := time.Since(start)
			best[i], spent[i] = min(best[i], float64(took)/float64(repeats[i])), spent[i]+took
			repeats[i] = int(float64(turnLength)/best[i]) + 1
		}
	}
	for i, c := range all[1:] {
		if c.result != nil && c.result().Cmp(all[0].result()) != 0 {
			log.Fatalf("contender %d disagrees with dkss", i+1)
		}
	}
	return best
}

var source = rand.New(rand.NewPCG(1, 2))

// random returns a number of exactly n bits.
func random(n int) *big.Int {
	words := make([]big.Word, (n+bits.UintSize-1)/bits.UintSize)
	for i := range words {
		words[i] = big.Word(source.Uint64())
	}
	top := big.Word(1) << ((n - 1) % bits.UintSize)
	words[len(words)-1] = words[len(words)-1]&(top-1) | top
	return new(big.Int).SetBits(words)
}

func dkssMul(x, y *big.Int) contender {
	z := new(big.Int)
	return contender{func(n int) {
		for range n {
			dkss.Mul(z, x, y)
		}
	}, func() *big.Int { return z }}
}

func bigMul(x, y *big.Int) contender {
	z := new(big.Int)
	return contender{func(n int) {
		for range n {
			z.Mul(x, y)
		}
	}, func() *big.Int { return z }}
}

func bigfftMul(x, y *big.Int) contender {
	var z *big.Int
	return looping(func() { z = bigfft.Mul(x, y) }, func() *big.Int { return z })
}

func gmpMul(x, y *big.Int) contender { return mpzMul.on(x, y) }

func kernelName() string {
	plan, err := dkss.NewPlan(1, 1, dkss.Options{})
	check(err)
	words := strings.Fields(plan.String())
	return words[slices.Index(words, "kernels")+1]
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// within returns the sizes that -max allows.
func within(sizes ...int) []int {
	return slices.DeleteFunc(sizes, func(n int) bool { return float64(n) > *maxBits })
}

// chosen returns the sizes, unless -only names others.
func chosen(sizes ...int) []int {
	if *onlyBits != "" {
		sizes = nil
		for text := range strings.SplitSeq(*onlyBits, ",") {
			n, err := strconv.ParseFloat(text, 64)
			check(err)
			sizes = append(sizes, int(n))
		}
	}
	return sizes
}

// geometric returns n sizes from first to last, in equal ratios.
func geometric(first, last float64, n int) (sizes []int) {
	for i := range n {
		sizes = append(sizes, int(math.Round(first*math.Pow(last/first, float64(i)/float64(n-1)))))
	}
	return sizes
}

func header(names ...any) {
	row(names...)
	fmt.Println("|" + strings.Repeat(" --- |", len(names)))
}

func row(cells ...any) {
	for _, c := range cells {
		fmt.Print("| ", c, " ")
	}
	fmt.Println("|")
}

// size writes powers of ten as such.
func size(bits int) string {
	if e := math.Round(math.Log10(float64(bits))); e >= 3 && int(math.Pow(10, e)) == bits {
		return fmt.Sprint("10^", e)
	}
	return fmt.Sprint(bits)
}

func span(ns float64) string {
	unit := 0
	for ; ns >= 999.5 && unit < 3; unit++ {
		ns /= 1000
	}
	return fmt.Sprintf("%.3g %s", ns, [...]string{"ns", "µs", "ms", "s"}[unit])
}

func times(ratio float64) string {
	if ratio >= 100 {
		return fmt.Sprintf("%.0f×", ratio)
	}
	return fmt.Sprintf("%#.3g×", ratio)
}

func perWord(ns float64, n int) float64 { return ns / float64(n) * bits.UintSize }

// summarize prints the geometric mean and the ends of some ratios.
func summarize(name string, ratios []float64) {
	if len(ratios) == 0 {
		return
	}
	fmt.Printf("\n%s, %d sizes: geometric mean %s, least %s, greatest %s\n",
		name, len(ratios), times(mean(ratios)), times(slices.Min(ratios)), times(slices.Max(ratios)))
}

// mean is the geometric one.
func mean(ratios []float64) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}
