package natural

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// Part sets z to the low words of x·y as arith.MulPart does, if that is faster than a whole product, which it reports.
// The caller leaves out about half of the product, so the schoolbook method lasts for longer than usual.
func Part(z, x, y Nat, unwanted int) bool {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) >= 4*tuning.Current.Karatsuba || len(z) <= 4 || !arith.HasParts(len(x), len(y)) {
		return false
	}
	arith.MulPart(z, x, y, unwanted)
	return true
}
