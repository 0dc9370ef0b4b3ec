package number

import (
	"fmt"
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

func powerBy(how reduction, x, y, m nat) nat {
	var r ring
	r.prepare(calc, m, how, manyUses)
	defer r.release()
	return r.raise(nil, calc.Rem(nil, x, m), y)
}

// inBothLimbs runs a test on limbs of float64 and on integers. Where there is no kernel, its twin runs.
func inBothLimbs(t *testing.T, test func(t *testing.T)) {
	needLimbs(t)
	defer func(old bool) { arith.IntegerLimbs = old }(arith.IntegerLimbs)
	for _, integers := range []bool{false, true} {
		arith.IntegerLimbs = integers
		t.Run(fmt.Sprint("integers=", integers), test)
	}
}

func TestPowersInLimbs(t *testing.T) { inBothLimbs(t, testPowersInLimbs) }
func TestFieldsInLimbs(t *testing.T) { inBothLimbs(t, testFieldsInLimbs) }

func testPowersInLimbs(t *testing.T) {
	r := sample.Rand(1)
	for i := range 300 {
		words := []int{1 + i/3, 1 + i%20, arith.MaxLimbModulus - i%7}[i%3]
		m := nat(nil).Rsh(sample.Any(r, words), int64(i%2*r.IntN(arith.W-1)))
		if m.BitLen() < 2 {
			continue
		}
		x, y := sample.Any(r, 1+r.IntN(2*words)), nat{word(1 + r.IntN(300))}
		if i%5 == 0 { // a multiple of m is zero, though its limbs need not be
			x, m = m, calc.Mul(nil, m[:min(len(m), 50)], m[:min(len(m), 50)])
		}
		if m.BitLen() > 1 {
			mustEqual(t, "the power", powerBy(inLimbs, x, y, m), new(big.Int).Exp(sample.Big(x), sample.Big(y), sample.Big(m)))
		}
	}
}

// The primes are 3 modulo 4, 5 modulo 8, and 1 modulo 8, so that ModSqrt takes each of its ways.
func testFieldsInLimbs(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	for _, low := range []word{3, 7, 5, 9, 17} {
		n := sample.Random.Words(r, 4)
		for n[0] = n[0]&^31 | low; ; n[0] += 32 {
			prime := sample.Big(n).ProbablyPrime(0)
			if f := calc.newField(n, 0); f.strong(nat{2}) != prime || f.lucas() != prime {
				t.Fatalf("%x is prime: %v", n, !prime)
			}
			if prime {
				break
			}
		}
		x := sample.Random.Words(r, 3)
		x = calc.Rem(nil, calc.Mul(nil, x, x), n)
		mustEqual(t, "the root", calc.ModSqrt(x, n), new(big.Int).ModSqrt(sample.Big(x), sample.Big(n)))
	}
}

func TestLimbTableKeepsToTheCap(t *testing.T) {
	if !arith.HasLimbKernel() {
		t.Skip("there is no kernel for limbs")
	}
	lowThresholds(t)
	tuning.Current.LongLimbPower = arith.MaxLimbModulus + 1
	m := sample.Random.Words(sample.Rand(1), 128) // 160 rows of 160 limbs
	for memory, want := range map[int64]bool{160*160*8 - 1: false, 160 * 160 * 8: true} {
		if got := (&Calc{Budget: team.Budget{Memory: memory}}).worthLimbs(m, 1000); got != want {
			t.Errorf("with %d bytes, limbs are chosen: %v", memory, got)
		}
	}
}
