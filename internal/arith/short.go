package arith

import "math/bits"

// MaxUnlike is the longest factor that MulShort takes whatever the other's length. The generator has the same constant.
const MaxUnlike = 8

// squareWords is the longest square that it takes, or 0 if it can take nothing on this processor.
var squareWords = func() int {
	switch {
	case useIFMA:
		return vectorSquareWords - 1
	case useMulAsm:
		return maxSquare
	}
	return 0
}()

// MulShort is the one entry for the shortest products, which jumps to straight code for their lengths. It sets z to x·y,
// without its top word if that is 0, and reports whether it has. It takes these, if z has the capacity:
//
//   - any factors of 1 to 8 words, and any of up to 32,768 words times one word;
//   - factors of one length up to 12 words, unless y's lowest word is 0: it may be mostly zeros;
//   - a slice of up to squareWords times itself.
//
// It refuses a z that overlaps a factor, except in a product by one word. There z may overlap
// that word, and may start where the other factor does.
func MulShort(z, x, y *[]Word) bool { return mulShortAsm(z, x, y, squareWords) }

// mulShort is the twin of the kernel.
func mulShort(z, x, y *[]Word, squareWords int) bool {
	a, b := *x, *y
	if len(a) < len(b) {
		a, b = b, a
	}
	n, square := len(a)+len(b), len(a) == len(b) && address(a) == address(b)
	switch {
	case squareWords == 0 || len(b) == 0 || n > cap(*z) || square && len(a) > squareWords:
		return false
	case square, len(a) <= MaxUnlike, len(b) == 1 && len(a) <= chunk:
	case len(a) != len(b) || len(a) > maxWhole || b[0] == 0:
		return false
	}
	product := (*z)[:n]
	switch {
	case len(b) == 1 && !OverlapsOutOfStep(product, a):
		product[len(a)] = mulAdd(product, a, b[0], 0)
	case Misses(product, n, a) && Misses(product, n, b):
		schoolbook(product, a, b)
	default:
		return false
	}
	if product[n-1] == 0 {
		n--
	}
	*z = (*z)[:n]
	return true
}

// These take less time in Go than the call of a kernel does, and serve the ports that have none.

// MulWords returns the two words of x·y.
func MulWords(x, y Word) (hi, lo Word) {
	h, l := bits.Mul(uint(x), uint(y))
	return Word(h), Word(l)
}

// MulRow is MulAdd with nothing to add, and is inlined.
func MulRow(z, x []Word, y Word) Word {
	var carry uint
	for i, w := range x {
		hi, lo := bits.Mul(uint(w), uint(y))
		lo, carry = bits.Add(lo, carry, 0)
		z[i], carry = Word(lo), hi+carry
	}
	return Word(carry)
}

// MulTwo sets z to (a + b·B)·(c + d·B).
func MulTwo(z *[4]Word, a, b, c, d Word) {
	t1, t0 := bits.Mul(uint(a), uint(c))
	t3, t2 := bits.Mul(uint(b), uint(d))
	ad1, ad0 := bits.Mul(uint(a), uint(d))
	bc1, bc0 := bits.Mul(uint(b), uint(c))
	t1, carry := bits.Add(t1, ad0, 0)
	t2, carry = bits.Add(t2, ad1, carry)
	t3, _ = bits.Add(t3, 0, carry)
	t1, carry = bits.Add(t1, bc0, 0)
	t2, carry = bits.Add(t2, bc1, carry)
	t3, _ = bits.Add(t3, 0, carry)
	z[0], z[1], z[2], z[3] = Word(t0), Word(t1), Word(t2), Word(t3)
}
