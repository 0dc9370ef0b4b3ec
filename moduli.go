package dkss

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"example.com/dkss/internal/cpu"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// The word rings of degree m are Z[α]/(p², α^m + 1) for the four greatest primes
// p ≡ 1 (mod 8m) whose squares the kernels can hold. They serve M = 2m and M = 4m.
const (
	wordPower  = 2 // c
	digitSizes = kernel.MaxDigitBits - kernel.MinDigitBits + 1

	// The tables of larger rings are left to the collector.
	maxKeptDegree = 1 << 11
)

// log2 returns the base-2 logarithm of n, rounded down.
func log2(n int) int { return bits.Len(uint(n)) - 1 }

// moduli are the primes of the word rings of one degree.
type moduli struct {
	once   sync.Once
	m      int
	primes kernel.Quad // in falling order

	// maxTerms[u − kernel.MinDigitBits] products of two digits of u bits can be summed and
	// still be recovered from their residues.
	maxTerms [digitSizes]int64

	mu     sync.Mutex
	tables [2]weak.Pointer[wordRings] // by M
	kept   [2]*wordRings
}

var allModuli [16]moduli // by log2(m)

// moduliFor searches for the primes on first use.
func moduliFor(m int) *moduli {
	d := &allModuli[log2(m)]
	d.once.Do(func() {
		d.m = m
		limit, total := uint64(1)<<(kernel.ModulusBits/wordPower), big.NewInt(1)
		for k := range d.primes {
			limit = primeBelow(8*uint64(m), limit)
			d.primes[k] = limit
			total.Mul(total, new(big.Int).SetUint64(limit*limit))
		}
		total.Sub(total, new(big.Int).Rsh(total, kernel.MarginBits))
		for i := range d.maxTerms {
			d.maxTerms[i] = new(big.Int).Rsh(total, uint(2*(kernel.MinDigitBits+i))).Int64()
		}
	})
	return d
}

// lastTrial is the set that was last chosen, and the one that runs in its place.
var lastTrial atomic.Pointer[struct{ chosen, trusted *kernel.Set }]

// trustedKernels returns the chosen set, or plain Go if that set multiplies wrongly here, as it may under an emulator.
func trustedKernels() *kernel.Set {
	trial := lastTrial.Load()
	if trial == nil || trial.chosen != tuning.Kernels {
		trial = &struct{ chosen, trusted *kernel.Set }{tuning.Kernels, kernel.Sets[len(kernel.Sets)-1]}
		if trial.chosen != trial.trusted && multipliesRightly(trial.chosen) {
			trial.trusted = trial.chosen
		}
		lastTrial.Store(trial)
	}
	return trial.trusted
}

// multipliesRightly tries a set on irregular words, in the ring that the shortest products need anyway.
func multipliesRightly(set *kernel.Set) bool {
	const words = 40
	memory := make(nat, 6*words)
	x, y, got, want := memory[:words], memory[words:2*words], memory[2*words:4*words], memory[4*words:]
	w := word(1)
	for i := range 2 * words {
		w = (w + 1) * (math.MaxUint / 29)
		memory[i] = w
	}
	shape := planner.Shape{RingDegree: 32, DigitBits: 88}.Sized(words, words)
	p := newPipelineOn(set, &planner.Tiling{Shape: shape}, nil, team.Budget{Workers: 1})
	defer p.release()
	p.run(multiplying, got, x, y)
	natural.Karatsuba(want, x, y)
	return slices.Equal(got, want)
}

// wordRings are the roots and constants of the word rings of one degree, for one M.
type wordRings struct {
	*kernel.Set
	tree
	ring   *kernel.Ring
	passes []pass
	primes kernel.Quad

	// These are made on first use.
	bases  [digitSizes]atomic.Pointer[kernel.Basis]
	scales [40]atomic.Pointer[[]kernel.Factor] // by doublings
}

// rings builds the tables on first use.
func (d *moduli) rings(set *kernel.Set, M int) *wordRings {
	if M <= tuning.CachedTwiddles {
		set = set.ForShortTables()
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	i := M / (4 * d.m)
	r := d.tables[i].Value()
	if r == nil || r.Set != set {
		r = newWordRings(set, d.primes, M, d.m)
		d.tables[i] = weak.Make(r)
		if d.m <= maxKeptDegree {
			d.kept[i] = r
		}
	}
	return r
}

func newWordRings(set *kernel.Set, primes kernel.Quad, M, m int) *wordRings {
	if set.Floating() {
		defer cpu.RoundToNearest().Restore()
	}
	var q, omega kernel.Quad
	for k, p := range primes {
		q[k], omega[k] = p*p, newZmod(p, wordPower).omega(M).Uint64()
	}
	ring := set.NewRing(q, omega, M, m)
	return &wordRings{Set: set, tree: newTree(ring, M, m), ring: ring, passes: passesFor(set, m), primes: primes}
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

// plans chooses the shapes and pieces of products.
var plans = planner.Planner{Rings: wordRingFacts{}}

// wordRingFacts tells the planner what it must know of the primes and of the pipeline's memory.
type wordRingFacts struct{}

func (wordRingFacts) MaxTerms(m, u int) int64 { return moduliFor(m).maxTerms[u-kernel.MinDigitBits] }
