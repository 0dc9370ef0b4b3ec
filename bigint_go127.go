//go:build go1.27

package dkss

import (
	"math/big"

	"example.com/dkss/internal/integer"
)

// Divide sets z to x/y, rounded as the mode says, and r to x − y·z. Either may be nil.
// It is a replacement for z.Divide(x, y, r, mode), and is right also when z or r is y.
func Divide(z, x, y, r *big.Int, mode big.RoundingMode) (*big.Int, *big.Int) {
	short := len(x.Bits()) <= 2 && z != y && r != y
	if short || mode != big.Trunc && mode != big.Floor && mode != big.Round && mode != big.Ceil {
		return z.Divide(x, y, r, mode)
	}
	xWords, yWords := len(x.Bits()), len(y.Bits())
	q, rest := QuoRem(new(big.Int), x, y, new(big.Int))
	negative, away := x.Sign()*y.Sign() < 0, false
	if mode == big.Round {
		half := integer.Lsh(new(big.Int), rest, 1).CmpAbs(y)
		away = half > 0 || half == 0 && q.Bit(0) == 1
	} else if rest.Sign() != 0 {
		away = mode == big.Floor && negative || mode == big.Ceil && !negative
	}
	if away {
		integer.Sum(q, q, big.NewInt(1), negative)
		integer.Sum(rest, rest, y, !negative)
	}
	if z != nil {
		integer.SetQuotient(z, q.Bits(), q.Sign() < 0, xWords, yWords)
	}
	if r != nil {
		integer.SetRemainder(r, rest.Bits(), rest.Sign() < 0, xWords, yWords)
	}
	return z, r
}
