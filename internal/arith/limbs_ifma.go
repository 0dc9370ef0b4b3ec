package arith

import "math/bits"

// A LimbModulus for IFMA. Its limbs are integers below L, and a residue is any n + 1 of them. The rows add
// less than (n + 2)·L·m to the lower limbs, so with m below L^n/2^7 the sum fits a residue again.

// IntegerLimbs says whether a LimbModulus takes this form where it fits. Only tests change it.
var IntegerLimbs = useIFMA

const (
	maxIntegerLimbs = 80 // of a residue, which the kernel holds in registers
	integerHeadroom = 7
	integerPadding  = 32
	limbMask        = 1<<LimbBits - 1
)

// integerRowWords returns n + 1 limbs, rounded up to whole vectors.
func integerRowWords(n int) int { return (n + 8) &^ 7 }

func (r *LimbModulus) integersOf(residue []Word) []Word { return residue[integerPadding:][:r.n+1] }

func (r *LimbModulus) integerRow(i int) []Word {
	return r.table[i*integerRowWords(r.n):][:integerRowWords(r.n)]
}

func cutIntegers(z, x []Word) {
	for i := range z {
		z[i] = Word(fromDigit(x, i) & limbMask)
	}
}

func joinIntegers(z, x []Word) {
	clear(z)
	for i, limb := range x {
		at, s := uint(i)*LimbBits/64, uint(i)*LimbBits%64
		z[at] |= limb << s
		z[at+1] = limb >> 1 >> (63 - s)
	}
}

// subIntegers wraps around at L^(n+1). Each time that it does, it takes away the row that stands for that.
func (r *LimbModulus) subIntegers(z, x, y []Word) {
	for ; ; x, y = z, r.integerRow(1) {
		var borrow int64
		for i := range z {
			borrow += int64(x[i]) - int64(y[i])
			z[i], borrow = Word(borrow&limbMask), borrow>>LimbBits
		}
		if borrow == 0 {
			return
		}
	}
}

func squareIntegers(z, table []Word, n, times int) {
	for range times {
		mulIntegers(z, z, z, table, n)
	}
}

// mulIntegers and squareIntegers are the twins of the kernels.
func mulIntegers(z, x, y, table []Word, n int) {
	r := LimbModulus{n: n, table: table}
	var product, sum [2 * maxIntegerLimbs]Word
	for i, limb := range r.integersOf(x) {
		addIntegerRow(product[i:], r.integersOf(y), limb)
	}
	carryIntegers(product[:2*n+2], product[:])
	copy(sum[:n], product[:])
	for i, limb := range product[n : 2*n+2] {
		addIntegerRow(sum[:], r.integerRow(i)[:n], limb)
	}
	carryIntegers(r.integersOf(z), sum[:])
}

func addIntegerRow(columns, x []Word, y Word) {
	for i, limb := range x {
		hi, lo := bits.Mul64(uint64(limb), uint64(y))
		columns[i] += Word(lo & limbMask)
		columns[i+1] += Word(hi<<(64-LimbBits) | lo>>LimbBits)
	}
}

func carryIntegers(z, columns []Word) {
	var carry uint64
	for i := range z {
		carry += uint64(columns[i])
		z[i], carry = Word(carry&limbMask), carry>>LimbBits
	}
}
