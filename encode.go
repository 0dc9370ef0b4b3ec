package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
)

// This file turns integers into polynomials over the word rings, and back (the paper's section 2.1).
//
// An integer is cut into digits of u bits. Each run of m/2 digits is an element of
// R, a polynomial in α whose upper half is zero, and element i is the coefficient
// of X^i. The integer is the value at α = 2^u and X = 2^(u·m/2).
//
// The code here and in fft.go uses four words for how that polynomial lies in memory:
//
//   - A row is two neighbouring elements of x, side by side with the same two of y.
//   - A column is some rows at equal distances. The first layers of the transform mix only the rows within
//     a column, so a column is encoded and transformed while it is in the cache, and by one goroutine.
//   - The transform has a power of two of rows, but only those that the product fills are wanted. The others are not computed.
//   - If only x is to be transformed, as in a square, the rows are packed: the room for y holds x's next row.
//
// docs/architecture.md has pictures of these, and a glossary.

// encode fills the rows of one column with digits.
func (p *wordPipeline) encode(t team.Task) {
	c, w := p.column(t), &p.workers[t.Worker]
	if !p.hasDigits(c.first) {
		return
	}
	at, step := c.first*p.RowWords(), c.stride*p.RowWords()
	if !p.halfEmpty() {
		for j, row := range c.rows {
			p.cut(w, row, at+j*step)
		}
		return
	}
	// The upper half of the rows is zero, so the first two layers of butterflies need hardly any arithmetic. They are done here.
	q := len(c.rows) / 4
	for j := range q {
		third, fourth := c.rows[j+2*q], c.rows[4*q-1] // any spare row, unless it is wanted
		if c.wanted > 3*q {
			fourth = c.rows[j+3*q]
		}
		p.cut(w, third, at+j*step)
		x, y := p.words(w, at+(j+q)*step)
		p.kernels.CutSplit(kernel.Digits(c.rows[j]), kernel.Digits(c.rows[j+q]), kernel.Digits(third), kernel.Digits(fourth), x, y, p.DigitBits)
	}
}

// cut sets z to the digits of the row that starts at the given word.
func (p *wordPipeline) cut(w *wordWorker, z kernel.Row, at int) {
	if at >= max(len(p.x), len(p.y)) {
		clear(z)
		return
	}
	x, y := p.words(w, at)
	p.kernels.Cut(kernel.Digits(z), x, y, p.DigitBits)
}

// words returns the words of x and of y for the row that starts at the given word.
func (p *wordPipeline) words(w *wordWorker, at int) (x, y nat) {
	x = p.padded(p.x, p.folds[0], at, w.words[0])
	if p.job.packed() {
		at += p.RowWords()
	}
	return x, p.padded(p.y, p.folds[1], at, w.words[1])
}

// hasDigits reports whether row j takes part in the forward transform.
func (p *wordPipeline) hasDigits(j int) bool { return !p.job.packed() || j%2 == 0 }

// padded returns a row's worth of x from the given word on. It builds the result in spare
// if x ends within the row, or is longer than the transform and must be folded (see pieces.go).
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

// bandWords returns the words of z that come from one band: the four neighbouring rows that are evaluated together.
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
		over += p.carries[i-1].addTo(p.z[i*p.bandWords():])
	}
	if first == 0 && len(p.z) == p.Length*p.RowWords() {
		wrapAround(p.z, &p.carries[bands-1], over)
	}
}

// wrapAround adds what has passed the top of a wrapped product in at its bottom.
func wrapAround(z nat, carry *bandCarry, over word) {
	over += carry.addTo(z)
	for over != 0 {
		over = arith.Increment(z, over)
	}
}

// A bandCarry is the 128 bits that a band passes on to the next.
type bandCarry [2 * kernel.WordsPer64]word

// addTo adds c to z, as far as z reaches, and returns the carry out of that.
func (c *bandCarry) addTo(z nat) word { return arith.Add(z, z, c[:min(len(z), len(c))]) }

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
	first, last := band*kernel.BandRows-1, p.Rows-1
	for i := range w.band {
		j := min(uint(first+i), uint(last)) // what lies beyond the last row is beyond z too
		w.band[i] = kernel.Residues(p.row(int(j)))
	}
	gathered, basis := w.values[:2*p.RingDegree], p.basis(p.DigitBits)
	p.kernels.Gather(gathered, &w.band, p.ring)
	p.kernels.Combine(w.lanes, &w.carry, gathered, basis, &p.row(min(last, first+len(w.band)))[0])

	lanes, z := w.lanes[:p.ElementWords()/kernel.WordsPer64], p.z[band*p.bandWords():]
	hi, lo := w.carry.Spread(lanes, basis)
	nat(p.carries[band][:]).SetUint64(lo)
	nat(p.carries[band][kernel.WordsPer64:]).SetUint64(hi)
	if len(z) >= p.bandWords() {
		p.kernels.Deinterleave(z[:p.bandWords()], lanes)
	} else {
		p.kernels.Deinterleave(w.lastBand(), lanes)
		copy(z, w.lastBand())
	}
}
