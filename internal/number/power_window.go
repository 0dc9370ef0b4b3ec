package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// The limits of the table of odd powers. The first is 128 MiB on a 64-bit port.
const maxTableWords, maxWidth = 1 << 24, 16

// bestWindows returns the best width of a window on y's bits, and about how many products that saves over a width
// of 1. One of w bits costs 2^(w−1) products for the table and length/(w+1) after it.
func bestWindows(y nat, words int) (width int, saved int64) {
	length, ones := y.BitLen(), int64(0)
	width = 1
	for length > int64(1<<(width-1)*(width+1)*(width+2)) && words <= maxTableWords>>width && width < maxWidth {
		width++
	}
	for _, w := range y {
		ones += int64(bits.OnesCount(uint(w)))
	}
	saved = ones - 1<<(width-1) - length/int64(width+1)
	if saved <= 0 {
		return 1, 0
	}
	return width, saved
}

// raise returns x^y in z, for x below m and y > 0. Both are numbers, not residues. It brings its own spare words.
func (r *ring) raise(z, x, y nat) nat {
	width, _ := bestWindows(y, r.words)
	buffer := scratch.Get(r.words + r.words<<(width-1) + r.spareWords())
	defer buffer.Release()
	result, table := nat(buffer.Words[:r.words:r.words]), nat(buffer.Words[r.words:][:r.words<<(width-1)])
	r.spare = buffer.Words[r.words+len(table):]
	r.enter(table[:r.words], x)
	r.byWindows(result, table, y, width)
	return z.Set(r.leave(result))
}

// byWindows sets the residue z to x^y, by windows of y's bits that end in a 1. The table starts with x, and has room for its odd powers.
func (r *ring) byWindows(z, table, y nat, width int) {
	odd := func(i uint) nat { return table[int(i)*r.words:][:r.words] }
	if r.how == inLimbs { // whose products leave the zeros around a residue as they are
		clear(table[r.words:])
	}
	arith.Copy(z, odd(0))
	if y.IsOne() {
		return
	}
	r.square(z, 1)
	if r.how != inLimbs && isZero(z) {
		return
	}
	for i := uint(1); i < 1<<(width-1); i++ {
		r.mul(odd(i), odd(i-1), z)
	}
	left := y.BitLen()
	window, taken := nextWindow(y, left, width)
	squares := -1 // that are due, since z is x² already
	if window > 1 {
		arith.Copy(z, odd(window/2))
		squares = 0
	}
	for left -= int64(taken); left > 0; left, squares = left-int64(taken), 0 {
		window, taken = nextWindow(y, left, width)
		if squares += taken; squares > 0 {
			r.square(z, squares)
		}
		if window > 0 {
			r.mul(z, z, odd(window/2))
		}
	}
}

// nextWindow takes some zeros from the top of the bits that are left of y, and then an odd number if one is near.
func nextWindow(y nat, left int64, width int) (window uint, taken int) {
	i, s := uint64(left-1)/arith.W, uint(left-1)%arith.W
	top := uint(y[i]) << (arith.W - 1 - s)
	if i > 0 {
		top |= uint(y[i-1]) >> 1 >> s
	}
	taken = min(bits.LeadingZeros(top)+width, arith.W)
	window = top >> (uint(arith.W-taken) % arith.W)
	if window == 0 {
		return 0, int(min(left, arith.W))
	}
	zeros := bits.TrailingZeros(window)
	return window >> uint(zeros), taken - zeros
}
