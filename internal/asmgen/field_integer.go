package main

import "math"

// integerField computes with the 52-bit multiplier of AVX-512 IFMA. It reads only
// the low 52 bits of its inputs, so all sums are taken modulo 2^52 and never masked.
//
// The ranges of products, and of their sums, hold in units of q as well. Only those are subtracted.
type integerField struct{ k *kernel }

func newIntegerField(k *kernel) field { return integerField{k} }

// room is what the multiplier takes.
var room = interval{0, 16}

func (integerField) ranges() ranges {
	return ranges{wide: interval{0, 14}, tight: interval{0, 6}, loose: interval{0, 10}, all: room, small: interval{0, 4}}
}

func (k *kernel) low52(a, b vec) vec  { return k.fused(mulLo, k.zero(), a, b) }
func (k *kernel) high52(a, b vec) vec { return k.fused(mulHi, k.zero(), a, b) }

func below(v vec, hi float64) residue { return residue{v, interval{0, hi}} }

type integerModulus struct {
	ringConstants
	q, negQ   vec
	multiples map[float64]vec // of q, which keep differences positive
}

func (f integerField) modulo(r reg, part int) modulus {
	k, c := f.k, ringConstants{f.k, r, part}
	q := c.get("q")
	return integerModulus{c, q, c.get("negQ"), map[float64]vec{2: k.shift(shl, q, 1), 4: k.shift(shl, q, 2)}}
}

// montgomery returns hi + lo/2^52 modulo q, which is at most hi and above hi − q.
func (m integerModulus) montgomery(hi, lo vec) vec {
	return m.k.minus(hi, m.k.high52(m.k.low52(lo, m.get("inverse")), m.q))
}

// enter is Montgomery's reduction by 2^limbBits. It adds a multiple of q from 4 + q/2^48 to 6.
func (m integerModulus) enter(low, high vec) residue {
	k := m.k
	excess := k.fused(mulHi, k.constant(m.at("entry").plus(quadSize)), k.low52(low, m.get("limbInverse")), m.q)
	return residue{k.minus(k.plus(high, k.shift(sar, low, limbBits)), excess), highLimbs.plus(interval{4, 6})}
}

func (m integerModulus) enterSplit(low, high [2]vec, f factor) (residue, residue) {
	return m.split(m.enter(low[0], high[0]), m.enter(low[1], high[1]), f)
}

// subtractQuotient finishes Shoup's product. The quotient is short by less than 1 + x/2^52.
func (m integerModulus) subtractQuotient(x residue, ratio vec, product func() vec) residue {
	quotient := m.k.high52(x.within(room), ratio)
	return below(m.k.fused(mulLo, product(), quotient, m.negQ), 1+x.hi/room.hi)
}

func (m integerModulus) times(x residue, f factor) residue {
	return m.subtractQuotient(x, f.ratio, func() vec { return m.k.low52(x.vec, f.w) })
}

// split lets the multiplier do the addition, and gets the difference from the sum.
func (m integerModulus) split(x, y residue, f factor) (residue, residue) {
	twice := m.k.plus(m.k.plus(x.vec, m.multiples[2]), x.vec)
	sum := m.subtractQuotient(y, f.ratio, func() vec { return m.k.fused(mulLo, x.vec, y.vec, f.w) })
	return below(sum.vec, x.hi+sum.hi), below(m.k.minus(twice, sum.vec), x.hi+2)
}

func (m integerModulus) reduce(x residue) residue {
	return m.subtractQuotient(x, m.get("one"), func() vec { return x.vec })
}

func (m integerModulus) tighten(x residue) residue { return m.reduce(x) }

func (m integerModulus) splitSmall(x, y residue, f factor) (residue, residue) {
	return m.split(m.reduce(x), y, f)
}

func (m integerModulus) product(x, y residue) residue {
	lo := m.k.low52(x.within(room), y.within(room))
	return below(m.montgomery(m.k.fused(mulHi, m.q, x.vec, y.vec), lo), 1+x.hi*y.hi/room.hi)
}

func (m integerModulus) add(x, y residue) residue { return below(m.k.plus(x.vec, y.vec), x.hi+y.hi) }

func (m integerModulus) subtract(x, y residue) residue {
	cover := max(2, math.Exp2(math.Ceil(math.Log2(y.hi))))
	return below(m.k.minus(m.k.plus(x.vec, m.multiples[cover]), y.vec), x.hi+cover)
}

func (m integerModulus) join(x, y residue, f factor) (residue, residue) {
	return m.add(x, y), m.times(m.subtract(y, x), f)
}

func (m integerModulus) joinFirst(x [4]residue, f factor) (z [4]residue) {
	even, odd := m.add(x[0], x[1]), m.reduce(m.add(x[2], x[3]))
	z[1], z[3] = m.split(m.subtract(x[0], x[1]), m.subtract(x[2], x[3]), f)
	z[0], z[2] = m.add(even, odd), m.subtract(even, odd)
	return z
}

func (m integerModulus) leave(x residue, f factor) vec {
	return m.k.binary(and, m.times(x, f).within(interval{0, 2}), m.k.word(1<<52-1))
}

func (m integerModulus) offset() vec { return m.q }

// gather leaves a number within 2^11 of the range from q to 2q.
func (m integerModulus) gather(x vec) vec {
	return m.montgomery(m.k.plus(m.k.shift(sar, x, 52), m.multiples[2]), x)
}

func (f integerField) combine(c reg) func([rings]vec) [4]vec {
	k := f.k
	return func(v [rings]vec) (limbs [4]vec) {
		t := k.word(1 << (fractionBits - marginBits - 1))
		for i := range v {
			t = k.fused(mulHi, t, v[i], k.basisAt(c, "reciprocal", i))
		}
		t = k.shift(shr, t, fractionBits) // at most 8, so t times a limb of Q has 52 bits
		limbs[0] = k.basisAt(c, "bias", 0)
		for l := range 3 {
			lows, highs := k.zero(), k.basisAt(c, "bias", l+1)
			for i := range v {
				w := k.once(k.basisAt(c, "cofactor", 3*i+l))
				lows, highs = k.fused(mulLo, lows, v[i], w), k.fused(mulHi, highs, v[i], w)
			}
			limbs[l], limbs[l+1] = k.plus(limbs[l], k.shift(shr, lows, 4)), highs
		}
		for l := range limbs {
			limbs[l] = k.minus(limbs[l], k.low52(t, k.basisAt(c, "total", l)))
		}
		return limbs
	}
}
