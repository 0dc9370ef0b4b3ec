package dkss

import (
	"math/big"

	"example.com/dkss/internal/kernel"
)

// The root of unity (the paper's section 2.3) comes in three steps:
//
//  1. A generator of F_p* is lifted to ζ, of order p − 1 modulo p^c.
//  2. ω = ζ^((p−1)/2M) has order 2M, and σ = ω^(M/m) has order 2m.
//  3. α^m + 1 is the product of the α − σ^(2i+1), and ρ(α) is the polynomial
//     with ρ(σ^(2i+1)) = ω^(2i+1). So ρ has order 2M, and ρ^(M/m) = α.

// A zmod is the ring Z/p^c.
type zmod struct {
	p uint64
	c int
	n *big.Int // p^c
}

func newZmod(p uint64, c int) zmod {
	n := new(big.Int).SetUint64(p)
	return zmod{p, c, n.Exp(n, big.NewInt(int64(c)), nil)}
}

func (r zmod) mul(x, y *big.Int) *big.Int {
	z := new(big.Int).Mul(x, y)
	return z.Mod(z, r.n)
}

func (r zmod) pow(x *big.Int, e uint64) *big.Int {
	return new(big.Int).Exp(x, new(big.Int).SetUint64(e), r.n)
}

// inverse returns 1/x for a unit x.
func (r zmod) inverse(x *big.Int) *big.Int { return new(big.Int).ModInverse(x, r.n) }

func minusOne(x *big.Int) *big.Int { return new(big.Int).Sub(x, big.NewInt(1)) }

// generator returns the least generator of F_p*, for an odd prime p: the least g
// with g^((p−1)/f) ≠ 1 for every prime factor f of p − 1.
func generator(p uint64) uint64 {
	for g := uint64(2); ; g++ {
		rest := p - 1
		for rest > 1 {
			f := leastFactor(rest)
			if kernel.PowMod(g, (p-1)/f, p) == 1 {
				break
			}
			for rest%f == 0 {
				rest /= f
			}
		}
		if rest == 1 {
			return g
		}
	}
}

// lift returns the root ζ of f(X) = X^(p−1) − 1 that is congruent to g modulo p.
// Hensel's step ζ − f(ζ)/f′(ζ) doubles the number of its correct p-adic digits.
func (r zmod) lift(g uint64) *big.Int {
	if r.c == 1 {
		return new(big.Int).SetUint64(g)
	}
	zeta := newZmod(r.p, (r.c+1)/2).lift(g)
	power := r.pow(zeta, r.p-2)
	f := minusOne(r.mul(power, zeta))
	derivative := r.mul(power, new(big.Int).SetUint64(r.p-1))
	zeta.Sub(zeta, r.mul(f, r.inverse(derivative)))
	return zeta.Mod(zeta, r.n)
}

// omega returns ω, a principal 2M-th root of unity.
func (r zmod) omega(M int) *big.Int {
	return r.pow(r.lift(generator(r.p)), (r.p-1)/(2*uint64(M)))
}

// rhoAtSigma returns ρ(σ), which by step 3 is ω. That is all that the word rings need of ρ.
//
// They hold an element as its values at the roots σ^(2i+1), and there ρ has the values ρ(σ)^(2i+1). So the twiddle ρ^e
// multiplies value i by ρ(σ)^(e·(2i+1)), which kernel.Twiddle looks up. TestTwiddlesAreValuesOfRho checks them against rho below.
func (r zmod) rhoAtSigma(M int) *big.Int { return r.omega(M) }

// rho returns the m coefficients of ρ(α), constant term first, for the wide ring and for [Plan.Rings].
//
// Interpolation at the roots of α^m + 1 is an inverse DFT. With x = ω/σ^j,
// coefficient j is (x + x³ + … + x^(2m−1))/m = x·(ω^2m − 1)/(m·(x² − 1)).
//
// For M ≤ m there is no need for it: a power of α has order 2M.
func (r zmod) rho(M, m int) []*big.Int {
	rho := make([]*big.Int, m)
	if M <= m {
		for j := range rho {
			rho[j] = new(big.Int)
		}
		if M == 1 {
			rho[0] = minusOne(r.n) // α^m = −1
		} else {
			rho[m/M].SetInt64(1)
		}
		return rho
	}
	x := r.omega(M)
	step := r.inverse(r.pow(x, uint64(M/m))) // 1/σ
	scale := r.mul(minusOne(r.pow(x, 2*uint64(m))), r.inverse(big.NewInt(int64(m))))
	for j := range rho {
		rho[j] = r.mul(r.mul(x, scale), r.inverse(minusOne(r.mul(x, x))))
		x = r.mul(x, step)
	}
	return rho
}
