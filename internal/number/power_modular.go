package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// modularPower returns x^y mod m in z, which may overlap an operand, for x and m above 1 and y above 0.
// It follows the map in power.go. kept is m as a Modulus, or nil.
func (c *Calc) modularPower(z, x, y, m nat, kept *Modulus) nat {
	switch {
	case len(m) == 1:
		return z.SetWord(wordPower(x, y, m[0]))
	case y.IsOne():
		return c.Rem(z, x, m)
	case len(y) == 1 && len(x) < len(m) && uint64(y[0]) <= uint64(m.BitLen()/x.BitLen()): // the power is the result, or nearly
		if room := z[:cap(z)]; arith.Overlap(room, m) || arith.Overlap(room, x) {
			z = nil
		}
		z = c.Exp(z, x, y, nil)
		return c.Rem(z, z, m)
	case m[0] == 0 && m.IsPowerOfTwo():
		return c.powerModuloTwos(z, x, y, m.BitLen()-1)
	}
	if len(m) > arith.MaxStraight {
		c = c.Open(powerWeight*len(m), 12*len(m))
		defer c.Close()
	}
	uses := productsFor(y)
	if m[0]&1 == 0 && worthSplitting(m, uses) {
		return c.splitPower(z, x, y, m, kept)
	}
	if arith.Cmp(x, m) < 0 {
		return c.reducedPower(z, x, y, m, uses, kept)
	}
	if len(m) <= arith.MaxStraightDivisor {
		var base [arith.MaxStraightDivisor]word
		return c.reducedPower(z, c.Rem(base[:], x, m), y, m, uses, kept)
	}
	buffer := scratch.Get(len(m))
	defer buffer.Release()
	return c.reducedPower(z, c.Rem(buffer.Words, x, m), y, m, uses, kept)
}

// powerWeight counts a modulus as so much longer, for its budget. A power keeps two transforms, and without them takes 1.2 times as long.
const powerWeight = 4

// productsFor returns about how many products a power takes.
func productsFor(y nat) int { return int(min(y.BitLen()-1, manyUses)) + int(y[0]&1) }

// worthSplitting reports whether an even m had best be taken as its odd part and its twos.
func worthSplitting(m nat, uses int) bool {
	twos := m.TrailingZeros()
	if len(m)-int(twos/arith.W) < tuning.Current.BarrettReused {
		return uses > 4
	}
	return uses >= 32 && twos >= m.BitLen()/8
}

// reducedPower is modularPower in one ring, for x below m.
func (c *Calc) reducedPower(z, x, y, m nat, uses int, kept *Modulus) nat {
	n := len(m)
	if len(x) == 0 || x.IsOne() {
		return z.Set(x)
	}
	if len(x) == n && m[n-1]-x[n-1] <= 1 || len(x) == n-1 && m[n-1] == 1 {
		buffer := scratch.Get(2 * n)
		defer buffer.Release()
		opposite := nat(buffer.Words[:0:n]).Sub(m, x)
		if len(opposite) <= n/2 && arith.Cmp(opposite, x) < 0 { // −x is far shorter
			power := c.reducedPower(buffer.Words[n:], opposite, y, m, uses, kept)
			if y[0]&1 == 1 {
				power = power.Negate(m)
			}
			return z.Set(power)
		}
	}
	switch {
	case uses == 1 && n <= arith.MaxStraightDivisor:
		return shortSquare(z, x, m)
	case m[0]&1 == 1 && worthUpwards(y, m):
		return upwardPower(z, x, y, m)
	}
	return c.ringPower(z, x, y, m, uses, kept)
}

// shortSquare returns x² mod m in z, for x below an m of a few words.
func shortSquare(z, x, m nat) nat {
	var square [2 * arith.MaxStraightDivisor]word
	arith.Square(square[:], x)
	z = z.Room(len(m))
	arith.DivideStraight(nil, z, square[:max(2*len(x), len(m))], m)
	return z.Trim()
}

func (c *Calc) ringPower(z, x, y, m nat, uses int, kept *Modulus) nat {
	if len(m) > arith.MaxStraight { // the first squares are less than m, and need no division
		uses = max(1, uses+1-bits.Len64(uint64(m.BitLen()/x.BitLen())))
	}
	if len(y) == 1 && (2*len(x) <= len(m)+2 && len(x) < tuning.Current.PipelineSquare || c.worthLimbs(m, uses)) && c.squareVanishes(x, m) {
		return z[:0]
	}
	var r ring
	if kept != nil {
		r = kept.ring(c, uses)
	} else {
		r.prepare(c, m, c.reductionFor(m, uses), uses)
		defer r.release()
	}
	return r.raise(z, x, y)
}

// squareVanishes reports whether m divides x². That spares the making of a ring, beside which it costs
// little if x is short or the ring is in limbs. The latter would not even see a residue of 0.
func (c *Calc) squareVanishes(x, m nat) bool {
	if 2*x.BitLen() < m.BitLen() {
		return false
	}
	buffer := scratch.Get(2 * len(x))
	defer buffer.Release()
	square := nat(buffer.Words)
	natural.Karatsuba(square, x, x)
	square = square.Trim()
	return len(c.Rem(square, square, m)) == 0
}

// splitPower is modularPower for m = odd·2^k, from the powers modulo those.
func (c *Calc) splitPower(z, x, y, m nat, kept *Modulus) nat {
	k, n := m.TrailingZeros(), len(m)+2
	buffer := scratch.Get(3 * n)
	defer buffer.Release()
	low, sum := nat(buffer.Words[:(k+arith.W-1)/arith.W:n]), nat(buffer.Words[n:2*n:2*n])
	c.binaryPower(low, x, y, k)
	odd := nat(buffer.Words[2*n:]).Rsh(m, k)
	sum = c.modularPower(sum, x, y, odd, kept.oddPart()).Extend(len(low) + len(odd))
	c.matchLowBits(sum, low, odd, k)
	return z.Set(sum.Trim())
}

// VanishesAtOnce reports whether x^y, which is a multiple of m, is that already for the top two bits of y.
// A power that is 0 leaves x and m as they were, unless y is 1. This may write to spare, which may overlap them.
func (c *Calc) VanishesAtOnce(spare, x nat, y word, m nat) bool {
	top := y >> max(0, bits.Len(uint(y))-2)
	return top == y || len(c.modularPower(spare, x, nat{top}, m, nil)) == 0
}
