// Pi prints π to a number of decimals, by the Chudnovsky series.
//
//	go run ./examples/pi 10000000 | tail -c 11
//
// With -big it runs the same program on math/big.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/big"
	"strconv"
	"time"

	"example.com/dkss"
)

// A library is the costly operations. Each dkss function has the type of the big.Int method that it replaces.
type library struct {
	mul, quo func(z, x, y *big.Int) *big.Int
	sqrt     func(z, x *big.Int) *big.Int
	exp      func(z, x, y, m *big.Int) *big.Int
	text     func(x *big.Int, base int) string
}

var (
	withDKSS = library{dkss.Mul, dkss.Quo, dkss.Sqrt, dkss.Exp, dkss.Text}
	withBig  = library{(*big.Int).Mul, (*big.Int).Quo, (*big.Int).Sqrt, (*big.Int).Exp, (*big.Int).Text}
)

// Some terms have the sum t/q, and pass on the factor p/q to those after them.
type terms struct{ p, q, t big.Int }

// join adds the terms of y, which come next, to x. It works in place, and uses up y.
func (l *library) join(x, y *terms) *terms {
	l.mul(&x.t, &x.t, &y.q)
	l.mul(&y.t, &y.t, &x.p)
	x.t.Add(&x.t, &y.t)
	l.mul(&x.p, &x.p, &y.p)
	l.mul(&x.q, &x.q, &y.q)
	return x
}

// series sums the terms from a up to b by binary splitting, and long halves side by side.
func (l *library) series(a, b int64) *terms {
	middle := (a + b) / 2
	switch {
	case b-a <= runLength:
		return l.run(a, b)
	case b-a < 10000:
		return l.join(l.series(a, middle), l.series(middle, b))
	}
	first := make(chan *terms)
	go func() { first <- l.series(a, middle) }()
	second := l.series(middle, b)
	return l.join(<-first, second)
}

const runLength = 32

// run sums a few terms one after another. Its numbers have room from the start, so no step allocates.
func (l *library) run(a, b int64) *terms {
	x, term, factor := new(terms), new(big.Int), new(big.Int)
	for _, z := range []*big.Int{&x.p, &x.q, &x.t, term} {
		z.SetBits(make([]big.Word, 0, 2*runLength+8))
	}
	times := func(z *big.Int, factors ...int64) {
		for _, f := range factors {
			l.mul(z, z, factor.SetInt64(f))
		}
	}
	x.p.SetInt64(1)
	x.q.SetInt64(1)
	for k := a; k < b; k++ {
		if k > 0 {
			times(&x.p, (5-6*k)*(2*k-1), 6*k-1)
			times(&x.q, k*k, k, 640320*640320*640320/24)
			times(&x.t, k*k, k, 640320*640320*640320/24)
		}
		l.mul(term, &x.p, factor.SetInt64(13591409+545140134*k))
		x.t.Add(&x.t, term)
	}
	return x
}

// pi returns π = 426880·√10005·q/t, cut off after the given number of decimals.
func (l *library) pi(decimals int64) string {
	const guard = 30 // further decimals, which take the rounding errors
	digits := decimals + guard
	sum := l.series(0, digits/14+1) // each term gives over 14 digits
	q, t := &sum.q, &sum.t

	// The sum has many more bits than the result needs.
	drop := uint(max(0, int64(q.BitLen())-digits*10/3-64))
	q.Rsh(q, drop)
	t.Rsh(t, drop)

	root := l.exp(new(big.Int), big.NewInt(100), big.NewInt(digits), nil)
	l.mul(root, root, big.NewInt(10005))
	l.sqrt(root, root)
	l.mul(root, root, big.NewInt(426880))
	l.mul(root, root, q)
	text := l.text(l.quo(root, root, t), 10)
	return "3." + text[1:1+decimals]
}

func main() {
	log.SetFlags(0)
	useBig := flag.Bool("big", false, "use math/big in place of dkss")
	flag.Parse()
	decimals, err := strconv.ParseInt(flag.Arg(0), 10, 64)
	if err != nil || decimals < 1 || decimals > 1e10 || flag.NArg() > 1 {
		log.Fatal("usage: pi [-big] DECIMALS")
	}
	l := withDKSS
	if *useBig {
		l = withBig
	}
	start := time.Now()
	text := l.pi(decimals)
	took := time.Since(start)
	fmt.Println(text)
	log.Print("took ", took.Round(time.Millisecond))
}
