package dkss

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

func TestWrappedDifference(t *testing.T) {
	skipPaperForm(t)
	lowThresholds(t)
	forEachSet(t, func(t *testing.T) {
		tuning.Current = tuning.Current.Lowered()
		r, n := newRand(1), planner.Shape{RingDegree: planner.MinRingDegree, DigitBits: 88}.RowWords()*8-2
		for range pick(30, 500) {
			x, y := anyPattern(r, n+r.IntN(3)), anyPattern(r, n+r.IntN(3))
			f := calc.NewWrappedFactor(y, len(x), n+1, 2)
			wrapping := products{}.Transform(number.Use{XWords: len(x), YWords: len(y), Times: 2, Wrap: n + 2}, team.Budget{})
			if wrapping.Wrap() < n+2 || wrapping.Wrap() > n+n/8 {
				t.Fatalf("the product wraps at %d words, want %d or a few more", wrapping.Wrap(), n+2)
			}
			wrapping.Release()
			for _, want := range []nat{nil, natural.One, anyPattern(r, n+1)} {
				u := new(big.Int).Mul(toBig(x), toBig(y))
				if got := f.SubtractProduct(u.Add(u, toBig(want)).Bits(), x); arith.Cmp(got, want) != 0 {
					t.Fatalf("wrong difference of %d words", len(want))
				}
			}
			f.Release()
		}
	})
}

// For some lengths in each octave, the fastest wrap of a division's remainder is longer than a lean budget holds.
func TestRemainderWrapsWithinALeanBudget(t *testing.T) {
	skipPaperForm(t)
	for bits := 1 << 24; bits < 1<<26; bits += bits / 50 {
		n, b := bits/arith.W, team.Budget{Memory: tuning.LeanScratch * int64(bits) / 8}
		s, wraps := plans.WrappedOrWhole(n, n/2, n+2, true, b)
		if need := plans.Scratch(planner.Tiling{Shape: s}, 1); !wraps || need > b.Memory {
			t.Fatalf("a divisor of %d bits takes %d bytes of %d, and wraps: %t", bits, need, b.Memory, wraps)
		}
	}
}

// All ones make the greatest coefficients, and these lengths cross several changes of u.
func TestSumOfProducts(t *testing.T) {
	skipPaperForm(t)
	lowThresholds(t)
	forEachSet(t, func(t *testing.T) {
		tuning.Current = tuning.Current.Lowered()
		r := newRand(2)
		for n := 100; n < pick(4000, 30_000); n += n / 3 {
			full := ones.Words(nil, n)
			for _, c := range [][2][2]nat{
				{{full, full}, {full, full}},
				{{anyPattern(r, n), nil}, {anyPattern(r, n/2), anyPattern(r, n)}},
			} {
				x, y := c[0], c[1]
				factors := [number.MaxPairs][2]nat{y, {y[1], y[0]}, {nil, y[0]}}
				var pairs [number.MaxPairs]number.Pair
				for i := range pairs {
					pairs[i] = products{}.Pair(n, n, len(pairs), team.Budget{})
					pairs[i].Keep(factors[i], team.Budget{})
					defer pairs[i].Release()
				}
				for _, chosen := range [][number.MaxPairs]number.Pair{{1: pairs[1]}, {pairs[0], pairs[1]}, pairs} {
					z := [...]nat{ones.Words(nil, 2*n+1), ones.Words(nil, 2*n+1), ones.Words(nil, 2*n+1)}
					done := products{}.Sums(z, x, chosen, team.Budget{})
					for i, f := range factors {
						want := new(big.Int).Mul(toBig(x[0]), toBig(f[0]))
						want.Add(want, new(big.Int).Mul(toBig(x[1]), toBig(f[1])))
						if chosen[i] != nil && (!done || arith.Cmp(z[i], want.Bits()) != 0) {
							t.Fatalf("sum %d, of %d words, is wrong", i, n)
						}
					}
				}
			}
		}
	})
}

func TestUnwantedWords(t *testing.T) {
	skipPaperForm(t)
	lowThresholds(t)
	const n = 400
	r, short := newRand(3), 0
	for unwanted := range pick(300, 2*n) {
		x, y, z := anyPattern(r, n), ones.Words(nil, n), ones.Words(nil, 2*n)
		f := calc.NewFactor(y, number.Use{XWords: n, Times: 2, Unwanted: unwanted})
		f.Times(z, x)
		f.Release()
		missing := new(big.Int).Mul(toBig(x), toBig(y))
		missing.Rsh(missing, uint(unwanted)*arith.W).Sub(missing, toBig(z[unwanted:]))
		if missing.Sign() < 0 || missing.BitLen() > 1 {
			t.Fatalf("without %d words, a product is short by %v", unwanted, missing)
		}
		short += missing.Sign()
	}
	if short == 0 {
		t.Error("no carry was ever left out")
	}
}

// keptProducts multiplies all ones through a transform, twice, since the second product is by the kept factor.
func keptProducts(t *testing.T, tiling planner.Tiling, zWords, n int, want *big.Int) {
	t.Helper()
	f, x, y := newTransform(&tiling, team.Budget{}, false), ones.Words(nil, n), ones.Words(nil, n)
	defer f.Release()
	for range 2 {
		z := ones.Words(nil, zWords)
		f.Times(z, x, y)
		if toBig(z).Cmp(want) != 0 {
			t.Fatalf("wrong product of %d words in %+v", n, tiling)
		}
	}
}

// All ones make the greatest coefficients, so each shape is tried at the greatest length that it is chosen for.
func TestWorstCasesAroundEveryShape(t *testing.T) {
	skipPaperForm(t)
	limit := pick(2000, 20_000)
	if *deep {
		limit = 100_000
	}
	t.Run("kept", func(t *testing.T) {
		planChanges(limit, func(n int) {
			keptProducts(t, planner.Tiling{Shape: defaultTiling(n, n).Shape, Kept: 1}, 2*n, n, onesProduct(n*arith.W, n*arith.W))
		})
	})
	t.Run("wrapped", func(t *testing.T) {
		shapeAt := func(n int) planner.Shape {
			s, _ := plans.WrappedShape(n, n, n)
			return s
		}
		shapeChanges(4*limit, shapeAt, func(n int) {
			want := onesProduct(n*arith.W, n*arith.W)
			modulus := toBig(ones.Words(nil, shapeAt(n).WrapWords()))
			for want.Cmp(modulus) > 0 {
				high := new(big.Int).Rsh(want, uint(modulus.BitLen()))
				want.And(want, modulus).Add(want, high)
			}
			keptProducts(t, planner.Tiling{Shape: shapeAt(n), Kept: 1}, len(modulus.Bits()), n, want)
		})
	})
	t.Run("summed", func(t *testing.T) {
		shapeAt := func(n int) planner.Shape {
			s, _ := plans.SumShape(n, n)
			return s
		}
		shapeChanges(limit, shapeAt, func(n int) {
			f, x, z := newPair(shapeAt(n)), ones.Words(nil, n), ones.Words(nil, 2*n+1)
			defer f.Release()
			f.Keep([2]nat{x, x}, team.Budget{})
			want := onesProduct(n*arith.W, n*arith.W)
			products{}.Sums([number.MaxPairs]nat{z}, [2]nat{x, x}, [number.MaxPairs]number.Pair{f}, team.Budget{})
			if toBig(z).Cmp(want.Lsh(want, 1)) != 0 {
				t.Fatalf("wrong sum of products of %d words", n)
			}
		})
	})
}
