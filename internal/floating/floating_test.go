package floating

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
)

func TestLayoutsAreKnown(t *testing.T) {
	if !known || !integer.Known {
		t.Errorf("this release has another layout: Float is known: %v, and Int: %v", known, integer.Known)
	}
}

// The gaps are around the least at which an operand is replaced.
func TestSum(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		x, y, z := oracle.AnyFloat(r, 3), oracle.AnyFloat(r, 3), oracle.Pick(r, oracle.AnyPrecision(r, 3), new(big.Float))
		if !Finite(x) || !Finite(y) {
			continue
		}
		y.SetMantExp(y, x.MantExp(nil)-y.MantExp(nil)+r.IntN(700)-350)
		z = oracle.Pick(r, z, z, x, y)
		oracle.Agree(t, func(z, x, y *big.Float) *big.Float { return Sum(z, x, y, false) }, "Add", z, x, y)
		oracle.Agree(t, func(z, x, y *big.Float) *big.Float { return Sum(z, x, y, true) }, "Sub", z, x, y)
	}
}

func TestSumDoesNotWriteOutTheGap(t *testing.T) {
	x, y := big.NewFloat(1), big.NewFloat(1)
	x.SetMantExp(x, 3e8)
	y.SetMantExp(y, -3e8)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	z := Sum(new(big.Float), y, x, true)
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; !AreFarApart(x, y) || !AreFarApart(y, x) || bytes > 1<<20 || z.Acc() != big.Below {
		t.Errorf("the difference is %v, and took %d bytes", z.Acc(), bytes)
	}
}

// nearTie returns a fraction that is a float64, a float32, or a tie between two of them, or else is just beside that.
func nearTie(r *rand.Rand) *big.Rat {
	b := sample.Big(sample.Any(r, 1+r.IntN(4)))
	a := new(big.Int).SetUint64(1<<63 | r.Uint64())
	a.Rsh(a, oracle.Pick[uint](r, 10, 11, 39, 40)).Mul(a, b).Lsh(a, 11)
	off := new(big.Int).Rsh(b, r.UintN(4)*r.UintN(70))
	a.Add(a, off.Mul(off, big.NewInt(r.Int64N(9)-4)))
	x := big.NewRat(1, 2)
	x.Num().Set(a)
	x.Denom().Lsh(b, oracle.Pick(r, 0, r.UintN(1200)))
	return x
}

func TestNearest(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		x := oracle.Pick(r, nearTie(r), nearTie(r), oracle.AnyRat(r, 2), oracle.AnyRat(r, 18))
		oracle.Agree(t, Float64, "Float64", x)
		oracle.Agree(t, Float32, "Float32", x)
	}
}
