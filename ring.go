package dkss

import "example.com/dkss/internal/kernel"

// Products in the word rings.
//
// Modulo p², α^m + 1 splits into the linear factors α − σ^(2i+1). An element is
// therefore the same thing as its m values, where a product in R is m products of
// words. A power of ρ acts on each value by itself too, so one split serves the
// twiddles, the outer DFT and the pointwise product.

// cachedVecs is the largest part of a row that is taken through all of its
// remaining steps at once. It fits the first-level cache.
const cachedVecs = 256

// prefetchedPairs is the most of each side that waits in the last-level cache for its turn.
const prefetchedPairs = 1 << 14

func (p *wordProduct) multiply(t task) {
	size := p.spans[p.levels()]
	p.convolve(&p.workers[t.worker], t.index*size, size)
}

// multiplyRow multiplies the operands at the inner frequency of row j, ring by ring.
func (p *wordProduct) multiplyRow(w *wordWorker, j int) {
	ys := w.y
	if p.spectra != nil {
		ys = p.spectra[j*len(ys):][:len(ys)]
	}
	p.Reduce(w.x, p.row(0, j), &p.rings)
	if p.inputs == 2 {
		p.Reduce(ys, p.row(1, j), &p.rings)
	}
	shift, doublings := p.pending(j)
	// Each row fetches its counterpart in a later block from memory.
	next := min(p.rows-1, j+min(p.spans[p.levels()], max(1, prefetchedPairs/p.m)))
	for k := range p.rings {
		r := splitRing{p.Set, &p.rings[k], p.m, p.exponent(j), p.row(k/2, next)[k%2*p.m/2:]}
		if p.inputs == 1 && k < 2 { // side 1 has not been touched, and rings 2 and 3 will write it
			r.ahead = p.row(1, j)[k*p.m/2:]
		} else if p.inputs == 1 {
			r.ahead = p.row(0, next)[k%2*p.m/2:]
		}
		x, y := w.x[k*p.ringStride():][:p.m], ys[k*p.ringStride():][:p.m]
		switch {
		case p.inputs == 2:
			r.visit(y, nil, transformOnly)
			fallthrough
		case p.haveY:
			r.visit(x, y, multiplyBy)
		default:
			r.visit(x, nil, squareIt)
		}
		// Both operands lacked the shift, and the stored product must lack it just once.
		p.storeShifted(p.row(k/2, j), k, x, shift, &p.scales[doublings][k])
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

// A splitRing is one word ring at the inner frequency α^e.
type splitRing struct {
	*kernel.Set
	ring  *kernel.Ring
	m, e  int
	ahead []kernel.Pair // half of a side, to prefetch
}

// An action is what visit does with the values of a row.
type action int

const (
	transformOnly action = iota // twiddles and outer DFT
	multiplyBy                  // the same, the product with y, and all the way back
	squareIt
)

// visit splits x into its values, acts on them, and joins a product again.
func (r *splitRing) visit(x, y []kernel.Vec, do action) {
	if log2(r.m)%2 == 0 {
		r.visitPart(x, y, do, 0, r.m)
		return
	}
	r.Split2(x, r.ring)
	if r.m <= cachedVecs {
		r.visitCached(x, y, do, 0, r.m, r.m/2)
	} else {
		r.visitPart(x, y, do, 0, r.m/2)
		r.visitPart(x, y, do, r.m/2, r.m/2)
	}
	if do != transformOnly {
		r.Join2(x, r.ring)
	}
}

// visitPart is visit for the remainder in x[at:at+size], where size is a power of 4.
func (r *splitRing) visitPart(x, y []kernel.Vec, do action, at, size int) {
	if size <= cachedVecs {
		r.visitCached(x, y, do, at, size, size)
		return
	}
	r.split(x[at:at+size], at, size)
	for part := at; part < at+size; part += size / 4 {
		r.visitPart(x, y, do, part, size/4)
	}
	if do != transformOnly {
		r.Join4(x[at:at+size], size, r.node(at, size), r.ring)
	}
}

// visitCached is visit for n coefficients from at on, which are remainders of the size top.
func (r *splitRing) visitCached(x, y []kernel.Vec, do action, at, n, top int) {
	x = x[at : at+n]
	for size := top; size >= 4; size /= 4 {
		r.split(x, at, size)
	}
	switch do {
	case transformOnly:
		r.Outer(x, at, r.e, r.ring)
		return
	case multiplyBy:
		r.Product(x, y[at:at+n], at, r.e, r.ring, &r.ahead[at/2][0])
	case squareIt:
		r.Square(x, at, r.e, r.ring, &r.ahead[at/2][0])
	}
	for size := 4; size <= top; size *= 4 {
		r.Join4(x, size, r.node(at, size), r.ring)
	}
}

// node numbers the factor of α^m + 1 whose remainder has the given place and size.
func (r *splitRing) node(at, size int) int { return (r.m + at) >> log2(size) }

// split takes remainders of the given size two levels down, reducing as often as their range needs.
func (r *splitRing) split(x []kernel.Vec, at, size int) {
	split := r.Split4
	if passes := (log2(r.m) - log2(size)) / 2; passes%kernel.TightEvery == kernel.TightEvery-1 {
		split = r.Split4Tight
	}
	split(x, size, r.node(at, size), r.ring)
}
