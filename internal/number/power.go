package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The map of powers. Without a modulus, Exp squares and multiplies x's odd part, and shifts once. A power of a few
// words goes to shortPower. With a modulus, modularPower in power_modular.go takes the first of these that fits:
//
//	m is one word              products of words                  power_word.go
//	x^y is no longer than m    the plain power                    Exp
//	m is a power of two        low halves of products             power_twos.go
//	m is even, y is not short  m's odd part and its twos apart    splitPower
//	y is 2, m a few words      one square and its remainder       shortSquare
//	m is odd, it or y short    upwards through y's bits           power_short.go
//	otherwise                  windows of y's bits, in a ring     power_window.go
//
// reductionFor in power_ring.go chooses the ring:
//
//	middling m, many products  limbs of 52 bits and a table       inLimbs
//	odd m of few words         Montgomery's, in straight code     byRows
//	odd m, below BarrettPower  Montgomery's, in loops             byRows, byParts
//	otherwise                  a Divisor                          dividing

// Exp returns x^y mod m, or x^y if m is 0.
func (c *Calc) Exp(z, x, y, m nat) nat { return c.ExpKept(z, x, y, m, nil) }

// ExpKept is Exp. kept is m as a Modulus, or nil.
func (c *Calc) ExpKept(z, x, y, m nat, kept *Modulus) nat {
	switch {
	case m.IsOne():
		return z[:0]
	case len(y) == 0 || x.IsOne():
		return z.Set(natural.One)
	case len(x) == 0:
		return z[:0]
	case len(m) > 0:
		return c.modularPower(z, x, y, m, kept)
	}
	e := y.Uint64()
	length := float64(x.BitLen()) * float64(e)
	if length > 1<<12 { // worth a closer bound
		length = x.Log2() * float64(e)
	}
	if y.BitLen() > 62 || length >= natural.MaxBits {
		panic(natural.ErrTooLarge)
	}
	switch {
	case length <= tuning.StackPowerWords/4*arith.W:
		var memory [tuning.StackPowerWords/2 + 2]word
		return shortPower(z, x, e, memory[:])
	case length <= tuning.StackPowerWords*arith.W && len(x) > 1 && x[0] != 0:
		var memory [2*tuning.StackPowerWords + 2]word
		return shortPower(z, x, e, memory[:])
	}
	// The factors of two are one shift at the end.
	twos := x.TrailingZeros()
	size := int(length-float64(twos)*float64(e))/arith.W + 4
	buffer := scratch.Get(2*size + len(x))
	defer buffer.Release()
	c = c.Open(size, len(buffer.Words))
	defer c.Close()
	odd := nat(buffer.Words[2*size:]).Rsh(x, twos)
	p, spare := nat(buffer.Words[:size:size]), nat(buffer.Words[size:2*size:2*size])
	first, left := firstSteps(p, odd, e)
	p = p.Set(first)
	for i := left - 1; i >= 0; i-- {
		p, spare = c.Mul(spare, p, p), p
		if e>>i&1 == 1 {
			p, spare = c.Mul(spare, p, odd), p
		}
	}
	return c.shifted(z, p, twos*int64(e))
}

// firstSteps returns the power of x by the top bits of e, and how many bits are left. It goes on while that
// fits a word. The power is in z, or is x itself.
func firstSteps(z, x nat, e uint64) (power nat, left int) {
	left = bits.Len64(e) - 1
	if len(x) > 1 {
		return x, left
	}
	w, length := x[0], uint64(x.BitLen())
	for ; left > 0 && e>>(left-1) <= arith.W && e>>(left-1)*length <= arith.W; left-- {
		w *= w
		if e>>(left-1)&1 == 1 {
			w *= x[0]
		}
	}
	return append(z[:0], w), left
}

// shortPower returns x^e in z. Each half of the memory holds that and a word more. To borrow it would take longer than the products.
func shortPower(z, x nat, e uint64, memory nat) nat {
	spare, other := memory[:len(memory)/2], memory[len(memory)/2:]
	p, left := firstSteps(other, x, e)
	for i := left - 1; i >= 0; i-- {
		arith.Square(spare[:2*len(p)], p)
		p, spare, other = spare[:2*len(p)].Trim(), other, spare
		if e>>i&1 == 1 {
			arith.Mul(spare, p, x)
			p, spare, other = spare[:len(p)+len(x)].Trim(), other, spare
		}
	}
	return z.Set(p)
}
