package dkss

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
)

// MulRange sets z to the product of the integers from a to b inclusive, which is 1
// if a > b, and returns z. It panics, leaving z as it was, if the product is
// negative, and with [ErrTooLarge] if it is longer than [MaxBits].
func (z *Nat) MulRange(a, b int64) *Nat {
	if negativeRange(a, b) {
		panic("dkss: Nat.MulRange: the product is negative")
	}
	z.abs = z.abs.mulRange(a, b)
	return z
}

// negativeRange reports whether a … b is an odd number of negative integers.
func negativeRange(a, b int64) bool { return a <= b && b < 0 && (b-a)%2 == 0 }

// mulRange returns the absolute value of the product.
func (z nat) mulRange(a, b int64) nat {
	switch {
	case a > b:
		return z.set(natOne)
	case a <= 0 && b >= 0:
		return z[:0]
	case b < 0:
		a, b = -b, -a // as a uint64, the least int64 is its own absolute value
	}
	first, last := uint64(a), uint64(b)
	if last-first >= MaxBits/64 && rangeBits(first, last) > MaxBits {
		panic(ErrTooLarge)
	}
	odd, twos := oddProduct(first, last)
	return z.lsh(odd, twos)
}

// rangeBits returns a close upper bound on the length of the product.
func rangeBits(first, last uint64) (sum float64) {
	for step := (last-first)/4096 + 1; first <= last; first += step {
		end := min(first+step-1, last)
		sum += float64(end-first+1) * math.Log2(float64(end))
	}
	return sum + 1
}

// rangeLeaf is the most factors that are multiplied in one by one.
const rangeLeaf = 64

// oddProduct returns the product of first … last as odd·2^twos, by a balanced tree.
func oddProduct(first, last uint64) (odd nat, twos int64) {
	if last-first >= rangeLeaf {
		middle := first + (last-first)/2
		low, lowTwos := oddProduct(first, middle)
		high, highTwos := oddProduct(middle+1, last)
		return nat(nil).mul(low, high, team.Budget{}), lowTwos + highTwos
	}
	odd = append(make(nat, 0, int(last-first+1)*bits.Len64(last)/arith.W+2), 1)
	group := uint64(1) // factors that are not in odd yet
	for n := first; n <= last; n++ {
		zeros := bits.TrailingZeros64(n)
		twos += int64(zeros)
		if hi, lo := bits.Mul64(group, n>>zeros); hi == 0 {
			group = lo
		} else {
			odd, group = odd.timesUint64(group), n>>zeros
		}
	}
	return odd.timesUint64(group), twos
}

// timesUint64 returns z·y, in place if y is one word.
func (z nat) timesUint64(y uint64) nat {
	if uint64(word(y)) != y {
		return z.mul(z, nat(nil).setUint64(y), team.Budget{})
	}
	return append(z, arith.MulAdd(z, z, word(y), 0)).trim()
}
