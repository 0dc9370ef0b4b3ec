package dkss

import (
	"sync"
	"sync/atomic"
	"weak"

	"example.com/dkss/internal/cpu"
	"example.com/dkss/internal/kernel"
)

// The ring (the paper's section 2) is R = Z[α]/(p^c, α^m + 1). The default form has four of them side by side, the word rings.
// Each has c = 2 and a p² that fits a word, so that a vector holds a coefficient of all four. prime.go finds the four p.
//
// Modulo p², α^m + 1 splits into the linear factors α − σ^(2i+1). An element is therefore the same thing as its m values
// at those roots, and a product in R is m products of words. The Chinese remainder theorem joins the four rings in the end.

const (
	wordPower  = 2 // c
	digitSizes = kernel.MaxDigitBits - kernel.MinDigitBits + 1

	// The tables of larger rings are left to the collector.
	maxKeptDegree = 1 << 11
)

// wordRings are the roots and constants of the word rings of one degree, for one M.
type wordRings struct {
	tree
	kernels *kernel.Set
	ring    *kernel.Ring
	passes  []pass
	primes  kernel.Quad

	// These are made on first use.
	bases  [digitSizes]atomic.Pointer[kernel.Basis]
	scales [40]atomic.Pointer[[]kernel.Factor] // by doublings
}

// ringTables has the wordRings that are in use, by log2(m) and by M/4m.
var ringTables [16][2]struct {
	sync.Mutex
	made weak.Pointer[wordRings]
	kept *wordRings
}

// ringsFor builds the tables on first use. M is 2m or 4m.
func ringsFor(set *kernel.Set, M, m int) *wordRings {
	slot := &ringTables[log2(m)][M/(4*m)]
	slot.Lock()
	defer slot.Unlock()
	r := slot.made.Value()
	if r == nil || r.kernels != set {
		r = newWordRings(set, primesFor(m).primes, M, m)
		slot.made = weak.Make(r)
		if m <= maxKeptDegree {
			slot.kept = r
		}
	}
	return r
}

func newWordRings(set *kernel.Set, primes kernel.Quad, M, m int) *wordRings {
	if set.Floating() {
		defer cpu.RoundToNearest().Restore()
	}
	var q, rho kernel.Quad
	for k, p := range primes {
		q[k], rho[k] = p*p, newZmod(p, wordPower).rhoAtSigma(M).Uint64()
	}
	ring := set.NewRing(q, rho, M, m)
	return &wordRings{kernels: set, tree: newTree(ring, M, m), ring: ring, passes: passesFor(set, m), primes: primes}
}

// basis returns the constants that join the rings, for digits of u bits.
func (r *wordRings) basis(u int) *kernel.Basis {
	slot := &r.bases[u-kernel.MinDigitBits]
	if slot.Load() == nil {
		slot.Store(r.ring.NewBasis(u))
	}
	return slot.Load()
}

// scale returns the table that divides by 2^doublings, and by the other moduli, for Combine.
func (r *wordRings) scale(doublings int) []kernel.Factor {
	slot := &r.scales[doublings]
	if slot.Load() == nil {
		var c kernel.Quad
		for k, p := range r.primes {
			q, divisor := p*p, kernel.PowMod(2, uint64(doublings), p*p)
			for _, other := range r.primes {
				if other != p {
					divisor = kernel.MulMod(divisor, other*other, q)
				}
			}
			c[k] = kernel.PowMod(divisor, q-p-1, q) // there are q − p units
		}
		table := r.ring.Scale(c)
		slot.Store(&table)
	}
	return *slot.Load()
}
