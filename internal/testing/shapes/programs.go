package main

import (
	"fmt"
	"strings"
	"time"
)

// Small programs on floats, written as their authors would write them for math/big.

// floatPrograms are the names of those below.
var floatPrograms = []string{"Float.Zoom x/y", "Float.Series x/y", "Float.AGM x/y"}

// floatMethods are the methods of one way's Float.
type floatMethods[T any] struct {
	add, sub, mul, quo func(z, x, y *T) *T
	set, sqrt          func(z, x *T) *T
	setInt64           func(z *T, x int64) *T
	setPrec            func(z *T, prec uint) *T
}

// floatProgram returns the run of the named program, which leaves its result in z. It returns nil for any other name.
func floatProgram[T any](name string, z, x *T, prec uint) func() {
	binary, unary := method[T, func(z, x, y *T) *T], method[T, func(z, x *T) *T]
	f := floatMethods[T]{
		binary("Add"), binary("Sub"), binary("Mul"), binary("Quo"), unary("Set"), unary("Sqrt"),
		method[T, func(*T, int64) *T]("SetInt64"), method[T, func(*T, uint) *T]("SetPrec"),
	}
	number := func(n int64) *T { return f.setInt64(f.setPrec(new(T), prec), n) }
	one, a, b, c, d := number(1), number(0), number(0), number(0), number(0)
	small := f.quo(number(0), x, f.add(a, x, one)) // between 0 and 1
	switch name {
	case "Zoom":
		re, im := f.quo(number(0), small, number(-2)), f.quo(number(0), small, number(3))
		return func() { f.zoom(z, a, b, c, re, im) }
	case "Series":
		return func() { f.series(z, a, b, small) }
	case "AGM":
		half := f.quo(d, one, number(2))
		return func() { f.mean(f.set(z, one), f.set(a, small), b, half) }
	}
	return nil
}

// zoom follows the orbit x + iy of a point in the Mandelbrot set.
func (f *floatMethods[T]) zoom(x, y, xx, yy, re, im *T) {
	f.set(x, re)
	f.set(y, im)
	for range 50 {
		f.mul(xx, x, x)
		f.mul(yy, y, y)
		f.mul(y, x, y)
		f.add(y, y, y)
		f.add(y, y, im)
		f.sub(x, xx, yy)
		f.add(x, x, re)
	}
}

// series sums the first terms of e^x.
func (f *floatMethods[T]) series(sum, term, n, x *T) {
	f.setInt64(sum, 1)
	f.setInt64(term, 1)
	for i := range int64(30) {
		f.mul(term, term, x)
		f.quo(term, term, f.setInt64(n, i+1))
		f.add(sum, sum, term)
	}
}

// mean takes some steps towards the arithmetic-geometric mean of a and b.
func (f *floatMethods[T]) mean(a, b, product, half *T) {
	for range 5 {
		f.mul(product, a, b)
		f.add(a, a, b)
		f.mul(a, a, half)
		f.sqrt(b, product)
	}
}

// programs prints the speeds of dkss go and of package big over math/big's.
func programs(w workers, lengths []int) {
	fmt.Println("Bits:", lengths)
	for _, program := range floatPrograms {
		words := strings.Fields(program)
		fmt.Printf("%-14s", words[0])
		for _, bits := range lengths {
			t := w.race(shape{words[0], words[1:], bits}, 16, 75, 500*time.Microsecond).times
			fmt.Printf("  %5.2f %5.2f", t[mathBig]/t[dkssGo], t[mathBig]/t[packageBig])
		}
		fmt.Println()
	}
}
