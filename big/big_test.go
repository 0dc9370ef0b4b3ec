package big

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.com/dkss/internal/sample"
)

// The differential tests call a method by name on our value and on math/big's, and compare all that comes of it.

// atBothThresholds runs a test with the longest operands that it should use, as built and with little forwarded.
func atBothThresholds(t *testing.T, rounds int, test func(t *testing.T, r *rand.Rand, words int)) {
	if testing.Short() {
		rounds = rounds/10 + 1
	}
	run := func(t *testing.T, rounds, words int) {
		for seed := 0; seed < rounds && !t.Failed(); seed++ {
			test(t, sample.Rand(uint64(seed)), words)
		}
	}
	t.Run("built", func(t *testing.T) { run(t, rounds/40+1, 400) })
	t.Run("lowered", func(t *testing.T) {
		t.Cleanup(lower())
		run(t, rounds, 4)
	})
}

func fuzzSeeds(f *testing.F, test func(t *testing.T, r *rand.Rand, words int)) {
	f.Add(uint64(1), uint8(9))
	f.Cleanup(lower())
	f.Fuzz(func(t *testing.T, seed uint64, words uint8) { test(t, sample.Rand(seed), int(words%32)+1) })
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func power(base int64, n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(n)), nil)
}

func anyInt(r *rand.Rand, words int) *big.Int {
	x := sample.Big(sample.Any(r, r.IntN(words+1)))
	if x.Rsh(x, r.UintN(64)); r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

// twins returns two copies of a value of math/big, the first as our type. Other values stand for themselves.
func twins(v any) (ours, theirs any) {
	switch x := v.(type) {
	case *big.Int:
		if x == nil {
			return (*Int)(nil), x
		}
		return (*Int)(sample.Clone(x)), sample.Clone(x)
	case *big.Rat:
		return (*Rat)(cloneRat(x)), cloneRat(x)
	case *big.Float:
		return new(Float).Copy((*Float)(x)), new(big.Float).Copy(x)
	}
	return v, v
}

// cloneRat keeps the form of x's zeros, and a denominator that has never been set.
func cloneRat(x *big.Rat) *big.Rat {
	z := new(big.Rat)
	if !reflect.DeepEqual(x, z) {
		*z.Set(x).Num() = *sample.Clone(x.Num())
	}
	return z
}

// fields returns all that reflect.DeepEqual sees of a value. What a Float that has left its range holds means nothing.
func fields(v any) string {
	switch x := v.(type) {
	case *Int:
		return fields(x.std())
	case *Rat:
		return fields(x.std())
	case *Float:
		return fields(x.std())
	case *big.Float:
		if x == nil || x.Acc() != Exact && (x.IsInf() || x.Sign() == 0) {
			return state(x)
		}
		return fmt.Sprintf("%#v", *x)
	case *big.Int, *big.Rat:
		if p := reflect.ValueOf(v); !p.IsNil() {
			return fmt.Sprintf("%#v", p.Elem())
		}
	}
	return state(v)
}

// state returns all that can be seen of a value, without any of our code.
func state(v any) string {
	switch x := v.(type) {
	case *Int:
		return state(x.std())
	case *Rat:
		return state(x.std())
	case *Float:
		return state(x.std())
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

// outcome calls a method of args[0], and returns its results and then its arguments, or its panic.
func outcome(method string, args []any) (states []string) {
	values := make([]reflect.Value, len(args))
	for i, arg := range args {
		values[i] = reflect.ValueOf(arg)
	}
	var results []reflect.Value
	if p := sample.PanicOf(func() { results = values[0].MethodByName(method).Call(values[1:]) }); p != nil {
		return []string{fmt.Sprint("panic: ", p)}
	}
	if n := len(results); n > 0 && (results[n-1].Interface() == false && method == "SetString" || results[n-1].Type().Name() == "error" && !results[n-1].IsNil()) {
		return []string{state(results[n-1].Interface())} // the rest is undefined
	}
	for _, v := range append(results, values...) {
		states = append(states, fields(v.Interface()))
	}
	return states
}

// agree checks that a method of args[0] does what math/big's does. Arguments that are one variable stay so.
func agree(t *testing.T, method string, args ...any) {
	t.Helper()
	ours, theirs := make([]any, len(args)), make([]any, len(args))
	var given []string
	for i, arg := range args {
		given = append(given, state(arg))
		ours[i], theirs[i] = twins(arg)
		for j := range i {
			if reflect.TypeOf(arg).Kind() == reflect.Pointer && args[j] == arg {
				ours[i], theirs[i] = ours[j], theirs[j]
			}
		}
	}
	got, want := outcome(method, ours), outcome(method, theirs)
	for i := range want {
		want[i] = strings.Replace(want[i], "Int{neg:true, abs:big.nat{}", "Int{neg:false, abs:big.nat{}", 1) // see TestWhereMathBigIsWrong
		want[i] = strings.Replace(want[i], "Int{neg:true, abs:big.nat(nil)", "Int{neg:false, abs:big.nat(nil)", 1)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%T.%s%.200q\n got %.200q\nwant %.200q", args[0], method, given, got, want)
	}
}

func formatAgrees(t *testing.T, r *rand.Rand, x any, verbs string) {
	t.Helper()
	format := "%" + pick(r, "", "+", " ", "#", "-", "0", "+0", "-0", "+ #") + pick(r, "", "7", "90") +
		pick(r, "", ".0", ".3", ".70") + string(pick(r, []rune(verbs)...))
	ours, _ := twins(x)
	if got, want := fmt.Sprintf(format, ours), fmt.Sprintf(format, x); got != want {
		t.Errorf("%s of %.200s\n got %.200q\nwant %.200q", format, state(x), got, want)
	}
}
