package dkss

import (
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/team"
)

// Products in the word rings.
//
// Modulo p², α^m + 1 splits into the linear factors α − σ^(2i+1). An element is
// therefore the same thing as its m values, where a product in R is m products of
// words. A power of ρ acts on each value by itself too, so one split serves the
// twiddles, the outer DFT and the pointwise product.

const (
	// cachedVecs is how much is taken through all of its remaining steps at once.
	// It fits the first-level cache.
	cachedVecs = 256

	// prefetchedPairs is the most of each side that waits in the last-level cache for its turn.
	prefetchedPairs = 1 << 14
)

func (p *wordProduct) multiply(t team.Task) {
	size := p.spans[p.levels()]
	p.convolve(&p.workers[t.Worker], t.Index*size, size)
}

// multiplyRow multiplies the operands at the inner frequency of row j.
func (p *wordProduct) multiplyRow(w *wordWorker, j int) {
	y := w.y
	if p.spectra != nil {
		y = p.spectra[j*len(y):][:len(y)]
	}
	p.Reduce(w.x, p.row(0, j), &p.rings)
	if p.inputs == 2 {
		p.Reduce(y, p.row(1, j), &p.rings)
	}
	shift, doublings := p.pending(j)

	// Short rows go through several rings side by side, so that no step waits for the one before.
	b := batch{wordProduct: p, j: j, e: p.exponent(j), y: y}
	for size := min(kernel.Rings, max(1, cachedVecs/p.m)); b.end < kernel.Rings; {
		b.first, b.end = b.end, b.end+size
		if p.inputs == 2 {
			b.x, b.do = y, transformOnly
			b.visit()
		}
		b.x, b.do = w.x, multiplyBy
		if p.inputs == 1 && !p.haveY {
			b.do = squareIt
		}
		b.visit()
		for k := b.first; k < b.end; k++ {
			// Both operands lacked the shift, and the stored product must lack it just once.
			p.storeShifted(p.row(k/2, j), k, b.part(w.x, k, 0, p.m), shift, &p.scales[doublings][k])
		}
	}
}

// storeShifted stores α^shift·x, scaled, as ring k's residues of a row.
func (p *wordProduct) storeShifted(row []kernel.Pair, k int, x []kernel.Vec, shift int, scale *signedFactor) {
	straight, wrapped := &scale.plus, &scale.minus
	if shift >= p.m {
		shift, straight, wrapped = shift-p.m, wrapped, straight
	}
	p.Store(row[shift:], k%2, x[:p.m-shift], straight, &p.rings[k])
	if shift > 0 {
		p.Store(row[:shift], k%2, x[p.m-shift:], wrapped, &p.rings[k])
	}
}

// A batch is one row, at the inner frequency α^e, in the rings from first up to end.
type batch struct {
	*wordProduct
	first, end int
	j, e       int
	x, y       []kernel.Vec // in all rings
	do         action
}

// An action is what visit does with the values of x.
type action int

const (
	transformOnly action = iota // twiddles and outer DFT
	multiplyBy                  // the same, the product with y, and all the way back
	squareIt
)

// part returns n of ring k's coefficients in v.
func (b *batch) part(v []kernel.Vec, k, at, n int) []kernel.Vec {
	return v[k*(b.m+ringPadding)+at:][:n]
}

// visit splits x into its values, acts on them, and joins a product again.
func (b *batch) visit() {
	if log2(b.m)%2 == 0 {
		b.visitParts(0, b.m, b.m)
		return
	}
	for k := b.first; k < b.end; k++ {
		b.Split2(b.part(b.x, k, 0, b.m), &b.rings[k])
	}
	b.visitParts(0, b.m, b.m/2)
	for k := b.first; k < b.end && b.do != transformOnly; k++ {
		b.Join2(b.part(b.x, k, 0, b.m), &b.rings[k])
	}
}

// visitParts is visit for the n coefficients from at on, which are remainders
// of the given size, a power of 4.
func (b *batch) visitParts(at, n, size int) {
	if n > cachedVecs && n > size {
		for part := at; part < at+n; part += size {
			b.visitParts(part, size, size)
		}
		return
	}
	if size == 1 {
		b.act(at, n)
		return
	}
	split := b.Split4
	if passes := (log2(b.m) - log2(size)) / 2; passes%kernel.TightEvery == kernel.TightEvery-1 {
		split = b.Split4Tight
	}
	node := (b.m + at) >> log2(size) // of the first remainder, in the tree of factors of α^m + 1
	for k := b.first; k < b.end; k++ {
		split(b.part(b.x, k, at, n), size, node, &b.rings[k])
	}
	b.visitParts(at, n, size/4)
	for k := b.first; k < b.end && b.do != transformOnly; k++ {
		b.Join4(b.part(b.x, k, at, n), size, node, &b.rings[k])
	}
}

// act does the action on n values, from the root numbered at on.
func (b *batch) act(at, n int) {
	for k := b.first; k < b.end; k++ {
		switch x := b.part(b.x, k, at, n); b.do {
		case transformOnly:
			b.Outer(x, at, b.e, &b.rings[k])
		case multiplyBy:
			b.Product(x, b.part(b.y, k, at, n), at, b.e, &b.rings[k], b.ahead(k, at))
		case squareIt:
			b.Square(x, at, b.e, &b.rings[k], b.ahead(k, at))
		}
	}
}

// ahead returns what ring k prefetches during its products: half of one side of the
// row's counterpart in a later block. If side 1 held no operand, its own turn comes
// first, since rings 2 and 3 are about to write it.
func (b *batch) ahead(k, at int) *kernel.Vec {
	side, j := k/2, min(b.rows-1, b.j+min(b.spans[b.levels()], max(1, prefetchedPairs>>log2(b.m))))
	if b.inputs == 1 {
		if side = 1 - side; side == 1 {
			j = b.j
		}
	}
	return &b.row(side, j)[(k%2*b.m+at)/2][0]
}
