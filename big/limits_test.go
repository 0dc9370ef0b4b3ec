package big

import (
	"math"
	"testing"

	"example.com/dkss"
	"example.com/dkss/internal/testing/sample"
)

func TestResultsPastMaxBitsAreRefused(t *testing.T) {
	const past = min(1<<41, math.MaxInt)
	long := new(Float).SetMantExp(NewFloat(1.5), 5000)
	for name, f := range map[string]func(){
		"Lsh":               func() { new(Int).Lsh(NewInt(3), past) },
		"the greatest Lsh":  func() { new(Int).Lsh(NewInt(-3), math.MaxUint) },
		"SetBit":            func() { new(Int).SetBit(NewInt(3), past, 1) },
		"a negative SetBit": func() { new(Int).SetBit(NewInt(-3), past, 0) },
		"FloatString":       func() { NewRat(3, 1).FloatString(past) },
		"that of a third":   func() { NewRat(1, 3).FloatString(math.MaxInt) },
		"%e":                func() { long.Text('e', math.MaxInt) },
		"%f":                func() { long.Text('f', dkss.MaxBits) },
		"a short %E":        func() { NewFloat(1.5).Text('E', past) },
		"%x":                func() { NewFloat(1.5).Text('x', past) },
		"%f of 0":           func() { new(Float).Append(nil, 'f', past) },
	} {
		if v := sample.PanicOf(f); v != dkss.ErrTooLarge {
			t.Errorf("%s panics with %v", name, v)
		}
	}
	// These are short after all.
	if new(Int).Lsh(new(Int), past).Sign() != 0 || new(Int).SetBit(NewInt(3), past, 0).Int64() != 3 || new(Int).SetBit(NewInt(-3), past, 1).Int64() != -3 {
		t.Error("a shift of 0 or an unchanged bit is wrong")
	}
	if got := long.Text('g', math.MaxInt); got != long.std().Text('f', 0) {
		t.Errorf("%%g with no limit is %.40s", got)
	}
}
