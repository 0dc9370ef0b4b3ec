package arith

// The longest moduli of a Montgomery.
const (
	MaxMontgomery = 180 // whose reduction is one call
	MaxStraight   = 16  // for which there is straight code
	maxWhole      = 12  // for which the products are straight code too; beyond, it would gain less than it weighs
	maxSquare     = 19  // the same for squares
	maxFused      = 8   // for which a product and its reduction are one kernel
)

// A Montgomery divides by B^n modulo an odd m of n words, by adding the multiples of m that clear the low words
// (Montgomery, "Modular multiplication without trial division", 1985).
type Montgomery struct {
	m       []Word
	inverse Word // −1/m modulo B
}

// NewMontgomery keeps m, which has up to MaxMontgomery words.
func NewMontgomery(m []Word) Montgomery {
	return Montgomery{m[:len(m):min(cap(m), MaxMontgomery)], -Inverse(m[0])}
}

// Reduce sets z to t/B^n modulo m, for t below m·B^n. It destroys the 2n words of t.
func (r *Montgomery) Reduce(z, t []Word) {
	n := len(r.m)
	z, t = z[:n], t[:2*n]
	switch {
	case !useMulAsm:
		reduceStraight(z, t, r.m, r.inverse, 1)
	case n <= MaxStraight:
		reduceStraightAsm(z, t, r.m, r.inverse, 1)
	default:
		reduceAsm(t, r.m, r.inverse)
		addHalves(z, t, r.m)
	}
}

// ReduceEach is Reduce for each 2n words of t. The results start at every 2n words of z, which may be t.
func (r *Montgomery) ReduceEach(z, t []Word) {
	n := len(r.m)
	if useMulAsm && n <= MaxStraight && 2*n <= len(t) && len(t) <= chunk {
		reduceStraightAsm(z[:len(t)-n], t, r.m, r.inverse, int(uint32(len(t))/uint32(2*n)))
		return
	}
	for at := 0; at < len(t); at += 2 * n {
		r.Reduce(z[at:], t[at:])
	}
}

// Mul sets z to x·y/B^n modulo an m of up to MaxStraight words, for x·y below m·B^n. Any of the three may be the same. It uses 2n spare words.
func (r *Montgomery) Mul(z, x, y, spare []Word) {
	n := len(r.m)
	if useMulAsm && n <= maxFused {
		mulModAsm(z[:n], x[:n], y[:n], r.m, r.inverse)
		return
	}
	Mul(spare, x[:n], y[:n])
	r.Reduce(z, spare)
}

// Power takes 1 to W steps upwards through the bits of e. Each squares x as Mul does, and at a 1 then multiplies z by x.
// The squares do not wait for those products.
func (r *Montgomery) Power(z, x, spare []Word, e Word, steps int) {
	n := len(r.m)
	if useMulAsm && n <= maxFused {
		powerModAsm(z[:n], x[:n], r.m, r.inverse, e, steps)
		return
	}
	for i := range steps {
		Square(spare, x[:n])
		r.Reduce(x, spare)
		if e>>i&1 == 1 {
			r.Mul(z, z, x, spare)
		}
	}
}

// MulLow sets z to the low words of x·y. All three have the same 2 to MaxStraight words, and any may be the same.
func MulLow(z, x, y []Word) {
	if useMulAsm && uint(len(z)-2) <= MaxStraight-2 {
		mulLowAsm(z, x[:len(z)], y[:len(z)])
	} else {
		mulLow(z, x, y)
	}
}

// PowerLow is Montgomery.Power with the products of MulLow.
func PowerLow(z, x []Word, e Word, steps int) {
	if useMulAsm && uint(len(x)-2) <= maxFused-2 {
		powerLowAsm(z[:len(x)], x, e, steps)
		return
	}
	for i := range steps {
		MulLow(x, x, x)
		if e>>i&1 == 1 {
			MulLow(z, z, x)
		}
	}
}

// addHalves finishes a reduction, whose result is the sum of the halves of t, or that less m.
func addHalves(z, t, m []Word) {
	if Add(z, t[len(m):], t[:len(m)]) != 0 || !Less(z, m) {
		Sub(z, z, m)
	}
}

// These are the twins of the straight kernels.

func reduceStraight(z, t, m []Word, inverse Word, times int) {
	for n, i := len(m), 0; i < times; i++ {
		part := t[2*n*i:][:2*n]
		reduce(part, m, inverse)
		addHalves(z[2*n*i:][:n], part, m)
	}
}

func mulMod(z, x, y, m []Word, inverse Word) {
	var t [2 * MaxStraight]Word
	schoolbook(t[:2*len(m)], x, y)
	reduceStraight(z, t[:], m, inverse, 1)
}

func powerMod(z, x, m []Word, inverse, e Word, times int) {
	for i := range times {
		mulMod(x, x, x, m, inverse)
		if e>>i&1 == 1 {
			mulMod(z, z, x, m, inverse)
		}
	}
}

func mulLow(z, x, y []Word) {
	var t [MaxStraight]Word
	for i, w := range y[:len(z)] {
		addMul(t[i:], x[:len(z)-i], w)
	}
	copy(z, t[:])
}

func powerLow(z, x []Word, e Word, times int) {
	for i := range times {
		mulLow(x, x, x)
		if e>>i&1 == 1 {
			mulLow(z, z, x)
		}
	}
}
