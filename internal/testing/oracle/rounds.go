package oracle

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// A Subject checks its counterpart of a method of args[0], by [Agree].
type Subject func(t *testing.T, method string, args ...any)

// Functions is the Subject that has a function for each method.
func Functions(of map[string]any) Subject {
	return func(t *testing.T, method string, args ...any) {
		t.Helper()
		Agree(t, of[method], method, args...)
	}
}

// Rats tries each costly method of Rat once.
func (agree Subject) Rats(t *testing.T, r *rand.Rand, words int) {
	x := AnyRat(r, words)
	y := Pick(r, x, AnyRat(r, words), AnyRat(r, words))
	z := Pick(r, x, y, new(big.Rat))
	for _, method := range []string{"Add", "Sub", "Mul", "Quo"} {
		agree(t, method, z, x, y)
	}
	agree(t, "Cmp", x, y)
	agree(t, "SetFrac", z, AnyInt(r, words), AnyInt(r, words))
	for _, method := range []string{"String", "RatString", "MarshalText", "FloatPrec"} {
		agree(t, method, x)
	}
	places := r.IntN(30*words) - 2
	agree(t, "FloatString", x, places)
	agree(t, "SetString", z, Pick(r, x.String(), x.FloatString(places), x.FloatString(2)+"e-1234"))
}

// Floats does so for Float, but for those that math/big does not round correctly.
func (agree Subject) Floats(t *testing.T, r *rand.Rand, words int) {
	x := AnyFloat(r, words)
	y := Pick(r, x, AnyFloat(r, words), AnyFloat(r, words))
	z := Pick(r, x, y, AnyPrecision(r, words), new(big.Float))
	agree(t, "Rat", x, new(big.Rat))
	agree(t, "SetRat", z, AnyRat(r, words))
	agree(t, "MarshalText", x)
	for _, format := range []byte("eEfgGbpx?") {
		agree(t, "Text", x, format, Pick(r, -1, r.IntN(5), r.IntN(40*words)))
	}
	if !x.IsInf() && !y.IsInf() {
		agree(t, "Quo", z, new(big.Float).SetPrec(x.Prec()+y.Prec()).Mul(x, y), y)
	}
	if r.IntN(4) == 0 { // to the edge of the range
		x.SetMantExp(x, -x.MantExp(nil)).SetMantExp(x, Pick(r, big.MaxExp, big.MinExp))
		y.SetMantExp(y, -y.MantExp(nil)).SetMantExp(y, r.IntN(5)-2)
	}
	agree(t, "Mul", z, x, y)
	agree(t, "Quo", z, x, y)
}
