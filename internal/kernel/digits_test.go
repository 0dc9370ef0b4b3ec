package kernel

import (
	"math"
	"math/big"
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

// eachDigitSize runs f on some sizes, so that a few trials cover them all.
func (c trial) eachDigitSize(f func(u int)) {
	for u := MinDigitBits + int(c.extreme); u <= MaxDigitBits; u += int(extremes) {
		f(u)
	}
}

func TestCut(t *testing.T) {
	forEachTrial(t, func(c trial) {
		c.eachDigitSize(func(u int) {
			const h = 64
			var operands [2][]big.Word
			for i := range 2 * (RowElements*u*WordsPer64 + CutSlack) {
				operands[i%2] = append(operands[i%2], big.Word(c.rng.Uint64()))
			}
			row := c.row(h)
			c.Cut(Digits(row), operands[0], operands[1], u)
			c.outputRow(row)
			for l := range Rings {
				x := new(big.Int).SetBits(operands[l/RowElements])
				for i, pair := range row {
					digit := lane([]Vec{pair[0]}, Rings+l)
					digit.Lsh(digit, LimbBits).Add(digit, lane([]Vec{pair[0]}, l))
					want := new(big.Int).Rsh(x, uint((l%RowElements*h+i)*u))
					want.Mod(want, new(big.Int).Lsh(big.NewInt(1), uint(u)))
					if digit.Cmp(want) != 0 || pair[0][l]>>LimbBits != 0 || pair[1] != (Vec{}) {
						c.Fatalf("u = %d: digit %d of lane %d is wrong", u, i, l)
					}
				}
			}
		})
	})
}

func TestCutSplit(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const h = 64
		u := MinDigitBits + c.rng.IntN(MaxDigitBits-MinDigitBits+1)
		var words [4][]big.Word
		for i := range 4 * (RowElements*u*WordsPer64 + CutSlack) {
			words[i%4] = append(words[i%4], big.Word(c.rng.Uint64()))
		}
		var got, want [4]Row
		for i := range got {
			got[i], want[i] = c.row(h), make(Row, h)
		}
		cut(Digits(want[0]), words[0], words[1], u)
		cut(Digits(want[1]), words[2], words[3], u)
		copy(got[2], want[0])
		forward4(want[0], want[1], want[2], want[3], &Turn{})
		c.CutSplit(Digits(got[0]), Digits(got[1]), Digits(got[2]), Digits(got[3]), words[2], words[3], u)
		for i := range got {
			equal(c.T, "CutSplit", c.outputRow(got[i]), want[i].Vecs())
		}
	})
}

func TestDeinterleave(t *testing.T) {
	forEachTrial(t, func(c trial) {
		for n := Lanes + int(c.extreme); n < 40; n += int(extremes) {
			x, z := c.row(20).Vecs()[:n], guarded[big.Word](Lanes*n*WordsPer64)
			c.Deinterleave(z, x)
			for e := range Lanes {
				if new(big.Int).SetBits(z[e*n*WordsPer64:][:n*WordsPer64]).Cmp(lane(x, Lane(e))) != 0 || z[:len(z)+1][len(z)] != 0 {
					c.Fatalf("element %d of %d words is wrong", e, n)
				}
			}
		}
	})
}

// Gather and Combine get coefficients from zero to the greatest allowed, as residues from the ends of a signed lane.
func TestCombineAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const h = 64
		total := big.NewInt(1)
		for _, q := range c.own.modulus {
			total.Mul(total, new(big.Int).SetUint64(q))
		}
		limit := new(big.Int).Sub(total, new(big.Int).Rsh(total, MarginBits))
		var weights Quad // of a coefficient in its residue: the radix over the other moduli
		for k, q := range c.own.modulus {
			n := new(big.Int).SetUint64(q)
			weights[k] = MulMod(new(big.Int).ModInverse(new(big.Int).Quo(total, n), n).Uint64(), PowMod(2, uint64(c.format), q), q)
		}
		c.eachDigitSize(func(u int) {
			var band Band
			for j := range band {
				band[j] = Residues(c.row(h))
			}
			var want [Lanes]big.Int
			for at := range h * Lanes {
				i, e := at/Lanes, at%Lanes
				x := new(big.Int).Mul(limit, big.NewInt(c.number(0, 1<<62)))
				x.Rsh(x, 62)
				want[e].Add(&want[e], new(big.Int).Lsh(x, uint(i*u)))
				for k, q := range c.own.modulus {
					residue := MulMod(new(big.Int).Mod(x, new(big.Int).SetUint64(q)).Uint64(), weights[k], q)
					reach := math.MaxInt64/int64(q) - 1
					upper := band[(1+e)/2][i][1][(e+1)%2*Rings+k]
					band[1+e/2][i][0][e%2*Rings+k] = residue + q*uint64(c.number(-reach, reach)) - upper
				}
			}

			gathered, got, basis, carry := guarded[Vec](Rings*h), guarded[Vec](u+2), c.own.NewBasis(u), &Carry{{1}, {2}, {3}}
			got[0] = Vec{1, 2, 3, 4, 5, 6, 7, 8}
			c.Gather(gathered, &band, c.own)
			c.Combine(got, carry, c.output(gathered), basis, nil)
			c.output(got)
			for e := range Lanes {
				l := Lane(e)
				got[u+1][l], got[u][l] = carry.inLane(Lane(e), basis)
				if lane(got, l).Cmp(&want[e]) != 0 {
					c.Fatalf("u = %d: element %d is wrong", u, e)
				}
			}
		})
	})
}

// Elements of all ones pass a carry on to the next.
func TestSpreadAgainstDefinition(t *testing.T) {
	const words = Lanes
	r, basis := rand.New(rand.NewPCG(1, 1)), new(Basis)
	for range 200 {
		x, carry, want := make([]Vec, words), new(Carry), new(big.Int)
		for e := Lanes - 1; e >= 0; e-- {
			l, ones := Lane(e), r.IntN(2*words)
			for i := range x {
				x[i][l] = math.MaxUint64
				if i >= ones {
					x[i][l] = r.Uint64()
				}
			}
			carry[0][l], carry[1][l], carry[2][l] = 1<<48-1, 1<<48-1-r.Uint64N(2)<<15, r.Uint64N(8)
			for i := range carry {
				want.Add(want, new(big.Int).Lsh(new(big.Int).SetUint64(carry[i][l]), uint(48*i)))
			}
			want.Add(want.Lsh(want, 64*words), lane(x, l))
		}
		hi, lo := carry.Spread(x, basis)
		got := lane([]Vec{{lo}, {hi}}, 0)
		for e := Lanes - 1; e >= 0; e-- {
			got.Add(got.Lsh(got, 64*words), lane(x, Lane(e)))
		}
		if got.Cmp(want) != 0 {
			t.Fatalf("got %x, want %x", got, want)
		}
	}
}
