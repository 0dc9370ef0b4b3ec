package arith

import "math/bits"

// These are the plain Go twins of the assembly kernels.

func add(z, x, y []Word) Word {
	var c uint
	z, y = z[:len(x)], y[:len(x)]
	for len(x) >= 4 && len(y) >= 4 && len(z) >= 4 { // the carry stays in its flag for four words
		s0, c0 := bits.Add(uint(x[0]), uint(y[0]), c)
		s1, c1 := bits.Add(uint(x[1]), uint(y[1]), c0)
		s2, c2 := bits.Add(uint(x[2]), uint(y[2]), c1)
		s3, c3 := bits.Add(uint(x[3]), uint(y[3]), c2)
		z[0], z[1], z[2], z[3], c = Word(s0), Word(s1), Word(s2), Word(s3), c3
		z, x, y = z[4:], x[4:], y[4:]
	}
	for i := range x {
		var s uint
		s, c = bits.Add(uint(x[i]), uint(y[i]), c)
		z[i] = Word(s)
	}
	return Word(c)
}

func sub(z, x, y []Word) Word {
	var c uint
	z, y = z[:len(x)], y[:len(x)]
	for len(x) >= 4 && len(y) >= 4 && len(z) >= 4 {
		d0, c0 := bits.Sub(uint(x[0]), uint(y[0]), c)
		d1, c1 := bits.Sub(uint(x[1]), uint(y[1]), c0)
		d2, c2 := bits.Sub(uint(x[2]), uint(y[2]), c1)
		d3, c3 := bits.Sub(uint(x[3]), uint(y[3]), c2)
		z[0], z[1], z[2], z[3], c = Word(d0), Word(d1), Word(d2), Word(d3), c3
		z, x, y = z[4:], x[4:], y[4:]
	}
	for i := range x {
		var d uint
		d, c = bits.Sub(uint(x[i]), uint(y[i]), c)
		z[i] = Word(d)
	}
	return Word(c)
}

// mulPlus returns the two words of x·y + c.
func mulPlus(x, y, c Word) (hi, lo Word) {
	h, l := bits.Mul(uint(x), uint(y))
	l, carry := bits.Add(l, uint(c), 0)
	h, _ = bits.Add(h, 0, carry)
	return Word(h), Word(l)
}

func mulAdd(z, x []Word, y, r Word) Word {
	z = z[:len(x)]
	for i := range x {
		r, z[i] = mulPlus(x[i], y, r)
	}
	return r
}

func addMul(z, x []Word, y Word) Word {
	var c uint
	z = z[:len(x)]
	for i := range x {
		hi, lo := mulPlus(x[i], y, z[i])
		sum, carry := bits.Add(uint(lo), c, 0)
		c, _ = bits.Add(uint(hi), 0, carry)
		z[i] = Word(sum)
	}
	return Word(c)
}

func subMul(z, x []Word, y Word) Word {
	var c uint
	z = z[:len(x)]
	for i := range x {
		hi, lo := mulPlus(x[i], y, Word(c))
		difference, borrow := bits.Sub(uint(z[i]), uint(lo), 0)
		c, _ = bits.Add(uint(hi), 0, borrow)
		z[i] = Word(difference)
	}
	return Word(c)
}

func schoolbook(z, x, y []Word) {
	z[len(x)] = mulAdd(z, x, y[0], 0)
	for j := 1; j < len(y); j++ {
		z[len(x)+j] = addMul(z[j:], x, y[j])
	}
}
