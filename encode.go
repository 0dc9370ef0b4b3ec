package dkss

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
)

// Integers to polynomials over the word rings, and back (the paper's section 2.1).
//
// An integer is cut into digits of u bits. Each run of m/2 digits is an element of
// R, a polynomial in α whose upper half is zero, and element i is the coefficient
// of X^i. The integer is the value at α = 2^u and X = 2^(u·m/2).

func (p *wordPipeline) encode(t team.Task) {
	c, _, _ := p.group(t)
	if !p.hasDigits(c.offset) {
		return
	}
	if !p.halfEmpty() {
		for j := 0; j < p.Length; j += c.stride {
			c.cut(c.at(j), j)
		}
		return
	}
	// The first two levels of the transform need next to no arithmetic, so they are done on the way.
	quarter := p.Length / 4
	for j := 0; j < quarter; j += c.stride {
		third, fourth := c.at(j+2*quarter), c.at(p.Length-c.stride) // any spare row, unless it is wanted
		if p.Rows > 3*quarter {
			fourth = c.at(j + 3*quarter)
		}
		c.cut(third, j)
		x, y := c.words(j + quarter)
		p.CutSplit(kernel.Digits(c.at(j)), kernel.Digits(c.at(j+quarter)), kernel.Digits(third), kernel.Digits(fourth), x, y, p.DigitBits)
	}
}

// cut sets z to the digits of the column's row from j on.
func (c *column) cut(z kernel.Row, j int) {
	if j*c.RowWords() >= max(len(c.x), len(c.y)) {
		clear(z)
		return
	}
	x, y := c.words(j)
	c.Cut(kernel.Digits(z), x, y, c.DigitBits)
}

// words returns what the column's row from j on has of both operands.
func (c *column) words(j int) (x, y nat) {
	at := (j + c.offset) * c.RowWords()
	x = c.padded(c.x, c.folds[0], at, c.worker.words[0])
	if c.job.packed() {
		at += c.RowWords()
	}
	return x, c.padded(c.y, c.folds[1], at, c.worker.words[1])
}

// hasDigits reports whether row j takes part in the forward transform.
func (p *wordPipeline) hasDigits(j int) bool { return !p.job.packed() || j%2 == 0 }

// padded returns a row's worth of x from the given word on. If x is folded, or ends there, that is in spare.
func (p *wordPipeline) padded(x, carries nat, at int, spare nat) nat {
	switch {
	case len(x) > p.WrapWords():
		p.foldRow(spare, x, at, carries[at/p.RowWords()])
		return spare
	case at >= len(x):
		return p.zeros
	case at+len(spare) <= len(x):
		return x[at:][:len(spare)]
	}
	clear(spare[copy(spare, x[at:]):])
	return spare
}

// A band is the rows that are evaluated together.
func (s geometry) bandWords() int { return kernel.BandRows * s.RowWords() }

// evaluate writes z a band at a time, and then adds each band's carry to the next.
// It leaves out the unwanted bands whose carry is worth less than the lowest wanted word.
func (p *wordPipeline) evaluate() {
	first, bands := max(0, p.unwanted-128/arith.W)/p.bandWords(), natural.CeilDiv(len(p.z), p.bandWords())
	for done := first; done < bands; {
		end := min(bands, p.writable(done))
		p.evaluateBands(done, end)
		done = end
	}
	if p.Cancelled() {
		return
	}
	var over word
	for i := first + 1; i < bands; i++ {
		over += add128(p.z[i*p.bandWords():], p.carries[i-1][1], p.carries[i-1][0])
	}
	if first == 0 && len(p.z) == p.Length*p.RowWords() {
		wrapAround(p.z, p.carries[bands-1], over)
	}
}

// wrapAround adds what has passed the top of a wrapped product in at its bottom.
func wrapAround(z nat, carry [2]uint64, over word) {
	for over += add128(z, carry[1], carry[0]); over != 0; {
		over = arith.Increment(z, over)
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

func (p *wordPipeline) evaluateBands(from, to int) {
	type wave struct {
		*wordPipeline
		first int
	}
	team.Each(&p.Team, wave{p, from}, 0, to-from, func(w wave, t team.Task) {
		w.evaluateBand(&w.workers[t.Worker], w.first+t.Index)
	})
}

// evaluateBand writes a band's words of z, and its carry. Before row 0 comes the last
// row, whose last element is zero unless the product wraps around.
func (p *wordPipeline) evaluateBand(w *wordWorker, band int) {
	for i := range w.band {
		j := band*kernel.BandRows + i - 1
		if j < 0 || j >= p.Rows { // what lies beyond the last row is beyond z too
			j = p.Rows - 1
		}
		w.band[i] = kernel.Residues(p.row(j))
	}
	gathered, basis := w.values[:2*p.RingDegree], p.basis(p.DigitBits)
	p.Gather(gathered, &w.band, p.ring)
	p.Combine(w.lanes, &w.carry, gathered, basis, &p.row(min(p.Rows-1, (band+1)*kernel.BandRows))[0])

	z := p.z[band*p.bandWords():]
	out := z
	if len(z) < p.bandWords() {
		out = w.lastBand()
	}
	out = out[:p.bandWords()]
	p.Deinterleave(out, w.lanes[:p.ElementWords()/kernel.WordsPer64])
	var over word
	for e := range kernel.Lanes - 1 {
		hi, lo := w.carry.Element(e, basis)
		over += add128(out[(e+1)*p.ElementWords():], hi, lo)
	}
	hi, lo := w.carry.Element(kernel.Lanes-1, basis)
	lo, carry := bits.Add64(lo, uint64(over), 0)
	p.carries[band] = [2]uint64{lo, hi + carry}
	if len(z) < len(out) {
		copy(z, out)
	}
}
