package dkss

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
	"weak"

	"example.com/dkss/internal/cpu"
	"example.com/dkss/internal/kernel"
)

// The word rings of degree m are Z[α]/(p², α^m + 1) for the four greatest primes
// p ≡ 1 (mod 2M) whose squares the kernels can hold. With M = 8m, the group
// E = Z/2M has the subgroup A of order 2m and a quotient with one element per lane.
const (
	wordPower = 2 // c

	minRingDegree = 16      // an element must be at least kernel.Lanes words long
	maxRingDegree = 1 << 15 // beyond it, too few primes are left
	digitSizes    = (kernel.MaxDigitBits-kernel.MinDigitBits)/2 + 1

	// The tables of larger rings are left to the collector. All smaller ones take 5 MiB.
	maxKeptDegree = 1 << 11
)

func wordDegree(m int) int { return kernel.Lanes * m }

func digitIndex(u int) int { return (u - kernel.MinDigitBits) / 2 }

// log2 returns the base-2 logarithm of n, rounded down.
func log2(n int) int { return bits.Len(uint(n)) - 1 }

// moduli are the primes of the word rings of one degree.
type moduli struct {
	once   sync.Once
	m      int
	primes [kernel.Rings]uint64 // in falling order

	// maxTerms[digitIndex(u)] products of two digits of u bits can be summed and
	// still be recovered from their residues.
	maxTerms [digitSizes]int64

	mu     sync.Mutex
	tables weak.Pointer[wordRings]
	kept   *wordRings
}

var allModuli [16]moduli // by log2(m)

// moduliFor searches for the primes on first use.
func moduliFor(m int) *moduli {
	d := &allModuli[log2(m)]
	d.once.Do(func() {
		d.m = m
		limit, total := uint64(1)<<(kernel.ModulusBits/wordPower), big.NewInt(1)
		for k := range d.primes {
			limit = primeBelow(2*uint64(wordDegree(m)), limit)
			d.primes[k] = limit
			total.Mul(total, new(big.Int).SetUint64(d.modulus(k)))
		}
		total.Sub(total, new(big.Int).Rsh(total, kernel.MarginBits))
		for u := kernel.MinDigitBits; u <= kernel.MaxDigitBits; u += 2 {
			d.maxTerms[digitIndex(u)] = new(big.Int).Rsh(total, uint(2*u)).Int64()
		}
	})
	return d
}

func (d *moduli) modulus(k int) uint64 { return d.primes[k] * d.primes[k] }

// maxCoefficient returns the greatest e for which the kernels can reduce a coefficient of size 2^e.
func (d *moduli) maxCoefficient() int {
	return min(kernel.CoefficientBits, bits.Len64(d.modulus(kernel.Rings-1))-1+kernel.ReduceShift)
}

// maxGrowth is how many residues below 2^ModulusBits can be summed in a signed
// 64-bit lane, leaving one bit for evaluation to add the halves of neighbours.
// Only tests change it.
var maxGrowth int64 = (math.MaxInt64 + 1) >> kernel.ModulusBits / 2

// wordRings are the roots and constants of the word rings of one degree.
type wordRings struct {
	*kernel.Set
	rings [kernel.Rings]kernel.Ring
	bases [digitSizes]kernel.Basis

	// scales[d][k] undoes, in ring k, the growth of the split, the outer DFT and d
	// levels of the inner DFT. It also divides by the other moduli, for Combine.
	scales [][kernel.Rings]signedFactor
}

type signedFactor struct{ plus, minus kernel.Factor }

// rings builds the tables on first use.
func (d *moduli) rings() *wordRings {
	d.mu.Lock()
	defer d.mu.Unlock()
	r := d.tables.Value()
	if r == nil || r.Set != kernels {
		r = d.newRings()
		d.tables = weak.Make(r)
		if d.m <= maxKeptDegree {
			d.kept = r
		}
	}
	return r
}

func (d *moduli) newRings() *wordRings {
	defer cpu.RoundToNearest().Restore()
	r := &wordRings{Set: kernels, scales: make([][kernel.Rings]signedFactor, log2(2*d.m)+1)}
	for k, p := range d.primes {
		q := d.modulus(k)
		r.rings[k] = r.NewRing(q, newZmod(p, wordPower).omega(wordDegree(d.m)).Uint64(), d.m)

		divisor := uint64(kernel.Lanes * d.m)
		for j := range d.primes {
			if j != k {
				divisor = mulMod(divisor, d.modulus(j), q)
			}
		}
		w := powMod(divisor, q-p-1, q) // there are q − p units
		for depth := range r.scales {
			r.scales[depth][k] = signedFactor{r.rings[k].Scale(w), r.rings[k].Scale(q - w)}
			w = mulMod(w, (q+1)/2, q)
		}
	}
	for u := kernel.MinDigitBits; u <= kernel.MaxDigitBits; u += 2 {
		r.bases[digitIndex(u)] = kernel.NewBasis(&r.rings, u)
	}
	return r
}
