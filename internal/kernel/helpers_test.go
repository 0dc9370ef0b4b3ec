package kernel

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// testModuli returns four squares of primes below limit, and a root of order 2m·Lanes for each.
func testModuli(m int, limit uint64) (q, omega [Rings]uint64) {
	order := uint64(2 * m * Lanes)
	p := (limit-2)/order*order + 1
	for k := range q {
		for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			p -= order
		}
		q[k] = p * p
		for g := uint64(2); powMod(omega[k], order/2, q[k]) != q[k]-1; g++ {
			omega[k] = powMod(g, p*(p-1)/order, q[k])
		}
		p -= order
	}
	return q, omega
}

func ringsBelow(s *Set, m int, limit uint64) *[Rings]Ring {
	q, omega := testModuli(m, limit)
	rings := new([Rings]Ring)
	for k := range rings {
		rings[k] = s.NewRing(q[k], omega[k], m)
	}
	return rings
}

func testRings(s *Set, m int) *[Rings]Ring { return ringsBelow(s, m, 1<<24) }

func powMod(x, e, q uint64) uint64 {
	return new(big.Int).Exp(new(big.Int).SetUint64(x), new(big.Int).SetUint64(e), new(big.Int).SetUint64(q)).Uint64()
}

func modSigned(x int64, q uint64) uint64 { return uint64((x%int64(q) + int64(q)) % int64(q)) }

func forEachSet(t *testing.T, f func(*testing.T, *Set)) {
	for _, s := range Sets {
		t.Run(s.Name, func(t *testing.T) { f(t, s) })
	}
}

// An extreme says how a test picks numbers from a range.
type extreme int

const (
	anywhere extreme = iota
	top
	bottom
	eitherEnd
	extremes
)

// draw returns a number in [lo, hi].
func (e extreme) draw(rng *rand.Rand, lo, hi int64) int64 {
	switch {
	case e == anywhere:
		return lo + int64(rng.Uint64N(uint64(hi-lo)))
	case e == top, e == eitherEnd && rng.IntN(2) == 0:
		return hi - rng.Int64N(2)
	}
	return lo + rng.Int64N(2)
}

// limits returns the least and greatest residue of a range.
func (r *Ring) limits(units float64) (lo, hi int64) {
	if r.format == floating {
		hi = int64(units * (1 << ModulusBits))
		return -hi, hi
	}
	return 0, int64(units*float64(r.modulus)) - 1
}

// draw returns n Vecs of the given range in r's format, and the same residues for plain Go.
func (r *Ring) draw(rng *rand.Rand, e extreme, n int, units float64) (own, plain []Vec) {
	own, plain = guarded[Vec](n), make([]Vec, n)
	lo, hi := r.limits(units)
	for i := range own {
		for l := range Lanes {
			v := e.draw(rng, lo, hi)
			own[i][l], plain[i][l] = uint64(v), modSigned(v, r.modulus)
			switch r.format {
			case floating:
				own[i][l] = math.Float64bits(float64(v))
			case montgomery52:
				own[i][l] |= rng.Uint64() << 52
			}
		}
	}
	return own, plain
}

// canonical checks that x is within a range, and returns its least residues,
// with the given number of divisions by the radix undone.
func (r *Ring) canonical(t *testing.T, x []Vec, units float64, divisions uint64) []Vec {
	t.Helper()
	lo, hi := r.limits(units)
	radix := powMod(2, uint64(r.format)*divisions, r.modulus)
	z := make([]Vec, len(x))
	for i := range x {
		for l, w := range x[i] {
			v := int64(w)
			switch r.format {
			case floating:
				if v = int64(math.Float64frombits(w)); float64(v) != math.Float64frombits(w) {
					t.Fatalf("%g is no whole number", math.Float64frombits(w))
				}
			case montgomery52:
				v &= 1<<52 - 1
			}
			if v < lo || v > hi {
				t.Fatalf("%d is outside range %g modulo %d", v, units, r.modulus)
			}
			z[i][l] = mulMod(modSigned(v, r.modulus), radix, r.modulus)
		}
	}
	return z
}

// guarded returns n zero Ts and one more beyond their length, for intact to check.
func guarded[T comparable](n int) []T { return make([]T, n+1)[:n] }

func intact[T comparable](t *testing.T, x []T) {
	t.Helper()
	var zero T
	if x[:len(x)+1][len(x)] != zero {
		t.Fatal("the kernel wrote past its output")
	}
}

func equal[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s: wrong result for %d elements", what, len(got))
	}
}
