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
//
// One or two rows at a time go this way, in the memory of one worker:
//
//	digits ─load─► coefficients ─split─► values ─multiplyValues─► values ─join─► coefficients ─store─► residues
//
// The split is a tree of remainders too, now in α: α^m + 1 has two factors of degree m/2, each of those
// has two more, and so on. The join is its inverse, but for a scale that store takes out.

const (
	// cachedVecs is how much of a row is taken through all of its remaining steps at once.
	// With the other operand and the tables, it about fills the first-level cache.
	cachedVecs = kernel.RunRoots

	// prefetchedVecs is the most that waits in the last-level cache for its turn.
	prefetchedVecs = 1 << 15
)

func (p *wordPipeline) pointwise(t team.Task) {
	size := p.block()
	p.convolve(&p.workers[t.Worker], t.Index*size, size, p.pending(t.Index*size))
}

// An outerDFT is the one or two rows that a worker multiplies together, as their values.
type outerDFT struct {
	*wordPipeline
	start, rows int
	x, y        [2]kernel.Values
	across      bool              // whether it has a level between two rows
	between     kernel.Twiddle    // for that
	within      [2]kernel.Twiddle // for the two elements of each row
	upcoming    [2][]kernel.Vec   // rows of a later block, to prefetch
}

// multiplyRows multiplies the operands in one or two rows from start on. The first lacks the pending shift.
func (o *outerDFT) multiplyRows(start, rows, pending int) {
	m := o.RingDegree
	o.start, o.rows, o.across = start, rows, o.outerRows(start) == 2
	if o.across {
		o.between = o.ring.Twiddle(o.exponent(start))
	}
	for i := range rows {
		j := start + i
		if o.across {
			o.within[i] = o.between.Root(i)
		} else {
			o.within[i] = o.ring.Twiddle(o.exponent(2 * j))
		}
		switch o.job {
		case keepingY, timesKept:
			o.y[i] = o.keptRow(0, j)
		case keepingBoth:
			o.x[i], o.y[i] = o.keptRow(0, j), o.keptRow(1, j)
		}
		o.upcoming[i] = o.row(min(o.Rows-1, j+min(o.block(), max(2, prefetchedVecs>>log2(m))))).Vecs()
	}

	// The passes take two levels each. One that is left over is done on the way in and out.
	size := m >> (log2(m) & 1)
	shifts := o.load(pending, size < m)
	for at, n := 0, max(size, min(m, cachedVecs)); at < m; at += n {
		o.visit(at, n, size)
	}
	if o.job != keepingBoth {
		o.store(shifts, size < m)
	}
}

// load takes the digits into the rings, and returns the power of α that each row's product is to be stored with.
//
// The inner DFT has left a row divided by α^s, for its pending shift s (see fft.go), and the inverse expects
// the product to be so too. But (x/α^s)·(y/α^s) is x·y/α^2s. So store multiplies by α^s.
func (o *outerDFT) load(pending int, split bool) (shifts [2]int) {
	reduce, digits := o.Reduce, o.row(o.start)
	if split {
		reduce = o.ReduceSplit
	}
	shifts = [2]int{pending, pending}
	if !o.job.packed() {
		reduce(o.x[0], o.y[0], kernel.Digits(digits), o.ring)
		if o.rows == 2 {
			reduce(o.x[1], o.y[1], kernel.Digits(o.row(o.start+1)), o.ring)
		}
		return shifts
	}
	if !o.across {
		// The last level of the inner DFT is within the packed row. Unlike the other levels, it does not
		// divide the second half by α^s. So a square has lost two such factors, and a product with a kept row one.
		s, both := o.shift(o.start/2), o.row(o.start+1)
		o.Within(both, digits, s)
		digits = both
		if o.job == squaring {
			shifts[1] -= s
		}
	}
	reduce(o.x[0], o.x[1], kernel.Digits(digits), o.ring)
	return shifts
}

// store writes the products over the digits, each times a power of α. Since α^m = −1, the coefficients
// that the shift pushes out at the top come in at the bottom, with one more quarter turn I = α^(m/2).
func (o *outerDFT) store(shifts [2]int, join bool) {
	store := o.Store
	if join {
		store = o.JoinStore
	}
	half, scale := o.RingDegree/2, o.scale(o.doublings(o.start)+log2(2*o.RingDegree))
	for i := range o.rows {
		z, turn, shift := kernel.Residues(o.row(o.start+i)), shifts[i]>>log2(half)&3, shifts[i]&(half-1)
		store(z[shift:], o.x[i], 0, turn, scale, o.ring)
		if shift > 0 {
			store(z[:shift], o.x[i], half-shift, turn+1, scale, o.ring)
		}
	}
}

// visit takes the n coefficients from at on, which are remainders of the given size,
// a power of 4, down to their values. It multiplies those, and joins the product again.
func (o *outerDFT) visit(at, n, size int) {
	least := size / 4 // of the parts that are left to a further visit
	if size <= cachedVecs {
		least = 1
	}
	for i := range o.rows {
		o.split(o.x[i], at, n, size, least)
		if !o.job.packed() {
			o.split(o.y[i], at, n, size, least)
		}
	}
	if least == 1 {
		o.multiplyValues(at, n)
	} else {
		for part := at; part < at+n; part += least {
			o.visit(part, least, least)
		}
	}
	for i := 0; i < o.rows && o.job != keepingBoth; i++ {
		o.join(o.x[i][at:at+n], least, size)
	}
}

// split takes n coefficients of x from remainders of one size down to those of another.
func (o *outerDFT) split(x kernel.Values, at, n, from, to int) {
	x = x[at : at+n]
	for size := from; size > to; size /= 4 {
		node := (o.RingDegree + at) >> log2(size) // of the first remainder, in the tree of factors of α^m + 1
		if uint(log2(o.RingDegree)-log2(size))/2%kernel.TightEvery == 0 {
			o.Split4Tight(x, size, node, o.ring)
		} else {
			o.Split4(x, size, node, o.ring)
		}
	}
}

// join undoes split.
func (o *outerDFT) join(x kernel.Values, from, to int) {
	for size := 4 * from; size <= to; size *= 4 {
		switch {
		case size == 4:
			o.JoinFirst(x, o.ring)
		case uint(log2(size)/2+1)%kernel.TightEvery == 0: // the first is for size 16
			o.Join4Tight(x, size, o.ring)
		default:
			o.Join4(x, size, o.ring)
		}
	}
}

// multiplyValues does the twiddles, the outer DFT, the product and their inverses, at n roots from at on.
func (o *outerDFT) multiplyValues(at, n int) {
	end := at + n
	if o.across {
		o.OuterSplit(o.x[0][at:end], o.x[1][at:end], at, &o.between, o.ring)
		if !o.job.packed() {
			o.OuterSplit(o.y[0][at:end], o.y[1][at:end], at, &o.between, o.ring)
		}
	}
	for i := range o.rows {
		x, y, w, ahead := o.x[i][at:end], o.y[i][at:end], &o.within[i], &o.upcoming[i][at]
		switch o.job {
		case multiplying:
			o.Product(x, x, y, at, w, o.ring, ahead)
		case squaring:
			o.Square(x, x, at, w, o.ring, ahead)
		case keepingY:
			o.Keep(y, at, w, o.ring)
			fallthrough
		case timesKept:
			o.KeptProduct(x, x, y, at, w, o.ring, ahead)
		case keepingBoth:
			o.Keep(x, at, w, o.ring)
			o.Keep(y, at, w, o.ring)
		case summing:
			o.KeptProduct(x, x, o.keptRow(0, o.start+i)[at:end], at, w, o.ring, ahead)
			o.KeptProduct(y, y, o.keptRow(1, o.start+i)[at:end], at, w, o.ring, ahead)
			o.Add(x, y, o.ring)
		}
	}
	if o.across && o.job != keepingBoth {
		o.OuterJoin(o.x[0][at:end], o.x[1][at:end], at, &o.between, o.ring)
	}
}
