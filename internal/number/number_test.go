package number

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

// The table of operations in the top package tests all of this again, on the pipeline.

// plainProducts are math/big's, with wrapped ones at irregular lengths.
type plainProducts struct{}

var calc = &Calc{Products: plainProducts{}}

func (plainProducts) Whole(z, x, y nat, _ team.Budget) {
	clear(z[copy(z, new(big.Int).Mul(sample.Big(x), sample.Big(y)).Bits()):])
}

func (plainProducts) Transform(use Use, _ team.Budget) Transform {
	switch {
	case use.Wrap == 0 || use.YWords%4 == 0:
		return nil
	case use.Patch && use.YWords%4 == 1:
		return wrapped(use.Wrap/2 + 2 + use.XWords%(use.Wrap/2))
	}
	return wrapped(use.Wrap + use.YWords%3)
}

func (plainProducts) Pair(xWords, _, _ int, _ team.Budget) Pair {
	if xWords%3 == 0 {
		return nil
	}
	return new(pair)
}

type pair [2]*big.Int

func (p *pair) Keep(x [2]nat, _ team.Budget) {
	*p = pair{new(big.Int).Set(sample.Big(x[0])), new(big.Int).Set(sample.Big(x[1]))}
}
func (*pair) Bytes() int64 { return 1 }
func (*pair) Release()     {}

func (plainProducts) Sums(z [MaxPairs]nat, y [2]nat, pairs [MaxPairs]Pair, _ team.Budget) bool {
	if len(y[0])%5 == 4 || len(y[0])%5 == 3 && pairs[0] != nil && pairs[1] != nil {
		return false
	}
	for i, p := range pairs {
		if x, ok := p.(*pair); ok {
			sum := new(big.Int).Mul(x[0], sample.Big(y[0]))
			sum.Add(sum, new(big.Int).Mul(x[1], sample.Big(y[1])))
			clear(z[i][copy(z[i], sum.Bits()):])
		}
	}
	return true
}

type wrapped int

func (w wrapped) Wrap() int { return int(w) }
func (wrapped) Release()    {}

func (w wrapped) Times(z, x, y nat) bool {
	if len(x)%5 == 4 { // as when memory has become short
		return false
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(w*arith.W))
	p := new(big.Int).Mul(sample.Big(x), sample.Big(y))
	clear(z[copy(z, p.Mod(p, modulus.Sub(modulus, big.NewInt(1))).Bits()):])
	return true
}

// lowThresholds makes short operands take the paths of long ones, until the test ends.
func lowThresholds(t testing.TB) {
	old := tuning.Current
	t.Cleanup(func() { tuning.Current = old })
	tuning.Current = old.Lowered()
}

func mustEqual(t *testing.T, what string, got nat, want *big.Int) {
	t.Helper()
	if !slices.Equal(got, want.Bits()) {
		t.Fatalf("%s is %.40s, want %.40s", what, sample.Big(got).Text(16), want.Text(16))
	}
}

// either returns a number of 1 to n words.
func either(r *rand.Rand, n int) nat { return sample.Any(r, 1+r.IntN(n)) }

func needLimbs(t *testing.T) {
	if arith.W < 64 {
		t.Skip("a limb does not fit a word")
	}
}
