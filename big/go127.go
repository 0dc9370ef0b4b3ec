//go:build go1.27

package big

import "math/big"

// risesPastZeros follows math/big, which from Go 1.27 on also rounds the shortest text of a
// Float up at a digit that the upper midpoint no longer has.
const risesPastZeros = true

// The ways in which [Int.Divide] can round.
const (
	Trunc = big.Trunc
	Floor = big.Floor
	Round = big.Round
	Ceil  = big.Ceil
)

// Divide is [math/big.Int.Divide].
func (z *Int) Divide(x, y, r *Int, mode RoundingMode) (*Int, *Int) {
	if shortDivision(x, y) || mode == ToNearestAway || mode == AwayFromZero || mode > Ceil {
		z.std().Divide(x.std(), y.std(), r.std(), mode)
		return z, r
	}
	q, rest := new(Int).QuoRem(x, y, new(Int))
	sign, away := x.Sign()*y.Sign(), false
	if mode == Round {
		half := new(Int).Lsh(rest, 1).CmpAbs(y)
		away = half > 0 || half == 0 && q.Bit(0) == 1
	} else if rest.Sign() != 0 {
		away = mode == Floor && sign < 0 || mode == Ceil && sign > 0
	}
	if step := NewInt(int64(sign)); away {
		q.Add(q, step)
		rest.Sub(rest, new(Int).Mul(y, step))
	}
	if z != nil {
		z.Set(q)
	}
	if r != nil {
		r.Set(rest)
	}
	return z, r
}
