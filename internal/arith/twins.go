package arith

import (
	"math/bits"
	"runtime"
)

// These are the plain Go twins of the assembly kernels.

func add(z, x, y []Word, r Word) Word {
	c := uint(r)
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

func sub(z, x, y []Word, r Word) Word {
	c := uint(r)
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

// addFlipped is AddShifted, and the twin of both of its kernels.
func addFlipped(z, x, y []Word, s uint, r, flip Word) Word {
	c := uint(r)
	z, y = z[:len(x)], y[:len(x)+1]
	for i := range x {
		var sum uint
		sum, c = bits.Add(uint(x[i]), uint((y[i]>>(s%W)|y[i+1]<<1<<(^s%W))^flip), c)
		z[i] = Word(sum)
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

// These loops spell mulPlus out. Where a product of words is no instruction, it is too long to be inlined.

// plusCarry returns x + carry. On a port with a carry flag, that is one instruction only if bits.Add does it.
func plusCarry(x, carry uint) uint {
	if W == 32 || runtime.GOARCH == "wasm" {
		return x + carry
	}
	x, _ = bits.Add(x, 0, carry)
	return x
}

func mulAdd(z, x []Word, y, r Word) Word {
	c := uint(r)
	z = z[:len(x)]
	for i := range x {
		hi, lo := bits.Mul(uint(x[i]), uint(y))
		lo, carry := bits.Add(lo, c, 0)
		z[i], c = Word(lo), plusCarry(hi, carry)
	}
	return Word(c)
}

func addMul(z, x []Word, y Word) Word {
	var c uint
	z = z[:len(x)]
	for i := range x {
		hi, lo := bits.Mul(uint(x[i]), uint(y))
		lo, carry := bits.Add(lo, uint(z[i]), 0)
		hi = plusCarry(hi, carry)
		lo, carry = bits.Add(lo, c, 0)
		z[i], c = Word(lo), plusCarry(hi, carry)
	}
	return Word(c)
}

func subMul(z, x []Word, y Word) Word {
	var c uint
	z = z[:len(x)]
	for i := range x {
		hi, lo := bits.Mul(uint(x[i]), uint(y))
		lo, carry := bits.Add(lo, c, 0)
		hi = plusCarry(hi, carry)
		lo, carry = bits.Sub(uint(z[i]), lo, 0)
		z[i], c = Word(lo), plusCarry(hi, carry)
	}
	return Word(c)
}

func schoolbook(z, x, y []Word) {
	z[len(x)] = mulAdd(z, x, y[0], 0)
	for j := 1; j < len(y); j++ {
		z[len(x)+j] = addMul(z[j:], x, y[j])
	}
}

// funnelUp sets each word of z to the W bits of x from s bits above its own place, lowest first. x has one word more.
func funnelUp(z, x []Word, s uint) {
	x = x[:len(z)+1]
	for i := range z {
		z[i] = x[i]>>(s%W) | x[i+1]<<(-s%W)
	}
}

// funnelDown is funnelUp, highest first.
func funnelDown(z, x []Word, s uint) {
	x = x[:len(z)+1]
	for i := len(z) - 1; i >= 0; i-- {
		z[i] = x[i]>>(s%W) | x[i+1]<<(-s%W)
	}
}

// mix replaces the column (z, x) by m times it, plus carry. What is multiplied off the diagonal is first flipped by a mask.
func mix(z, x []Word, m *Matrix, carry *[2]Word, flip Word) {
	z = z[:len(x)]
	c0, c1 := carry[0], carry[1]
	for i := range x {
		a, b := z[i], x[i]
		h0, l0 := mulPlus(a, m[0][0], c0)
		h1, l1 := mulPlus(b, m[1][1], c1)
		c0, z[i] = mulPlus(b^flip, m[0][1], l0)
		c1, x[i] = mulPlus(a^flip, m[1][0], l1)
		c0, c1 = c0+h0, c1+h1
	}
	carry[0], carry[1] = c0, c1
}

// fold replaces sum by three words that are congruent to sum·B^len(x) + x. len(x) is a multiple of foldWords.
func fold(sum *[3]Word, x []Word, powers *foldPowers) {
	for ; len(x) > 0; x = x[:len(x)-foldWords] {
		step := x[len(x)-foldWords:]
		s := triple{uint(step[0]), uint(step[1]), 0}
		for i := 2; i < foldWords; i++ {
			s = s.plusProduct(step[i], powers[i])
		}
		s = s.plusProduct(sum[0], powers[foldWords]).plusProduct(sum[1], powers[foldWords+1]).plusProduct(sum[2], powers[foldWords+2])
		*sum = [3]Word{Word(s.lo), Word(s.mid), Word(s.hi)}
	}
}

// dividePairs is Reciprocal.Divide, two words at a time from the top. It stops
// at an estimate that is in doubt, and returns how many words of q are left.
func dividePairs(q, u, v []Word, r *Reciprocal) (left int) {
	for left = len(q); left >= 2; left -= 2 {
		top := u[left+len(v)-3:]
		e := r.estimate(top[0], top[1], top[2])
		if e.lo > sure {
			break
		}
		q[left-2], q[left-1] = Word(e.mid), Word(e.hi)
		SubMul(u[left-2:], v, q[left-2])
		SubMul(u[left-1:], v[:len(v)-1], q[left-1]) // the remainder has no higher word
	}
	return left
}

// reduce clears the low len(m) words of t by adding a multiple of m, where inverse is −1/m modulo B.
// It leaves there what is still to be added to the words above.
func reduce(t, m []Word, inverse Word) {
	for i := range m {
		t[i] = AddMul(t[i:], m, t[i]*inverse)
	}
}

// foldNarrow is fold for powers below B/8, with which two words of sum are enough. It takes half as many words at a step.
func foldNarrow(sum *[3]Word, x []Word, powers *foldPowers) {
	const words = foldWords / 2
	for ; len(x) > 0; x = x[:len(x)-words] {
		step := x[len(x)-words:]
		s := triple{lo: uint(step[0])}.plusProduct(step[1], powers[1]).plusProduct(step[2], powers[2]).plusProduct(step[3], powers[3])
		s = s.plusProduct(sum[0], powers[words]).plusProduct(sum[1], powers[words+1])
		sum[0], sum[1] = Word(s.lo), Word(s.mid)
	}
}
