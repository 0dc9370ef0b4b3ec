package kernel

import (
	"math"
	"math/bits"
)

// A format is the way that a set holds residues modulo q.
//
// The integer formats keep them non-negative and use Montgomery's reduction in
// Reduce, Product and Combine, each of which therefore divides by a radix of
// 2^format. Scale makes up for that.
type format uint

const (
	montgomery64 format = 64
	montgomery52 format = 52 // the 12 bits above are junk, which the multiplier ignores
	floating     format = 0  // signed whole numbers in float64, in units of 2^48 rather than q
)

// A Factor is a constant w modulo q beside the fraction w/q, which turns the
// quotient of a product by w into one multiplication (Shoup's method).
type Factor struct{ w, ratio uint64 }

func (f format) factor(w, q uint64) Factor {
	if f == floating {
		v := float64(w)
		if w > q/2 {
			v -= float64(q)
		}
		return Factor{math.Float64bits(v), math.Float64bits(v / float64(q))}
	}
	ratio, _ := bits.Div64(w, 0, q)
	return Factor{w, ratio >> (64 - f)}
}

// number returns the form of a non-negative constant below 2^52.
func (f format) number(x uint64) uint64 {
	if f == floating {
		return math.Float64bits(float64(x))
	}
	return x
}

// A twiddle is a Factor for each lane.
type twiddle struct{ w, ratio Vec }

// A Ring is the constants of Z[α]/(q, α^m + 1) in the format of one set.
type Ring struct {
	q       uint64 // in the set's format
	negQ    uint64 // −q
	inverse uint64 // 1/q modulo 2^64
	one     Factor
	high    Factor    // 2^48
	eighth  [4]Factor // the powers of an eighth root of unity

	// Node i of the tree of factors of α^m + 1 is α^2d − split[i]², and its
	// children are α^d ∓ split[i]. The join table has the inverses.
	split, join []Factor

	// Leaf i of the tree is α − σ^exponent[i]. There ρ has the value ω^exponent[i],
	// so that ρ^e has the value ω^j with j = e·exponent[i], and lane b of
	// twiddles[j] is ω^jb. Taking j modulo 2m only permutes the outer DFT's output.
	exponent []int
	twiddles []twiddle // 2m + 1 of them

	modulus uint64
	format  format
}

// NewRing returns the ring of degree m modulo q, where omega is a principal
// root of unity of order 2m·Lanes.
func (s *Set) NewRing(q, omega uint64, m int) Ring {
	r := Ring{
		q: s.number(q), negQ: -q, inverse: q, one: s.factor(1, q), high: s.factor(1<<48%q, q),
		split: make([]Factor, m), join: make([]Factor, m),
		exponent: make([]int, m), twiddles: make([]twiddle, 2*m+1),
		modulus: q, format: s.format,
	}
	for range 5 { // each step of Newton's method doubles the 3 correct bits
		r.inverse *= 2 - q*r.inverse
	}
	sigma := make([]uint64, len(r.twiddles)) // the powers of σ = ω^Lanes
	step := uint64(1)
	for j := range r.twiddles {
		w := uint64(1)
		for b := range Lanes {
			f := s.factor(w, q)
			r.twiddles[j].w[b], r.twiddles[j].ratio[b] = f.w, f.ratio
			w = mulMod(w, step, q)
		}
		sigma[j] = w
		step = mulMod(step, omega, q)
	}
	for b := range r.eighth {
		r.eighth[b] = Factor{r.twiddles[2*m].w[b], r.twiddles[2*m].ratio[b]}
	}
	for i := range m {
		e := int(bits.Reverse(uint(i)) >> (bits.LeadingZeros(uint(m)) + 1))
		r.split[i], r.join[i] = s.factor(sigma[e], q), s.factor(sigma[2*m-e], q)
		r.exponent[i] = 2*e + 1
	}
	return r
}

// Scale returns the Factor with which Store multiplies a product by w, once the
// four divisions by the radix on the way from Reduce to Combine are undone.
func (r *Ring) Scale(w uint64) Factor {
	half := 1 << (r.format / 2) % r.modulus
	radix := mulMod(half, half, r.modulus)
	for range 4 {
		w = mulMod(w, radix, r.modulus)
	}
	return r.format.factor(w, r.modulus)
}

// mulMod returns x·y mod q for x, y < q.
func mulMod(x, y, q uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, rem := bits.Div64(hi, lo, q)
	return rem
}

// A Basis is the constants with which Combine joins the rings.
//
// Let Q be the product of the moduli and v[k] ≡ c/(Q/q[k]) modulo q[k]. Then
// c = Σ v[k]·Q/q[k] − t·Q, and t is the whole part of Σ v[k]/q[k].
type Basis struct {
	half  int // u/2: the constants below have limbs of this many bits
	rings [Rings]basisRing
	total [5]uint64 // Q

	// For the floating format: 1.5·2^(52+half), which rounds to a multiple of 2^half, and 2^−half.
	rounder, unit uint64

	totalWords triple // Q, for plain Go
}

type basisRing struct {
	q, inverse uint64
	reciprocal uint64    // 1/q: with fractionBits + 52 bits after the point, or as a float64
	cofactor   [4]uint64 // Q/q, each limb at the top of the multiplier's input
	words      triple    // Q/q, for plain Go
}

// fractionBits is the precision of Σ v[k]/q[k] in the integer formats.
const fractionBits = 36

// NewBasis returns the constants that join the rings and carry at digits of u bits.
func NewBasis(rings *[Rings]Ring, u int) Basis {
	f, half := rings[0].format, u/2
	c := Basis{
		half:    half,
		rounder: math.Float64bits(math.Ldexp(1.5, 52+half)),
		unit:    math.Float64bits(math.Ldexp(1, -half)),
	}
	for k := range rings {
		r, b := &rings[k], &c.rings[k]
		b.q, b.inverse, b.words = r.q, r.inverse, triple{1}
		for j := range rings {
			if j != k {
				b.words = b.words.times(rings[j].modulus)
			}
		}
		c.totalWords = b.words.times(r.modulus)
		b.reciprocal, _ = bits.Div64(1<<(fractionBits+52-64), 0, r.modulus)
		if f == floating {
			b.reciprocal = r.one.ratio
		}
		b.words.limbs(b.cofactor[:], half)
		for l, limb := range b.cofactor {
			if f == montgomery52 {
				limb <<= 52 - half
			}
			b.cofactor[l] = f.number(limb)
		}
	}
	c.totalWords.limbs(c.total[:], half)
	for l, limb := range c.total {
		c.total[l] = f.number(limb)
	}
	return c
}
