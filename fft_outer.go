package dkss

import (
	"math/bits"

	"example.com/dkss/internal/kernel"
)

// This file is the rest of the transform over word rings (the paper's section 4), and the pointwise product.
// docs/architecture.md has a glossary of its words.
//
// The twiddles by ρ, the outer DFT and the pointwise product all multiply in R. That is cheap on an element's
// values at the roots of α^m + 1 (see ring.go), so one split into those values serves all three.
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

// A pass is two layers of the split or the join, on remainders of one size. Values grow a little in each
// layer, so some passes are tight: they also bring the values back into a narrow range.
type pass struct {
	size, scale int // and its logarithm
	split       func(xs []kernel.Values, at, n, size, node int, r *kernel.Ring)
	join        func(xs []kernel.Values, at, n, size int, r *kernel.Ring)
}

// passesFor lists them, from the longest remainders down. A layer that is left over is done on the way in and out.
func passesFor(set *kernel.Set, m int) (passes []pass) {
	for scale := log2(m) &^ 1; scale > 0; scale -= 2 {
		p := pass{1 << scale, scale, set.Split4, set.Join4}
		if len(passes)%kernel.TightEvery == 0 {
			p.split = set.Split4Tight
		}
		if scale == 2 {
			p.join = set.JoinFirst
		} else if scale/2%kernel.TightEvery == 2 { // the first is for size 16
			p.join = set.Join4Tight
		}
		passes = append(passes, p)
	}
	return passes
}

// An outerDFT holds the values of the two rows of x and of y that a worker is multiplying.
type outerDFT struct {
	*wordPipeline
	start  int
	across bool             // whether it has a layer of butterflies between the rows
	values [4]kernel.Values // x in each row, then y
	next   *outerDFT        // where a further sum of the same x and y goes, or nil
}

// multiplyRows multiplies the operands in two rows from start on.
func (o *outerDFT) multiplyRows(start int, rows *[2]kernel.Row) {
	m := o.RingDegree
	o.start, o.across = start, outerRows(start, m) == 2
	switch o.job {
	case keepingY, timesKept:
		o.values[2], o.values[3] = o.keptRow(0, start), o.keptRow(0, start+1)
	case keepingBoth:
		o.values = [4]kernel.Values{o.keptRow(0, start), o.keptRow(0, start+1), o.keptRow(1, start), o.keptRow(1, start+1)}
	}
	shifts := o.load(rows)
	for at, n := 0, max(o.passes[0].size, min(m, cachedVecs)); at < m; at += n {
		o.visit(at, n, o.passes)
	}
	if o.job != keepingBoth {
		o.store(rows, shifts)
	}
	for s := o.next; s != nil; s = s.next {
		s.start = start
		s.store(&[2]kernel.Row{s.row(start), s.row(start + 1)}, shifts)
	}
}

// load takes the digits into the rings, and returns the power of α that each row's product is to be stored with.
//
// The inner DFT has left a row divided by α^s, for its pending shift s (see fft.go), and the inverse expects
// the product to be so too. But (x/α^s)·(y/α^s) is x·y/α^2s. So store multiplies by α^s.
func (o *outerDFT) load(rows *[2]kernel.Row) (shifts [2]int) {
	reduce, digits, v := o.kernels.Reduce, rows[0], &o.values
	if o.passes[0].size < o.RingDegree {
		reduce = o.kernels.ReduceSplit
	}
	shifts = [2]int{int(o.pending[o.start]), int(o.pending[o.start+1])}
	if !o.job.packed() {
		reduce(v[0], v[2], kernel.Digits(rows[0]), o.ring)
		reduce(v[1], v[3], kernel.Digits(rows[1]), o.ring)
		return shifts
	}
	if !o.across {
		// The last layer of the inner DFT is within the packed row. Unlike the other layers, it does not
		// divide the second half by α^s. So a square has lost two such factors, and a product with a kept row one.
		s := int(o.shifts[o.start/2])
		o.kernels.Within(rows[1], digits, s)
		digits = rows[1]
		shifts[1] -= s
		if o.job == squaring {
			shifts[1] -= s
		}
	}
	reduce(v[0], v[1], kernel.Digits(digits), o.ring)
	return shifts
}

// store writes the products over the digits, each times a power of α. That is a shift, and some quarter turns I = α^(m/2).
func (o *outerDFT) store(rows *[2]kernel.Row, shifts [2]int) {
	store := o.kernels.Store
	if o.passes[0].size < o.RingDegree {
		store = o.kernels.JoinStore
	}
	half := len(rows[0])
	layers := bits.TrailingZeros(uint(half))
	scale := o.scale(o.doublings(o.start) + layers + 2)
	for i, row := range rows {
		store(kernel.Residues(row), o.values[i], shifts[i]&(half-1), shifts[i]>>layers&3, scale, o.ring)
	}
}

// visit takes the n coefficients from at on through the given passes, down to their values.
// It multiplies those, and joins the product again.
func (o *outerDFT) visit(at, n int, passes []pass) {
	var later []pass // which are left to further visits
	if passes[0].size > cachedVecs {
		passes, later = passes[:1], passes[1:]
	}
	operands, together := o.values[:], 1
	if o.job.packed() {
		operands = operands[:2]
	}
	if len(operands)*n <= cachedVecs {
		together = len(operands)
	}
	for xs := operands; len(xs) > 0; xs = xs[together:] {
		for i := range passes {
			p := &passes[i]
			p.split(xs[:together], at, n, p.size, (o.RingDegree+at)>>p.scale, o.ring) // from that node in the tree of factors of α^m + 1
		}
	}
	if later == nil {
		o.multiplyValues(at, n)
	} else {
		for part := at; part < at+n; part += later[0].size {
			o.visit(part, later[0].size, later)
		}
	}
	together = min(together, 2)
	for s := o; s != nil && o.job != keepingBoth; s = s.next {
		for xs := s.values[:2]; len(xs) > 0; xs = xs[together:] {
			for i := len(passes) - 1; i >= 0; i-- {
				passes[i].join(xs[:together], at, n, passes[i].size, o.ring)
			}
		}
	}
}

// multiplyValues does the twiddles, the outer DFT, the product and their inverses, at n roots from at on.
func (o *outerDFT) multiplyValues(at, n int) {
	end, v := at+n, &o.values
	var between *kernel.Twiddle
	if o.across {
		between = &o.rowTwiddles[o.start/2-o.RingDegree]
		o.kernels.OuterSplit(v[0][at:end], v[1][at:end], at, between, o.ring)
		if !o.job.packed() {
			o.kernels.OuterSplit(v[2][at:end], v[3][at:end], at, between, o.ring)
		}
	}
	for i := range 2 {
		j := o.start + i
		x, y, w := v[i][at:end], v[2+i][at:end], &o.elementTwiddles[j]
		ahead := &x[0]
		if j+o.ahead < o.Rows {
			ahead = &o.row(j + o.ahead)[at/2][0]
		}
		switch o.job {
		case multiplying:
			o.kernels.Product(x, x, y, at, w, o.ring, ahead)
		case squaring:
			o.kernels.Square(x, x, at, w, o.ring, ahead)
		case keepingY:
			o.kernels.Keep(y, at, w, o.ring)
			fallthrough
		case timesKept:
			o.kernels.KeptProduct(x, x, y, at, w, o.ring, ahead)
		case keepingBoth:
			o.kernels.Keep(x, at, w, o.ring)
			o.kernels.Keep(y, at, w, o.ring)
		case summing:
			for s := o.next; s != nil; s = s.next { // first, since the sum below overwrites x and y
				s.sumValues(i, j, x, y, at, ahead)
			}
			o.sumValues(i, j, x, y, at, ahead)
		}
	}
	for s := o; s != nil && o.across && o.job != keepingBoth; s = s.next {
		o.kernels.OuterJoin(s.values[0][at:end], s.values[1][at:end], at, between, o.ring)
	}
}

// sumValues sets o's i-th row, which is row j of the transform, to x·a + y·b for the kept factors a and b.
func (o *outerDFT) sumValues(i, j int, x, y kernel.Values, at int, ahead *kernel.Vec) {
	end, w := at+len(x), &o.elementTwiddles[j]
	sum, term := o.values[i][at:end], o.values[2+i][at:end]
	o.kernels.KeptProduct(sum, x, o.keptRow(0, j)[at:end], at, w, o.ring, ahead)
	o.kernels.KeptProduct(term, y, o.keptRow(1, j)[at:end], at, w, o.ring, ahead)
	o.kernels.Add(sum, term, o.ring)
}
