package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/sample"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// The table of operations in the top package tests all of this again, on the pipeline.

// plainProducts are math/big's, with wrapped ones at irregular lengths.
type plainProducts struct{}

var calc = &Calc{Products: plainProducts{}}

func (plainProducts) Whole(z, x, y nat, _ team.Budget) {
	clear(z[copy(z, new(big.Int).Mul(sample.Big(x), sample.Big(y)).Bits()):])
}

func (plainProducts) Transform(y nat, xWords, wrap, _ int, _ team.Budget) Transform {
	if wrap == 0 || len(y)%4 == 0 {
		return nil
	}
	return wrapped{y, max(wrap, xWords, len(y)) + len(y)%3}
}

type wrapped struct {
	y     nat
	words int
}

func (w wrapped) Wrap() int { return w.words }
func (wrapped) Release()    {}

func (w wrapped) Times(z, x nat) {
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(w.words*arith.W))
	p := new(big.Int).Mul(sample.Big(x), sample.Big(w.y))
	clear(z[copy(z, p.Mod(p, modulus.Sub(modulus, big.NewInt(1))).Bits()):])
}

// lowThresholds makes short operands take the paths of long ones, until the test ends.
func lowThresholds(t testing.TB) {
	old := tuning.Current
	t.Cleanup(func() { tuning.Current = old })
	tuning.Current = old.Lowered()
}
