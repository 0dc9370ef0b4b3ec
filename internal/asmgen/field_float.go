package main

import "math"

// floatField computes on whole numbers in float64; docs/correctness.md has the argument.
//
// In the window, every float64 is whole. For y there and a factor a + b ≡ w/q (mod 1),
// the rounded product y·a is whole too, so its rounding error plus y·b is y·w/q modulo 1.
// That fraction times q is nearly whole, and adding it to a value in the window rounds it.
type floatField struct {
	k *kernel
	// adders says to take a fraction times q apart from its two sums. That is one more
	// operation, but one fewer for the multipliers.
	adders bool
}

func fusedSums(k *kernel) field    { return floatField{k, false} }
func separateSums(k *kernel) field { return floatField{k, true} }

// Adding magic rounds a number of at most 2^51 to a whole one, and leaves that in the low bits.
const magic = 0x1.8p52

var (
	window = interval{16, 32}

	// The ranges of kernel.Ring's constants.
	middle  = interval{23.5, 24.5}
	low     = interval{19.625, 20.625}
	entries = [2]interval{{23.375, 24.375}, {16, 17}}

	centred = upTo(0.5 + 0x1p-40)
)

func (floatField) ranges() ranges {
	return ranges{wide: interval{18, 30}, tight: interval{19, 29}, all: window, small: upTo(1.79)}
}

type floatModulus struct {
	floatField
	ringConstants
	k *kernel
	q vec
}

func (f floatField) modulo(r reg, part int) modulus {
	c := ringConstants{f.k, r, part}
	return floatModulus{f, c, f.k, f.k.held(c.at("realQ"))}
}

func (m floatModulus) add(x, y residue) residue {
	return residue{m.k.binary(fadd, x.vec, y.vec), x.plus(y.interval)}
}

func (m floatModulus) subtract(x, y residue) residue {
	return residue{m.k.binary(fsub, x.vec, y.vec), x.plus(y.negated())}
}

// A fraction is −y·w/q modulo 1. Its range is a plain number, which times q is in units.
type fraction residue

func (m floatModulus) fraction(y residue, f factor) fraction {
	a := m.k.once(f.w)
	rounded := m.k.binary(fmul, y.within(window), a)
	roundingError := 0.5
	if 1.5*y.hi > window.hi { // where floats are even
		roundingError = 1
	}
	return fraction{m.k.fused(fnma, m.k.fused(fnma, rounded, y.vec, a), y.vec, f.ratio), upTo(roundingError + y.hi/window.hi)}
}

// apply returns x + y·w, for the fraction of y·w.
func (m floatModulus) apply(x residue, t fraction) residue {
	z := residue{m.k.fused(fnma, x.vec, t.vec, m.q), x.plus(t.interval)}
	z.within(window)
	return z
}

// spread returns x + y·w and x − y·w.
func (m floatModulus) spread(x residue, t fraction) (sum, difference residue) {
	if m.adders {
		product := residue{m.k.binary(fmul, t.vec, m.q), t.interval}
		sum, difference = m.subtract(x, product), m.add(x, product)
		sum.within(window)
		return sum, difference
	}
	sum = m.apply(x, t)
	return sum, residue{m.k.fused(fma, x.vec, t.vec, m.q), sum.interval}
}

// whole returns y·w as a small number.
func (m floatModulus) whole(t fraction) residue {
	rounder := residue{m.k.real(magic), interval{24, 24}}
	return m.subtract(m.apply(rounder, t), rounder)
}

// carry also places the high limb in the window.
func (f floatField) carry(low, high vec) (lo, hi vec) {
	k := f.k
	carry, bias := k.biasedShift(low, limbBits, k.word)
	return k.binary(and, low, k.word(1<<limbBits-1)), k.plus(k.plus(high, k.word(math.Float64bits(20<<48)-bias)), carry)
}

// limbs places the low limb in the window too.
func (m floatModulus) limbs(low, high vec, entry int) (lo, hi residue) {
	return residue{m.k.plus(low, m.k.constant(m.at("entry").plus(entry*quadSize))), entries[entry].plus(interval{0, 0.25})},
		residue{high, highLimbs.plus(interval{20, 20})}
}

func (m floatModulus) enter(low, high vec) residue {
	lo, hi := m.limbs(low, high, 0)
	return m.apply(lo, m.fraction(hi, factorAt(m.at("limb"), m.k.constant)))
}

func (m floatModulus) enterSplit(low, high [2]vec, f factor) (residue, residue) {
	x := m.enter(low[0], high[0])
	lo, hi := m.limbs(low[1], high[1], 1)
	return m.spread(x, fraction(m.add(residue(m.fraction(lo, f)), residue(m.fraction(hi, factorAt(m.at("turnedLimb"), m.k.constant))))))
}

func (m floatModulus) split(x, y residue, f factor) (residue, residue) {
	return m.spread(x, m.fraction(y, f))
}

// quotient returns the whole number nearest to x/q, less what rounder lacks of magic.
func (m floatModulus) quotient(x, rounder vec) vec {
	return m.k.binary(fsub, m.k.fused(fma, rounder, x, m.get("reciprocal")), m.k.real(magic))
}

func (m floatModulus) tighten(x residue) residue {
	return residue{m.k.fused(fnma, x.vec, m.quotient(x.within(window), m.get("centring")), m.q), middle.plus(centred)}
}

func (m floatModulus) reduce(x residue) residue {
	return residue{m.k.fused(fnma, x.vec, m.quotient(x.within(upTo(32)), m.k.real(magic)), m.q), centred}
}

func (m floatModulus) splitSmall(x, y residue, f factor) (residue, residue) {
	t := m.whole(m.fraction(y, f))
	x = m.reduce(x)
	return m.add(x, t), m.subtract(x, t)
}

// product takes what splitSmall leaves, whose ranges hold in units of q as well.
func (m floatModulus) product(x, y residue) residue {
	k, quotient := m.k, x.size()*y.size()
	residue{interval: upTo(quotient)}.within(upTo(8)) // for magic
	rounded := k.binary(fmul, x.vec, y.vec)
	rest := k.fused(fnma, rounded, m.quotient(rounded, m.k.real(magic)), m.q)
	// The rounded product and the reciprocal are each off by a part in 2^53.
	return residue{k.binary(fsub, rest, k.fused(fnma, rounded, x.vec, y.vec)), centred.plus(upTo(quotient / 16))}
}

// raised returns x − y in the lower part of the window, where fractions are smaller.
func (m floatModulus) raised(x, y residue) residue {
	return m.add(m.subtract(x, y), residue{m.get("low"), low})
}

func (m floatModulus) join(x, y residue, f factor) (residue, residue) {
	return m.add(x, y), m.whole(m.fraction(m.raised(y, x), f))
}

func (m floatModulus) joinFirst(x [4]residue, f factor) (z [4]residue) {
	a, odd := m.add(x[0], residue{m.get("middle"), middle}), m.reduce(m.add(x[2], x[3]))
	z[1], z[3] = m.split(m.subtract(a, x[1]), m.raised(x[2], x[3]), f)
	even := m.add(a, x[1])
	z[0], z[2] = m.add(even, odd), m.subtract(even, odd)
	return z
}

// leave takes the sign into q.
func (m floatModulus) leave(sign vec) func(residue, factor) vec {
	k := m.k
	m.q = k.binary(xor, m.q, k.shift(shl, sign, 63))
	return func(x residue, f factor) vec {
		return k.minus(m.apply(residue{k.real(magic), interval{24, 24}}, m.fraction(x, f)).within(interval{22, 26}), k.real(magic))
	}
}

// gather leaves a number within q + 2^32 of 0, and within 1.5q + 2^32 in any rounding mode.
//
// A word's halves become floats when they are set below the exponents of 2^84 and 2^52. The low
// one keeps its 2^52, which is taken from the high one, and which the quotient allows for.
func (m floatModulus) gather(x vec) vec {
	k := m.k
	hi := k.binary(fsub, k.binary(xor, k.shift(shr, x, 32), k.word(math.Float64bits(0x1p84)|1<<31)), k.real(0x1p84+0x1p63+0x1p52))
	return k.binary(fadd, k.fused(fnma, hi, m.quotient(hi, m.get("gathering")), m.q), k.lowHalves(x, k.real(0x1p52), k.word))
}

// combine adds each product to a sum whose last place is 2^48, and what that rounds off to
// another whose last place is 1. Both stay within 2^51 places of where they began.
func (f floatField) combine(c reg) func([rings]vec) [4]vec {
	k := f.k
	return func(v [rings]vec) (limbs [4]vec) {
		t := k.real(-0.5 + 1.0/(2<<marginBits))
		for i := range v {
			t = k.fused(fma, t, v[i], k.basisAt(c, "reciprocal", i))
		}
		t = k.binary(fsub, k.binary(fadd, t, k.real(magic)), k.real(magic)) // |t| ≤ 5
		var below vec
		for l := range 3 {
			lows, highs := k.fused(fnma, k.basisAt(c, "bias", l), t, k.basisAt(c, "total", l)), k.real(0x1.8p100)
			for i := range v {
				w := k.once(k.basisAt(c, "cofactor", 3*i+l))
				before := k.once(highs)
				highs = k.fused(fma, before, v[i], w)
				lows = k.binary(fadd, lows, k.fused(fma, k.binary(fsub, before, highs), v[i], w))
			}
			limbs[l] = lows
			if l > 0 {
				limbs[l] = k.plus(lows, below)
			}
			below = highs
		}
		limbs[3] = k.fused(fnma, below, t, k.basisAt(c, "total", 3))
		return limbs
	}
}
