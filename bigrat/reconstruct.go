package bigrat

import (
	"math/big"

	"example.com/dkss"
)

// Reconstruct sets z to the fraction that is congruent to x modulo m, and whose numerator and denominator are
// at most √((m−1)/2) in size, and returns z. There is at most one such fraction. If there is none, it returns nil and
// leaves z as it was. It panics if m < 1.
//
// This is rational reconstruction (Wang, "A p-adic algorithm for univariate partial fractions", 1981).
func Reconstruct(z *big.Rat, x, m *big.Int) *big.Rat {
	if m.Sign() < 1 {
		panic("dkss: bigrat.Reconstruct: m is less than 1")
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	bound := w.a.Sub(m, one)
	bound.Rsh(bound, 1)
	dkss.Sqrt(bound, bound)
	dkss.PartialGCD(&w.remainders, &w.cofactors, m, dkss.Mod(&w.b, x, m), bound)
	top, bottom := &w.remainders[1], &w.cofactors[1]
	if bottom.CmpAbs(bound) > 0 || !isOne(dkss.GCD(&w.g, nil, nil, top, bottom)) {
		return nil
	}
	return store(z, top, bottom)
}
