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

// twosComplement returns x as its words, less a borrow, with each bit flipped by a sign of all ones or zeros.
func twosComplement(x *big.Int) (words nat, borrow uint, sign big.Word) {
	words, sign = x.Bits(), big.Word(x.Sign()>>1)
	if sign != 0 && words.IsOne() { // then math/big writes no word of a result that is 0
		return nil, 0, sign
	}
	return words, uint(sign & 1), sign
}

func bitwise(z, x, y *big.Int, f arith.Rule) *big.Int {
	a, aBorrow, aSign := twosComplement(x)
	b, bBorrow, bSign := twosComplement(y)
	if len(a) < len(b) {
		a, aBorrow, aSign, f.X, b, bBorrow, bSign, f.Y = b, bBorrow, bSign, f.Y, a, aBorrow, aSign, f.X
	}
	// From here on, f takes |x| − 1 for a negative x, and likewise gives |z| − 1 for a negative z.
	zSign := f.Apply(aSign, bSign)
	f.X ^= f.XY & bSign
	f.Y ^= f.XY & aSign
	n := len(b)
	if f.X != 0 { // then a's further words pass through
		n = len(a)
	}
	abs := nat(z.Bits()).RoomOver(n, a, b)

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
