// Batchgcd finds the RSA moduli in a file that share a factor with another.
//
//	go run ./examples/batchgcd -sample 2000 > moduli.txt
//	go run ./examples/batchgcd moduli.txt
//
// The file has one modulus on each line, in decimal, or in hexadecimal after 0x.
// Blank lines are skipped, and so are those that start with #. The file - is the standard input.
package main

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"log"
	"math/big"
	"os"
	"strings"

	"example.com/dkss"
)

// sharedFactors returns the GCD of each modulus N with the product of all the others.
// If P is the product of all, then (P mod N²)/N is that product modulo N.
func sharedFactors(moduli []*big.Int, progress func(stage string)) []*big.Int {
	progress("product")
	product, squares := dkss.Product(new(big.Int), moduli), make([]*big.Int, len(moduli))
	for i, n := range moduli {
		squares[i] = dkss.Mul(new(big.Int), n, n)
	}
	progress("remainders")
	factors := dkss.Remainders(product, squares)
	for i, f := range factors {
		if i%1000 == 0 {
			progress(fmt.Sprintf("GCD %d of %d", i, len(moduli)))
		}
		dkss.GCD(f, nil, nil, dkss.Quo(f, f, moduli[i]), moduli[i])
	}
	return factors
}

// read returns the moduli, and the number of each one's line.
func read(text string) (moduli []*big.Int, lines []int, err error) {
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		base := 10
		if digits, ok := strings.CutPrefix(strings.ToLower(line), "0x"); ok {
			line, base = digits, 16
		}
		n, ok := dkss.SetString(new(big.Int), line, base)
		if !ok || n.Sign() <= 0 {
			return nil, nil, fmt.Errorf("line %d: %.20q is not a number above 0, in decimal or after 0x", i+1, line)
		}
		moduli, lines = append(moduli, n), append(lines, i+1)
	}
	return moduli, lines, nil
}

// report prints each modulus of a text that shares a factor.
func report(out io.Writer, text string, progress func(stage string)) error {
	moduli, lines, err := read(text)
	if err != nil {
		return err
	}
	factors, found := sharedFactors(moduli, progress), 0
	progress("")
	for i, f := range factors {
		switch {
		case f.BitLen() == 1:
			continue
		case f.Cmp(moduli[i]) == 0:
			fmt.Fprintf(out, "line %d: %v is repeated, or shares all of its factors\n", lines[i], f)
		default:
			fmt.Fprintf(out, "line %d: %v = %v * %v\n", lines[i], moduli[i], f, dkss.Quo(new(big.Int), moduli[i], f))
		}
		found++
	}
	_, err = fmt.Fprintf(out, "%d of %d moduli share a factor\n", found, len(moduli))
	return err
}

// showProgress keeps one line up to date, if the standard error is a terminal. An empty stage removes it.
func showProgress(stage string) {
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		fmt.Fprintf(os.Stderr, "\r%40s\r%s", "", stage)
	}
}

func readFile(name string) ([]byte, error) {
	if name == "-" {
		return io.ReadAll(os.Stdin)
	}
	return os.ReadFile(name)
}

func main() {
	log.SetFlags(0)
	count := flag.Int("sample", 0, "print this many moduli, of which a few share a prime")
	bits := flag.Int("bits", 512, "the length of the sample's moduli, from 64")
	flag.Parse()
	out := bufio.NewWriter(os.Stdout)
	switch {
	case *count > 0 && *bits >= 64 && flag.NArg() == 0:
		writeSample(out, *count, *bits, showProgress)
	case *count == 0 && flag.NArg() == 1:
		text, err := readFile(flag.Arg(0))
		if err == nil {
			err = report(out, string(text), showProgress)
		}
		if err != nil {
			log.Fatal(err)
		}
	default:
		log.Fatal("usage: batchgcd FILE, or batchgcd -sample COUNT [-bits BITS]")
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
