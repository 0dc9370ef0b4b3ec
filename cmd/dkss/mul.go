package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"example.com/dkss"
	"example.com/dkss/internal/scratch"
)

func mul(flags *flag.FlagSet) func(console, []string) error {
	base := flags.Int("base", 10, "the base `B` of the result, from 2 to 62")
	path := flags.String("o", "-", "write the result to `FILE`, whole or not at all")
	join := flags.Bool("join", false, "read all the digits of an operand as one number, whatever lines or groups they are in")
	trace := flags.Bool("trace", false, "use the paper's form, and write each of its stages to standard error")
	opt := planFlags(flags)
	return func(c console, operands []string) error {
		if *base < 2 || *base > big.MaxBase {
			return usagef("-base %d is not from 2 to %d", *base, big.MaxBase)
		}
		if operands[0] == "-" && operands[1] == "-" {
			return usagef("only one operand can come from standard input")
		}
		out, err := openDestination(c, *path)
		if err != nil {
			return err
		}
		defer out.close()
		var numerals [2]reading
		accepted := rules{digitLimit(*base), *join}
		for i, operand := range operands {
			numerals[i], err = readOperand(c, operand, accepted)
			if err != nil {
				return err
			}
			accepted.limit -= int64(len(numerals[i].text))
		}

		// Beyond this, a product in pieces costs a few percent of the run, and saves a quarter of its memory.
		defer dkss.SetMaxMemory(dkss.SetMaxMemory(max(128<<20, int64(len(numerals[0].text)+len(numerals[1].text))*5/4)))
		defer collectOften()()
		status := newStatus(c)
		defer status.clear()
		var factors [2]big.Int
		for i := range numerals {
			status.show(fmt.Sprintf("parsing operand %d", i+1))
			if _, ok := dkss.SetString(&factors[i], numerals[i].text, numerals[i].base); !ok {
				return dkss.ErrTooLarge // the syntax has been checked
			}
			numerals[i] = reading{}
		}
		status.show("multiplying")
		if *trace {
			status.clear()
			opt.Trace = c.err
		}
		product := new(big.Int)
		multiply, err := multiplier(product, &factors[0], &factors[1], *opt)
		if err != nil {
			return err
		}
		multiply()
		if *trace && product.Sign() == 0 {
			fmt.Fprintln(c.err, "An operand is 0, so there are no stages to show.")
		}
		factors = [2]big.Int{}
		status.show(fmt.Sprint("converting to base ", *base))
		text := dkss.Text(product, *base)
		status.clear()
		return out.write(text)
	}
}

// collectOften keeps the process small until stop is called. The heap has few pointers, so collections are
// cheap. Only they give idle scratch back, and a long stage allocates nothing that would start one.
func collectOften() (stop func()) {
	percent, done := debug.SetGCPercent(10), make(chan struct{})
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(time.Second / 2):
				debug.FreeOSMemory()
			}
		}
	}()
	return func() {
		close(done)
		debug.SetGCPercent(percent)
	}
}

// digitLimit returns how many digits the two operands may have together, for a result in the given base.
func digitLimit(base int) int64 {
	const workingBytes = 14 // for each digit, at the peak, with the garbage that waits for the collector
	return min(dkss.MaxBits/4, int64(float64(scratch.Available())/(workingBytes+4/math.Log2(float64(base)))))
}

// readOperand reads an argument that is plainly a number, or else the file that it
// names. If there is no such file, it tries the other ways of writing a number.
func readOperand(c console, arg string, accepted rules) (reading, error) {
	if arg == "-" {
		return scanNumeral("standard input", c.in, accepted)
	}
	n, notNumber := scanNumeral("argument", strings.NewReader(arg), accepted)
	if notNumber == nil && n.plain {
		return n, nil
	}
	f, err := os.Open(arg)
	if err == nil {
		defer f.Close()
		return scanNumeral(arg, f, accepted)
	}
	var where *syntaxError
	switch _, statErr := os.Lstat(arg); {
	case statErr == nil:
	case notNumber == nil && !strings.ContainsAny(arg, `:/`): // which would make it a path
		return n, nil
	case errors.As(notNumber, &where) && where.digits > 0: // it may well have been meant as a number
		return n, fmt.Errorf("%.40q is not a file, and not a number: column %d: %s", arg, where.column, where.problem)
	}
	return n, err
}
