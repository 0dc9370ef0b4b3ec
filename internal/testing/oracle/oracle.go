// Package oracle serves tests. It calls a function of ours beside math/big's method, and compares all that comes of it.
package oracle

import (
	"fmt"
	"math/big"
	"math/bits"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unsafe"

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

// roomy is Clone with the given capacity, so that math/big needs new memory only where it wants some.
func roomy(v any, words int) any {
	grow := func(x *big.Int) {
		if x.Bits() != nil {
			*x = *new(big.Int).SetBits(make([]big.Word, 0, words)).Set(x)
		}
	}
	switch x := Clone(v).(type) {
	case *big.Int:
		if x != nil {
			grow(x)
		}
		return x
	case *big.Rat:
		grow(x.Num())
		grow(x.Denom())
		return x
	case *big.Float:
		if x.IsInf() || x.Sign() == 0 {
			return x
		}
		return new(big.Float).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(words)*bits.UintSize)).Copy(x)
	}
	return v
}

// wordsOf returns the slices of words in a value, which a copy by assignment would share.
func wordsOf(v reflect.Value) (all [][]big.Word) {
	switch v.Kind() {
	case reflect.Pointer:
		return wordsOf(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			all = append(all, wordsOf(v.Field(i))...)
		}
	case reflect.Slice:
		if v.Type().Elem() == reflect.TypeFor[big.Word]() {
			return [][]big.Word{unsafe.Slice((*big.Word)(v.UnsafePointer()), v.Cap())[:v.Len()]}
		}
	}
	return all
}

func wordsOfAll(args []any) (all [][]big.Word) {
	for _, arg := range args {
		all = append(all, wordsOf(reflect.ValueOf(arg))...)
	}
	return all
}

// A fate is what a call has done to a slice of words in its arguments.
type fate int

const (
	overwritten fate = iota
	unchanged        // perhaps by chance: the words are common ones or are still in use, or those behind them have changed
	spared
)

// watch returns a function that tells the fate of each slice of words in the arguments.
func watch(args []any) (fates func() []fate) {
	shared := wordsOfAll(args)
	var old [][]big.Word
	for _, words := range shared {
		old = append(old, slices.Clone(words[:cap(words)]))
	}
	return func() []fate {
		all := make([]fate, len(shared))
		for i, now := range wordsOfAll(args) {
			was := shared[i]
			inUse := len(now) > 0 && unsafe.SliceData(now) == unsafe.SliceData(was)
			hasTwin := slices.ContainsFunc(shared, func(other []big.Word) bool {
				return slices.Equal(other, was) && unsafe.SliceData(other) != unsafe.SliceData(was)
			})
			switch {
			case !slices.Equal(was, old[i][:len(was)]):
				all[i] = overwritten
			case inUse || hasTwin || !slices.Equal(was[:cap(was)], old[i]) || slices.ContainsFunc(was, func(w big.Word) bool { return w+1 < 8 }):
				all[i] = unchanged
			default:
				all[i] = spared
			}
		}
		return all
	}
}

// Agree checks that f does what a method of args[0] does in math/big. Arguments that are one variable stay so.
// Where math/big leaves the old words of a result alone although they have room, f must too.
func Agree(t *testing.T, f any, method string, args ...any) {
	t.Helper()
	agree(t, f, method, Clone, args)
	if kind := reflect.TypeOf(f); kind.NumOut() > 0 && kind.Out(0).Kind() != reflect.Pointer && kind.Out(0).Kind() != reflect.Interface { // it only reads
		return
	}
	overwrites := func(room int) int {
		ours, theirs := agree(t, f, method, func(v any) any { return roomy(v, room) }, args)
		for i := range ours {
			if theirs[i] == spared && ours[i] == overwritten {
				return i
			}
		}
		return -1
	}
	// math/big may have spared the words only because they were too few for its temporaries, so it gets a second try with more.
	if room := 8*len(slices.Concat(wordsOfAll(args)...)) + 400; overwrites(room) >= 0 && overwrites(16*room) >= 0 {
		t.Errorf("%T.%s%.200q overwrites slice %d of its arguments, which math/big leaves alone", args[0], method, states(args), overwrites(16*room))
	}
}

func states(args []any) (given []string) {
	for _, arg := range args {
		given = append(given, State(arg))
	}
	return given
}

// agree compares the results on copies of the arguments, and returns the fates of their words on each side.
func agree(t *testing.T, f any, method string, clone func(any) any, args []any) (ourFates, theirFates []fate) {
	t.Helper()
	ours, theirs := make([]any, len(args)), make([]any, len(args))
	for i, arg := range args {
		ours[i], theirs[i] = clone(arg), clone(arg)
		for j := range i {
			if reflect.TypeOf(arg).Kind() == reflect.Pointer && args[j] == arg {
				ours[i], theirs[i] = ours[j], theirs[j]
			}
		}
	}
	weSpared, theySpared := watch(ours), watch(theirs)
	got, want := outcome(f, method, ours), outcome(Method(args[0], method), method, theirs)
	for i := 0; i < min(len(got), len(want)) && method == "GCD"; i++ {
		if got[i] == want[i] {
			continue
		}
		want[i] = strings.Replace(want[i], "Int{neg:true, abs:big.nat{}", "Int{neg:false, abs:big.nat{}", 1) // see TestWhereMathBigIsWrong
		want[i] = strings.Replace(want[i], "Int{neg:true, abs:big.nat(nil)", "Int{neg:false, abs:big.nat(nil)", 1)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%T.%s%.200q\n got %.200q\nwant %.200q", args[0], method, states(args), got, want)
	}
	return weSpared(), theySpared()
}
