// Package sample makes operands for tests, and times jobs for the calibration. Only tests import it.
package sample

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// Rand returns a source of random numbers that depends only on the seed.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0xd355)) }

// A Pattern fills the words of an operand.
type Pattern struct {
	name string
	fill func(r *rand.Rand, x natural.Nat)
}

// The kinds of operand. Runs has long stretches of zeros and of ones.
var (
	Random = Pattern{"random", func(r *rand.Rand, x natural.Nat) {
		for i := range x {
			x[i] = big.Word(r.Uint64())
		}
	}}
	Ones = Pattern{"ones", func(_ *rand.Rand, x natural.Nat) {
		for i := range x {
			x[i] = ^big.Word(0)
		}
	}}
	Power = Pattern{"power", func(r *rand.Rand, x natural.Nat) { x[len(x)-1] = 1 << r.IntN(arith.W) }}
	Runs  = Pattern{"runs", func(r *rand.Rand, x natural.Nat) {
		for i, set := 0, big.Word(0); i < len(x); i, set = i+1, ^set {
			for end := min(len(x)-1, i+r.IntN(1<<r.IntN(bits.Len(uint(len(x)))))); i < end; i++ {
				x[i] = set
			}
			x[i] = set ^ ^big.Word(0)<<r.IntN(arith.W)
		}
	}}
	Patterns = []Pattern{Random, Ones, Power, Runs}
)

// Words returns an operand of exactly n words.
func (p Pattern) Words(r *rand.Rand, n int) natural.Nat {
	x := make(natural.Nat, n)
	if n > 0 {
		p.fill(r, x)
		x[n-1] = max(x[n-1], 1)
	}
	return x
}

// Any returns an operand of n words, of any kind.
func Any(r *rand.Rand, n int) natural.Nat { return Patterns[r.IntN(len(Patterns))].Words(r, n) }

// Big returns a big.Int that shares x's words.
func Big(x natural.Nat) *big.Int { return new(big.Int).SetBits(x) }

// Clone returns a copy of x, whose words are nil only if those of x are.
func Clone(x *big.Int) *big.Int {
	return new(big.Int).SetBits(slices.Clone(x.Bits())).Set(x)
}

// PanicOf returns what f panics with, or nil.
func PanicOf(f func()) (v any) {
	defer func() { v = recover() }()
	f()
	return nil
}
