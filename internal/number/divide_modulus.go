package number

import (
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A Modulus is a number that any goroutines divide by, again and again. It takes the same short cuts as any divisor.
type Modulus struct {
	Abs     nat
	calc    *Calc
	divisor *Divisor
	short   nat // the reciprocal for arith.Remainder, if that is the way

	// What powers need is prepared when the first one does.
	rings [inLimbs + 1]struct {
		sync.Once
		ring
	}
	odd struct {
		sync.Once
		*Modulus
	}
}

// NewModulus prepares a copy of m > 0.
func (c *Calc) NewModulus(m nat) *Modulus {
	abs := nat(nil).Set(m)
	prepared := &Modulus{Abs: abs, calc: c, divisor: c.LastingDivisor(abs, len(abs)+1)}
	linear := abs.IsPowerOfTwo() || prepared.divisor.sparse
	if n := len(abs); 2 <= n && n <= longestShortModulus() && !linear {
		ones := make(nat, 2*n+1)
		fillWithOnes(ones)
		prepared.short = c.Quo(nil, ones, abs).Extend(n + 2)
	}
	return prepared
}

// longestShortModulus is that of arith.LongRemainder, unless vector products make Barrett's general method faster before.
func longestShortModulus() int {
	return min(arith.MaxRemainder, max(arith.MaxStraight, tuning.Current.BarrettReused-1))
}

// ShortMul returns x·y modulo m in z, which may overlap them, if m is short and neither is longer.
func (m *Modulus) ShortMul(z, x, y nat) (r nat, ok bool) {
	n := len(m.Abs)
	switch {
	case len(x) > n || len(y) > n || n > arith.MaxStraight && (m.short == nil || 2*(len(x)+len(y)) <= 3*n):
		return nil, false
	case n > arith.MaxStraight:
		buffer := scratch.Get(6*n + 8)
		product := nat(buffer.Words[:2*n])
		clear(product[len(x)+len(y):])
		if len(x) < len(y) {
			x, y = y, x
		}
		natural.Schoolbook(product[:len(x)+len(y)], x, y)
		z = m.reduceMiddling(z, product, buffer.Words[2*n:])
		buffer.Release() // it is too short to need a deferred call
		return z, true
	}
	var room [2 * arith.MaxStraight]word
	product := nat(room[:])
	if !product.MulShort(&x, &y) && !product.ShortProduct(&x, &y) {
		return nil, false
	}
	return m.reduceShort(z, product), true
}

// reduceShort returns x modulo a short m in z. x has zeros behind it, up to twice m's length.
func (m *Modulus) reduceShort(z, x nat) nat {
	n := len(m.Abs)
	switch {
	case len(x) < n:
		return z.Set(x)
	case m.short == nil:
		_, z = m.calc.chooseDivision(nil, z, x, m.Abs, m.divisor, remainderOnly)
	case 2*len(x) <= 3*n && n <= arith.MaxStraightDivisor: // a short quotient takes fewer steps
		z = z.Room(n)
		arith.DivideStraight(nil, z, x, m.Abs)
	default:
		z = z.Room(n)
		arith.Remainder(z, x[:2*n], m.Abs, m.short)
	}
	return z.Trim()
}

// reduceMiddling is reduceShort beyond the straight code, for an x of twice m's length.
func (m *Modulus) reduceMiddling(z, x, work nat) nat {
	z = z.RoomOver(len(m.Abs), x, nil)
	arith.LongRemainder(z, x, m.Abs, m.short, work)
	return z.Trim()
}

// QuoRem returns the quotient of x in q and the remainder in r. Either may overlap x.
func (m *Modulus) QuoRem(q, r, x nat) (quotient, remainder nat) {
	return m.calc.chooseDivision(q, r, x, m.Abs, m.divisor, both)
}

// Rem is QuoRem without the quotient.
func (m *Modulus) Rem(r, x nat) nat {
	switch n := len(m.Abs); {
	case m.short != nil && n > arith.MaxStraight:
		if len(x) <= 2*n && 2*len(x) > 3*n {
			buffer := scratch.Get(6*n + 8)
			defer buffer.Release()
			clear(buffer.Words[copy(buffer.Words, x) : 2*n])
			return m.reduceMiddling(r, buffer.Words[:2*n], buffer.Words[2*n:])
		}
	case m.short != nil && len(x) == 2*n:
		return m.reduceShort(r, x)
	case m.short != nil && len(x) < 2*n && 2*len(x) > 3*n:
		var room [2 * arith.MaxStraight]word
		return m.reduceShort(r, room[:copy(room[:], x)])
	}
	_, r = m.calc.chooseDivision(nil, r, x, m.Abs, m.divisor, remainderOnly)
	return r
}

// ring returns the best ring for some products by c. Since its preparation is paid, they count for more.
func (m *Modulus) ring(c *Calc, uses int) ring {
	how := c.reductionFor(m.Abs, max(uses, 2*(uses-2)))
	if how == dividing {
		return ring{calc: c, m: m.Abs, words: len(m.Abs), divisor: m.divisor}
	}
	kept := &m.rings[how]
	kept.Do(func() { kept.prepare(m.calc, m.Abs, how, Forever) })
	r := kept.ring
	r.calc = c
	return r
}

// oddPart returns m without its twos, or nil for nil.
func (m *Modulus) oddPart() *Modulus {
	if m == nil {
		return nil
	}
	m.odd.Do(func() { m.odd.Modulus = m.calc.NewModulus(nat(nil).Rsh(m.Abs, m.Abs.TrailingZeros())) })
	return m.odd.Modulus
}
