package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
)

// Exp returns x^y mod m, or x^y if m is 0.
func (c *Calc) Exp(z, x, y, m nat) nat {
	switch {
	case arith.Cmp(m, natural.One) == 0:
		return z[:0]
	case len(y) == 0 || arith.Cmp(x, natural.One) == 0:
		return z.Set(natural.One)
	case len(x) == 0:
		return z[:0]
	case len(m) > 0:
		return z.Set(c.modularPower(x, y, m))
	}
	e := y.Uint64()
	length := float64(x.BitLen()) * float64(e)
	if length > 1<<12 { // worth a closer bound
		length = x.Log2() * float64(e)
	}
	if y.BitLen() > 62 || length >= natural.MaxBits {
		panic(natural.ErrTooLarge)
	}
	// The factors of two are one shift at the end.
	twos := x.TrailingZeros()
	size := int(length-float64(twos)*float64(e))/arith.W + 4
	buffer := scratch.Get(2*size + len(x))
	defer buffer.Release()
	odd := nat(buffer.Words[2*size:]).Rsh(x, twos)
	p, spare := nat(buffer.Words[:size:size]), nat(buffer.Words[size:2*size:2*size])

	// The top bits of e give a power that fits a word, unless x does not.
	i, oddBits := bits.Len64(e)-1, uint64(odd.BitLen())
	if len(odd) > 1 {
		p = p.Set(odd)
	} else {
		w := odd[0]
		for ; i > 0 && e>>(i-1) <= arith.W && e>>(i-1)*oddBits <= arith.W; i-- {
			if w *= w; e>>(i-1)&1 == 1 {
				w *= odd[0]
			}
		}
		p = append(p[:0], w)
	}
	for i--; i >= 0; i-- {
		p, spare = c.Mul(spare, p, p), p
		if e>>i&1 == 1 {
			p, spare = c.Mul(spare, p, odd), p
		}
	}
	return z.Lsh(p, twos*int64(e))
}

// maxTableWords limits the table of modularPower to 128 MiB on a 64-bit port.
const maxTableWords = 1 << 24

// modularPower returns x^y mod m for y > 0, by windows of y's bits that end in a 1.
func (c *Calc) modularPower(x, y, m nat) nat {
	length := y.BitLen()
	d := c.NewDivisor(m, len(m)+1, int(min(length, 1<<20)))
	defer d.Release()
	var product, quotient nat
	mulMod := func(z, a, b nat) nat {
		product = c.Mul(product, a, b)
		quotient, z = d.QuoRem(quotient, z, product)
		return z
	}

	// A window of w bits costs 2^(w−1) products for the table and length/(w+1) after it.
	width := int64(1)
	for length > 1<<(width-1)*(width+1)*(width+2) && len(m) <= maxTableWords>>width {
		width++
	}
	oddPowers := make([]nat, 1<<(width-1))
	_, oddPowers[0] = d.QuoRem(nil, nil, x)
	if width > 1 {
		square := mulMod(nil, oddPowers[0], oddPowers[0])
		for i := 1; i < len(oddPowers); i++ {
			oddPowers[i] = mulMod(nil, oddPowers[i-1], square)
		}
	}

	z := nat{1}
	for top := length; top > 0; {
		end := top - 1
		if y.Bit(end) == 1 {
			for end = max(0, top-width); y.Bit(end) == 0; {
				end++
			}
		}
		window := uint(0)
		for ; top > end; top-- {
			z, window = mulMod(z, z, z), 2*window+y.Bit(top-1)
		}
		if window > 0 {
			z = mulMod(z, z, oddPowers[window/2])
		}
	}
	return z
}
