package kernel

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

const testDegree = 64

// A trial is one set beside plain Go, with inputs from one part of their range.
type trial struct {
	*testing.T
	*Set
	own, twin *[Rings]Ring
	rng       *rand.Rand
	extreme   extreme
}

// forEachTrial uses the greatest moduli, and ones as small as any that a plan has.
func forEachTrial(t *testing.T, f func(c trial)) {
	forEachSet(t, func(t *testing.T, s *Set) {
		rng := rand.New(rand.NewPCG(3, 3))
		for _, limit := range []uint64{1 << 24, 5 << 20} {
			own, twin := ringsBelow(s, testDegree, limit), ringsBelow(&generic, testDegree, limit)
			for e := range 8 * extremes {
				f(trial{t, s, own, twin, rng, e % extremes})
			}
		}
	})
}

func TestSplitAndJoinAtTheEndsOfTheirRanges(t *testing.T) {
	forEachTrial(t, func(c trial) {
		r, twin := &c.own[0], &c.twin[0]
		check := func(name string, in, out float64, run func(s *Set, x []Vec, r *Ring)) {
			got, want := r.draw(c.rng, c.extreme, testDegree, in)
			run(c.Set, got, r)
			run(&generic, want, twin)
			equal(c.T, name, r.canonical(c.T, got, out, 0), twin.canonical(c.T, want, out, 0))
			intact(c.T, got)
		}
		check("Split2", 3, 5, func(s *Set, x []Vec, r *Ring) { s.Split2(x, r) })
		check("Join2", 4, 8, func(s *Set, x []Vec, r *Ring) { s.Join2(x, r) })
		for size := 4; size <= testDegree; size *= 4 {
			node := testDegree / size
			check("Split4", 10, 14, func(s *Set, x []Vec, r *Ring) { s.Split4(x, size, node, r) })
			check("Split4Tight", 14, 6, func(s *Set, x []Vec, r *Ring) { s.Split4Tight(x, size, node, r) })
			check("Join4", 4, 4, func(s *Set, x []Vec, r *Ring) { s.Join4(x, size, node, r) })
		}
	})
}

func TestReduceAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		bits := min(CoefficientBits, new(big.Int).SetUint64(c.own[Rings-1].modulus).BitLen()-1+ReduceShift)
		const lowLimit = 1<<62 - 1
		highLimit := int64(1)<<(bits-LimbBits) - 1<<(62-LimbBits) - 1
		row, got := make([]Pair, testDegree), guarded[Vec](Rings*testDegree)
		for i := range row {
			for l := range Lanes {
				row[i][0][l] = uint64(c.extreme.draw(c.rng, -lowLimit, lowLimit))
				row[i][1][l] = uint64(c.extreme.draw(c.rng, -highLimit, highLimit))
			}
		}
		c.Reduce(got, row, c.own)
		intact(c.T, got)
		for k := range Rings {
			q, want := c.own[k].modulus, make([]Vec, testDegree)
			for i := range row {
				for l := range Lanes {
					want[i][l] = (mulMod(modSigned(int64(row[i][1][l]), q), 1<<LimbBits%q, q) + modSigned(int64(row[i][0][l]), q)) % q
				}
			}
			equal(c.T, "Reduce", c.own[k].canonical(c.T, got[k*testDegree:][:testDegree], 3, 1), want)
		}
	})
}

// The split, the twiddles and the outer DFT together must evaluate Σ x_b(α)·X^b at
// α = σ^i and at the X with X^Lanes = α^e. Those are the values of the powers of ρ.
func TestSpectrumAgainstDefinition(t *testing.T) {
	const m = testDegree
	forEachSet(t, func(t *testing.T, s *Set) {
		rng, r := rand.New(rand.NewPCG(4, 4)), &testRings(s, m)[0]
		moduli, omegas := testModuli(m, 1<<24)
		q, omega := moduli[0], omegas[0]
		for _, e := range []int{0, 1, 37, 2*m - 1} {
			x, plain := r.draw(rng, anywhere, m, 3)
			s.Split4(x, m, 1, r)
			s.Split4(x, m/4, 4, r)
			s.Split4Tight(x, m/16, 16, r)
			s.Outer(x, 0, e, r)
			got := r.canonical(t, x, room(s), 0)
			for root, i := range r.exponent {
				var values Vec // of each lane's element
				for _, v := range slices.Backward(plain) {
					for b := range values {
						values[b] = (mulMod(values[b], powMod(omega, uint64(Lanes*i), q), q) + v[b]) % q
					}
				}
				for k := range Lanes {
					point, want := powMod(omega, uint64(i*e%(2*m)+2*m*k), q), uint64(0)
					for _, v := range slices.Backward(values[:]) {
						want = (mulMod(want, point, q) + v) % q
					}
					if at := (root/s.width*Lanes+k)*s.width + root%s.width; got[at/Lanes][at%Lanes] != want {
						t.Fatalf("frequency %d, root %d, output %d is wrong", e, root, k)
					}
				}
			}
		}
	})
}

// room returns the range that Outer leaves.
func room(s *Set) float64 {
	if s == &generic {
		return 16
	}
	return 2
}

func TestProductAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const first, n = 16, 32
		r, e := &c.own[0], c.rng.IntN(2*testDegree)
		x, a := r.draw(c.rng, c.extreme, n, 14)
		y, b := r.draw(c.rng, c.extreme, n, 14)
		square := append(guarded[Vec](n)[:0], x...)
		c.Outer(y, first, e, r)
		c.Product(x, y, first, e, r, &y[0])
		c.Square(square, first, e, r, &y[0])
		for _, v := range [][]Vec{x, y, square} {
			intact(c.T, v)
		}
		equal(c.T, "Product", r.canonical(c.T, x, 2, 1), convolution(&c.twin[0], a, b, first, e))
		equal(c.T, "Square", r.canonical(c.T, square, 2, 1), convolution(&c.twin[0], a, a, first, e))
	})
}

// convolution returns Lanes·x·y modulo X^Lanes − α^e, at each root.
func convolution(r *Ring, x, y []Vec, first, e int) []Vec {
	q, z := r.modulus, make([]Vec, len(x))
	for i := range z {
		wrap := powMod(r.twiddles[1].w[1], uint64(Lanes*r.exponent[first+i]*e), q)
		for a := range Lanes {
			for b := range Lanes {
				term := mulMod(x[i][a], y[i][b], q)
				if a+b >= Lanes {
					term = mulMod(term, wrap, q)
				}
				z[i][(a+b)%Lanes] = (z[i][(a+b)%Lanes] + Lanes*term) % q
			}
		}
	}
	return z
}

func TestStoreAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		r, slot := &c.own[0], c.rng.IntN(2)
		q := r.modulus
		w := []uint64{1, q - 1, q / 2, q/2 + 1, c.rng.Uint64N(q)}[c.rng.IntN(5)]
		x, plain := r.draw(c.rng, c.extreme, 5, 8)
		row, factor := guarded[Pair](len(x)), c.factor(w, q)
		c.Store(row, slot, x, &factor, r)
		intact(c.T, row)
		for i := range row {
			for l, v := range row[i][slot] {
				if v := int64(v); max(v, -v) > int64(q) || modSigned(v, q) != mulMod(plain[i][l], w, q) || row[i][1-slot][l] != 0 {
					c.Fatalf("stored %d for %d·%d modulo %d", v, w, plain[i][l], q)
				}
			}
		}
	})
}

// Twiddled values seldom reach the top of their range, so plain Go's DFT gets every corner directly.
func TestDFT8AtEveryCorner(t *testing.T) {
	r := &testRings(&generic, testDegree)[0]
	q := r.modulus
	for corner := range 1 << Lanes {
		var x, want Vec
		for b := range x {
			x[b] = uint64(corner>>b&1) * (2*q - 1)
			for k := range want {
				want[k] = (want[k] + mulMod(x[b]%q, powMod(r.eighth[1].w, uint64(b*k), q), q)) % q
			}
		}
		dft8(&x, &x, r)
		equal(t, "dft8", r.canonical(t, []Vec{x}, 16, 0), []Vec{want})
	}
}
