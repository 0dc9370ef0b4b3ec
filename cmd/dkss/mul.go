package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math/big"
	"os"

	"example.com/dkss"
)

func mul(flags *flag.FlagSet) func(console, []string) error {
	base := flags.Int("base", 10, "the base `B` of the result, from 2 to 62")
	path := flags.String("o", "-", "write the result to `FILE`, whole or not at all")
	return func(c console, operands []string) error {
		if *base < 2 || *base > big.MaxBase {
			return usagef("-base %d is not from 2 to %d", *base, big.MaxBase)
		}
		if operands[0] == "-" && operands[1] == "-" {
			return usagef("only one operand can come from standard input")
		}
		write, err := destination(c, *path)
		if err != nil {
			return err
		}
		var numerals [2]numeral
		for i, operand := range operands {
			if numerals[i], err = readOperand(c, operand); err != nil {
				return err
			}
		}

		status := newStatus(c)
		defer status.clear()
		var factors [2]big.Int
		for i, n := range numerals {
			status.show(fmt.Sprintf("parsing operand %d", i+1))
			if _, ok := dkss.SetString(&factors[i], n.text, n.base); !ok {
				return dkss.ErrTooLarge // the syntax has been checked
			}
		}
		status.show("multiplying")
		product := dkss.Mul(new(big.Int), &factors[0], &factors[1])
		status.show(fmt.Sprint("converting to base ", *base))
		text := dkss.Text(product, *base)
		status.clear()
		return write(text)
	}
}

// readOperand reads a number from the argument itself if it is one, and otherwise from the file that it names.
func readOperand(c console, arg string) (numeral, error) {
	if arg == "-" {
		data, err := io.ReadAll(c.in)
		if err != nil {
			return numeral{}, err
		}
		return scanNumeral("standard input", data)
	}
	n, notNumber := scanNumeral("argument", []byte(arg))
	if notNumber == nil {
		return n, nil
	}
	data, err := os.ReadFile(arg)
	if err == nil {
		return scanNumeral(arg, data)
	}
	// An argument that starts like a number may well have been meant as one.
	var where *syntaxError
	if _, statErr := os.Lstat(arg); statErr != nil && errors.As(notNumber, &where) && where.digits > 0 {
		return n, fmt.Errorf("%.40q is not a file, and not a number: column %d: %s", arg, where.column, where.problem)
	}
	return n, err
}
