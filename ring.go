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
	// cachedVecs is how much of a row is taken through all of its remaining steps at once.
	// With the other operand and the tables, it fits the first-level cache.
	cachedVecs = 256

	// prefetchedVecs is the most that waits in the last-level cache for its turn.
	prefetchedVecs = 1 << 15
)

func (p *wordPipeline) pointwise(t team.Task) {
	size := p.spans[p.levels()]
	p.convolve(&p.workers[t.Worker], t.Index*size, size, p.pending(t.Index*size))
}

// An outerDFT is the one or two rows that are multiplied together, as their values.
type outerDFT struct {
	*wordPipeline
	rows     int
	x, y     [2]kernel.Values
	spans    bool              // whether it has a level between the two rows
	between  kernel.Twiddle    // for that
	within   [2]kernel.Twiddle // for the two elements of each row
	upcoming [2][]kernel.Vec   // rows of a later block, to prefetch
}

// multiplyRows multiplies the operands modulo X^(2·rows) − α^e, in the rows from start on,
// which lack the given shift.
func (p *wordPipeline) multiplyRows(w *wordWorker, start, rows, shift int) {
	m, o := p.RingDegree, &w.outer
	o.wordPipeline, o.rows, o.spans = p, rows, p.outerRows(start) == 2
	if o.spans {
		o.between = p.ring.Twiddle(p.exponent(start))
	}
	reduce, store, size := p.Reduce, p.Store, m
	if log2(m)%2 == 1 { // the passes take two levels each
		reduce, store, size = p.ReduceSplit, p.JoinStore, m/2
	}
	for i := range rows {
		j := start + i
		o.x[i], o.y[i] = w.values[2*i*p.valueStride():][:m], w.values[(2*i+1)*p.valueStride():][:m]
		if o.spans {
			o.within[i] = o.between.Root(i)
		} else {
			o.within[i] = p.ring.Twiddle(p.exponent(2 * j))
		}
		o.upcoming[i] = p.row(min(p.Rows-1, j+min(p.spans[p.levels()], max(2, prefetchedVecs>>log2(m))))).Vecs()
		second := o.y[i]
		if p.kept != nil {
			if o.y[i] = p.kept.values[j*m:][:m]; p.inputs == 2 {
				second = o.y[i]
			}
		}
		if !p.packed {
			reduce(o.x[i], second, kernel.Digits(p.row(j)), p.ring)
		}
	}
	// Both operands lack the shift, and the stored product must lack it just once.
	shifts := [2]int{shift, shift}
	if p.packed {
		digits := p.row(start)
		if !o.spans {
			s := p.shift(start / 2)
			p.Within(p.row(start+1), digits, s)
			if digits = p.row(start + 1); p.kept == nil {
				shifts[1] = (shift - s) & (2*m - 1)
			}
		}
		reduce(o.x[0], o.x[1], kernel.Digits(digits), p.ring)
	}

	n := max(size, min(m, cachedVecs))
	for at := 0; at < m; at += n {
		o.visit(at, n, size)
	}

	half, scale := m/2, p.scale(p.doublings(start)+log2(2*m))
	for i := range rows {
		z, turn, shift := kernel.Residues(p.row(start+i)), shifts[i]>>log2(half), shifts[i]&(half-1)
		store(z[shift:], o.x[i], 0, turn, scale, p.ring)
		if shift > 0 {
			store(z[:shift], o.x[i], half-shift, turn+1, scale, p.ring)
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
		if o.split(o.x[i], at, n, size, least); o.inputs == 2 {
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
	for i := range o.rows {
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
	if o.spans {
		if o.OuterSplit(o.x[0][at:end], o.x[1][at:end], at, &o.between, o.ring); o.inputs == 2 {
			o.OuterSplit(o.y[0][at:end], o.y[1][at:end], at, &o.between, o.ring)
		}
	}
	for i := range o.rows {
		switch x, y, w, ahead := o.x[i][at:end], o.y[i][at:end], &o.within[i], &o.upcoming[i][at]; {
		case o.kept != nil:
			if !o.kept.filled {
				o.Keep(y, at, w, o.ring)
			}
			o.KeptProduct(x, x, y, at, w, o.ring, ahead)
		case o.inputs == 2:
			o.Product(x, x, y, at, w, o.ring, ahead)
		default:
			o.Square(x, x, at, w, o.ring, ahead)
		}
	}
	if o.spans {
		o.OuterJoin(o.x[0][at:end], o.x[1][at:end], at, &o.between, o.ring)
	}
}
