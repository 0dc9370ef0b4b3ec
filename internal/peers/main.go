// Peers times dkss beside math/big, bigfft and GMP, checks that their results
// agree, and prints Markdown tables. It needs cgo and GMP and MPFR (Debian's libgmp-dev and libmpfr-dev).
// With the build tag flint it also times FLINT 3's fft_small, which must be installed.
//
//	go run . [-max BITS] [-time D] [-svg FILE] [table ...]
//
// The contenders take turns, each gets its best time, and all run on one thread
// unless a table says otherwise. Run it with no other load on the machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"time"
)

var (
	maxBits    = flag.Float64("max", 1e9, "leave out operands longer than this many bits")
	duration   = flag.Duration("time", 300*time.Millisecond, "least time for each contender at each size")
	rowPattern = flag.String("rows", "", "in the tables with a row for each operation, time only the rows that match this")
	onlyBits   = flag.String("only", "", "in the tables that go through many lengths, time only these, as in 113,1e6")
	svgPath    = flag.String("svg", "mul.svg", "where the chart goes")
)

type table struct {
	name, about string
	print       func()
}

var tables = []table{
	{"mul", "products at round sizes, beside every peer (the default)", mulTable},
	{"sweep", "products at irregular sizes from 10^6 bits, beside GMP and FLINT", sweepTable},
	{"words", "products and squares of 13 to 33 words, and a long number times 1 to 3, beside GMP", wordsTable},
	{"start", "products from 2·10^4 to 1.1·10^5 bits, where the pipeline starts, beside GMP and FLINT", startTable},
	{"lopsided", "long times short, beside GMP", lopsidedTable},
	{"cores", "each long operation on all processors, beside one", coresTable},
	{"simulated", "the gain of each long operation on 2, 8 and 32 simulated workers", simulatedTable},
	{"first", "the first product in a new process", firstTable},
	{"cap", "the time of a product under caps on its scratch", capTable},
	{"peak", "the peak of resident memory in each long operation, on Linux", peakTable},
	{"wide", "the paper's form with one and two variables, beside Mul, math/big and GMP", wideTable},
	{"methods", "every method beside GMP and MPFR, the worst cells first", methodsTable},
	{"powers", "modular powers from 1 word to 4,096 bits, beside GMP", powersTable},
	{"euclid", "continued fractions, the partial GCD and rational reconstruction, beside GCD and FLINT", euclidTable},
	{"pi", "the example's digits of π, beside the same steps in GMP", piTable},
	{"server", "delay of garbage collection, cancellation, and memory held", serverTable},
	{"huge", "one product of -max bits, checked by residues", hugeTable},
	{"chart", "time per word against size, as SVG", chart},
}

func main() {
	log.SetFlags(0)
	if os.Getenv(firstVariable) != "" {
		firstChild()
		return
	}
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: peers [flags] [table ...]")
		flag.PrintDefaults()
		for _, t := range tables {
			fmt.Fprintf(os.Stderr, "  %-10s %s\n", t.name, t.about)
		}
	}
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"mul"}
	}
	fmt.Printf("%s, GMP %s, %s kernels\n", runtime.Version(), gmpVersion(), kernelName())
	for _, name := range names {
		i := slices.IndexFunc(tables, func(t table) bool { return t.name == name })
		if i < 0 {
			flag.Usage()
			os.Exit(2)
		}
		fmt.Printf("\n%s: %s\n\n", name, tables[i].about)
		runtime.GOMAXPROCS(1)
		tables[i].print()
	}
}
