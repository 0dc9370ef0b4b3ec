package number

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// NegativeRange reports whether a … b is an odd number of negative integers.
func NegativeRange(a, b int64) bool { return a <= b && b < 0 && (b-a)%2 == 0 }

// MulRange returns the absolute value of the product.
func (c *Calc) MulRange(z nat, a, b int64) nat {
	switch {
	case a > b:
		return z.Set(natural.One)
	case a <= 0 && b >= 0:
		return z[:0]
	case b < 0:
		a, b = -b, -a // as a uint64, the least int64 is its own absolute value
	}
	first, last := uint64(a), uint64(b)
	if last-first >= natural.MaxBits/64 && rangeBits(first, last) > natural.MaxBits {
		panic(natural.ErrTooLarge)
	}
	odd, twos := c.oddProduct(first, last)
	return z.Lsh(odd, twos)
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
func (c *Calc) oddProduct(first, last uint64) (odd nat, twos int64) {
	if last-first >= rangeLeaf {
		middle := first + (last-first)/2
		low, lowTwos := c.oddProduct(first, middle)
		high, highTwos := c.oddProduct(middle+1, last)
		return c.Mul(nil, low, high), lowTwos + highTwos
	}
	odd = append(make(nat, 0, int(last-first+1)*bits.Len64(last)/arith.W+2), 1)
	group := uint64(1) // factors that are not in odd yet
	for n := first; n <= last; n++ {
		zeros := bits.TrailingZeros64(n)
		twos += int64(zeros)
		if hi, lo := bits.Mul64(group, n>>zeros); hi == 0 {
			group = lo
		} else {
			odd, group = c.timesUint64(odd, group), n>>zeros
		}
	}
	return c.timesUint64(odd, group), twos
}

// timesUint64 returns z·y, in place if y is one word.
func (c *Calc) timesUint64(z nat, y uint64) nat {
	if uint64(word(y)) != y {
		return c.Mul(z, z, nat(nil).SetUint64(y))
	}
	return append(z, arith.MulAdd(z, z, word(y), 0)).Trim()
}
