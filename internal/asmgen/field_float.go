package main

import "math"

// floatField computes on whole numbers in float64. A fused multiply-add gives the
// rounding error of a product, so every result is exact. Bounds are in units of 2^48.
type floatField struct{ k *kernel }

func newFloatField(k *kernel) field { return floatField{k} }

// Adding magic rounds a number of at most 2^51 to a whole one, and leaves that in the low bits.
const magic = 0x1.8p52

// rounder holds magic in a register.
type rounder struct {
	k     *kernel
	magic vec
}

func (r rounder) toFloat(x vec) vec   { return r.k.binary(fsub, r.k.plus(x, r.magic), r.magic) }
func (r rounder) toInteger(x vec) vec { return r.k.minus(r.k.binary(fadd, x, r.magic), r.magic) }

// nearest returns the whole number nearest to a·b.
func (r rounder) nearest(a, b vec) vec {
	return r.k.binary(fsub, r.k.fused(fma, r.magic, a, b), r.magic)
}

// remainder returns a·b − quotient·q, given the rounded product of a and b.
func (r rounder) remainder(a, b, rounded, quotient, q vec) vec {
	excess := r.k.fused(fnma, rounded, a, b)
	return r.k.binary(fsub, r.k.fused(fnma, rounded, quotient, q), excess)
}

type floatModulus struct {
	rounder
	q, reciprocal vec
}

func (f floatField) modulo(r mem) modulus {
	k := f.k
	return floatModulus{
		rounder{k, k.literal(math.Float64bits(magic))},
		k.broadcast(r.dot("Ring_q")), k.constant(r.dot("Ring_one").plus(8)),
	}
}

// times relies on |ratio| ≤ 1/2, which keeps the quotient within 2^51 and the
// error of ratio within 2^−55.
func (m floatModulus) times(x residue, f factor) residue {
	quotient := m.nearest(x.within(room), f.ratio)
	w := f.w
	if w.reload != nil {
		w = w.reload()
	}
	return residue{m.remainder(x.vec, w, m.k.binary(fmul, x.vec, w), quotient, m.q), 0.5 + x.bound/128}
}

func (m floatModulus) split(x, y residue, f factor) (residue, residue) {
	return butterfly(m, x, m.times(y, f))
}

func (m floatModulus) reduce(x residue) residue {
	quotient := m.nearest(x.within(room), m.reciprocal)
	return residue{m.k.fused(fnma, x.vec, quotient, m.q), 0.5 + 1.0/(1<<40)}
}

// product relies on |y| < 0.51·q, which keeps the quotient within 2^51 for |x| ≤ 15.
func (m floatModulus) product(x, y residue) residue {
	rounded := m.k.binary(fmul, x.within(15), y.vec)
	return residue{m.remainder(x.vec, y.vec, rounded, m.nearest(rounded, m.reciprocal), m.q), 0.5 + x.bound*0.51/16}
}

func (m floatModulus) square(x residue) residue {
	x = m.reduce(x)
	return m.product(x, x)
}

func (m floatModulus) growth(y residue) float64 { return y.bound }

func (m floatModulus) sumAndDifference(x, y residue) (residue, residue) {
	bound := x.bound + y.bound
	return residue{m.k.binary(fadd, x.vec, y.vec), bound}, residue{m.k.binary(fsub, x.vec, y.vec), bound}
}

func (m floatModulus) integer(x residue) vec { return m.toInteger(x.within(1)) }

func (f floatField) reducer(r mem) func(low, high vec, emit func(int, residue)) {
	k := f.k
	round := rounder{k, k.literal(math.Float64bits(magic))}
	mask := k.word(1<<48 - 1)
	var moduli [rings]floatModulus
	var weights [rings]factor
	for i := range rings {
		moduli[i] = floatModulus{rounder: round, q: k.broadcast(ringAt(r, i).dot("Ring_q"))}
		weights[i] = factorAt(ringAt(r, i).dot("Ring_high"), k.constant)
	}
	return func(low, high vec, emit func(int, residue)) {
		lo := round.toFloat(k.binary(and, k.plus(low, k.shift(shl, high, limbBits)), mask))
		hi := round.toFloat(k.shift(sar, k.plus(high, k.shift(sar, low, limbBits)), 48-limbBits)) // |hi| ≤ 2^50
		for i, m := range moduli {
			x := m.times(residue{hi, 4}, weights[i])
			emit(i, residue{k.binary(fadd, x.vec, lo), x.bound + 1})
		}
	}
}

func (f floatField) combiner(c mem, _ vec) func(func(int) vec) [5]vec {
	k := f.k
	round := rounder{k, k.real(magic)}
	coarse, unit := k.broadcast(c.dot("Basis_rounder")), k.constant(c.dot("Basis_unit"))
	// A word's halves become floats when they are set below the exponents of 2^84 and 2^52.
	highBits, highBias := k.word(math.Float64bits(0x1p84)|1<<31), k.real(0x1p84+0x1p63)
	lowMask, lowBias := k.word(1<<32-1), k.real(0x1p52)
	nudge := k.real(-0.5 + 1.0/(2<<marginBits))
	return func(input func(int) vec) (limbs [5]vec) {
		for l := range limbs {
			limbs[l] = k.zero()
		}
		fraction := nudge
		for i := range rings {
			r, x := basisRingAt(c, i), input(i)
			hi := k.binary(fsub, k.binary(xor, k.shift(shr, x, 32), highBits), highBias)
			lo := k.binary(fsub, k.binary(or, k.binary(and, x, lowMask), lowBias), lowBias)
			reciprocal := k.broadcast(r.dot("basisRing_reciprocal"))
			v := k.binary(fadd, k.fused(fnma, hi, round.nearest(hi, reciprocal), k.broadcast(r.dot("basisRing_q"))), lo)
			fraction = k.fused(fma, fraction, v, reciprocal)
			for l := range len(limbs) - 1 {
				w := k.broadcast(r.dot("basisRing_cofactor").plus(8 * l))
				upper := k.binary(fsub, k.fused(fma, coarse, v, w), coarse)
				limbs[l+1] = k.fused(fma, limbs[l+1], upper, unit)
				limbs[l] = k.binary(fsub, limbs[l], k.fused(fnma, upper, v, w))
			}
		}
		t := k.binary(fsub, k.binary(fadd, fraction, round.magic), round.magic) // |t| ≤ 3
		for l := range limbs {
			limbs[l] = round.toInteger(k.fused(fnma, limbs[l], t, k.broadcast(c.dot("Basis_total").plus(8*l))))
		}
		return limbs
	}
}
