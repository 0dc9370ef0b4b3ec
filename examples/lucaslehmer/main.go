// Lucaslehmer says whether the Mersenne number 2^P − 1 is prime.
//
//	go run ./examples/lucaslehmer 86243
package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"example.com/dkss"
)

// mersennePrime runs the Lucas-Lehmer test: for p > 2, M = 2^p − 1 is prime exactly
// if p − 2 steps of s → s² − 2 take 4 to a multiple of M.
func mersennePrime(p uint) bool {
	if p <= 2 {
		return p == 2
	}
	number := func(v uint64) *dkss.Nat { return new(dkss.Nat).SetUint64(v) }
	m := new(dkss.Nat).Lsh(number(1), p)
	m.Sub(m, number(1))
	minusTwo := new(dkss.Nat).Sub(m, number(2))

	s, square, high := number(4), new(dkss.Nat), new(dkss.Nat)
	for range p - 2 {
		s.Add(square.Mul(s, s), minusTwo)
		for s.Cmp(m) > 0 { // 2^p is 1 modulo M, so no division is needed
			high.Rsh(s, p)
			s.Add(s.And(s, m), high)
		}
	}
	return s.Cmp(m) == 0
}

func main() {
	log.SetFlags(0)
	p, err := strconv.ParseUint(strings.Join(os.Args[1:], " "), 10, 30)
	if err != nil {
		log.Fatal("usage: lucaslehmer P")
	}
	verdict := "not prime"
	if mersennePrime(uint(p)) {
		verdict = "prime"
	}
	fmt.Printf("2^%d − 1 is %s\n", p, verdict)
}
