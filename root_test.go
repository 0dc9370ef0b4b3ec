package dkss

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/kernel"
)

// A poly is an element of R with big.Int coefficients, for checking against the definitions.
type poly []*big.Int

func (r zmod) monomial(m, e int) poly {
	z := make(poly, m)
	for j := range z {
		z[j] = new(big.Int)
	}
	z[e%m].SetInt64(1)
	if e%(2*m) >= m {
		z[e%m] = minusOne(r.n)
	}
	return z
}

// addProduct returns z + x·y.
func (r zmod) addProduct(z, x, y poly) poly {
	m := len(x)
	sum := make(poly, m)
	for j := range sum {
		sum[j] = new(big.Int)
		if z != nil {
			sum[j].Set(z[j])
		}
		for i := range x {
			term := new(big.Int).Mul(x[i], y[(j-i+m)%m])
			if i > j {
				term.Neg(term)
			}
			sum[j].Add(sum[j], term)
		}
		sum[j].Mod(sum[j], r.n)
	}
	return sum
}

func (r zmod) polyPower(x poly, e int) poly {
	if e == 0 {
		return r.monomial(len(x), 0)
	}
	z := r.polyPower(x, e/2)
	z = r.addProduct(nil, z, z)
	if e%2 == 1 {
		z = r.addProduct(nil, z, x)
	}
	return z
}

func (x poly) equal(y poly) bool {
	return slices.EqualFunc(x, y, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

func TestWorkedRoot(t *testing.T) {
	r := newZmod(leastPrime(32), 2)
	omega := r.omega(16)
	got := []uint64{r.p, generator(r.p), r.lift(5).Uint64(), omega.Uint64(), r.pow(omega, 4).Uint64()}
	for _, c := range r.rho(16, 4) {
		got = append(got, c.Uint64())
	}
	if want := []uint64{97, 5, 5340, 5072, 6175, 6229, 8155, 230, 5289}; !slices.Equal(got, want) {
		t.Errorf("p, g, ζ, ω, σ and ρ are %v, want %v", got, want)
	}
}

func TestLift(t *testing.T) {
	for _, p := range []uint64{3, 17, 7681} {
		for _, c := range []int{1, 2, 3, 7, 42} {
			r, g := newZmod(p, c), generator(p)
			zeta := r.lift(g)
			if r.pow(zeta, p-1).Cmp(big.NewInt(1)) != 0 || residue(zeta.Bits(), p) != g {
				t.Errorf("%v is not the lift of %d to %d^%d", zeta, g, p, c)
			}
		}
		seen := map[uint64]bool{}
		for e := range p - 1 {
			seen[kernel.PowMod(generator(p), e, p)] = true
		}
		if len(seen) != int(p-1) {
			t.Errorf("%d does not generate F_%d*", generator(p), p)
		}
	}
}

func TestRootPowers(t *testing.T) {
	for _, opt := range []Options{
		{}, {Params: Params{1, 256, 4, 0}}, {Params: Params{2, 8, 8, 42}}, {Params: Params{1, 2, 16, 0}}, {Params: Params{1, 1, 8, 0}},
	} {
		plan := mustPlan(t, 1000, 1000, opt)
		M, m := plan.Params().Degree, plan.Params().RingDegree
		for _, ring := range plan.Rings() {
			r := newZmod(ring.Prime, plan.Params().Power)
			if ring.Prime%uint64(2*M) != 1 || !r.polyPower(ring.Root, M).equal(r.monomial(m, m)) {
				t.Errorf("%+v: ρ^M is not −1 for p = %d", plan.Params(), ring.Prime)
			}
			if M >= m && !r.polyPower(ring.Root, M/m).equal(r.monomial(m, 1)) {
				t.Errorf("%+v: ρ^(M/m) is not α for p = %d", plan.Params(), ring.Prime)
			}
		}
	}
}

// The word rings never build ρ. They take its value at the root σ^j to be rhoAtSigma^j.
func TestTwiddlesAreValuesOfRho(t *testing.T) {
	const m = 32
	for _, M := range []int{2 * m, 4 * m} {
		for _, p := range primesFor(m).primes {
			r := newZmod(p, wordPower)
			rho, first := r.rho(M, m), r.rhoAtSigma(M)
			sigma := r.pow(first, uint64(M/m))
			for j := uint64(1); j < 2*m; j += 2 {
				root, value := r.pow(sigma, j), new(big.Int)
				for _, coefficient := range slices.Backward(rho) {
					value = r.mul(value, root)
					value.Add(value, coefficient)
				}
				if want := r.pow(first, j); value.Mod(value, r.n).Cmp(want) != 0 {
					t.Fatalf("M = %d, p = %d: ρ(σ^%d) = %v, but the twiddle is %v", M, p, j, value, want)
				}
			}
		}
	}
}
