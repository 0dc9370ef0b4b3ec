package dkss

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// Exp sets z to x^y mod m and returns z. If m is nil or 0, it sets z to x^y, and
// panics with [ErrTooLarge] if that is longer than [MaxBits].
//
// Its time depends on the values of its operands, so it is not for secrets.
func (z *Nat) Exp(x, y, m *Nat) *Nat {
	var modulus nat
	if m != nil {
		modulus = m.abs
	}
	z.abs = z.abs.exp(x.abs, y.abs, modulus)
	return z
}

func (z nat) exp(x, y, m nat) nat {
	switch {
	case arith.Cmp(m, natOne) == 0:
		return z[:0]
	case len(y) == 0 || arith.Cmp(x, natOne) == 0:
		return z.set(natOne)
	case len(x) == 0:
		return z[:0]
	case len(m) > 0:
		return z.set(modularPower(x, y, m))
	}
	e := y.uint64()
	length := float64(x.bitLen()) * float64(e)
	if length > 1<<12 { // worth a closer bound
		length = x.log2() * float64(e)
	}
	if y.bitLen() > 62 || length >= MaxBits {
		panic(ErrTooLarge)
	}
	// The factors of two are one shift at the end.
	twos := x.trailingZeros()
	size := int(length-float64(twos)*float64(e))/arith.W + 4
	buffer := scratch.Get(2*size + len(x))
	defer buffer.Release()
	odd := nat(buffer.Words[2*size:]).rsh(x, twos)
	p, spare := nat(buffer.Words[:size:size]), nat(buffer.Words[size:2*size:2*size])

	// The top bits of e give a power that fits a word, unless x does not.
	i, oddBits := bits.Len64(e)-1, uint64(odd.bitLen())
	if len(odd) > 1 {
		p = p.set(odd)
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
		p, spare = spare.mul(p, p, team.Budget{}), p
		if e>>i&1 == 1 {
			p, spare = spare.mul(p, odd, team.Budget{}), p
		}
	}
	return z.lsh(p, twos*int64(e))
}

// log2 returns the base-2 logarithm of x > 0, to the precision of a float64.
func (x nat) log2() float64 {
	drop := max(0, x.bitLen()-64)
	var top [64 / arith.W]word
	nat(top[:]).field(x, drop, 64)
	return math.Log2(float64(nat(top[:]).uint64())) + float64(drop)
}

// maxTableWords limits the table of modularPower to 128 MiB on a 64-bit port.
const maxTableWords = 1 << 24

// modularPower returns x^y mod m for y > 0, by windows of y's bits that end in a 1.
func modularPower(x, y, m nat) nat {
	length := y.bitLen()
	d := newDivisor(m, len(m)+1, int(min(length, 1<<20)))
	defer d.release()
	var product, quotient nat
	mulMod := func(z, a, b nat) nat {
		product = product.mul(a, b, team.Budget{})
		quotient, z = d.quoRem(quotient, z, product)
		return z
	}

	// A window of w bits costs 2^(w−1) products for the table and length/(w+1) after it.
	width := int64(1)
	for length > 1<<(width-1)*(width+1)*(width+2) && len(m) <= maxTableWords>>width {
		width++
	}
	oddPowers := make([]nat, 1<<(width-1))
	_, oddPowers[0] = d.quoRem(nil, nil, x)
	if width > 1 {
		square := mulMod(nil, oddPowers[0], oddPowers[0])
		for i := 1; i < len(oddPowers); i++ {
			oddPowers[i] = mulMod(nil, oddPowers[i-1], square)
		}
	}

	z := nat{1}
	for top := length; top > 0; {
		end := top - 1
		if y.bit(end) == 1 {
			for end = max(0, top-width); y.bit(end) == 0; {
				end++
			}
		}
		window := uint(0)
		for ; top > end; top-- {
			z, window = mulMod(z, z, z), 2*window+y.bit(top-1)
		}
		if window > 0 {
			z = mulMod(z, z, oddPowers[window/2])
		}
	}
	return z
}
