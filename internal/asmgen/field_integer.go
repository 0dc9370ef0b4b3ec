package main

// integerField computes with the 52-bit multiplier of AVX-512 IFMA. It reads only the low
// 52 bits of its inputs, so sums are taken modulo 2^52, and only what is multiplied must be positive.
//
// Its unit is an eighth of kernel.Ring's middle, which is at least q and from 8/9 to 1 times 2^48.
type integerField struct{ k *kernel }

func newIntegerField(k *kernel) field { return integerField{k} }

var (
	room   = interval{0, 16} // what the multiplier takes
	centre = interval{8, 8}
	belowQ = upTo(1)
)

func (integerField) ranges() ranges {
	return ranges{wide: interval{1, 15}, tight: interval{5, 11}, loose: interval{3, 13}, all: room, small: upTo(2)}
}

func (k *kernel) low52(a, b vec) vec  { return k.fused(mulLo, k.zero(), a, b) }
func (k *kernel) high52(a, b vec) vec { return k.fused(mulHi, k.zero(), a, b) }

type integerModulus struct {
	ringConstants
	q, negQ vec
}

func (f integerField) modulo(r reg, part int) modulus {
	c := ringConstants{f.k, r, part}
	return integerModulus{c, c.get("q"), c.get("negQ")}
}

func (m integerModulus) add(x, y residue) residue {
	return residue{m.k.plus(x.vec, y.vec), x.plus(y.interval)}
}

func (m integerModulus) subtract(x, y residue) residue {
	return residue{m.k.minus(x.vec, y.vec), x.plus(y.negated())}
}

func (m integerModulus) raised(x residue) residue { return m.add(x, residue{m.get("middle"), centre}) }

// montgomery returns hi + lo/2^52 modulo q, which is at most hi and above hi − q.
func (m integerModulus) montgomery(hi, lo vec) vec {
	return m.k.minus(hi, m.k.high52(m.k.low52(lo, m.get("inverse")), m.q))
}

// carry leaves the low limb as it is, since enter reads only its low bits.
func (f integerField) carry(low, high vec) (vec, vec) {
	return low, f.k.plus(high, f.k.shift(sar, low, limbBits))
}

// enter is Montgomery's reduction by 2^limbBits.
func (m integerModulus) enter(low, high vec) residue {
	k := m.k
	excess := k.fused(mulHi, m.get("negMiddle"), k.low52(low, m.get("limbInverse")), m.q)
	return residue{k.minus(high, excess), upTo(highLimbs.size() * 9 / 8).plus(centre).plus(belowQ)}
}

func (m integerModulus) enterSplit(low, high [2]vec, f factor) (residue, residue) {
	return m.split(m.enter(low[0], high[0]), m.enter(low[1], high[1]), f)
}

// times is Shoup's product, plus an addend. The ratio is rounded up, so the quotient is off by less than 1 either way.
func (m integerModulus) times(x residue, f factor, addend vec) residue {
	k := m.k
	quotient := k.high52(x.within(room), f.ratio)
	return residue{k.fused(mulLo, k.fused(mulLo, addend, x.vec, f.w), quotient, m.negQ), belowQ}
}

// split lets the multiplier do the addition, and gets the difference from the sum.
func (m integerModulus) split(x, y residue, f factor) (residue, residue) {
	twice, sum := m.k.plus(x.vec, x.vec), m.times(y, f, x.vec).vec
	return residue{sum, x.plus(belowQ)}, residue{m.k.minus(twice, sum), x.plus(belowQ)}
}

// near returns x within q of a multiple of q, for the negative of that multiple's number.
func (m integerModulus) near(x residue, negated vec, multiple interval) residue {
	return residue{m.k.fused(mulLo, x.vec, m.k.fused(mulHi, negated, x.within(room), m.get("one")), m.negQ), multiple.plus(belowQ)}
}

func (m integerModulus) tighten(x residue) residue { return m.near(x, m.get("centring"), centre) }
func (m integerModulus) reduce(x residue) residue  { return m.near(m.raised(x), m.k.zero(), interval{}) }

// splitSmall has ranges in units of q.
func (m integerModulus) splitSmall(x, y residue, f factor) (residue, residue) {
	return m.split(m.near(x, m.k.word(1<<64-2), interval{2, 2}), y, f)
}

func (m integerModulus) product(x, y residue) residue {
	lo := m.k.low52(x.within(room), y.within(room))
	return residue{m.montgomery(m.k.high52(x.vec, y.vec), lo), interval{-1, x.hi * y.hi / room.hi}}
}

func (m integerModulus) join(x, y residue, f factor) (residue, residue) {
	return m.add(x, y), m.times(m.raised(m.subtract(y, x)), f, m.k.zero())
}

func (m integerModulus) joinFirst(x [4]residue, f factor) (z [4]residue) {
	a := m.raised(x[0])
	z[1], z[3] = m.split(m.subtract(a, x[1]), m.raised(m.subtract(x[2], x[3])), f)
	even, odd := m.tighten(m.add(a, x[1])), m.add(x[2], x[3])
	z[0], z[2] = m.add(even, odd), m.subtract(even, odd)
	return z
}

// leave masks f·x + q, and negates that v by ¬v − ¬q = q − v.
func (m integerModulus) leave(sign vec) func(residue, factor) vec {
	k := m.k
	offset := k.binary(xor, sign, m.q)
	return func(x residue, f factor) vec {
		return k.minus(k.binary(xor, k.binary(and, m.times(x, f, m.q).vec, k.word(1<<52-1)), sign), offset)
	}
}

// gather leaves a number within 2^11 of the range from q to 2q.
func (m integerModulus) gather(x vec) vec {
	return m.montgomery(m.k.plus(m.k.shift(sar, x, 52), m.get("twoQ")), x)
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
