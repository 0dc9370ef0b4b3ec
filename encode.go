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
	rows := p.Length
	if p.halfEmpty() {
		rows /= 2
	}
	for j := 0; j < rows; j += c.stride {
		at := (j + c.offset) * p.RowWords()
		zero := at >= max(len(p.x), len(p.y))
		if zero {
			clear(c.at(j))
		} else {
			p.Cut(kernel.Digits(c.at(j)), p.padded(p.x, at, c.worker.words[0]), p.padded(p.y, at, c.worker.words[1]), p.DigitBits)
		}
		if rows < p.Length {
			c.fold(j, zero)
		}
	}
}

// padded returns a row's worth of x from the given word on. Near the end of x it is a copy in spare.
func (p *wordPipeline) padded(x nat, at int, spare nat) nat {
	switch {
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
func (p *wordPipeline) evaluate() {
	bands := natural.CeilDiv(len(p.z), p.bandWords())
	for done := 0; done < bands; {
		end := min(bands, p.writable(done))
		p.evaluateBands(done, end)
		done = end
	}
	if p.Cancelled() {
		return
	}
	for i := 1; i < bands; i++ {
		p.addCarry(i*p.bandWords(), p.carries[i-1])
	}
	if len(p.z) == p.Length*p.RowWords() {
		p.addCarry(0, p.carries[bands-1])
	}
}

// addCarry adds to z from the given word on. What passes the top of z comes in at
// the bottom, which happens only in a wrapped product.
func (p *wordPipeline) addCarry(at int, carry [2]uint64) {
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

func (p *wordPipeline) evaluateBands(from, to int) {
	team.Each(&p.Team, p, from, to-from, func(p *wordPipeline, t team.Task) {
		p.evaluateBand(&p.workers[t.Worker], t.Level+t.Index)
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
