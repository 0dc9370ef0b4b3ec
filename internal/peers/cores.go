package main

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"runtime"
	"slices"
	"sort"
	"sync"
	"time"

	"example.com/dkss"
)

// A longWork is an operation on numbers of n bits.
type longWork struct {
	name  string
	build func(n int) func()
}

// longWorks returns those that -rows allows.
func longWorks() []longWork {
	z, r := new(big.Int), new(big.Int)
	product := func(part int) func(int) func() {
		return func(n int) func() { x, y := random(n), random(n/part); return func() { dkss.Mul(z, x, y) } }
	}
	division := func(part int) func(int) func() {
		return func(n int) func() { x, y := random(n), random(n/part); return func() { dkss.QuoRem(z, x, y, r) } }
	}
	remainder := func(bits int) func(int) func() {
		return func(n int) func() { x, y := random(n), random(bits); return func() { dkss.Rem(r, x, y) } }
	}
	return slices.DeleteFunc(append([]longWork{
		{"n × n", product(1)}, {"n × n/10", product(10)}, {"n × n/40", product(40)}, {"n × n/3,000", product(3000)},
		{"2n ÷ n", func(n int) func() { return division(2)(2 * n) }},
		{"n ÷ n/3", division(3)}, {"n ÷ n/10", division(10)}, {"n ÷ n/30", division(30)}, {"n ÷ n/100", division(100)}, {"n ÷ n/3,000", division(3000)},
		{"n mod 64 bits", remainder(64)}, {"n mod 2,000 bits", remainder(2000)}, {"n mod 15,000 bits", remainder(15_000)}, {"n mod 110,000 bits", remainder(110_000)},
		{"Cube root", func(n int) func() { x := random(n); return func() { dkss.Root(z, nil, x, 3) } }},
		{"Power of 3", func(n int) func() {
			e := big.NewInt(int64(n) * 63 / 100)
			return func() { dkss.Exp(z, big.NewInt(3), e, nil) }
		}},
		{"Modular power by 17", func(n int) func() {
			x, m := random(n/2-1), odd(n/2)
			return func() { dkss.Exp(z, x, big.NewInt(17), m) }
		}},
		{"Binomial", func(n int) func() { return func() { dkss.Binomial(z, int64(n), int64(n/2)) } }},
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

func coresTable() {
	sizes := chosen(within(3e5, 1e6, 5e6, 5e7, 3e8)...)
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

func randomList(count, bits int) []*big.Int {
	xs := make([]*big.Int, count)
	for i := range xs {
		xs[i] = odd(bits)
	}
	return xs
}

var treeWorks = []longWork{
	{"Product of 1,024-bit numbers", func(n int) func() {
		xs, z := randomList(n/1024, 1024), new(big.Int)
		return func() { dkss.Product(z, xs) }
	}},
	{"Remainders by those", func(n int) func() {
		xs, x := randomList(n/1024, 1024), random(n)
		return func() { dkss.Remainders(x, xs) }
	}},
	{"CRT by such moduli", func(n int) func() {
		residues, moduli, z := randomList(n/1024, 1000), []*big.Int(nil), new(big.Int)
		for p := random(61); len(moduli) < len(residues); {
			moduli = append(moduli, dkss.Exp(new(big.Int), dkss.NextPrime(p, p), big.NewInt(17), nil))
		}
		return func() { dkss.CRT(z, residues, moduli) }
	}},
}

// factorialOf returns an n whose factorial has about the given length.
func factorialOf(bits int) int64 {
	return int64(sort.Search(bits, func(n int) bool {
		ln, _ := math.Lgamma(float64(n))
		return ln/math.Ln2 > float64(bits)
	}))
}
