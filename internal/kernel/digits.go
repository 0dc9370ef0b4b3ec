package kernel

import (
	"math/big"
	"math/bits"
)

// WordsPer64 is the number of big.Words in 64 bits.
const WordsPer64 = 64 / bits.UintSize

// Lane returns the lane in which Gather leaves an element. It is its own inverse.
// This order is the one that AVX-512 transposes to most cheaply.
func Lane(element int) int { return element&4 | element&1<<1 | element>>1&1 }

func word64(x []big.Word, i uint) uint64 {
	if WordsPer64 == 2 {
		return uint64(x[2*i]) | uint64(x[2*i+1])<<32
	}
	return uint64(x[i])
}

// bitsAt returns the 64 bits of x from the given one on.
func bitsAt(x []big.Word, at uint) uint64 {
	return word64(x, at/64)>>(at%64) | word64(x, at/64+1)<<1<<(63-at%64)
}

func cut(z Digits, x, y []big.Word, u int) {
	clear(z)
	mask := uint64(1)<<(u-LimbBits) - 1
	for operand, words := range [2][]big.Word{x, y} {
		for e := range RowElements {
			lane, at := (RowElements*operand+e)&3, uint(e*len(z)*u)
			for i := range z {
				z[i][0][lane], z[i][0][Rings+lane] = bitsAt(words, at)&(1<<LimbBits-1), bitsAt(words, at+LimbBits)&mask
				at += uint(u)
			}
		}
	}
}

func cutSplit(a, b, c, d Digits, x, y []big.Word, u int) {
	cut(b, x, y, u)
	for i := range a {
		a, b, c, d := &a[i], &b[i], &c[i], &d[i]
		for l := range Lanes {
			lower, upper := c[0][l], b[0][l]
			a[0][l], a[1][l], b[0][l], c[1][l], d[0][l], d[1][l] = lower+upper, 0, lower-upper, upper, -upper, -lower
		}
	}
}

func deinterleave(z []big.Word, x []Vec) {
	for l := range Lanes {
		run := z[Lane(l)*len(x)*WordsPer64:]
		for i := range x {
			run[i*WordsPer64] = big.Word(x[i][l])
			if WordsPer64 == 2 {
				run[2*i+1] = big.Word(x[i][l] >> 32)
			}
		}
	}
}

func gather(z []Vec, rows *Band, r *Ring) {
	for element := range Lanes {
		// The element before is in the row before, or in the same one.
		lower, upper := rows[1+element/2], rows[(1+element)/2]
		lane := Lane(element) & 7
		for i := range lower {
			a, b, out := (*Quad)(lower[i][0][element%2*Rings:]), (*Quad)(upper[i][1][(element+1)%2*Rings:]), (*[Rings]Vec)(z[Rings*i:])
			for k := range out {
				x := a[k] + b[k]
				out[k][lane] = montgomery(uint64(int64(x)>>63), x, r.q[k], r.inverse[k])
			}
		}
	}
}

// A Carry is what evaluation leaves above each lane's element, plus the Basis's start: three limbs of 48 bits.
type Carry [3]Vec

// inLane returns the carry out of one element, which is below 2^128.
func (c *Carry) inLane(l int, b *Basis) (hi, lo uint64) {
	lo, carry := bits.Add64(c[0][l], c[1][l]<<48, 0)
	hi = c[1][l]>>16 + c[2][l]<<32 + carry
	lo, borrow := bits.Sub64(lo, b.startWords[0], 0)
	return hi - b.startWords[1] - borrow, lo
}

// Spread adds the carry out of each element of x to the next, and returns that of the last.
func (c *Carry) Spread(x []Vec, b *Basis) (hi, lo uint64) {
	first, second := &x[0], &x[1]
	for element := range Lanes {
		l := Lane(element) & 7
		var over uint64
		first[l], over = bits.Add64(first[l], lo, 0)
		second[l], over = bits.Add64(second[l], hi, over)
		hi, lo = c.inLane(l, b)
		for i := 2; over != 0; i++ {
			if i == len(x) {
				lo, over = bits.Add64(lo, 1, 0)
				hi, over = hi+over, 0
			} else {
				x[i][l], over = bits.Add64(x[i][l], 1, 0)
			}
		}
	}
	return hi, lo
}

// A triple is a number modulo 2^192, low word first.
type triple [3]uint64

// addTo returns the words of z + x·y.
func (x *triple) addTo(z0, z1, z2, y uint64) (lo, mid, hi uint64) {
	h0, l0 := bits.Mul64(x[0], y)
	h1, l1 := bits.Mul64(x[1], y)
	z0, c := bits.Add64(z0, l0, 0)
	z1, c = bits.Add64(z1, h0, c)
	z2, _ = bits.Add64(z2, h1, c)
	z1, c = bits.Add64(z1, l1, 0)
	z2, _ = bits.Add64(z2, x[2]*y, c)
	return z0, z1, z2
}

func combine(z []Vec, carry *Carry, x []Vec, c *Basis, _ *Pair) {
	over := uint(c.u-64) % 64 // bits of a digit above its low word
	for l := range Lanes {
		var low, high uint64 // the running carry
		z[0][l] = 0
		for i, at := 0, uint(0); i < len(x); i, at = i+Rings, at+uint(c.u) {
			v := (*[Rings]Vec)(x[i:])
			fraction := uint64(1) << (fractionBits - MarginBits - 1)
			z0, z1, z2 := low, high, uint64(0)
			for k := range v {
				part, _ := bits.Mul64(v[k][l]<<12, c.reciprocal[k][0])
				fraction += part
				z0, z1, z2 = c.cofactorWords[k].addTo(z0, z1, z2, v[k][l])
			}
			z0, z1, z2 = c.negTotalWords.addTo(z0, z1, z2, fraction>>fractionBits)
			low, high = z1>>over|z2<<((64-over)%64), z2>>over

			out, s, top := (*[3]Vec)(z[at/64:]), at%64, z1&(1<<over-1)
			out[0][l] |= z0 << s
			out[1][l], out[2][l] = z0>>1>>(63-s)|top<<s, top>>1>>(63-s)
		}
		low, c0 := bits.Add64(low, c.startWords[0], 0)
		high += c.startWords[1] + c0
		carry[0][l], carry[1][l], carry[2][l] = low&(1<<48-1), low>>48|high&(1<<32-1)<<16, high>>32
	}
}
