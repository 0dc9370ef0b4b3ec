package planner

import (
	"iter"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/wraps"
)

// When memory is short, a product is found modulo several B^L − 1, by one short wrapped
// product after another. Each L is a power of two, its scale, times the u of that product.
// The u have no common factor, so the moduli have next to none, and the L add up to little more than the product's length.

const (
	// anyDigitsFrom is the least m whose elements are whole words for every u.
	anyDigitsFrom = 128

	// The last wraps may have half and a quarter of the scale, so that little is wasted.
	smallerWraps = 2

	leastScale = 1 << 14

	// joinCost is the nanoseconds for each word of a product and each wrap, to fold the operands and to join the remainders.
	joinCost = 0.8
)

// Wraps are the shapes of those products, the longest first.
type Wraps []Shape

// Basis returns their moduli.
func (w Wraps) Basis() wraps.Basis {
	last := w[len(w)-1]
	b := wraps.Basis{Chunk: last.WrapWords() / last.DigitBits}
	for _, s := range w {
		n := s.WrapWords() / b.Chunk
		b.Moduli = append(b.Moduli, wraps.Modulus{N: n, E: n / s.DigitBits})
	}
	return b
}

// Cost estimates the nanoseconds of the whole product.
func (w Wraps) Cost() (ns float64) {
	for _, s := range w {
		ns += s.Cost() + joinCost*float64(len(w))*float64(s.WrapWords())
	}
	return ns
}

// AllWraps yields the fewest that determine a product, for each scale.
func (p Planner) AllWraps(longWords, shortWords int) iter.Seq[Wraps] {
	return func(yield func(Wraps) bool) {
		// At a scale of s, a wrap holds from s·MinDigitBits to s·MaxDigitBits bits.
		bitLen := int64(longWords+shortWords) * arith.W
		for scale := int64(leastScale); scale*kernel.MinDigitBits < bitLen; scale *= 2 {
			least := max(1<<smallerWraps+1, bitLen<<smallerWraps/scale/kernel.MaxDigitBits)
			for units := least; units <= wraps.MaxModuli<<smallerWraps; units++ {
				if w := p.wrapsOf(scale, int(units), longWords, shortWords); w != nil && w.Basis().Words() >= longWords+shortWords {
					if !yield(w) {
						return
					}
					break
				}
			}
		}
	}
}

// wrapsOf returns wraps whose scales add up to some units of the least, or nil if there are not enough digit sizes.
func (p Planner) wrapsOf(scale int64, units, longWords, shortWords int) (w Wraps) {
	for size := 1 << smallerWraps; units > 0; size, scale = size/2, scale/2 {
		m := max(anyDigitsFrom, 1<<((bits.Len64(uint64(scale))-2)/2)) // the least with scale ≤ 4m²
		s := Shape{RingDegree: m, DigitBits: kernel.MaxDigitBits, Length: int(scale / int64(m)), Rows: int(scale / int64(m))}
		for ; units >= size; s.DigitBits-- {
			tooLarge := m > MaxRingDegree || scale > natural.MaxBits/kernel.MaxDigitBits
			if tooLarge || s.DigitBits < kernel.MinDigitBits || len(w) == wraps.MaxModuli {
				return nil
			}
			if w.admit(s) && p.Holds(s, min(longWords, s.WrapWords()), min(shortWords, s.WrapWords())) {
				w, units = append(w, s), units-size
			}
		}
	}
	return w
}

// admit reports whether s may follow w. A multiple of 6 would shut out too many others.
func (w Wraps) admit(s Shape) bool {
	for _, earlier := range w {
		a, b := earlier.WrapWords(), s.WrapWords()
		for b > 0 {
			a, b = b, a%b
		}
		if a != s.WrapWords()/s.DigitBits {
			return false
		}
	}
	return s.DigitBits%6 != 0
}
