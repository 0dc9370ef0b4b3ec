package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// A handover says which operands the bridge passes to math/big, because it is
// faster on them. Its fields are the lengths in words from which that stops. The
// peer benchmark's bridge table checks them.
type handover struct{ product, divisor, quotient, text, power int }

var own = func() handover {
	if arith.Assembly() || tuning.PaperForm {
		return handover{divisor: 20, text: 32, power: 8}
	}
	// math/big has assembly on nearly every port, so it leads for much longer.
	return handover{product: 4000, divisor: 8000, quotient: 4000, text: 20000, power: 8000}
}()

// smallProduct keeps a very long factor whatever the other is, for the threads and
// for the check against MaxBits.
func (h *handover) smallProduct(z, x, y *big.Int) bool {
	m, n := len(x.Bits()), len(y.Bits())
	return min(m, n) < h.product && max(m, n) < 64*h.product && !tangled(z, x, y)
}

func (h *handover) smallDivision(z, x, y *big.Int) bool {
	m, n := len(x.Bits()), len(y.Bits())
	return (n < h.divisor || m < n+h.quotient) && !tangled(z, x, y)
}

func (h *handover) smallPower(z, x, y *big.Int) bool {
	limit := int64(h.power) * arith.W
	return y.IsInt64() && y.Int64() < limit && int64(x.BitLen())*y.Int64() < limit && !tangled(z, x, y)
}

// tangled reports whether z shares memory with x or y without being that
// variable. math/big can miss that, and then computes a wrong result.
func tangled(z, x, y *big.Int) bool {
	return z != x && overlaps(z, x) || z != y && overlaps(z, y)
}

// overlaps reports whether a result in z could overwrite x.
func overlaps(z, x *big.Int) bool { return arith.Overlap(z.Bits()[:cap(z.Bits())], x.Bits()) }
