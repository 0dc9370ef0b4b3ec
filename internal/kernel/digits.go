package kernel

import (
	"math/big"
	"math/bits"
)

// WordsPer64 is the number of big.Words in 64 bits.
const WordsPer64 = 64 / bits.UintSize

func interleave(dst []Vec, src []big.Word) {
	for l := range Lanes {
		run := src[l*len(dst)*WordsPer64:]
		for i := range dst {
			dst[i][l] = uint64(run[i*WordsPer64])
			if WordsPer64 == 2 {
				dst[i][l] |= uint64(run[2*i+1]) << 32
			}
		}
	}
}

func deinterleave(dst []big.Word, src []Vec) {
	for l := range Lanes {
		run := dst[l*len(src)*WordsPer64:]
		for i := range src {
			run[i*WordsPer64] = big.Word(src[i][l])
			if WordsPer64 == 2 {
				run[2*i+1] = big.Word(src[i][l] >> 32)
			}
		}
	}
}

func cut(dst []Pair, src []Vec, u int) {
	at := uint(0)
	for i := range dst {
		for limb, size := range [2]uint{LimbBits, uint(u) - LimbBits} {
			z, lo, hi := &dst[i][limb], &src[at/64], &src[at/64+1]
			shift, mask := at%64, uint64(1)<<size-1
			for l := range z {
				z[l] = (lo[l]>>shift | hi[l]<<1<<(63-shift)) & mask
			}
			at += size
		}
	}
}

// A Carry is what evaluation leaves above each lane's element: three signed
// limbs of u/2 bits whose sum is not negative.
type Carry [3]Vec

// Lane returns the carry of one lane, which is below 2^128.
func (c *Carry) Lane(l, u int) (hi, lo uint64) {
	half := uint(u / 2)
	c0, c1, c2 := int64(c[0][l]), int64(c[1][l]), int64(c[2][l])
	lo, carry := bits.Add64(uint64(c0), uint64(c1<<half), 0)
	return uint64(c0>>63+c1>>(64-half)+c2<<(2*half-64)) + carry, lo
}

// A triple is a number modulo 2^192, low word first.
type triple [3]uint64

func (x triple) times(y uint64) triple {
	lo, mid, hi := x.addTo(0, 0, 0, y)
	return triple{lo, mid, hi}
}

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

// limbs cuts x into limbs of size < 64 bits. The last limb takes what is left.
func (x triple) limbs(z []uint64, size int) {
	for i := range z {
		z[i] = x[0]
		if i < len(z)-1 {
			z[i] &= 1<<size - 1
		}
		x = triple{x[0]>>size | x[1]<<(64-size), x[1]>>size | x[2]<<(64-size), x[2] >> size}
	}
}

func combine(dst []Vec, carry *Carry, a, b, prevA, prevB []Pair, c *Basis) {
	digits, half := len(a)/2, uint(c.half)%64
	over := (2*half - 64) % 64 // bits of a digit above its low word
	negTotal := c.totalWords.negated()
	var low, high Vec // each lane's running carry
	dst[0] = Vec{}
	for i := range digits {
		var v [Rings]Vec
		fraction := Vec{}
		for k := range v {
			row, prev := a, prevA
			if k >= 2 {
				row, prev = b, prevB
			}
			r, lower, upper := &c.rings[k], &row[i][k%2], &row[digits+i][k%2]
			before := prev[digits+i][k%2][Lanes-1]
			for l := range Lanes {
				x := lower[l] + before
				x = montgomery(uint64(int64(x)>>63), x, r.q, r.inverse)
				part, _ := bits.Mul64(x<<12, r.reciprocal)
				v[k][l], before = x, upper[l]
				fraction[l] += part
			}
		}
		var pieces Pair
		for l := range Lanes {
			t := (fraction[l] + 1<<(fractionBits-MarginBits-1)) >> fractionBits
			z0, z1, z2 := negTotal.addTo(low[l], high[l], 0, t)
			for k := range v {
				z0, z1, z2 = c.rings[k].words.addTo(z0, z1, z2, v[k][l])
			}
			pieces[0][l] = z0 & (1<<half - 1)
			pieces[1][l] = (z0>>half | z1<<((64-half)%64)) & (1<<half - 1)
			low[l], high[l] = z1>>over|z2<<((64-over)%64), z2>>over
		}
		for j := range pieces {
			at := uint(2*i+j) * half
			lo, hi := &dst[at/64], &dst[at/64+1]
			for l, piece := range &pieces[j] {
				lo[l] |= piece << (at % 64)
				hi[l] = piece >> 1 >> (63 - at%64)
			}
		}
	}
	for l := range Lanes {
		var limbs [len(carry)]uint64
		triple{low[l], high[l]}.limbs(limbs[:], c.half)
		carry[0][l], carry[1][l], carry[2][l] = limbs[0], limbs[1], limbs[2]
	}
}

func (x triple) negated() triple {
	z0, borrow := bits.Sub64(0, x[0], 0)
	z1, borrow := bits.Sub64(0, x[1], borrow)
	return triple{z0, z1, -x[2] - borrow}
}
