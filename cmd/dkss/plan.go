package main

import (
	"flag"
	"fmt"

	"example.com/dkss"
)

func plan(flags *flag.FlagSet) func(console, []string) error {
	var opt dkss.Options
	flags.IntVar(&opt.Params.Vars, "k", 0, "the number of variables")
	flags.IntVar(&opt.Params.Degree, "M", 0, "the bound on each variable's degree, a power of two")
	flags.IntVar(&opt.Params.RingDegree, "m", 0, "the degree of the ring, a power of two")
	flags.IntVar(&opt.Params.Power, "c", 0, "the power of the prime")
	flags.BoolVar(&opt.Wide, "wide", false, "use the paper's form, with its own choice of parameters")
	return func(c console, operands []string) error {
		bits, err := parseBits(operands[0])
		if err != nil {
			return err
		}
		p, err := dkss.NewPlan(bits, bits, opt)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(c.out, p)
		return err
	}
}
