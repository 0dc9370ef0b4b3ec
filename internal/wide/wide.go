// Package wide is the arithmetic on the coefficients of a wide ring: numbers modulo n = p^c, m to an element.
// It works on a whole element at a time. The paper's steps are above it, in the top package's *_wide.go files.
package wide

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
)

type nat = natural.Nat

// Coefficients are numbers below n, each in as many words as n has.
//
// A product of two of them comes out times 2/B^d, where d is the Stride. Montgomery's reduction gives the power of B, in place of a
// division, and Recover gives the 2. Where d is too long for that reduction, it divides, and only the 2 is left.
type Coefficients struct {
	n       nat
	m, d    int
	rows    arith.Montgomery
	offsets nat // 2m·n² in every 2d words: a multiple of n that keeps a difference from being negative
	zeros   nat
}

// Stride returns the words d that hold 4m·n.
func Stride(nBits, m int) int { return natural.CeilDiv(nBits+bits.Len(uint(m))+1, arith.W) }

// New is for an odd n, and a power of two m > 1.
func New(n *big.Int, m int) Coefficients {
	d := Stride(n.BitLen(), m)
	c := Coefficients{n: n.Bits(), m: m, d: d, offsets: make(nat, m*d), zeros: make(nat, m*d)}
	if !c.divides() {
		c.rows = arith.NewMontgomery(nat(nil).Set(c.n).Extend(d))
	}
	offset := new(big.Int).Mul(n, n)
	offset.Mul(offset, big.NewInt(2*int64(m)))
	for at := 0; at < m*d; at += 2 * d {
		copy(c.offsets[at:], offset.Bits())
	}
	return c
}

func (c *Coefficients) divides() bool { return c.d > arith.MaxMontgomery }

// Unit returns the number whose product with any x is x.
func (c *Coefficients) Unit() *big.Int {
	n := new(big.Int).SetBits(c.n)
	half := new(big.Int).Rsh(n, 1)
	half.Add(half, big.NewInt(1))
	if !c.divides() {
		half.Lsh(half, uint(c.d*arith.W))
	}
	return half.Mod(half, n)
}

// Negate takes any run of coefficients.
func (c *Coefficients) Negate(z, x []big.Word) { arith.SubMod(z, c.zeros, x, c.n) }

// Split sets x, y = x + y, α^s·(x − y) for s < m. It needs a spare element.
func (c *Coefficients) Split(spare, x, y []big.Word, s int) {
	wrapped := s * len(c.n) // what passes α^m changes sign
	kept := len(x) - wrapped
	copy(spare, y)
	arith.SubMod(y[wrapped:], x, spare, c.n)
	arith.SubMod(y[:wrapped], spare[kept:], x[kept:], c.n)
	arith.AddMod(x, x, spare, c.n)
}

// Join sets x, y = x ± y/α^s, which undoes Split but for a factor of 2.
func (c *Coefficients) Join(spare, x, y []big.Word, s int) {
	wrapped := s * len(c.n)
	kept := len(x) - wrapped
	copy(spare, y)
	arith.SubMod(y[:kept], x, spare[wrapped:], c.n)
	arith.AddMod(x[:kept], x, spare[wrapped:], c.n)
	arith.AddMod(y[kept:], x[kept:], spare, c.n)
	arith.SubMod(x[kept:], x[kept:], spare, c.n)
}

// A Work is the memory of one goroutine.
type Work struct {
	Calc     number.Calc
	Products [2]nat // for Recover

	halves [2]nat    // the even and the odd coefficients of an element, at the stride, with zeros between
	values [2][2]nat // of two elements
	sum    nat
}

// WorkWords returns the length of a Work's memory.
func WorkWords(m, d int) int { return 12*m*d + 3*d }

// NewWork cuts up that memory.
func (c *Coefficients) NewWork(calc number.Calc, memory nat) Work {
	clear(memory)
	take := func(n int) (part nat) {
		part, memory = memory[:n:n], memory[n:]
		return part
	}
	w, length := Work{Calc: calc}, c.m*c.d
	for i := range 2 {
		w.halves[i], w.values[i] = take(length), [2]nat{take(length), take(length)}
		w.Products[i] = take(2*length + c.d)
	}
	w.sum = take(2*length + c.d)
	return w
}

// Substitute returns x(B^d) and |x(−B^d)|, and whether the latter is positive. They are in the memory for factor 0 or 1.
func (c *Coefficients) Substitute(w *Work, factor int, x []big.Word) (values [2]nat, positive bool) {
	even, odd, words := w.halves[0], w.halves[1], len(c.n)
	for j := 0; j < c.m; j += 2 {
		pair, e, o := x[j*words:][:2*words], even[j*c.d:][:words], odd[(j+1)*c.d:][:words]
		for i := range e {
			e[i], o[i] = pair[i], pair[words+i]
		}
	}
	values = w.values[factor]
	if words == c.d {
		values[0] = x
	} else {
		arith.Add(values[0], even, odd)
	}
	positive = arith.Less(odd, even)
	if positive {
		even, odd = odd, even
	}
	arith.Sub(values[1], odd, even)
	return [2]nat{values[0].Trim(), values[1].Trim()}, positive
}

// Recover sets z to a product h modulo α^m + 1, from h(B^d) and |h(−B^d)| in w.Products. Their sum has twice
// the even coefficients of h and their difference twice the odd ones, each in 2d words.
func (c *Coefficients) Recover(w *Work, z []big.Word, negative bool) {
	plus, minus, length, words := w.Products[0], w.Products[1], c.m*c.d, len(c.n)
	halves := [2]nat{w.sum, plus}
	arith.Add(w.sum, plus, minus)
	arith.Sub(plus, plus, minus)
	if negative {
		halves = [2]nat{plus, w.sum}
	}
	for parity, half := range halves {
		low, high := half[parity*c.d:][:length], half[parity*c.d+length:][:length]
		arith.Add(low, low, c.offsets)
		arith.Sub(low, low, high) // α^(m+j) = −α^j
		for j := 0; j < c.m; j += 2 {
			c.reduce(w, z[(j+parity)*words:][:words], low[j*c.d:][:2*c.d])
		}
	}
}

// reduce sets z to t/B^d modulo n, for t below 4m·n², and destroys t.
func (c *Coefficients) reduce(w *Work, z, t nat) {
	switch {
	case c.divides():
		rest := w.Calc.Rem(t, t.Trim(), c.n)
		clear(z[copy(z, rest):])
	case len(z) == c.d:
		c.rows.Reduce(z, t)
	default:
		rest := w.Products[1][:c.d]
		c.rows.Reduce(rest, t)
		copy(z, rest)
	}
}

// Scale multiplies one coefficient by a number below n.
func (c *Coefficients) Scale(w *Work, z, by nat) {
	t := w.sum[:2*c.d]
	clear(t[len(w.Calc.Mul(t, z.Trim(), by)):])
	arith.Add(t, t, t)
	c.reduce(w, z, t)
}
