package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// modularPower returns x^y mod m in z, which may overlap an operand, for x and m above 1 and y above 0.
// With m = odd·2^k, it takes the power modulo each part, where that pays, and joins the two.
func (c *Calc) modularPower(z, x, y, m nat) nat {
	switch {
	case len(m) == 1 && (len(y) == 1 || !m.IsPowerOfTwo()):
		return z.SetWord(wordPower(x, y, m[0]))
	case y.IsOne():
		return c.Rem(z, x, m)
	case y.BitLen() < 32 && x.BitLen() <= m.BitLen()/int64(y[0]): // the power is the result, or nearly
		if room := z[:cap(z)]; arith.Overlap(room, m) || arith.Overlap(room, x) {
			z = nil
		}
		z = c.Exp(z, x, y, nil)
		return c.Rem(z, z, m)
	}
	c = c.Open(len(m), 12*len(m))
	defer c.Close()
	k, uses := m.TrailingZeros(), int(min(y.BitLen(), manyUses))
	switch {
	case k == m.BitLen()-1:
		return z.Set(c.binaryPower(x, y, k))
	case k == 0 || uses < 32 || len(m) >= tuning.Current.BarrettReused && k < m.BitLen()/8:
		base := c.Rem(nil, x, m)
		if base.BitLen() <= 1 {
			return z.Set(base)
		}
		if opposite := nat(nil).Sub(m, base); len(opposite) < len(base)/2+1 && arith.Cmp(opposite, base) < 0 { // −base is far shorter
			power := c.Exp(nil, opposite, y, m)
			if y[0]&1 == 1 {
				power = power.Negate(m)
			}
			return z.Set(power)
		}
		// The first squares are less than m, and cost a dividing ring no reduction.
		uses -= bits.Len64(uint64(m.BitLen()/base.BitLen())) - 1
		return z.Set(ringPower(c.newRing(m, max(1, uses)), base, y, len(m)))
	}
	odd := nat(nil).Rsh(m, k)
	a, b := c.modularPower(nil, x, y, odd), c.binaryPower(x, y, k)

	// The power is a + t·odd, with t = (b − a)/odd modulo 2^k.
	ring := &binaryRing{calc: c, bits: k}
	t := nat(nil).Lsh(natural.One, k)
	t = t.Add(t, b)
	t = ring.mul(t, t.Sub(t, ring.enter(b, a)), c.binaryInverse(odd, k))
	return z.Add(c.Mul(nil, t, odd), a)
}

// VanishesAtOnce reports whether x^y, which is a multiple of m, is that already for the top two bits of y.
// A power that is 0 leaves x and m as they were, unless y is 1.
func (c *Calc) VanishesAtOnce(x nat, y word, m nat) bool {
	top := y >> max(0, bits.Len(uint(y))-2)
	return top == y || len(c.modularPower(nil, x, nat{top}, m)) == 0
}

// wordPower returns x^y mod m.
func wordPower(x, y nat, m word) word {
	d := arith.NewDivisor(m)
	z, square := word(1), d.Remainder(x)
	for i, length := int64(0), y.BitLen(); i < length; i++ { // upwards, so that the two chains overlap
		if y.Bit(i) == 1 {
			z = d.MulMod(z, square)
		}
		square = d.MulMod(square, square)
	}
	return z
}

// binaryPower returns x^y mod 2^k, for x, y and k above 0.
func (c *Calc) binaryPower(x, y nat, k int64) nat {
	twos := x.TrailingZeros()
	if twos > 0 && (y.BitLen() > 62 || y.Uint64() >= uint64(natural.CeilDiv(k, twos))) {
		return nil
	}
	// The rest is an odd number's power, and the order of that divides 2^(k−1).
	shift := twos * int64(y.Uint64())
	k -= shift
	y = nat(nil).Low(y, k-1)
	if len(y) == 0 {
		return nat(nil).Lsh(natural.One, shift)
	}
	z := ringPower(&binaryRing{calc: c, bits: k}, nat(nil).Rsh(x, twos), y, int(2*k/arith.W))
	return z.Lsh(z, shift)
}

// binaryInverse returns 1/x mod 2^k for an odd x. If x·y = 1 + e·B^h modulo B^2h, then y − y·e·B^h has twice as many right words.
func (c *Calc) binaryInverse(x nat, k int64) nat {
	n := int(natural.CeilDiv(k, arith.W))
	z := make(nat, n, n+2)
	z[0] = arith.Inverse(x[0])
	if len(x) > 1 && n > 1 && x[1] == ^word(0) && x[0] == ^word(0) { // the inverse of −x may be mostly zeros
		opposite := c.Set(nil, x[:min(n, len(x))]).Extend(n)
		arith.Negate(opposite)
		z = c.binaryInverse(opposite, int64(n)*arith.W).Extend(n)
		arith.Negate(z)
		return z.Low(z.Trim(), k)
	}
	for level := bits.Len(uint(n-1)) - 1; level >= 0; level-- {
		c.extendInverse(z[:(n-1)>>level+1], x, (n-1)>>(level+1)+1)
	}
	return z.Low(z.Trim(), k)
}

// extendInverse finds the words of z = 1/x from h on, which are zero, from those below. Both products share the
// transform of y. The first may wrap around: under h of its words then come in on top of the 1, and do not reach e.
func (c *Calc) extendInverse(z, x nat, h int) {
	x, y, high := x[:min(len(x), len(z))], z[:h], z[h:]
	if h > 2 && y[1] == 0 { // a whole product skips the zeros
		e := c.Mul(nil, x.Trim(), y.Trim())
		correction := c.Mul(nil, y.Trim(), e[min(h, len(e)):min(len(z), len(e))].Trim())
		c.sub(high, correction[:min(len(high), len(correction))])
		return
	}
	f := c.NewFactor(y, Use{XWords: len(z), Times: 2, Wrap: len(z) + 1})
	defer f.Release()
	size := f.Words(len(z))
	buffer := scratch.Get(2 * size)
	defer buffer.Release()
	first, second := nat(buffer.Words[:size]), nat(buffer.Words[size:])
	e := first[h:len(z)]
	arith.Clear(e)
	f.Wrapped(first[:f.Words(len(x))], x)
	if f.wrap > 0 {
		f.Wrapped(second, e)
	} else {
		c.Part(second, y, e, len(e), 0)
	}
	c.sub(high, second[:len(high)])
}

// ringPower returns x^y for y > 0, and releases the ring, whose residues take the given number of words.
func ringPower(r residueRing, x, y nat, words int) nat {
	defer r.release()
	z := power(r, r.enter(nil, x), y, words)
	return r.leave(z, z)
}

// maxTableWords limits the table of power to 128 MiB on a 64-bit port.
const maxTableWords = 1 << 24

// power returns x^y for y > 0, both in the ring's form, by windows of y's bits that end in a 1.
func power(r residueRing, x, y nat, words int) nat {
	// A window of w bits costs 2^(w−1) products for the table and length/(w+1) after it.
	length, width := y.BitLen(), int64(1)
	for length > 1<<(width-1)*(width+1)*(width+2) && words <= maxTableWords>>width && y.TrailingZeros() < length-1 {
		width++
	}
	oddPowers := append(make([]nat, 0, 1<<(width-1)), x)
	var z nat
	if width > 1 {
		z = r.mul(z, x, x)
	}
	for len(oddPowers) < cap(oddPowers) {
		oddPowers = append(oddPowers, r.mul(nil, oddPowers[len(oddPowers)-1], z))
	}

	for top := length; top > 0; {
		end, first := top-1, top == length
		if y.Bit(end) == 1 {
			for end = max(0, top-width); y.Bit(end) == 0; {
				end++
			}
		}
		window := uint(0)
		for ; top > end; top-- {
			window = 2*window + y.Bit(top-1)
			if !first {
				z = r.mul(z, z, z)
			}
		}
		if first {
			z = z.Set(oddPowers[window/2])
		} else if window > 0 {
			z = r.mul(z, z, oddPowers[window/2])
		}
	}
	return z
}
