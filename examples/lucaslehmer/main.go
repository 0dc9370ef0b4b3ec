// Lucaslehmer says whether the Mersenne number 2^P − 1 is prime.
//
//	go run ./examples/lucaslehmer 86243
package main

import (
	"fmt"
	"log"
	"math/big"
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
	m := new(big.Int).Lsh(big.NewInt(1), p)
	modulus := dkss.NewModulus(m.Sub(m, big.NewInt(1))) // which sees that this form needs no division

	s, two := big.NewInt(4), big.NewInt(2)
	for range p - 2 {
		s.Sub(modulus.Mul(s, s, s), two)
	}
	return modulus.Mod(s, s).Sign() == 0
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
