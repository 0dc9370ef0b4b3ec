package number

import "sync"

// A Modulus is a number that any goroutines divide by, again and again. It takes the same short cuts as any divisor.
type Modulus struct {
	Abs     nat
	calc    *Calc
	divisor *Divisor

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
	return &Modulus{Abs: abs, calc: c, divisor: c.LastingDivisor(abs, len(abs)+1)}
}

// QuoRem returns the quotient of x in q and the remainder in r. Either may overlap x.
func (m *Modulus) QuoRem(q, r, x nat) (quotient, remainder nat) {
	return m.calc.chooseDivision(q, r, x, m.Abs, m.divisor, both)
}

// Rem is QuoRem without the quotient.
func (m *Modulus) Rem(r, x nat) nat {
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
