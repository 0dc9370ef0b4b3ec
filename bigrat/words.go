package bigrat

import (
	"math/big"

	"example.com/dkss/internal/number"
)

// Most fractions in a program have one word over one. For those, a workspace and hashes would take longer than the work.

// inWords returns |x| as a/b, and whether it has that form, which 0 has not.
func inWords(x *big.Rat) (a, b big.Word, ok bool) {
	top, bottom := x.Num().Bits(), x.Denom().Bits()
	if len(top) != 1 || len(bottom) != 1 {
		return 0, 0, false
	}
	return top[0], bottom[0], true
}

// setRatio sets z to ±r.
func setRatio(z *big.Rat, r number.Ratio, negative bool) *big.Rat {
	top := z.Num()
	top.SetBits(r.Top(top.Bits()))
	if negative {
		top.Neg(top)
	}
	bottom := z.SetInt(top).Denom() // which is z's own only once it has been set
	bottom.SetBits(r.Bottom(bottom.Bits()))
	return z
}

// wordSum sets z to x + y or x − y and returns true, if both are in words and the result is a Ratio.
func wordSum(z, x, y *big.Rat, subtract bool) bool {
	a, b, xOK := inWords(x)
	c, d, yOK := inWords(y)
	if !xOK || !yOK {
		return false
	}
	negative := x.Sign() < 0
	if (x.Sign() != y.Sign()) != subtract {
		distance, sign := number.RatioDifference(a, b, c, d)
		if sign != 0 {
			setRatio(z, distance.Lowest(), negative != (sign < 0))
		}
		return sign != 0
	}
	total, fits := number.RatioSum(a, b, c, d)
	if fits {
		setRatio(z, total.Lowest(), negative)
	}
	return fits
}
