package arith

import "math/bits"

// The shortest squares take less time in Go than the call of a kernel does. Each doubles the products of unlike words, and adds the squares.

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

// SquareThree sets z to the square of a + b·B + c·B².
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
