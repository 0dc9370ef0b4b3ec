package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/team"
)

// Integers to polynomials over the word rings, and back (the paper's section 2.1).
//
// An integer is cut into digits of u bits. Each run of m/2 digits is an element of
// R, a polynomial in α whose upper half is zero, and element i is the coefficient
// of X^i. The integer is the value at α = 2^u and X = 2^(u·m/2).

// elementVecs returns the 64-bit words in an element, which is the Vecs in a row.
func (s shape) elementVecs() int { return s.m / 2 * s.u / 64 }

func (p *wordProduct) encode(t team.Task) {
	c, _, _ := p.group(t)
	if c.side >= p.inputs {
		return
	}
	x, rows := p.operands[c.side], p.n
	if p.halfEmpty(c.side) {
		rows /= 2
	}
	for j := 0; j < rows; j += c.stride {
		rest := x[min(len(x), (j+c.offset)*p.rowWords()):]
		p.encodeRow(c.worker, c.at(j), rest)
		if rows < p.n {
			c.fold(j, len(rest) == 0)
		}
	}
}

// encodeRow fills a row from the first words of x.
func (p *wordProduct) encodeRow(w *wordWorker, row []kernel.Pair, x nat) {
	if len(x) == 0 {
		clear(row)
		return
	}
	if len(x) < len(w.words) {
		clear(w.words[copy(w.words, x):])
		x = w.words
	}
	p.Interleave(w.x[:p.elementVecs()], x[:len(w.words)])
	p.Cut(row[:p.m/2], w.x, p.u)
	clear(row[p.m/2:])
}

// evaluate writes z a row at a time, and then adds each row's carry to the next.
func (p *wordProduct) evaluate() {
	rows := ceilDiv(len(p.z), p.rowWords())
	// The rows that are stored in z, and the one that reads the last of them, go first.
	first := min(rows, p.lentRows+1)
	p.evaluateRows(0, first)
	p.evaluateRows(first, rows)
	if p.Cancelled() {
		return
	}
	for j := 1; j < rows; j++ {
		p.addCarry(j*p.rowWords(), p.carries[j-1])
	}
	if len(p.z) == p.n*p.rowWords() {
		p.addCarry(0, p.carries[rows-1])
	}
}

// addCarry adds to z from the given word on. What passes the top of z comes in at
// the bottom, which happens only in a wrapped product.
func (p *wordProduct) addCarry(at int, carry [2]uint64) {
	over := add128(p.z[at:], carry[1], carry[0])
	for over != 0 {
		over = arith.Increment(p.z, over)
	}
}

// add128 adds hi·2^64 + lo to z, as far as z reaches, and returns the carry.
func add128(z nat, hi, lo uint64) word {
	var carry uint
	n := min(len(z), 128/arith.W)
	for i := range n {
		var sum uint
		sum, carry = bits.Add(uint(z[i]), uint(lo), carry)
		z[i], lo, hi = word(sum), lo>>(arith.W-1)>>1|hi<<(64-arith.W), hi>>(arith.W-1)>>1
	}
	return arith.Increment(z[n:], word(carry))
}

// evaluateRun is the most neighbouring rows in one task.
const evaluateRun = 8

// evaluateRows evaluates the rows from and up to to. A worker gets those that it
// has just inverted, in runs, since each row reads half of the one before.
func (p *wordProduct) evaluateRows(from, to int) {
	type span struct {
		*wordProduct
		from, to, blocks, run int
	}
	s := span{p, from, to, ceilDiv(to, p.block()), max(1, min(evaluateRun, p.block()>>log2(len(p.workers))))}
	team.Each(&p.Team, s, 0, p.block()/s.run*s.blocks, func(s span, t team.Task) {
		start := t.Index%s.blocks*s.block() + t.Index/s.blocks*s.run
		for j := max(start, s.from); j < min(start+s.run, s.to); j++ {
			s.evaluateRow(&s.workers[t.Worker], j)
		}
	})
}

// evaluateRow writes row j's words of z, and its carry. Before row 0 comes the last
// row, whose last element is zero unless the product wraps around.
func (p *wordProduct) evaluateRow(w *wordWorker, j int) {
	before := (j + p.rows - 1) % p.rows
	p.Combine(w.x, &w.carry, p.row(0, j), p.row(1, j), p.row(0, before), p.row(1, before), &p.bases[digitIndex(p.u)])

	z := p.z[j*p.rowWords():]
	out := w.words
	if len(z) >= len(out) {
		out = z[:len(out)]
	}
	p.Deinterleave(out, w.x[:p.elementVecs()])
	var over word
	for lane := range kernel.Lanes - 1 {
		hi, lo := w.carry.Lane(lane, p.u)
		over += add128(out[(lane+1)*p.elementWords():], hi, lo)
	}
	hi, lo := w.carry.Lane(kernel.Lanes-1, p.u)
	if lo += uint64(over); lo < uint64(over) {
		hi++
	}
	p.carries[j] = [2]uint64{lo, hi}
	if len(z) < len(out) {
		copy(z, out)
	}
}
