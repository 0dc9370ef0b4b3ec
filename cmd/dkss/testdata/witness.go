// This program prints what it can see of the go command that has built it.
package main

import (
	"container/ring"
	"fmt"
	"go/build"
	"math"
	"math/big"
	"os"
	"reflect"
	"runtime"
	"testing"
)

func main() {
	fmt.Println(os.Args[1:], ring.New(3).Len(), math.Erf(0))
	for _, name := range []string{"GOTOOLCHAIN", "GOTOOLCHAIN_INTERNAL_SWITCH_VERSION", "GODEBUG", "GOROOT"} {
		fmt.Println(name, os.Getenv(name))
	}
	p, err := build.Import("errors", "", build.FindOnly)
	fmt.Println(p.Dir, err)
	fmt.Println(runtime.FuncForPC(reflect.ValueOf(ring.New).Pointer()).FileLine(reflect.ValueOf(ring.New).Pointer()))
	for _, words := range [][2]uint{{16, 4}, {200, 100}, {9, 8}} {
		x, y, q, r := big.NewInt(-7), big.NewInt(11), new(big.Int), new(big.Int)
		x.Exp(x, big.NewInt(int64(words[0]*22)), nil)
		y.Exp(y, big.NewInt(int64(words[1]*18)), nil)
		fmt.Println("allocations:", testing.AllocsPerRun(20, func() { q.QuoRem(x, y, r); q.DivMod(x, y, r); r.Mul(q, y) }))
	}
	kept := new(big.Int).Lsh(big.NewInt(3), 70)
	copied := *kept // as a program should not, but may
	fmt.Println(copied.Mul(&copied, &copied), kept)
	copied = *kept
	fmt.Println(copied.Mul(new(big.Int).Neg(kept), &copied), kept, copied.Mul(&copied, new(big.Int)).Sign())
	hundred, third, two := big.NewInt(100), big.NewRat(1, 3), new(big.Float).SetPrec(200).SetRat(big.NewRat(7, 3))
	root := func(x big.Int) *big.Int { return x.Sqrt(&x) }
	cube := func(x big.Int) *big.Int { return x.Exp(&x, big.NewInt(3), nil) }
	half := func(x big.Rat) *big.Rat { return x.Quo(&x, big.NewRat(2, 1)) }
	less := func(x big.Float) *big.Float { return x.Sub(&x, big.NewFloat(0.5)) }
	fmt.Println(root(*hundred), cube(*hundred), half(*third), less(*two), hundred, third, two)
	for _, text := range []string{"12_", "abc", "-", "", "0x", "123456789012345678901234567890123456789012345678901234567890__1"} {
		i, r, f := big.NewInt(77), big.NewRat(77, 2), big.NewFloat(77)
		for _, v := range []any{i, r, f} {
			_, err := fmt.Sscan(text, v)
			fmt.Println(v, err)
		}
		i.SetInt64(77).SetString(text, 0)
		r.SetInt64(77).SetString(text)
		fmt.Println(i, r)
	}
}
