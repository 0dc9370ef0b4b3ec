package integer

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Bit operations see a negative x in two's complement, which is the complement of |x| − 1. The borrow of
// that 1 ends at the lowest word that is not 0. From there on, each word of the result is
// one fixed function of the operands' words, which arith.Logic applies in one pass.

// And sets z to x & y.
func And(z, x, y *big.Int) *big.Int { return bitwise(z, x, y, arith.Rule{XY: ones}) }

// AndNot sets z to x &^ y.
func AndNot(z, x, y *big.Int) *big.Int { return bitwise(z, x, y, arith.Rule{XY: ones, X: ones}) }

// Or sets z to x | y.
func Or(z, x, y *big.Int) *big.Int { return bitwise(z, x, y, arith.Rule{XY: ones, X: ones, Y: ones}) }

// Xor sets z to x ^ y.
func Xor(z, x, y *big.Int) *big.Int { return bitwise(z, x, y, arith.Rule{X: ones, Y: ones}) }

const ones = ^big.Word(0)

// signWord returns the word that repeats for ever above a number in two's complement.
func signWord(negative bool) big.Word {
	if negative {
		return ones
	}
	return 0
}

// forMagnitudes returns the rule that takes |x| − 1 for a negative x, and likewise gives |z| − 1 for a negative z.
func forMagnitudes(f arith.Rule, xSign, ySign big.Word) arith.Rule {
	return arith.Rule{XY: f.XY, X: f.X ^ f.XY&ySign, Y: f.Y ^ f.XY&xSign}
}

// bitwise has the usual case: operands of one length, whose borrows and carry end in the lowest word.
// Leaving that to anyBitwise would take twice the time, up to eight words.
func bitwise(z, x, y *big.Int, f arith.Rule) *big.Int {
	p, a, b := Of(z), Of(x), Of(y)
	n := len(a.Abs)
	if !Known || len(b.Abs) != n || n == 0 || n > cap(p.Abs) {
		return anyBitwise(z, x, y, f)
	}
	u, v, abs, g := a.Abs, b.Abs[:n], p.Abs[:n], f
	low, negative := f.Apply(u[0], v[0]), false
	if a.Negative || b.Negative {
		aSign, bSign := signWord(a.Negative), signWord(b.Negative)
		zSign := f.Apply(aSign, bSign)
		g = forMagnitudes(f, aSign, bSign)
		low, negative = g.Apply(u[0]+aSign, v[0]+bSign)-zSign, zSign != 0
		if min(u[0], v[0]) <= 1 || low == 0 {
			return anyBitwise(z, x, y, f)
		}
	}
	p.Negative = negative
	if n >= arith.LogicWords {
		g.Logic(abs, u, v)
	} else {
		for i := 1; i < len(u); i++ {
			abs[i] = g.Apply(u[i], v[i])
		}
	}
	abs[0] = low
	p.Abs = p.Abs[:len(abs.Trim())]
	return z
}

// twosComplement returns x as its words, less a borrow, with each bit flipped by its signWord.
func twosComplement(x *big.Int) (words nat, borrow uint, sign big.Word) {
	words, sign = x.Bits(), signWord(x.Sign() < 0)
	if sign != 0 && words.IsOne() { // then math/big writes no word of a result that is 0
		return nil, 0, sign
	}
	return words, uint(sign & 1), sign
}

func anyBitwise(z, x, y *big.Int, f arith.Rule) *big.Int {
	a, aBorrow, aSign := twosComplement(x)
	b, bBorrow, bSign := twosComplement(y)
	if len(a) < len(b) {
		a, aBorrow, aSign, f.X, b, bBorrow, bSign, f.Y = b, bBorrow, bSign, f.Y, a, aBorrow, aSign, f.X
	}
	zSign := f.Apply(aSign, bSign)
	f = forMagnitudes(f, aSign, bSign)
	n := len(b)
	if f.X != 0 { // then a's further words pass through
		n = len(a)
	}
	abs := nat(z.Bits()).Room(n)

	i := 0
	for ; aBorrow|bBorrow != 0 && i < n; i++ {
		var u, v uint
		u, aBorrow = bits.Sub(uint(a[i]), aBorrow, 0)
		if i < len(b) {
			v, bBorrow = bits.Sub(uint(b[i]), bBorrow, 0)
		}
		abs[i] = f.Apply(big.Word(u), big.Word(v))
	}
	if i < len(b) {
		f.Logic(abs[i:], a[i:], b[i:])
		i = len(b)
	}
	if i < n && &abs[0] != &a[0] {
		arith.Copy(abs[i:], a[i:])
	}
	if zSign != 0 {
		return Set(z, abs.Increment(), true)
	}
	return z.SetBits(abs.Trim().WithoutWaste(z.Bits()))
}

// Bit returns bit i of x. For a negative x it reads only up to the lowest bit that is set, where math/big copies all of x.
func Bit(x *big.Int, i int) uint {
	abs := nat(x.Bits())
	if x.Sign() >= 0 || i < 0 {
		return x.Bit(i)
	}
	if abs.TrailingZeros() < int64(i) {
		return abs.Bit(int64(i)) ^ 1
	}
	return abs.Bit(int64(i))
}
