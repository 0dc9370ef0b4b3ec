package kernel

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"
)

// lane returns the number that one lane of v holds.
func lane(v []Vec, l int) *big.Int {
	x := new(big.Int)
	for i := range v {
		x.Or(x, new(big.Int).Lsh(new(big.Int).SetUint64(v[i][l]), uint(64*i)))
	}
	return x
}

func TestInterleaveAndCut(t *testing.T) {
	forEachSet(t, func(t *testing.T, s *Set) {
		rng := rand.New(rand.NewPCG(5, 5))
		for n := Lanes; n < 40; n++ {
			words, back := make([]big.Word, Lanes*n*WordsPer64), guarded[big.Word](Lanes*n*WordsPer64)
			for i := range words {
				words[i] = big.Word(rng.Uint64())
			}
			v := guarded[Vec](n)
			s.Interleave(v, words)
			s.Deinterleave(back, v)
			equal(t, "Deinterleave", back, words)
			intact(t, v)
			intact(t, back)

			u := MinDigitBits + 2*(n%9)
			row := guarded[Pair](64 * n / u)
			s.Cut(row, v[:n+1], u)
			intact(t, row)
			for l := range Lanes {
				x := new(big.Int).SetBits(words[l*n*WordsPer64:][:n*WordsPer64])
				if lane(v, l).Cmp(x) != 0 {
					t.Fatalf("lane %d of %d words is wrong", l, n)
				}
				for i := range row {
					for b := range 2 * 64 {
						got, at, want := row[i][b/64][l]>>(b%64)&1, b/64*LimbBits+b%64, uint(0)
						if b%64 < LimbBits && at < u {
							want = x.Bit(i*u + at)
						}
						if got != uint64(want) {
							t.Fatalf("u = %d: digit %d of lane %d is wrong", u, i, l)
						}
					}
				}
			}
		}
	})
}

// Combine gets coefficients from zero to the greatest allowed, as residues from
// the ends of a signed lane.
func TestCombineAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const digits = testDegree / 2
		u := MinDigitBits + 2*c.rng.IntN(9)
		total := big.NewInt(1)
		for _, r := range c.own {
			total.Mul(total, new(big.Int).SetUint64(r.modulus))
		}
		limit := new(big.Int).Sub(total, new(big.Int).Rsh(total, MarginBits))
		var weights [Rings]uint64 // of a coefficient in its residue: the radix over the other moduli
		for k, r := range c.own {
			q := new(big.Int).SetUint64(r.modulus)
			weights[k] = mulMod(new(big.Int).ModInverse(new(big.Int).Quo(total, q), q).Uint64(), powMod(2, uint64(r.format), r.modulus), r.modulus)
		}

		rows := [4][]Pair{randomRow(c.rng, testDegree), randomRow(c.rng, testDegree), randomRow(c.rng, testDegree), randomRow(c.rng, testDegree)}
		var want [Lanes]big.Int
		for at := range digits * Lanes {
			i, l := at/Lanes, at%Lanes
			x := new(big.Int).Mul(limit, big.NewInt(c.extreme.draw(c.rng, 0, 1<<62)))
			x.Rsh(x, 62)
			want[l].Add(&want[l], new(big.Int).Lsh(x, uint(i*u)))
			for k, r := range c.own {
				q := r.modulus
				residue := mulMod(new(big.Int).Mod(x, new(big.Int).SetUint64(q)).Uint64(), weights[k], q)
				reach := math.MaxInt64/int64(q) - 1
				upper := rows[k/2+2*(1-min(l, 1))][digits+i][k%2][(l+Lanes-1)%Lanes]
				rows[k/2][i][k%2][l] = residue + q*uint64(c.extreme.draw(c.rng, -reach, reach)) - upper
			}
		}

		n := digits * u / 64
		got, basis, carry := guarded[Vec](n+1), NewBasis(c.own, u), Carry{{1}, {2}, {3}}
		got[0] = Vec{1, 2, 3, 4, 5, 6, 7, 8}
		c.Combine(got, &carry, rows[0], rows[1], rows[2], rows[3], &basis)
		intact(c.T, got)
		for l := range Lanes {
			hi, lo := carry.Lane(l, u)
			if lane(got[:n], l).Cmp(want[l].Sub(&want[l], new(big.Int).Lsh(wide(hi, lo), uint(64*n)))) != 0 {
				c.Fatalf("u = %d: lane %d is wrong, with a carry of %d bits", u, l, 64+bits.Len64(hi))
			}
		}
	})
}

func wide(hi, lo uint64) *big.Int { return lane([]Vec{{lo}, {hi}}, 0) }
