package arith

import "math/bits"

// The shortest products take less time in Go than the call of a kernel does.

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

// SquareTwo sets z to the square of a + b·B.
func SquareTwo(z *[4]Word, a, b Word) {
	t2, t1 := bits.Mul(uint(a), uint(b))
	t1, carry := bits.Add(t1, t1, 0)
	t2, t3 := bits.Add(t2, t2, carry)

	a1, a0 := bits.Mul(uint(a), uint(a))
	b1, b0 := bits.Mul(uint(b), uint(b))
	t1, carry = bits.Add(t1, a1, 0)
	t2, carry = bits.Add(t2, b0, carry)
	t3, _ = bits.Add(t3, b1, carry)
	z[0], z[1], z[2], z[3] = Word(a0), Word(t1), Word(t2), Word(t3)
}

// SquareThree sets z to the square of a + b·B + c·B². It doubles the products of unlike words, and adds the squares.
func SquareThree(z *[6]Word, a, b, c Word) {
	t2, t1 := bits.Mul(uint(a), uint(b))
	t3, ac := bits.Mul(uint(a), uint(c))
	t4, bc := bits.Mul(uint(b), uint(c))
	t2, carry := bits.Add(t2, ac, 0)
	t3, carry = bits.Add(t3, bc, carry)
	t4, _ = bits.Add(t4, 0, carry)

	t1, carry = bits.Add(t1, t1, 0)
	t2, carry = bits.Add(t2, t2, carry)
	t3, carry = bits.Add(t3, t3, carry)
	t4, t5 := bits.Add(t4, t4, carry)

	a1, a0 := bits.Mul(uint(a), uint(a))
	b1, b0 := bits.Mul(uint(b), uint(b))
	c1, c0 := bits.Mul(uint(c), uint(c))
	t1, carry = bits.Add(t1, a1, 0)
	t2, carry = bits.Add(t2, b0, carry)
	t3, carry = bits.Add(t3, b1, carry)
	t4, carry = bits.Add(t4, c0, carry)
	t5, _ = bits.Add(t5, c1, carry)
	z[0], z[1], z[2], z[3], z[4], z[5] = Word(a0), Word(t1), Word(t2), Word(t3), Word(t4), Word(t5)
}
