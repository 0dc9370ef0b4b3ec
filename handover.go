package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// A handover says which operands the bridge passes to math/big, because it is
// faster on them. Its fields are the lengths in words from which that stops. The
// peer benchmark's bridge table checks them.
type handover struct{ product, divisor, quotient, text, power, modulus, gcd, prime int }

var own = func() handover {
	if arith.Assembly() || tuning.PaperForm {
		return handover{divisor: 3, text: 4, power: 12, gcd: 20, prime: 4}
	}
	// math/big has assembly on nearly every port, so it leads for much longer.
	return handover{product: 4000, divisor: 8000, quotient: 4000, text: 20000, power: 8000, modulus: 190, gcd: 500, prime: 190}
}()

// smallProduct keeps a very long factor whatever the other is, for the threads and
// for the check against MaxBits.
func (h *handover) smallProduct(z, x, y *big.Int) bool {
	m, n := len(x.Bits()), len(y.Bits())
	return min(m, n) < h.product && max(m, n) < 64*h.product && !tangled(z, x, y)
}

// shortWithGap spots a short y with zeros inside, on which math/big's plain rows are ahead.
func shortWithGap(x, y nat) bool {
	return uint(len(y)-4) <= 8 && y[1] == 0 && y[0] != 0 && len(x) >= len(y) && len(x) <= shortSparse
}

func (h *handover) smallDivision(z, x, y *big.Int) bool {
	m, n := len(x.Bits()), len(y.Bits())
	return (n < h.divisor || m < n+h.quotient && n < 16*h.divisor) && !tangled(z, x, y)
}

// smallRemainder keeps a long x if there is assembly, or if y is one word or has low zeros.
func (h *handover) smallRemainder(z, x, y *big.Int) bool {
	return h.smallDivision(z, x, y) && (len(x.Bits()) < 16 || h.quotient > 0 && len(y.Bits()) > 1 && y.Bits()[0] != 0)
}

func (h *handover) smallModulus(x, m *big.Int) bool {
	return len(m.Bits()) < h.modulus && len(x.Bits()) < 16*h.modulus
}

// smallGCD also hands over zeros.
func (h *handover) smallGCD(a, b *big.Int) bool {
	m, n := len(a.Bits()), len(b.Bits())
	return min(m, n) < max(1, h.gcd)
}

func (h *handover) smallText(x *big.Int, base int) bool {
	return x == nil || len(x.Bits()) < h.text && base&(base-1) != 0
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
