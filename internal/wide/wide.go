// Package wide is the arithmetic on the coefficients of a wide ring: numbers modulo n = p^c, m to an element.
// It works on a whole element at a time. The paper's steps are above it, in the top package's *_wide.go files.
package wide

import (
	"math/big"
	"math/bits"
	"slices"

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
	evens   nat // ones in the first d of every 2d words
	zeros   nat
}

// Stride returns the words d that hold 4m·n.
//
// A coefficient of a product is below m·n². Twice that, plus the offset 2m·n², less another such double, is from
// 0 to 4m·n². With B^d > 4m·n, that fits 2d words and is below n·B^d, as Montgomery's reduction needs.
func Stride(nBits, m int) int { return natural.CeilDiv(nBits+bits.Len(uint(m))+1, arith.W) }

// New is for an odd n, and a power of two m > 1.
func New(n *big.Int, m int) Coefficients {
	d := Stride(n.BitLen(), m)
	c := Coefficients{n: n.Bits(), m: m, d: d, offsets: make(nat, m*d), evens: make(nat, m*d), zeros: make(nat, m*d)}
	if !c.divides() {
		c.rows = arith.NewMontgomery(nat(nil).Set(c.n).Extend(d))
	}
	offset := new(big.Int).Mul(n, n)
	offset.Mul(offset, big.NewInt(2*int64(m)))
	for at := 0; at < m*d; at += 2 * d {
		copy(c.offsets[at:], offset.Bits())
		arith.Complement(c.evens[at:][:d])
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

// Negate sets z = −x, for a run of coefficients that is no longer than an element. It writes x again, as 0 + x.
func (c *Coefficients) Negate(z, x []big.Word) { arith.Butterflies(x, z, c.zeros, x, c.n) }

// Split sets x, y = x + y, α^s·(x − y) for s < m. It needs a spare element.
func (c *Coefficients) Split(spare, x, y []big.Word, s int) {
	wrapped := s * len(c.n) // what passes α^m changes sign
	kept := len(x) - wrapped
	copy(spare, y)
	arith.Butterflies(x[:kept], y[wrapped:], x, spare, c.n)
	if s > 0 {
		arith.Butterflies(x[kept:], y, spare[kept:], x[kept:], c.n)
	}
}

// Join sets x, y = x ± y/α^s, which undoes Split but for a factor of 2.
func (c *Coefficients) Join(spare, x, y []big.Word, s int) {
	wrapped := s * len(c.n)
	kept := len(x) - wrapped
	copy(spare, y)
	arith.Butterflies(x[:kept], y, x, spare[wrapped:], c.n)
	if s > 0 {
		arith.Butterflies(y[kept:], x[kept:], x[kept:], spare, c.n)
	}
}

// A Work is the memory of one goroutine.
type Work struct {
	Calc     number.Calc
	Products [2]nat // for Recover

	values [2][2]nat // of two elements
	sum    nat
}

// WorkWords returns the length of a Work's memory.
func WorkWords(m, d int) int { return 10 * m * d }

// NewWork cuts up that memory.
func (c *Coefficients) NewWork(calc number.Calc, memory nat) Work {
	clear(memory)
	take := func(n int) (part nat) {
		part, memory = memory[:n:n], memory[n:]
		return part
	}
	w, length := Work{Calc: calc}, c.m*c.d
	for i := range 2 {
		w.values[i] = [2]nat{take(length), take(length)}
		w.Products[i] = take(2 * length)
	}
	w.sum = take(2 * length)
	return w
}

// Substitute returns x(B^d) and |x(−B^d)|, and whether the latter is positive. They are in the memory for factor 0 or 1.
func (c *Coefficients) Substitute(w *Work, factor int, x []big.Word) (values [2]nat, positive bool) {
	plus, minus := w.values[factor][0], w.values[factor][1]
	if words := len(c.n); words == c.d {
		plus = x
	} else {
		for j := range c.m {
			copy(plus[j*c.d:], x[j*words:][:words])
		}
	}
	// A complement less all ones is a negative, so this is the odd coefficients less the even ones.
	evens := c.evens[:len(plus)]
	for i := range minus[:len(plus)] {
		minus[i] = plus[i] ^ evens[i]
	}
	positive = arith.Sub(minus, minus, evens) != 0
	if positive {
		arith.Negate(minus)
	}
	return [2]nat{plus, minus}, positive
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
		low, high := half[parity*c.d:][:length], half[parity*c.d+length:]
		arith.Add(low, low, c.offsets)
		arith.Sub(low, low, high) // α^(m+j) = −α^j
		c.reduce(w, z[parity*words:], low)
	}
}

// reduce takes each 2d words of t, which are below 4m·n², and sets every other coefficient of z to those over B^d, modulo n. It destroys t.
func (c *Coefficients) reduce(w *Work, z, t nat) {
	words := len(c.n)
	switch {
	case c.divides():
		for j := 0; j*c.d < len(t); j += 2 {
			coefficient, part := z[j*words:][:words], t[j*c.d:][:2*c.d]
			rest := w.Calc.Rem(part, part.Trim(), c.n)
			clear(coefficient[copy(coefficient, rest):])
		}
	case words == c.d:
		c.rows.ReduceEach(z, t)
	default:
		c.rows.ReduceEach(t, t)
		for j := 0; j*c.d < len(t); j += 2 {
			copy(z[j*words:][:words], t[j*c.d:])
		}
	}
}

// Scale multiplies a run of coefficients by a number below n.
func (c *Coefficients) Scale(w *Work, run []big.Word, by nat) {
	t, twice := w.sum[:2*c.d], w.Products[0].Add(by, by)
	for z := range slices.Chunk(nat(run), len(c.n)) {
		clear(t[len(w.Calc.Mul(t, twice, z.Trim())):])
		c.reduce(w, z, t)
	}
}
