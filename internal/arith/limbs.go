package arith

import (
	"math"
	"math/bits"
)

// A LimbModulus multiplies modulo m in the form that the float64 kernel computes in, so that a
// long power changes base only at its two ends.
//
// A limb is a digit in base L = 2^52. It has a sign, is at most 2^51 + 2^10 in size, and is a float64 in
// a Word. A row is n limbs, for an even n with m below L^n/2^12. A residue has n + 1 between runs of zeros, and stands for all
// numbers that differ from it by multiples of m.
//
// A product has 2n + 2 limbs. The table has a row for each of the upper n + 2, with L^n, L^(n+1), … modulo m:
//
//	product    t₀ … tₙ₋₁ │ tₙ  tₙ₊₁  …
//	residue    t₀ … tₙ₋₁ + tₙ·row₀ + tₙ₊₁·row₁ + …
//
// That takes as many products of limbs as Montgomery's reduction, but none waits for another, and m may be even.
//
// With limbs of that size, h = x·y + 1.5·2^104 stays between two powers of two, so its low bits are the high half of x·y. A column stays
// below 2^62, so its carry is at most 2^10. With 12 bits of m left free, a residue's top limb is below 2^47 and carries nothing.
//
// With IFMA the limbs are plain integers, as in limbs_ifma.go.
type LimbModulus struct {
	n        int
	table    []Word // in tiles of tileLimbs columns, each row by row
	integers bool
}

const (
	LimbBits = 52

	// MaxLimbModulus is the most words of m.
	MaxLimbModulus  = (maxModulusLimbs*LimbBits - limbHeadroom) / 64
	maxModulusLimbs = 208 // which the kernel's frame holds

	limbHeadroom = 12 // bits; they keep a residue's top limb below 2^47
	limbPadding  = 8
	tileLimbs    = 16
	halfLimb     = 1 << (LimbBits - 1)
)

// HasLimbKernel reports whether a LimbModulus runs in assembly. Without that it is slow, and it needs words of 64 bits.
func HasLimbKernel() bool { return useIFMA || useFloat() }

// NewLimbModulus is for an m of the given length. Its table is still to be set.
func NewLimbModulus(bitLen int) LimbModulus {
	if n := (bitLen + integerHeadroom + LimbBits - 1) / LimbBits; IntegerLimbs && n < maxIntegerLimbs {
		return LimbModulus{n: n, integers: true}
	}
	n := max(4, (bitLen+limbHeadroom+2*LimbBits-1)/(2*LimbBits)*2)
	if n > maxModulusLimbs {
		panic("dkss: a modulus is too long for limbs")
	}
	return LimbModulus{n: n}
}

// RowBits returns the bits of L^n − 1.
func (r *LimbModulus) RowBits() int { return r.n * LimbBits }

// Words returns the length of a residue.
func (r *LimbModulus) Words() int {
	if r.integers {
		return integerRowWords(r.n) + 2*integerPadding
	}
	return r.n + 1 + 2*limbPadding
}

func (r *LimbModulus) TableWords() int {
	if r.integers {
		return (r.n + 2) * integerRowWords(r.n)
	}
	return (r.n + 2) * floatRowWords(r.n)
}

// floatRowWords returns n limbs, rounded up to whole vectors.
func floatRowWords(n int) int { return (n + 3) &^ 3 }

// SetTable fills the table in the given memory. Each call of next returns the next row's number, below m.
func (r *LimbModulus) SetTable(memory []Word, next func() []Word) {
	r.table = memory[:r.TableWords()]
	var row [maxModulusLimbs]Word
	for i := range r.n + 2 {
		if r.integers {
			cutIntegers(r.integerRow(i), next())
			continue
		}
		cutLimbs(row[:r.n], next())
		for at := 0; at < r.n; at += tileLimbs {
			copy(tileRow(r.table, r.n, i, at), row[at:])
		}
	}
}

// tileRow returns what the tile that starts at the given column has of row i.
func tileRow(table []Word, n, i, column int) []Word {
	width := min(tileLimbs, floatRowWords(n)-column)
	return table[column*(n+2)+i*width:][:width]
}

func limbsOf(residue []Word) []Word { return residue[limbPadding : len(residue)-limbPadding] }
func asLimb(x float64) Word         { return Word(math.Float64bits(x)) }
func asFloat(x Word) float64        { return math.Float64frombits(uint64(x)) }
func toLimb(x int64) Word           { return asLimb(float64(x)) }
func fromLimb(x Word) int64         { return int64(asFloat(x)) }

// balance returns the limb nearest to zero that x leaves, and the carry.
func balance(x int64) (limb, carry int64) {
	carry = (x + halfLimb) >> LimbBits
	return x - carry<<LimbBits, carry
}

// fromDigit returns 64 bits of x, from where its digit i starts.
func fromDigit(x []Word, i int) uint64 {
	at, s := uint(i)*LimbBits/64, uint(i)*LimbBits%64
	if at+1 < uint(len(x)) {
		return uint64(x[at])>>s | uint64(x[at+1])<<1<<(63-s)
	} else if at < uint(len(x)) {
		return uint64(x[at]) >> s
	}
	return 0
}

// cutLimbs needs x below half of what z can hold. A digit with its top bit set is negative, and adds 1 to the next.
func cutLimbs(z, x []Word) {
	var carry int64
	for i := range z {
		signed := int64(fromDigit(x, i)<<(64-LimbBits)) >> (64 - LimbBits)
		z[i], carry = toLimb(signed+carry), int64(uint64(signed)>>63)
	}
}

// Enter sets the residue z to x < m.
func (r *LimbModulus) Enter(z, x []Word) {
	clear(z)
	if r.integers {
		cutIntegers(r.integersOf(z), x)
	} else {
		cutLimbs(limbsOf(z), x)
	}
}

// Leave sets z, as long as a residue, to the size of the number that x holds, and reports whether that is negative.
func (r *LimbModulus) Leave(z, x []Word) (negative bool) {
	if r.integers {
		joinIntegers(z, r.integersOf(x))
		return false
	}
	x = limbsOf(x)
	sign := int64(0) // that of the highest limb that is not zero, which outweighs the rest
	for i := r.n; i >= 0 && sign == 0; i-- {
		sign = min(1, max(-1, fromLimb(x[i])))
	}
	clear(z)
	var carry int64
	for i, limb := range x {
		carry += sign * fromLimb(limb)
		digit, at, s := uint64(carry)&(1<<LimbBits-1), uint(i)*LimbBits/64, uint(i)*LimbBits%64
		z[at] |= Word(digit << s)
		z[at+1], carry = Word(digit>>1>>(63-s)), carry>>LimbBits
	}
	return sign < 0
}

// Sub sets the residue z to x − y. Mul takes any sum or difference of up to 16 of its results.
func (r *LimbModulus) Sub(z, x, y []Word) {
	if r.integers {
		r.subIntegers(r.integersOf(z), r.integersOf(x), r.integersOf(y))
		return
	}
	z, x, y = limbsOf(z), limbsOf(x), limbsOf(y)
	var carry int64
	for i := range z {
		var limb int64
		limb, carry = balance(fromLimb(x[i]) - fromLimb(y[i]) + carry)
		z[i] = toLimb(limb)
	}
}

// Mul sets the residue z to x·y. Any of them may be the same.
func (r *LimbModulus) Mul(z, x, y []Word) {
	z, x, y = z[:r.Words()], x[:r.Words()], y[:r.Words()]
	switch {
	case r.integers && useIFMA:
		mulIntegersAsm(z, x, y, r.table, r.n)
	case r.integers:
		mulIntegers(z, x, y, r.table, r.n)
	case hasFloat:
		mulLimbsAsm(z, x, y, r.table)
	default:
		mulLimbs(z, x, y, r.table)
	}
}

// maxLimbSquares keeps one call of a kernel short.
const maxLimbSquares = 8

// Square does Mul(z, z, z) the given number of times.
func (r *LimbModulus) Square(z []Word, times int) {
	for z = z[:r.Words()]; times > 0; times -= maxLimbSquares {
		now := min(times, maxLimbSquares)
		switch {
		case r.integers && useIFMA:
			squareIntegersAsm(z, r.table, r.n, now)
		case r.integers:
			squareIntegers(z, r.table, r.n, now)
		case hasFloat:
			squareLimbsAsm(z, r.table, now)
		default:
			squareLimbs(z, r.table, now)
		}
	}
}

func squareLimbs(z, table []Word, times int) {
	for range times {
		mulLimbs(z, z, z, table)
	}
}

// mulLimbs and squareLimbs are the twins of the kernels.
func mulLimbs(z, x, y, table []Word) {
	z, x, y = limbsOf(z), limbsOf(x), limbsOf(y)
	n := len(x) - 1
	var columns [2*maxModulusLimbs + 2]int64
	var upper [maxModulusLimbs + 2]Word
	for i, limb := range x {
		addLimbRow(columns[i:], y, limb)
	}
	carryLimbs(upper[:n+2], columns[n:])
	columns[n] = 0
	for i, limb := range upper[:n+2] {
		for at := 0; at < n; at += tileLimbs {
			addLimbRow(columns[at:], tileRow(table, n, i, at), limb)
		}
	}
	carryLimbs(z, columns[:])
}

// addLimbRow adds the low half of each product to its column, and the high half to the next.
func addLimbRow(columns []int64, x []Word, y Word) {
	for i, b := 0, fromLimb(y); i < len(x); i++ {
		a := fromLimb(x[i])
		hi, lo := bits.Mul64(uint64(a), uint64(b))
		columns[i] += int64(lo & (1<<LimbBits - 1))
		columns[i+1] += (int64(hi)-a>>63&b-b>>63&a)<<(64-LimbBits) | int64(lo>>LimbBits)
	}
}

// carryLimbs moves each column's carry up by one limb, and no further.
func carryLimbs(z []Word, columns []int64) {
	var below int64
	for i := range z {
		limb, carry := balance(columns[i])
		z[i], below = toLimb(limb+below), carry
	}
}
