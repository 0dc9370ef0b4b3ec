package arith

import (
	"math"
	"math/bits"
)

// A LimbPair is two numbers that are not negative, in a form that vector instructions can take through many small matrices.
//
// A limb is a digit in base L = 2^51. It has a sign, is at most 3L in size, and is a float64 in a Word.
// The limbs of the two numbers alternate, and the memory behind them has zeros.
//
// A row of a matrix makes a new limb from two old ones. The sum of those two products is at most 3L²/4 in size. So with 3L² added
// it stays between two powers of two, where a fused multiply-add rounds to a multiple of L. That gives the high half. A second
// multiply-add finds what the rounding has left out of each product, which is less than L in any rounding mode. The new limb is these two
// low halves and the high half from the limb below. That is at most 2L + 3L/4 + 2, so no carry has to travel.
type LimbPair struct{ limbs []Word }

// Factors is a matrix of integers. The sizes of the two in a row add up to at most 2^49, which is L/4.
type Factors [2][2]float64

const (
	// MaxLimbPair is the most words of a number, which keeps a call of the kernel short.
	MaxLimbPair = 1 << 12

	pairBits = 51
	pairBase = 1 << pairBits
)

// HasPairKernel reports whether a LimbPair runs in assembly. Without that it is slow, and it needs words of 64 bits.
func HasPairKernel() bool { return useFloat() }

// LimbPairWords returns how many words of memory a LimbPair needs, if its numbers never have more than the given length.
// The result is a whole number of vectors.
func LimbPairWords(words int) int { return (words*64/pairBits + 6) * 2 &^ 3 }

// NewLimbPair cuts x and y, which have one length, into limbs in the given memory.
func NewLimbPair(memory, x, y []Word) LimbPair {
	var a, b uint64 // the bits of the latest words that are in no limb yet
	var have uint
	n := 0
	put := func(a, b uint64) {
		limbs := memory[n : n+2 : n+2]
		limbs[0], limbs[1] = toLimb(int64(a%pairBase)), toLimb(int64(b%pairBase))
		n += 2
	}
	y = y[:len(x)]
	for i := range x {
		u, v := uint64(x[i]), uint64(y[i])
		put(a|u<<(have%64), b|v<<(have%64))
		a, b = u>>((pairBits-have)%64), v>>((pairBits-have)%64)
		have += 64 - pairBits
		if have >= pairBits {
			put(a, b)
			a, b = a>>pairBits, b>>pairBits
			have -= pairBits
		}
	}
	put(a, b)
	clear(memory[n:])
	p := LimbPair{memory[:n:len(memory)]}
	p.trim()
	return p
}

// topTwo returns what the top two limbs of each number are worth, given those four limbs. The results are exact below 2^53.
func topTwo(z *[4]Word) (x, y float64) {
	return asFloat(z[2])*pairBase + asFloat(z[0]), asFloat(z[3])*pairBase + asFloat(z[1])
}

// trim makes one limb of the top two of each number, for as long as the sum of those new limbs is below 2L.
func (p *LimbPair) trim() {
	z := p.limbs
	for ; len(z) >= 4; z = z[:len(z)-2] {
		top := (*[4]Word)(z[len(z)-4:])
		x, y := topTwo(top)
		if x+y >= 2*pairBase {
			break
		}
		top[0], top[1], top[2], top[3] = asLimb(x), asLimb(y), 0, 0
	}
	p.limbs = z
}

// Mix replaces x by m₀₀·x + m₀₁·y and y by m₁₀·x + m₁₁·y. Neither may become negative.
func (p *LimbPair) Mix(m *Factors) {
	n := len(p.limbs) + 2
	z := p.limbs[:(n+2)&^3+1]
	if hasFloat {
		mixLimbsAsm(z, m)
	} else {
		mixLimbs(z, m)
	}
	p.limbs = z[:n]
	p.trim()
}

// mixLimbs is the twin of the kernel, which needs whole vectors and one word that it only reads. It drops the high halves of the last limbs.
func mixLimbs(z []Word, m *Factors) {
	const start = 3 * pairBase * pairBase
	var below [2]float64
	for ; len(z) > 1; z = z[2:] {
		x, y := asFloat(z[0]), asFloat(z[1])
		for i, f := range m {
			first := math.FMA(f[0], x, start)
			both := math.FMA(f[1], y, first)
			low := math.FMA(f[0], x, start-first) + math.FMA(f[1], y, first-both)
			z[i] = asLimb(low + below[i]/pairBase)
			below[i] = both - start
		}
	}
}

// A Top is the leading bits of a number.
type Top struct{ Hi, Lo uint64 }

// topShift takes the least sum that three limbs of both numbers can have, 2L², to 2^113.
const topShift = 10

// Tops returns both numbers divided by 2^at, each with an error below 2^12. It chooses at so that
// their sum is between 2^113 and 2^114, give or take 2^64. It reports false if the numbers have
// fewer than three limbs, or if one is so much smaller than the other that the error makes its top negative.
func (p *LimbPair) Tops() (x, y Top, at int64, ok bool) {
	if len(p.limbs) < 6 {
		return x, y, 0, false
	}
	z := (*[6]Word)(p.limbs[len(p.limbs)-6:])
	a, b := topTwo((*[4]Word)(z[2:]))
	s := uint(math.Float64bits((a+b)/(2*pairBase))>>52 - 1023) // the exponent, which trim has left at 0 or more
	x, y = topOf(z[4], z[2], z[0], s), topOf(z[5], z[3], z[1], s)
	return x, y, int64(len(p.limbs)/2-3)*pairBits + int64(s) - topShift, int64(x.Hi|y.Hi) >= 0
}

// topOf returns the number that three limbs make, times 2^(topShift−s).
func topOf(high, middle, low Word, s uint) Top {
	h, m, l := fromLimb(high), fromLimb(middle), fromLimb(low)<<topShift>>(s%64)
	lo, carry := bits.Add64(uint64(h<<pairBits), uint64(m), 0)
	hi := uint64(h>>(64-pairBits)+m>>63) + carry
	up := (pairBits + topShift - s) % 64
	hi = hi<<up | lo>>(-up%64)
	lo, carry = bits.Add64(lo<<up, uint64(l), 0)
	return Top{hi + uint64(l>>63) + carry, lo}
}

// Leave returns the numbers in the memory of x and y, which must have room for them. They have one length, with some leading zeros.
func (p *LimbPair) Leave(x, y []Word) ([]Word, []Word) {
	n := min(cap(x), cap(y), len(p.limbs)/2*pairBits/64+2)
	x, y = x[:n], y[:n]
	limbs := p.limbs[:cap(p.limbs)]
	var xCarry, yCarry int64
	var a, b uint64 // the bits so far of the next words
	var have uint
	for i, j := 0, 0; j < n; i += 2 {
		yCarry += fromLimb(limbs[i+1])
		xCarry += fromLimb(limbs[i])
		u, v := uint64(xCarry)%pairBase, uint64(yCarry)%pairBase
		xCarry, yCarry = xCarry>>pairBits, yCarry>>pairBits
		a, b = a|u<<(have%64), b|v<<(have%64)
		have += pairBits
		if have >= 64 {
			x[j], y[j] = Word(a), Word(b)
			j++
			have -= 64
			a, b = u>>((pairBits-have)%64), v>>((pairBits-have)%64)
		}
	}
	return x, y
}
