package kernel

import (
	"math"
	"math/bits"
)

// A format is the way that a set holds Values.
//
// The integer formats multiply only positive numbers and use Montgomery's reduction, so Reduce
// divides by 2^LimbBits, and Product and Gather by 2^format. Scale makes up for that.
type format uint

const (
	montgomery64 format = 64
	montgomery52 format = 52 // the 12 bits above are junk, which the multiplier ignores

	// Values lie in the window from 2^52 to 2^53, where every float64 is whole.
	// Between Product and JoinFirst they are small signed whole numbers.
	floating format = 0
)

// unit is the measure of ranges. The window is from 16 to 32 of them.
const unit = 1 << ModulusBits

// A Quad is one word for each ring.
type Quad [Rings]uint64

func same(w uint64) Quad { return Quad{w, w, w, w} }

func real(x uint64) uint64 { return math.Float64bits(float64(x)) }

// A Factor is a constant c modulo each q. The integer formats hold c and the fraction c/q,
// which turns the quotient of a product by c into one multiplication
// (Shoup's method, in Harvey, "Faster arithmetic for number-theoretic transforms", 2014).
// The floating one holds w + ratio ≡ c/q modulo 1, with 1 ≤ |w| ≤ 1.5 and |ratio| ≤ 2^−53.
type Factor struct{ w, ratio Quad }

// setFactor sets ring k's part of f to c.
func (r *Ring) setFactor(f *Factor, k int, c uint64) {
	q := r.modulus[k]
	if r.format != floating {
		f.w[k], f.ratio[k] = c, r.ratio(c, q)
		return
	}
	n := int64(c + q)
	if c > q/2 {
		n -= 3 * int64(q)
	}
	w := float64(n) / float64(int64(q))
	rest := n<<52 - int64(w*0x1p52)*int64(q) // exact, though both terms overflow
	f.w[k], f.ratio[k] = math.Float64bits(w), math.Float64bits(float64(rest)/float64(int64(q))*0x1p-52)
}

// ratio returns c/q in an integer format. Rounded up, it centres products on 0; rounded down, it keeps them positive.
func (r *Ring) ratio(c, q uint64) uint64 {
	if r.format == montgomery52 {
		return newShoup(c, q).ratio>>(64-r.format) + 1
	}
	return newShoup(c, q).ratio
}

// setPowers sets ring k's part of table[i] to c·step^i.
func (r *Ring) setPowers(table []Factor, k int, c, step uint64) {
	q := r.modulus[k]
	for i, f := 0, newShoup(step, q); i < len(table); i++ {
		r.setFactor(&table[i], k, c)
		c = f.times(c, q)
		if c >= q {
			c -= q
		}
	}
}

// A Ring is the constants of Z[α]/(Q, α^m + 1), which is the four rings side by side, in the format of one set.
type Ring struct {
	q        Quad // in the set's format, as are the next two
	middle   Quad // the multiple of q in the middle of the range of Values
	centring Quad // −middle/q, and in the floating format 1.5·2^52 more

	// For the integer formats.
	negQ, twoQ, negMiddle     Quad
	inverse, limbInverse, one Quad // 1/q modulo 2^64, that times 2^(52−LimbBits), and the ratio of 1

	// For the floating format, and for Shrink.
	realQ, reciprocal Quad
	low               Quad    // a multiple of q low in the window
	entry             [2]Quad // places in the window for a low limb, which make up for that of the high one
	gathering         Quad    // 1.5·2^52 plus the whole number nearest to 2^52/q
	limb, turnedLimb  Factor  // 2^LimbBits, and that times I

	// Node i of the tree of factors of α^m + 1 is α^2d − split[i]², and its children are
	// α^d ∓ split[i]. Position i < d of a join of 2d coefficients has the factor join[d+i].
	split, join []Factor

	// Leaf i of the tree is α − σ^exponent[i]. There ρ has the value ω^exponent[i]. Some zeros follow, for fetching ahead.
	exponent []int
	rho      []Factor // ω^0 … ω^M
	shelves  shelves  // their order

	Turns []Turn // by shift

	modulus, sigma Quad
	format         format
}

// NewRing returns the ring of degree m modulo q, where omega is a principal root of unity of order 2M.
// It and Scale must round to nearest.
func (s *Set) NewRing(q, omega Quad, M, m int) *Ring { return s.newRing(q, omega, M, m, RunRoots) }

func (s *Set) newRing(q, omega Quad, M, m, run int) *Ring {
	shelves := newShelves(M, m, run)
	count := shelves.mask + 1
	r := &Ring{
		split: make([]Factor, m), join: make([]Factor, m), rho: make([]Factor, M+count), shelves: shelves,
		exponent: make([]int, m+twiddlesAhead), Turns: make([]Turn, m/2), modulus: q, format: s.format,
	}
	for k, q := range q {
		r.sigma[k] = PowMod(omega[k], uint64(M/m), q)
		for i, size := 0, M/count+1; i < count; i++ {
			r.setPowers(r.rho[i*size:][:size], k, PowMod(omega[k], uint64(i), q), PowMod(omega[k], uint64(count), q))
		}
		r.setPowers(r.join[m/2:], k, 1, PowMod(r.sigma[k], uint64(2*m-2), q))
		r.setConstants(k, PowMod(r.sigma[k], uint64(m/2), q))
	}
	for i := range m {
		e := int(bits.Reverse(uint(i)) >> (bits.LeadingZeros(uint(m)) + 1))
		r.split[i], r.exponent[i] = *r.power(e * (M / m)), 2*e+1
	}
	for i := m/2 - 1; i >= 0; i-- {
		r.join[i], r.Turns[i] = r.join[2*i], newTurn(m/2, i)
	}
	return r
}

// setConstants sets ring k's part of all that is not a table. I is the value of α^(m/2) in the first factor.
func (r *Ring) setConstants(k int, I uint64) {
	q := r.modulus[k]
	above := func(least, residue uint64) uint64 { return least + (residue+q-least%q)%q }
	r.realQ[k], r.reciprocal[k] = real(q), math.Float64bits(1/float64(q))
	r.gathering[k] = real(24*unit + (16*unit+q/2)/q)
	if r.format != floating {
		inverse := q
		for range 5 { // each step of Newton's method doubles the 3 correct bits
			inverse *= 2 - q*inverse
		}
		multiple := 8 * unit / q
		r.q[k], r.negQ[k], r.twoQ[k] = q, -q, 2*q
		r.middle[k], r.negMiddle[k], r.centring[k] = multiple*q, -multiple*q, -multiple
		r.inverse[k], r.limbInverse[k], r.one[k] = inverse, inverse<<(52-LimbBits), r.ratio(1, q)
		return
	}
	const limb = 1 << LimbBits
	middle, makeUp := above(23.5*unit, 0), q-MulMod(20*unit, limb, q) // high limbs are placed at 20
	r.q[k], r.middle[k], r.low[k], r.centring[k] = real(q), real(middle), real(above(19.625*unit, 0)), real(24*unit-middle/q)
	r.entry[0][k], r.entry[1][k] = real(above(23.375*unit, makeUp)), real(above(16*unit, makeUp))
	r.setFactor(&r.limb, k, limb%q)
	r.setFactor(&r.turnedLimb, k, MulMod(limb, I, q))
}

// Scale returns the table with which Store multiplies a product by c. It also undoes the
// twist that the join leaves, and the divisions of the format from Reduce to Gather.
func (r *Ring) Scale(c Quad) []Factor {
	table := make([]Factor, len(r.split))
	for k, q := range r.modulus {
		if r.format != floating {
			c[k] = MulMod(c[k], PowMod(2, 2*(LimbBits+uint64(r.format)), q), q)
		}
		r.setPowers(table, k, c[k], PowMod(r.sigma[k], uint64(2*len(table)-1), q))
	}
	return table
}

// MulMod returns x·y mod n.
func MulMod(x, y, n uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return bits.Rem64(hi, lo, n)
}

// PowMod returns x^e mod n, for n > 1.
func PowMod(x, e, n uint64) uint64 {
	z := uint64(1)
	for ; e > 0; e, x = e/2, MulMod(x, x, n) {
		if e%2 == 1 {
			z = MulMod(z, x, n)
		}
	}
	return z
}
