// Fibonacci prints the ends of the Nth Fibonacci number, and its length.
//
//	go run ./examples/fibonacci 100000000
package main

import (
	"fmt"
	"log"
	"math/bits"
	"os"
	"strconv"
	"strings"

	"example.com/dkss"
)

// fibonacci doubles its way to F(n), with F(2k) = F(k)·(2F(k+1) − F(k)) and F(2k+1) = F(k)² + F(k+1)².
func fibonacci(n uint64) *dkss.Nat {
	a, b, t := new(dkss.Nat), new(dkss.Nat).SetUint64(1), new(dkss.Nat)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		t.Mul(a, t.Sub(t.Lsh(b, 1), a))
		b.Add(a.Mul(a, a), b.Mul(b, b))
		a, t = t, a
		if n>>i&1 == 1 {
			a, b = b, a.Add(a, b)
		}
	}
	return a
}

func describe(n uint64) string {
	text := fibonacci(n).String()
	if len(text) > 40 {
		text = fmt.Sprintf("%s…%s (%d digits)", text[:15], text[len(text)-15:], len(text))
	}
	return fmt.Sprintf("F(%d) = %s", n, text)
}

func main() {
	log.SetFlags(0)
	n, err := strconv.ParseUint(strings.Join(os.Args[1:], " "), 10, 64)
	if err != nil {
		log.Fatal("usage: fibonacci N")
	}
	fmt.Println(describe(n))
}
