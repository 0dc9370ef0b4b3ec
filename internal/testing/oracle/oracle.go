// Package oracle serves tests. It calls a function of ours beside math/big's method, and compares all that comes of it.
package oracle

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

// std gives a value of package big the type of math/big.
func std(v any) any {
	for _, to := range []reflect.Type{reflect.TypeFor[*big.Int](), reflect.TypeFor[*big.Rat](), reflect.TypeFor[*big.Float]()} {
		if v != nil && reflect.TypeOf(v).ConvertibleTo(to) {
			return reflect.ValueOf(v).Convert(to).Interface()
		}
	}
	return v
}

// Clone copies a value of math/big. Other values stand for themselves.
func Clone(v any) any {
	switch x := v.(type) {
	case *big.Int:
		if x != nil {
			return sample.Clone(x)
		}
	case *big.Rat:
		return cloneRat(x)
	case *big.Float:
		return new(big.Float).Copy(x)
	}
	return v
}

// cloneRat keeps the form of x's zeros, and a denominator that has never been set.
func cloneRat(x *big.Rat) *big.Rat {
	z := new(big.Rat)
	if !reflect.DeepEqual(x, z) {
		*z.Set(x).Num() = *sample.Clone(x.Num())
	}
	return z
}

// Fields returns all that reflect.DeepEqual sees of a value. What a Float that has left its range holds means nothing.
func Fields(v any) string {
	v = std(v)
	switch x := v.(type) {
	case *big.Float:
		if x == nil || x.Acc() != big.Exact && (x.IsInf() || x.Sign() == 0) {
			return State(x)
		}
		return fmt.Sprintf("%#v", *x)
	case *big.Int, *big.Rat:
		if p := reflect.ValueOf(v); !p.IsNil() {
			return fmt.Sprintf("%#v", p.Elem())
		}
	}
	return State(v)
}

// State returns all that can be seen of a value, without any of our code.
func State(v any) string {
	v = std(v)
	switch x := v.(type) {
	case *big.Int:
		return x.Text(16)
	case *big.Rat:
		if x == nil {
			return "<nil>"
		}
		return x.Num().Text(16) + "/" + x.Denom().Text(16)
	case *big.Float:
		if x == nil {
			return "<nil>"
		}
		return fmt.Sprint(x.Text('p', 0), " ", x.Prec(), x.Mode(), x.Acc())
	case []byte:
		return string(x)
	}
	return fmt.Sprint(v)
}

// outcome calls f, and returns its results and then its arguments, or its panic.
func outcome(f any, method string, args []any) (states []string) {
	values := make([]reflect.Value, len(args))
	for i, arg := range args {
		values[i] = reflect.ValueOf(arg).Convert(reflect.TypeOf(f).In(i))
	}
	var results []reflect.Value
	if p := sample.PanicOf(func() { results = reflect.ValueOf(f).Call(values) }); p != nil {
		return []string{fmt.Sprint("panic: ", p)}
	}
	if len(results) > 0 {
		last := results[len(results)-1].Interface()
		_, failed := last.(error)
		if failed || last == false && method == "SetString" {
			return []string{State(last)} // the rest is undefined
		}
	}
	for _, v := range append(results, values...) {
		states = append(states, Fields(v.Interface()))
	}
	return states
}

// Method returns a method of v, as a function whose first argument is the receiver.
func Method(v any, name string) any {
	m, _ := reflect.TypeOf(v).MethodByName(name)
	return m.Func.Interface()
}

// Agree checks that f does what a method of args[0] does in math/big. Arguments that are one variable stay so.
func Agree(t *testing.T, f any, method string, args ...any) {
	t.Helper()
	ours, theirs := make([]any, len(args)), make([]any, len(args))
	var given []string
	for i, arg := range args {
		given = append(given, State(arg))
		ours[i], theirs[i] = Clone(arg), Clone(arg)
		for j := range i {
			if reflect.TypeOf(arg).Kind() == reflect.Pointer && args[j] == arg {
				ours[i], theirs[i] = ours[j], theirs[j]
			}
		}
	}
	got, want := outcome(f, method, ours), outcome(Method(args[0], method), method, theirs)
	for i := range want {
		want[i] = strings.Replace(want[i], "Int{neg:true, abs:big.nat{}", "Int{neg:false, abs:big.nat{}", 1) // see TestWhereMathBigIsWrong
		want[i] = strings.Replace(want[i], "Int{neg:true, abs:big.nat(nil)", "Int{neg:false, abs:big.nat(nil)", 1)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%T.%s%.200q\n got %.200q\nwant %.200q", args[0], method, given, got, want)
	}
}
