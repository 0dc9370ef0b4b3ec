package big

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/dkss/internal/testing/oracle"
)

// The differential tests call a method by name on our value and on math/big's, and compare all that comes of it.

// twins returns two copies of a value of math/big, the first as our type. Other values stand for themselves.
func twins(v any) (ours, theirs any) {
	switch x := oracle.Clone(v).(type) {
	case *big.Int:
		return (*Int)(x), oracle.Clone(v)
	case *big.Rat:
		return (*Rat)(x), oracle.Clone(v)
	case *big.Float:
		return (*Float)(x), oracle.Clone(v)
	}
	return v, v
}

// agree checks that a method of args[0] does what math/big's does.
func agree(t *testing.T, method string, args ...any) {
	t.Helper()
	ours, _ := twins(args[0])
	oracle.Agree(t, oracle.Method(ours, method), method, args...)
}

func formatAgrees(t *testing.T, r *rand.Rand, x any, verbs string) {
	t.Helper()
	format := "%" + oracle.Pick(r, "", "+", " ", "#", "-", "0", "+0", "-0", "+ #") + oracle.Pick(r, "", "7", "90") +
		oracle.Pick(r, "", ".0", ".3", ".70") + string(oracle.Pick(r, []rune(verbs)...))
	ours, _ := twins(x)
	if got, want := fmt.Sprintf(format, ours), fmt.Sprintf(format, x); got != want {
		t.Errorf("%s of %.200s\n got %.200q\nwant %.200q", format, oracle.State(x), got, want)
	}
}

// Packages bigrat and bigfloat test the arithmetic. These test that each method reaches it.

func TestRat(t *testing.T)   { oracle.AtBothThresholds(t, 200, oracle.Subject(agree).Rats) }
func TestFloat(t *testing.T) { oracle.AtBothThresholds(t, 200, oracle.Subject(agree).Floats) }

func TestFloatFormat(t *testing.T) {
	oracle.AtBothThresholds(t, 2000, func(t *testing.T, r *rand.Rand, words int) {
		formatAgrees(t, r, oracle.AnyFloat(r, words), "beEfFgGvxs")
	})
}
