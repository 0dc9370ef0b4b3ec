//go:build go1.27

package guard

import (
	"math/big"

	"example.com/dkss"
)

// Divide declines a remainder that is y, on which math/big is wrong and dkss is not.
func Divide(z, x, y, r *big.Int, mode big.RoundingMode) (_, _ *big.Int, done bool) {
	if r == y || r == z {
		return nil, nil, false
	}
	dkss.Divide(z, x, y, r, mode)
	return z, r, true
}
