package dkss

import (
	"math/big"
	"testing"
)

// An operand that could reach another goroutine would be allocated, also where it does not.
func TestOperandsStayOnTheStack(t *testing.T) {
	if raceEnabled() || testing.Short() {
		t.Skip("the race detector empties pools")
	}
	z, r, long, buf := toBig(dirty(200)), toBig(dirty(200)), toBig(random.Words(newRand(1), 20)), make([]byte, 0, 100)
	n := big.NewInt
	for name, f := range map[string][2]func(){
		"Mul":           {func() { Mul(z, n(3), long) }, func() { z.Mul(n(3), long) }},
		"QuoRem":        {func() { QuoRem(z, n(99), n(7), r) }, func() { z.QuoRem(n(99), n(7), r) }},
		"Div and Mod":   {func() { Mod(z, Div(z, n(-99), n(7)), n(5)) }, func() { z.Mod(z.Div(n(-99), n(7)), n(5)) }},
		"Sqrt":          {func() { Sqrt(z, n(99)) }, func() {}},
		"Exp":           {func() { Exp(z, n(3), n(99), n(101)) }, func() { _ = escaping(101) }},
		"GCD":           {func() { GCD(z, nil, nil, n(99), n(6)) }, func() { _ = escaping(6) }},
		"Jacobi":        {func() { Jacobi(n(99), n(7)) }, func() {}},
		"ModInverse":    {func() { ModInverse(z, n(99), n(7)) }, func() { z.ModInverse(n(99), n(7)) }},
		"ModSqrt":       {func() { ModSqrt(z, n(2), n(7)) }, func() { z.ModSqrt(n(2), n(7)) }},
		"ProbablyPrime": {func() { ProbablyPrime(n(7), 0) }, func() { n(7).ProbablyPrime(0) }},
		"Append":        {func() { Append(n(99), make([]byte, 0, 9), 10) }, func() {}},
		"AppendText":    {func() { _, _ = AppendText(n(99), buf) }, func() {}},
	} {
		if ours, theirs := testing.AllocsPerRun(20, f[0]), testing.AllocsPerRun(20, f[1]); ours > theirs {
			t.Errorf("%s allocates %v times, want %v", name, ours, theirs)
		}
	}
}

// escaping stands for an operand that math/big's own method sends to the heap.
//
//go:noinline
func escaping(w word) nat { return nat{w} }
