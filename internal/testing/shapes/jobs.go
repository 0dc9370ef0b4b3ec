package main

import (
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
)

// A job is a shape that is ready to be timed in one way. It has no run if that way lacks the method or the operands.
type job struct {
	run    func()
	result func() string
}

// method returns a method of *T as a function F, or nil.
func method[T, F any](name string) (f F) {
	if m, ok := reflect.TypeFor[*T]().MethodByName(name); ok {
		f, _ = m.Func.Interface().(F)
	}
	return f
}

// convert returns x as a T, or nil if that cannot hold it.
func convert[T any](x gob.GobEncoder) *T {
	z := new(T)
	decoder, ok := any(z).(gob.GobDecoder)
	if data, _ := x.GobEncode(); !ok || decoder.GobDecode(data) != nil {
		return nil
	}
	return z
}

// digest returns a function that sums up some variables.
func digest(variables ...any) func() string {
	return func() string {
		hash := sha256.New()
		for _, v := range variables {
			if number, ok := v.(gob.GobEncoder); ok {
				data, _ := number.GobEncode()
				if len(data) == 1 { // math/big can leave a cofactor of 0 with a sign
					data = nil
				}
				hash.Write(data)
			} else {
				fmt.Fprint(hash, reflect.ValueOf(v).Elem())
			}
		}
		return fmt.Sprintf("%.8x", hash.Sum(nil))
	}
}

// newJob is for the types of one way.
func newJob[Int, Rat, Float any](s shape, seed uint64) job {
	kind, name, found := strings.Cut(s.Method, ".")
	switch {
	case !found:
		return intJob[Int](s, seed)
	case method[Rat, any]("Add") == nil:
		return job{}
	case kind == "Rat":
		return ratJob[Int, Rat](name, s, seed)
	}
	return floatJob[Rat, Float](name, s, seed)
}

// arithmetic returns the run of a method z.Name(x, y), or nil.
func arithmetic[T any](name string, z, x, y *T) func() {
	name, inPlace := strings.CutPrefix(name, "=")
	square := name == "Square"
	if square {
		name, y = "Mul", x
	}
	f, set := method[T, func(z, x, y *T) *T](name), method[T, func(z, x *T) *T]("Set")
	switch {
	case f == nil:
		return nil
	case inPlace && square:
		return func() { f(set(z, x), z, z) }
	case inPlace:
		return func() { f(set(z, x), z, y) }
	}
	return func() { f(z, x, y) }
}

func intJob[T any](s shape, seed uint64) job {
	var given [3]*big.Int
	var v [3]*T
	for i, kind := range s.Operands {
		given[i] = integer(kind, s.Bits, seed)
		v[i] = convert[T](given[i])
		if v[i] == nil {
			return job{}
		}
	}
	z, r, t, x, y := new(T), new(T), new(T), v[0], v[1]
	var text string
	var flag bool
	var symbol int
	j := job{arithmetic(s.Method, z, x, y), digest(z, r, t, &text, &flag, &symbol)}
	base := map[bool]int{false: 10, true: 16}[strings.HasSuffix(s.Method, "Hex")]
	switch s.Method {
	case "NewMul":
		f := method[T, func(z, x, y *T) *T]("Mul")
		j.run = func() { var fresh T; *z = fresh; f(z, x, y) }
	case "QuoRem", "DivMod":
		f := method[T, func(z, x, y, r *T) (*T, *T)](s.Method)
		j.run = func() { f(z, x, y, r) }
	case "GCD", "Cofactors":
		a, b := r, t
		if s.Method == "GCD" {
			a, b = nil, nil
		}
		if f := method[T, func(z, x, y, a, b *T) *T]("GCD"); f != nil {
			j.run = func() { f(z, a, b, x, y) }
		}
	case "Jacobi":
		if f := jacobi[T](); f != nil {
			j.run = func() { symbol = f(x, y) }
		}
	case "Sqrt":
		f := method[T, func(z, x *T) *T]("Sqrt")
		j.run = func() { f(z, x) }
	case "Exp":
		f := method[T, func(z, x, y, m *T) *T]("Exp")
		j.run = func() { f(z, x, y, v[2]) }
	case "ProbablyPrime":
		f := method[T, func(x *T, n int) bool]("ProbablyPrime")
		j.run = func() { flag = f(x, 1) }
	case "MulRange", "Binomial":
		f, a, b := method[T, func(z *T, a, b int64) *T](s.Method), given[0].Int64(), given[1].Int64()
		j.run = func() { f(z, a, b) }
	case "String", "Hex":
		f := method[T, func(x *T, base int) string]("Text")
		j.run = func() { text = f(x, base) }
	case "SetString", "SetHex":
		f, digits := method[T, func(z *T, s string, base int) (*T, bool)]("SetString"), given[0].Text(base)
		j.run = func() { f(z, digits, base) }
	case "Scan":
		if digits := given[0].String(); method[T, any]("Scan") != nil {
			j.run = func() { symbol, _ = fmt.Sscan(digits, z) }
		}
	}
	return j
}

func ratJob[Int, T any](name string, s shape, seed uint64) job {
	z := new(T)
	if name == "SetFrac" {
		f := method[T, func(z *T, a, b *Int) *T](name)
		a, b := convert[Int](integer(s.Operands[0], s.Bits, seed)), convert[Int](integer(s.Operands[1], s.Bits, seed))
		return job{func() { f(z, a, b) }, digest(z)}
	}
	given := fraction(s.Operands[0], s.Bits, seed)
	x, y := convert[T](given), convert[T](fraction(s.Operands[len(s.Operands)-1], s.Bits, seed))
	name, decoded := strings.CutPrefix(name, "Decoded")
	if !decoded { // most fractions are results, and so are known to be in lowest terms
		num, denom := method[T, func(x *T) *Int]("Num"), method[T, func(x *T) *Int]("Denom")
		setFrac := method[T, func(z *T, a, b *Int) *T]("SetFrac")
		x, y = setFrac(new(T), num(x), denom(x)), setFrac(new(T), num(y), denom(y))
	}
	var text string
	var n int
	var near float64
	j := job{arithmetic(name, z, x, y), digest(z, &text, &n, &near)}
	switch name {
	case "Cmp":
		f := method[T, func(x, y *T) int](name)
		j.run = func() { n = f(x, y) }
	case "Float64":
		f := method[T, func(x *T) (float64, bool)](name)
		j.run = func() { near, _ = f(x) }
	case "String":
		f := method[T, func(x *T) string](name)
		j.run = func() { text = f(x) }
	case "FloatString":
		f := method[T, func(x *T, places int) string](name)
		j.run = func() { text = f(x, s.Bits/4) }
	case "FloatPrec":
		f := method[T, func(x *T) (int, bool)](name)
		j.run = func() { n, _ = f(x) }
	case "SetString", "SetDecimal":
		f, digits := method[T, func(z *T, s string) (*T, bool)]("SetString"), given.String()
		if name == "SetDecimal" {
			digits = given.FloatString(s.Bits / 4)
		}
		j.run = func() { f(z, digits) }
	case "Eliminate":
		j.run = elimination(z, seed)
	}
	return j
}

// elimination returns Gauss's method on a small matrix of small fractions, as a program would write it. It leaves the last pivot in z.
func elimination[T any](z *T, seed uint64) func() {
	const n = 6
	mul, quo, sub := method[T, func(z, x, y *T) *T]("Mul"), method[T, func(z, x, y *T) *T]("Quo"), method[T, func(z, x, y *T) *T]("Sub")
	set, r := method[T, func(z, x *T) *T]("Set"), rand.New(rand.NewPCG(seed, 1))
	var matrix [n][n]*T
	for i := range n * n {
		matrix[i/n][i%n] = convert[T](big.NewRat(1+r.Int64N(20), 1+r.Int64N(9)))
	}
	for i := range n { // which keeps the pivots from 0
		matrix[i][i] = convert[T](big.NewRat(1000+r.Int64N(20), 1+r.Int64N(9)))
	}
	return func() {
		a := matrix
		for k := range n {
			for i := k + 1; i < n; i++ {
				factor := quo(new(T), a[i][k], a[k][k])
				for j := k; j < n; j++ {
					a[i][j] = sub(new(T), a[i][j], mul(new(T), factor, a[k][j]))
				}
			}
		}
		set(z, a[n-1][n-1])
	}
}

func floatJob[Rat, T any](name string, s shape, seed uint64) job {
	precise := func() *big.Float { return new(big.Float).SetPrec(uint(s.Bits)) }
	given := fraction(s.Operands[0], s.Bits, seed)
	x, y := convert[T](precise().SetRat(given)), convert[T](precise().SetRat(fraction(s.Operands[len(s.Operands)-1], s.Bits, seed)))
	z, q, print := convert[T](precise()), convert[Rat](given), method[T, func(x *T, format byte, digits int) string]("Text")
	var text string
	j := job{arithmetic(name, z, x, y), digest(z, q, &text)}
	switch name {
	case "Text":
		j.run = func() { text = print(x, 'g', 12) }
	case "Places":
		j.run = func() { text = print(x, 'f', s.Bits/4) }
	case "Shortest":
		j.run = func() { text = print(x, 'g', -1) }
	case "Rat":
		f := method[T, func(x *T, z *Rat) (*Rat, big.Accuracy)](name)
		j.run = func() { f(x, q) }
	case "SetRat":
		f := method[T, func(z *T, x *Rat) *T](name)
		j.run = func() { f(z, q) }
	case "Zoom", "Series", "AGM":
		j.run = floatProgram(name, z, x, uint(s.Bits))
	}
	return j
}
