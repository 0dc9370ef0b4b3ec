package main

import (
	"context"
	"flag"
	"fmt"
	"math/big"

	"example.com/dkss"
)

// planUsage is the synopsis of the flags that planFlags declares.
const planUsage = "[-wide] [-k K] [-M M] [-m m] [-c C]"

// planFlags declares the flags that ask for the paper's form.
func planFlags(flags *flag.FlagSet) *dkss.Options {
	opt := new(dkss.Options)
	flags.IntVar(&opt.Params.Vars, "k", 0, "the number of variables")
	flags.IntVar(&opt.Params.Degree, "M", 0, "the bound on each variable's degree, a power of two")
	flags.IntVar(&opt.Params.RingDegree, "m", 0, "the degree of the ring, a power of two")
	flags.IntVar(&opt.Params.Power, "c", 0, "the power of the prime")
	flags.BoolVar(&opt.Wide, "wide", false, "use the paper's form, with its own choice of parameters")
	return opt
}

// multiplier returns a function that sets z to x·y. It is dkss.Mul unless the options ask for a plan.
func multiplier(z, x, y *big.Int, opt dkss.Options) (func(), error) {
	if opt == (dkss.Options{}) {
		return func() { dkss.Mul(z, x, y) }, nil
	}
	p, err := dkss.NewPlan(x.BitLen(), y.BitLen(), opt)
	if err != nil {
		return nil, err
	}
	product, a, b := new(dkss.Nat), new(dkss.Nat).SetBits(x.Bits()), new(dkss.Nat).SetBits(y.Bits())
	return func() {
		_ = p.Mul(context.Background(), product, a, b) // It fails only for longer operands, or if it is cancelled.
		z.SetBits(product.Bits())
		if x.Sign()*y.Sign() < 0 {
			z.Neg(z)
		}
	}, nil
}

func plan(flags *flag.FlagSet) func(console, []string) error {
	opt := planFlags(flags)
	return func(c console, operands []string) error {
		bits, err := parseBits(operands[0])
		if err != nil {
			return err
		}
		p, err := dkss.NewPlan(bits, bits, *opt)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(c.out, p)
		return err
	}
}
