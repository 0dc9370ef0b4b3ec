package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// These say which operands the bridge leaves to math/big, by the lengths in tuning.Handover.

// smallProduct keeps a very long factor whatever the other is, for the threads and
// for the check against MaxBits.
func smallProduct(x, y nat) bool {
	return max(len(x), len(y)) < 64*tuning.Handover.Product && min(len(x), len(y)) < tuning.Handover.Product
}

// shortWithGap spots a short y with zeros inside, on which math/big's plain rows are ahead.
func shortWithGap(x, y nat) bool {
	return uint(len(y)-4) <= 8 && y[1] == 0 && y[0] != 0 && len(x) >= len(y) && len(x) <= shortSparse
}

func smallDivision(x, y nat) bool {
	h := &tuning.Handover
	return len(y) < 16*h.Divisor && (len(y) < h.Divisor || len(x) < len(y)+h.Quotient)
}

// smallRemainder keeps a long x if y is one word or has low zeros.
func smallRemainder(x, y nat) bool {
	return smallDivision(x, y) && (len(x) < 16 || len(y) > 1 && y[0] != 0)
}

func smallModulus(x, m nat) bool {
	return len(m) > 1 && len(m) < tuning.Handover.Modulus && len(x) < 16*tuning.Handover.Modulus
}

// fewProducts spots a modular power that ends before its preparation has paid.
func fewProducts(x, y, m nat) bool {
	return len(y) == 1 && y[0] < word(tuning.Handover.Exponent) && len(m) > 1 && max(len(x), len(m)) < 3*tuning.Handover.Modulus
}

// smallGCD also hands over zeros.
func smallGCD(a, b nat) bool { return min(len(a), len(b)) < max(1, tuning.Handover.GCD) }

// smallText keeps numbers of one word, which we print without allocating.
func smallText(x *big.Int, base int) bool {
	return x == nil || len(x.Bits()) > 1 && len(x.Bits()) < tuning.Handover.Text && base&(base-1) != 0
}

func smallPower(x, y *big.Int) bool {
	limit := int64(tuning.Handover.Power) * arith.W
	return y.IsInt64() && y.Int64() < limit && int64(x.BitLen())*y.Int64() < limit
}

// tangled reports whether z shares memory with x or y without being that
// variable. math/big can miss that, and then computes a wrong result.
func tangled(z, x, y *big.Int) bool {
	return z != x && overlaps(z, x) || z != y && overlaps(z, y)
}

// overlaps reports whether a result in z could overwrite x.
func overlaps(z, x *big.Int) bool { return arith.Overlap(z.Bits()[:cap(z.Bits())], x.Bits()) }
