// These cases are compiled twice, with and without the guards; see BenchmarkShortNumbers.
package main

import (
	"fmt"
	"io"
	"math/big"
	"strings"
)

func guardedCases(words int) map[string]func() {
	number := func(digit string, words int) *big.Int {
		x, _ := new(big.Int).SetString(strings.Repeat(digit, 16*words-1)+"7", 16)
		return x
	}
	x, y, long, z, r := number("9", words), number("a", words), number("b", min(4, 2*words)), new(big.Int), new(big.Int)
	p, q, s := new(big.Rat).SetFrac(x, y), new(big.Rat).SetFrac(y, long), new(big.Rat)
	f, g, h := new(big.Float).SetInt(x), new(big.Float).SetInt(y), new(big.Float)
	text, three := x.String(), big.NewInt(3)
	return map[string]func(){
		"Add":          func() { z.Add(x, y) }, // which has no guard, and shows the noise
		"Mul":          func() { z.Mul(x, y) },
		"Square":       func() { z.Mul(x, x) },
		"Quo":          func() { z.Quo(long, y) },
		"Mod":          func() { z.Mod(long, y) },
		"QuoRem":       func() { z.QuoRem(long, y, r) },
		"Sqrt":         func() { z.Sqrt(x) },
		"Exp":          func() { z.Exp(x, three, y) },
		"GCD":          func() { z.GCD(nil, nil, x, y) },
		"ModInverse":   func() { z.ModInverse(x, y) },
		"String":       func() { _ = x.String() },
		"Format":       func() { fmt.Fprint(io.Discard, x) },
		"SetString":    func() { z.SetString(text, 10) },
		"Scan":         func() { fmt.Sscan(text, z) },
		"Rat.Add":      func() { s.Add(p, q) },
		"Rat.Cmp":      func() { p.Cmp(q) },
		"Float.Mul":    func() { h.Mul(f, g) },
		"Float.Quo":    func() { h.Quo(f, g) },
		"Float.String": func() { _ = f.String() },
		"Float.Parse":  func() { h.SetString(text) },
	}
}
