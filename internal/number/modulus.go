package number

// A Modulus is a number that any goroutines divide by, again and again. It takes the same short cuts as any divisor.
type Modulus struct {
	Abs     nat
	calc    *Calc
	divisor *Divisor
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
