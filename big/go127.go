//go:build go1.27

package big

import (
	"math/big"

	"example.com/dkss"
)

// The ways in which [Int.Divide] can round.
const (
	Trunc = big.Trunc
	Floor = big.Floor
	Round = big.Round
	Ceil  = big.Ceil
)

// Divide is [math/big.Int.Divide], and is right also when z or r is y.
func (z *Int) Divide(x, y, r *Int, mode RoundingMode) (*Int, *Int) {
	dkss.Divide(z.std(), x.std(), y.std(), r.std(), mode)
	return z, r
}
