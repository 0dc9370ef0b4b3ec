// Batchgcd finds the RSA moduli in a file that share a factor with another.
//
//	go run ./examples/batchgcd -sample 2000 > moduli.txt
//	go run ./examples/batchgcd moduli.txt
//
// The file has one modulus on each line, alone or in a column of a CSV table, in UTF-8 or UTF-16. Blank lines
// are skipped, and so are those that start with #. The file - is the standard input.
//
// A modulus is hexadecimal after 0x or OpenSSL's "Modulus=". All others have one base: 16 if any has
// a letter, and otherwise 10. The flags -base and -column settle what the file leaves in doubt.
package main

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"log"
	"math/big"
	"os"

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

// report prints each modulus of a file that shares a factor. One that is repeated takes part once, or it would hide its factor.
func report(out io.Writer, file io.Reader, l layout, progress func(stage string)) error {
	moduli, lines, err := read(file, l)
	if err != nil {
		return err
	}
	var distinct []*big.Int
	places, copies := map[string]int{}, map[string]int{}
	for _, n := range moduli {
		key := string(n.Bytes())
		if copies[key] == 0 {
			places[key] = len(distinct)
			distinct = append(distinct, n)
		}
		copies[key]++
	}
	factors, found := sharedFactors(distinct, progress), 0
	progress("")
	for i, n := range moduli {
		key := n.Bytes()
		f, repeated := factors[places[string(key)]], copies[string(key)] > 1
		if f.Cmp(n) == 0 {
			f = properFactor(n, distinct, factors)
		}
		var finding string
		switch {
		case f == nil:
			finding = "shares all of its factors"
		case f.BitLen() > 1:
			finding = fmt.Sprintf("= %v * %v", f, dkss.Quo(new(big.Int), n, f))
		case repeated:
			finding, repeated = "is repeated", false
		default:
			continue
		}
		if repeated {
			finding += ", and is repeated"
		}
		fmt.Fprintf(out, "line %d: %v %s\n", lines[i], n, finding)
		found++
	}
	_, err = fmt.Fprintf(out, "%d of %d moduli share a factor\n", found, len(moduli))
	return err
}

// properFactor splits an n that shares all of its factors, by its GCD with each other modulus that shares any. It returns nil if none does.
func properFactor(n *big.Int, moduli, factors []*big.Int) *big.Int {
	for i, other := range moduli {
		if factors[i].BitLen() > 1 {
			if f := dkss.GCD(new(big.Int), nil, nil, n, other); f.BitLen() > 1 && f.Cmp(n) != 0 {
				return f
			}
		}
	}
	return nil
}

func reportFile(out io.Writer, name string, l layout) error {
	if name == "-" {
		return report(out, os.Stdin, l, showProgress)
	}
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	return report(out, file, l, showProgress)
}

// showProgress keeps one line up to date, if the standard error is a terminal. An empty stage removes it.
func showProgress(stage string) {
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		fmt.Fprintf(os.Stderr, "\r%40s\r%s", "", stage)
	}
}

func main() {
	log.SetFlags(0)
	count := flag.Int("sample", 0, "print this many moduli, of which a few share a prime")
	bits := flag.Int("bits", 512, "the length of the sample's moduli, from 64")
	var l layout
	flag.IntVar(&l.base, "base", 0, "the base of moduli without a prefix, 10 or 16")
	flag.StringVar(&l.column, "column", "", "the heading or the number of a table's column of moduli")
	flag.Parse()
	out := bufio.NewWriter(os.Stdout)
	switch {
	case *count > 0 && *bits >= 64 && flag.NArg() == 0:
		writeSample(out, *count, *bits, showProgress)
	case *count == 0 && flag.NArg() == 1 && (l.base == 0 || l.base == 10 || l.base == 16):
		if err := reportFile(out, flag.Arg(0), l); err != nil {
			log.Fatal(err)
		}
	default:
		log.Fatal("usage: batchgcd [-base 10|16] [-column C] FILE, or batchgcd -sample COUNT [-bits BITS]")
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
