package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
)

// A Modulus is a divisor m that has been prepared for many reductions. Make one with [NewModulus].
// It keeps its own copy of m, and is safe for concurrent use.
type Modulus struct {
	value   big.Int
	divisor *number.Modulus
}

// NewModulus prepares m, at about the cost of one division by it. It panics if m is 0.
//
// If |m| is 2^n ± c or k·2^n ± 1, for a c or k of one word, a reduction takes linear time. For any other long m, the
// Modulus keeps a reciprocal and two transforms. They take about 22 times the memory of m, but a transform of
// over 96 MiB is not kept. Each reduction obeys the cap of [SetMaxMemory] as it is then.
func NewModulus(m *big.Int) *Modulus {
	if m.Sign() == 0 {
		panic("dkss: NewModulus: the modulus is zero")
	}
	prepared := &Modulus{divisor: calc.NewModulus(m.Bits())}
	integer.Set(&prepared.value, prepared.divisor.Abs, m.Sign() < 0)
	return prepared
}

// check panics unless m is from NewModulus.
func (m *Modulus) check() {
	if m == nil || m.divisor == nil {
		panic("dkss: a Modulus must be made by NewModulus")
	}
}

// Mod sets z to x mod m, which is in [0, |m|), and returns z. It is a replacement for z.Mod(x, m).
func (m *Modulus) Mod(z, x *big.Int) *big.Int {
	m.check()
	n := len(m.value.Bits())
	needsNoPreparation := len(x.Bits()) <= n || n == 1 && arith.Assembly()
	if needsNoPreparation && x.Sign() >= 0 {
		return Rem(z, x, &m.value)
	}
	return m.finish(z, m.divisor.Rem(z.Bits(), x.Bits()), x.Sign() < 0, len(x.Bits()))
}

// finish sets z to the remainder of a number of the given length, or to that of its negative.
func (m *Modulus) finish(z *big.Int, rest nat, negative bool, xWords int) *big.Int {
	if negative {
		rest = rest.Negate(m.divisor.Abs)
	}
	return integer.SetRemainder(z, rest, false, xWords, len(m.divisor.Abs))
}

// DivMod sets z to the Euclidean quotient of x and m and r to x mod m, and returns
// them. It is a replacement for z.DivMod(x, m, r).
func (m *Modulus) DivMod(z, x, r *big.Int) (*big.Int, *big.Int) {
	m.check()
	negative, xWords := x.Sign() < 0, len(x.Bits())
	q, rest := m.divisor.QuoRem(z.Bits(), r.Bits(), x.Bits())
	if negative && len(rest) > 0 {
		q, rest = q.Add(q, natural.One), rest.Sub(m.divisor.Abs, rest)
	}
	integer.SetQuotient(z, q, negative != (m.value.Sign() < 0), xWords, len(m.divisor.Abs))
	return z, integer.SetRemainder(r, rest, false, xWords, len(m.divisor.Abs))
}

// Mul sets z to x·y mod m, which is in [0, |m|), and returns z. The operands may have any sign and length.
func (m *Modulus) Mul(z, x, y *big.Int) *big.Int {
	m.check()
	a, b, negative := x.Bits(), y.Bits(), x.Sign()*y.Sign() < 0
	if rest, ok := m.divisor.ShortMul(z.Bits(), a, b); ok {
		if len(rest) > 0 && !negative { // a call would show
			return z.SetBits(rest)
		}
		return m.finish(z, rest, negative, min(len(a), len(b)))
	}
	return m.longMul(z, [2]nat{a, b}, negative)
}

func (m *Modulus) longMul(z *big.Int, factors [2]nat, negative bool) *big.Int {
	n := len(m.divisor.Abs)
	buffer := scratch.Get(4 * n)
	defer buffer.Release()
	for i, factor := range factors {
		if len(factor) > n {
			factors[i] = m.divisor.Rem(buffer.Words[i*n:][:0:n], factor)
		}
	}
	product := mul(buffer.Words[2*n:], factors[0], factors[1])
	return m.finish(z, m.divisor.Rem(z.Bits(), product), negative, len(product))
}

// Exp sets z to x^y mod |m| and returns z. It is a replacement for z.Exp(x, y, m): if y is negative and x has
// no inverse, it leaves z as it was and returns nil. What a power needs of m is prepared by the first one, and kept.
// That is at most 350 KiB, or a few times the memory of m.
//
// Its time depends on the values of its operands, so it is not for secrets.
func (m *Modulus) Exp(z, x, y *big.Int) *big.Int {
	m.check()
	return exp(z, x, y, &m.value, m.divisor)
}
