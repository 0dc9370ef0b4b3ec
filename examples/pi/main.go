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

func (l *library) product(first *big.Int, others ...*big.Int) *big.Int {
	for _, x := range others {
		first = l.mul(new(big.Int), first, x)
	}
	return first
}

// Some terms have the sum t/q, and pass on the factor p/q to those after them.
type terms struct{ p, q, t *big.Int }

func (l *library) join(x, y terms) terms {
	t := l.product(x.t, y.q)
	return terms{l.product(x.p, y.p), l.product(x.q, y.q), t.Add(t, l.product(x.p, y.t))}
}

// series sums the terms from a up to b by binary splitting, and long halves side by side.
func (l *library) series(a, b int64) terms {
	if middle := (a + b) / 2; b-a > 1 {
		if b-a < 10000 {
			return l.join(l.series(a, middle), l.series(middle, b))
		}
		first := make(chan terms)
		go func() { first <- l.series(a, middle) }()
		second := l.series(middle, b)
		return l.join(<-first, second)
	}
	n := big.NewInt
	p, q := n(1), n(1)
	if a > 0 {
		p = l.product(n(5-6*a), n(2*a-1), n(6*a-1))
		q = l.product(n(a), n(a), n(a), n(640320*640320*640320/24))
	}
	return terms{p, q, l.product(p, n(13591409+545140134*a))}
}

// pi returns π = 426880·√10005·q/t, cut off after the given number of decimals.
func (l *library) pi(decimals int64) string {
	const guard = 30 // further decimals, which take the rounding errors
	digits := decimals + guard
	sum := l.series(0, digits/14+1) // each term gives over 14 digits
	q, t := sum.q, sum.t

	// The sum has many more bits than the result needs.
	drop := uint(max(0, int64(q.BitLen())-digits*10/3-64))
	q.Rsh(q, drop)
	t.Rsh(t, drop)

	root := l.exp(new(big.Int), big.NewInt(100), big.NewInt(digits), nil)
	l.sqrt(root, l.product(root, big.NewInt(10005)))
	text := l.text(l.quo(new(big.Int), l.product(root, big.NewInt(426880), q), t), 10)
	return "3." + text[1:1+decimals]
}

func main() {
	log.SetFlags(0)
	useBig := flag.Bool("big", false, "use math/big in place of dkss")
	flag.Parse()
	decimals, err := strconv.ParseInt(flag.Arg(0), 10, 64)
	if err != nil || decimals < 1 || flag.NArg() > 1 {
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
