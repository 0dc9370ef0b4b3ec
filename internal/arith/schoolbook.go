package arith

import (
	"math/bits"

	"example.com/dkss/internal/cpu"
)

// MaxSchoolbook is the longest operand of Mul and Square, in words.
// It is what the frame of the vector kernel holds.
const MaxSchoolbook = 416

// vectorShortSide is the least length of the short operand for the vector kernel; see BenchmarkSchoolbook.
const vectorShortSide = 7

const plainTriangleWords = 26 // triangleWords for plain Go

// worthVector reports whether the vector kernel repays its changes of base, for m ≥ n words.
func worthVector(m, n int) bool { return useIFMA && n >= vectorShortSide && m*(n-5) >= 96 }

// vectorSquareWords is the length from which a square takes the vector kernel.
const vectorSquareWords = 18

// A floatStart is the same for the float64 kernel, which needs over four words. It pays where m·(n − side) ≥ area.
type floatStart struct{ side, area, squareWords int }

// The early start is that of Zen 5, and of parts of products. The late one is that of Zen 3, for processors without AVX-512.
var (
	earlyFloat = floatStart{side: 7, area: 240, squareWords: 27}
	lateFloat  = floatStart{side: 10, area: 360, squareWords: 36}
	wholeFloat = map[bool]floatStart{true: earlyFloat, false: lateFloat}[cpu.Has.AVX512]
)

func (s *floatStart) pays(m, n int) bool { return n > s.side+1 && m*(n-s.side) >= s.area && useFloat() }

// Mul sets z = x·y by the schoolbook method. It needs 0 < len(y) ≤ len(x) ≤
// MaxSchoolbook and len(z) = len(x) + len(y), and z must overlap neither operand.
func Mul(z, x, y []Word) {
	z = z[:len(x)+len(y)]
	switch {
	case worthVector(len(x), len(y)):
		mulIFMA(z, framed(x), framed(y), 0)
	case wholeFloat.pays(len(x), len(y)):
		mulFloat(z, framed(x), framed(y), 0)
	case len(x) <= maxWhole && MulShort(&z, &x, &y):
	case useMulAsm && hasBlocks && uint(len(y)-2) < maxBlockRows-1 && len(x) >= 3*blockWords:
		head := len(x)%blockWords + blockWords
		schoolbookAsm(z, x[:head], y)
		addBlocksAsm(z[head:], x[head:], y)
	case useMulAsm:
		schoolbookAsm(z, x, y)
	default:
		schoolbook(z, x, y)
	}
}

// A y of up to maxBlockRows words would leave the window of the scalar kernel nearly empty. So x fills it, a block at a time.
const blockWords, maxBlockRows = 8, 4

// addBlocks is the twin of that kernel. It sets z to x·y plus its own first len(y) words, for an x of whole blocks.
func addBlocks(z, x, y []Word) {
	for ; len(x) > 0; z, x = z[blockWords:], x[blockWords:] {
		clear(z[len(y):][:blockWords])
		for j, w := range y {
			Increment(z[j+blockWords:][:len(y)-j], addMul(z[j:], x[:blockWords], w))
		}
	}
}

// HasParts reports whether MulPart can take operands of m ≥ n words.
func HasParts(m, n int) bool {
	return m <= MaxSchoolbook && (worthVector(m, n) || earlyFloat.pays(m, n))
}

// MulPart is Mul for the low len(z) > 4 words of the product. Of those, the unwanted lowest
// ones may be left as anything, and then the rest may be short by one.
func MulPart(z, x, y []Word, unwanted int) {
	z, skip := z[:len(z):min(cap(z), len(x)+len(y))], skipped(min(unwanted, len(z)))
	if useIFMA {
		mulIFMA(z, framed(x), framed(y), skip)
	} else {
		mulFloat(z, framed(x), framed(y), skip)
	}
}

// skipped returns how many groups of eight limbs, or 52 bytes, a kernel may leave out.
// What they would carry is below 2^63, so one more unwanted word covers it.
func skipped(unwanted int) int { return max(0, unwanted-1) * 8 / 52 }

// Square is Mul(z, x, x) with about half of the word products.
func Square(z, x []Word) {
	switch {
	case useIFMA && len(x) >= vectorSquareWords:
		squareIFMA(z[:2*len(x)], framed(x))
	case len(x) >= wholeFloat.squareWords && useFloat():
		squareFloat(z[:2*len(x)], framed(x))
	case len(x) <= maxSquare && MulShort(&z, &x, &x):
	case useMulAsm && len(x) >= triangleWords:
		squareAsm(z[:2*len(x)], x)
	case len(x) >= plainTriangleWords:
		squareTriangle(z, x)
	default:
		Mul(z, x, x)
	}
}

// framed returns x, and panics if it would overrun the vector kernel's frame.
func framed(x []Word) []Word { return x[:len(x):min(cap(x), MaxSchoolbook)] }

// squareTriangle sums the products x[i]·x[j] with i < j, doubles them and adds the squares.
func squareTriangle(z, x []Word) {
	n := len(x)
	z[0], z[2*n-1] = 0, 0
	z[n] = MulAdd(z[1:], x[1:], x[0], 0)
	for i := 1; i < n-1; i++ {
		z[n+i] = AddMul(z[2*i+1:], x[i+1:], x[i])
	}
	var top, carry uint
	for i, w := range x {
		hi, lo := bits.Mul(uint(w), uint(w))
		even, odd := uint(z[2*i]), uint(z[2*i+1])
		lo, carry = bits.Add(lo, even<<1|top, carry)
		hi, carry = bits.Add(hi, odd<<1|even>>(W-1), carry)
		z[2*i], z[2*i+1], top = Word(lo), Word(hi), odd>>(W-1)
	}
}
