package main

import "math"

// integerField computes with the 52-bit multiplier of AVX-512 IFMA. It reads only
// the low 52 bits of its inputs, so all sums are taken modulo 2^52 and never masked.
type integerField struct{ k *kernel }

func newIntegerField(k *kernel) field { return integerField{k} }

func (k *kernel) low52(a, b vec) vec  { return k.fused(mulLo, k.zero(), a, b) }
func (k *kernel) high52(a, b vec) vec { return k.fused(mulHi, k.zero(), a, b) }

// montgomery returns hi + lo/2^52 modulo q, which is at most hi and above hi − q.
func (k *kernel) montgomery(hi, lo, q, inverse vec) vec {
	return k.minus(hi, k.high52(k.low52(lo, inverse), q))
}

type integerModulus struct {
	k                           *kernel
	q, negQ, inverse, one, mask vec
	multiples                   map[float64]vec // of q, which keep differences positive
}

func (f integerField) modulo(r mem) modulus {
	k := f.k
	m := integerModulus{
		k: k, q: k.broadcast(r.dot("Ring_q")), negQ: k.broadcast(r.dot("Ring_negQ")),
		inverse: k.broadcast(r.dot("Ring_inverse")), one: k.broadcast(r.dot("Ring_one").plus(8)),
		mask: k.literal(1<<52 - 1),
	}
	m.multiples = map[float64]vec{2: k.shift(shl, m.q, 1), 4: k.shift(shl, m.q, 2), 8: k.shift(shl, m.q, 3)}
	return m
}

// subtractQuotient finishes Shoup's product. The quotient is short by less than 1 + x/2^52.
func (m integerModulus) subtractQuotient(x residue, ratio vec, product func() vec) residue {
	quotient := m.k.high52(x.within(room), ratio)
	return residue{m.k.fused(mulLo, product(), quotient, m.negQ), 1 + x.bound/room}
}

func (m integerModulus) times(x residue, f factor) residue {
	return m.subtractQuotient(x, f.ratio, func() vec { return m.k.low52(x.vec, f.w) })
}

// split lets the multiplier do the addition, and gets the difference from the sum.
func (m integerModulus) split(x, y residue, f factor) (residue, residue) {
	if x.bound+2 > room {
		x = m.reduce(x)
	}
	twice := m.k.plus(m.k.plus(x.vec, m.multiples[2]), x.vec)
	sum := m.subtractQuotient(y, f.ratio, func() vec { return m.k.fused(mulLo, x.vec, y.vec, f.w) })
	return residue{sum.vec, x.bound + sum.bound}, residue{m.k.minus(twice, sum.vec), x.bound + 2}
}

func (m integerModulus) reduce(x residue) residue {
	return m.subtractQuotient(x, m.one, func() vec { return x.vec })
}

func (m integerModulus) product(x, y residue) residue {
	lo := m.k.low52(x.within(room), y.within(room))
	hi := m.k.fused(mulHi, m.q, x.vec, y.vec)
	return residue{m.k.montgomery(hi, lo, m.q, m.inverse), 1 + x.bound*y.bound/room}
}

// square reduces only what would leave no room for a sum of two results.
func (m integerModulus) square(x residue) residue {
	if x.bound > 10 {
		x = m.reduce(x)
	}
	return m.product(x, x)
}

func (m integerModulus) growth(y residue) float64 {
	return max(2, math.Exp2(math.Ceil(math.Log2(y.bound))))
}

func (m integerModulus) sumAndDifference(x, y residue) (residue, residue) {
	offset := m.growth(y)
	raised := m.k.plus(x.vec, m.multiples[offset])
	return residue{m.k.plus(x.vec, y.vec), x.bound + y.bound}, residue{m.k.minus(raised, y.vec), x.bound + offset}
}

func (m integerModulus) integer(x residue) vec {
	return m.k.minus(m.k.binary(and, x.within(2), m.mask), m.q)
}

func (f integerField) reducer(r mem) func(low, high vec, emit func(int, residue)) {
	k := f.k
	var q, twoQ, inverse [rings]vec
	for i := range rings {
		q[i], inverse[i] = k.broadcast(ringAt(r, i).dot("Ring_q")), k.broadcast(ringAt(r, i).dot("Ring_inverse"))
		twoQ[i] = k.plus(q[i], q[i])
	}
	return func(low, high vec, emit func(int, residue)) {
		lo := k.plus(low, k.shift(shl, high, limbBits))
		hi := k.shift(sar, k.plus(high, k.shift(sar, low, limbBits)), 52-limbBits) // |hi| ≤ q
		for i := range rings {
			emit(i, residue{k.montgomery(k.plus(hi, twoQ[i]), lo, q[i], inverse[i]), 3})
		}
	}
}

func (f integerField) combiner(c mem, half vec) func(func(int) vec) [5]vec {
	k := f.k
	down := k.minus(k.literal(52), half) // cofactor limbs sit this far up, so products part at bit u/2
	nudge := k.literal(1 << (fractionBits - marginBits - 1))
	return func(input func(int) vec) (limbs [5]vec) {
		var lows [4]vec
		for l := range lows {
			lows[l], limbs[l+1] = k.zero(), k.zero()
		}
		fraction := nudge
		for i := range rings {
			r, x := basisRingAt(c, i), input(i)
			q := k.broadcast(r.dot("basisRing_q"))
			v := k.montgomery(k.plus(k.shift(sar, x, 52), k.plus(q, q)), x, q, k.broadcast(r.dot("basisRing_inverse")))
			fraction = k.fused(mulHi, fraction, v, k.broadcast(r.dot("basisRing_reciprocal")))
			for l := range lows {
				w := k.broadcast(r.dot("basisRing_cofactor").plus(8 * l))
				lows[l], limbs[l+1] = k.fused(mulLo, lows[l], v, w), k.fused(mulHi, limbs[l+1], v, w)
			}
		}
		t := k.shift(shr, fraction, fractionBits) // at most 8, so t times a limb of Q has 52 bits
		for l := range limbs {
			switch {
			case l == 0:
				limbs[l] = k.binary(shr, lows[l], down)
			case l < len(lows):
				limbs[l] = k.plus(limbs[l], k.binary(shr, lows[l], down))
			}
			limbs[l] = k.minus(limbs[l], k.low52(t, k.broadcast(c.dot("Basis_total").plus(8*l))))
		}
		return limbs
	}
}
