package main

const (
	twoValues = "a, b Values, first int, w *Twiddle, r *Ring"
	atRoots   = " Values, first int, w *Twiddle, r *Ring, ahead *Vec"
)

var outerKernels = []definition{
	{"OuterSplit", twoValues, outerLevel(false), 8},
	{"OuterJoin", twoValues, outerLevel(true), 8},
	{"Product", "z, x, y" + atRoots, product(false, "x", "y"), 4},
	{"Square", "z, x" + atRoots, product(false, "x"), 4},
	{"Keep", "y Values, first int, w *Twiddle, r *Ring", keep, 4},
	{"KeptProduct", "z, x, y" + atRoots, product(true, "x"), 4},
	{"Add", "x, y Values, r *Ring", addProducts, 8},
}

// A twiddler finds the values of ρ^e at one root after another.
type twiddler struct {
	*kernel
	moduli
	exponent     reg // points to that of the next root
	stride, mask reg // the step and mask of the kernel.Twiddle, in bytes along a shelf
	table, last  reg // where the shelves of the run have ω^offset and ω^(M−offset)
	entry        reg
}

func newTwiddler(k *kernel) *twiddler {
	t := &twiddler{kernel: k, moduli: k.moduli(), exponent: k.scaled("first", 8), entry: k.param("w")}
	t.stride, t.mask, t.table, t.last = k.scalar(), k.scalar(), k.scalar(), k.scalar()
	get := func(r reg, m mem) reg {
		k.fetch(r, m.String())
		return r
	}
	shelves, w, spare := t.ring.field("Ring_shelves"), t.entry, t.mask
	k.advance(get(spare, t.ring.field("Ring_exponent")), t.exponent)

	// The first root shows which shelf the run is on.
	k.calc(mul, t.table, get(t.table, t.exponent.at(0)), get(t.stride, w.field("Twiddle_step")))
	k.calc(and, t.table, t.table, get(spare, shelves.dot("shelves_mask")))
	k.advance(get(spare, w.field("Twiddle_offset")), t.table)
	k.calc(sub, t.last, get(t.last, shelves.dot("shelves_degree")), t.table)
	scale := t.entry
	for _, r := range []reg{t.table, t.last} { // as in kernel.Ring.power
		k.calc(and, spare, get(spare, shelves.dot("shelves_mask")), r)
		k.calc(mul, spare, spare, get(t.entry, shelves.dot("shelves_step")))
		k.calc(mul, r, r, get(scale, shelves.dot("shelves_scale")))
		k.advance(spare, r)
		k.advance(get(spare, t.ring.field("Ring_rho")), r)
	}
	k.calc(mul, t.stride, t.stride, scale)
	k.fetch(t.mask, k.arg("w"))
	k.calc(mul, t.mask, get(t.mask, t.mask.field("Twiddle_mask")), scale)
	k.calc(and, t.mask, t.mask, -factorSize)
	return t
}

// find returns the address of ω^t for a root, or if backwards that of ω^(M−t). It is good until the next find.
func (t *twiddler) find(root int, backwards bool) mem {
	t.fetch(t.entry, t.exponent.at(8*root).String())
	t.calc(mul, t.entry, t.entry, t.stride)
	t.calc(and, t.entry, t.entry, t.mask)
	if backwards {
		t.calc(mul, t.entry, t.entry, -1)
		t.advance(t.last, t.entry)
	} else {
		t.advance(t.table, t.entry)
	}
	return t.entry.at(0)
}

// prefetchBoth fetches what find gives for a root, both ways. The roots take the table in no order that a processor could foresee.
func (t *twiddler) prefetchBoth(root int) {
	t.prefetch(t.find(root, false), false)
	t.calc(sub, t.entry, t.entry, t.table)
	t.calc(mul, t.entry, t.entry, -1)
	t.advance(t.last, t.entry)
	t.prefetch(t.entry.at(0), false)
}

func outerLevel(joining bool) func(*kernel) {
	return func(k *kernel) {
		t, r := newTwiddler(k), k.ranges()
		a, end := k.slice("a", vecSize)
		b := k.param("b_base")
		n, registers := k.vecs(4)
		k.repeat(a, end, func() {
			var place mem
			var w [2]factor // by part
			k.eachRegister(registers, func(i, at int, out *batch) {
				if at == 0 {
					if k.fetchesTwiddles {
						k.prefetch(t.find(i+twiddlesAhead, joining), false)
					}
					place = t.find(i, joining)
				}
				if at < quadSize {
					w[at/16] = factorAt(place.plus(at), k.quad)
				}
				m, f, x, y := t.at(at), w[at%quadSize/16], a.at(i*vecSize+at), b.at(i*vecSize+at)
				if joining {
					sum, difference := m.join(residue{k.load(x), r.small}, residue{k.load(y), r.small}, f)
					out.store(x, m.reduce(sum).within(r.small))
					out.store(y, difference.within(r.small))
				} else {
					sum, difference := m.split(residue{k.load(x), r.wide}, residue{k.load(y), r.wide}, f)
					out.store(x, sum.within(r.all))
					out.store(y, difference.within(r.all))
				}
			})
			k.advance(8*n, t.exponent)
			k.advance(n*vecSize, a, b)
		})
	}
}

// A rooted walks along the roots. It needs the two elements of a row in different
// registers, so one that holds a whole Vec is paired with that of the next root.
type rooted struct {
	*twiddler
	paired, roots int // in a register, and in a turn
}

func newRooted(k *kernel) rooted {
	paired := max(1, k.step/quadSize)
	return rooted{newTwiddler(k), paired, paired * k.groups}
}

// each runs do for every register of a turn that began the given number of turns ago.
func (t rooted) each(age int, do func(m modulus, root, part int)) {
	for root := -age * t.roots; root < t.roots-age*t.roots; root += t.paired {
		for part := 0; part < quadSize; part += t.step {
			do(t.at(part), root, part)
		}
	}
}

func (t rooted) next(pointers ...reg) {
	t.advance(8*t.roots, t.exponent)
	t.advance(t.roots*vecSize, pointers...)
}

// halves loads the two Quads of a Vec or a Factor, for each root in a register.
func (t rooted) halves(root, part int, place func(root int) mem) (vec, vec) {
	if t.paired == 1 {
		at := place(root).plus(part)
		return t.load(at), t.load(at.plus(quadSize))
	}
	return t.exchangeHalves(t.load(place(root)), t.load(place(root+1)))
}

// places returns where two registers fill the Vecs of their roots.
func (t rooted) places(p reg, root, part int) (mem, mem) {
	return p.at(root*vecSize + part), p.at(root*vecSize + part + t.paired*quadSize)
}

func (t rooted) twiddle(root, part int, backwards bool) (f factor) {
	f.w, f.ratio = t.halves(root, part, func(root int) mem { return t.find(root, backwards) })
	return f
}

// forward returns the outer DFT of a row.
func (t rooted) forward(m modulus, p reg, root, part int, w factor) []residue {
	x0, x1 := t.halves(root, part, func(root int) mem { return p.at(root * vecSize) })
	plus, minus := m.splitSmall(residue{x0, t.ranges().all}, residue{x1, t.ranges().all}, w)
	return []residue{plus, minus}
}

func keep(k *kernel) {
	t := newRooted(k)
	y, end := k.slice("y", vecSize)
	k.repeat(y, end, func() {
		t.each(0, func(m modulus, root, part int) {
			v := t.forward(m, y, root, part, t.twiddle(root, part, false))
			plus, minus := t.places(y, root, part)
			k.store(plus, v[0].vec)
			k.store(minus, v[1].vec)
		})
		t.next(y)
	})
}

// keptAhead is how many Vecs ahead a kept transform is prefetched. It is read in order, but in bursts of that length.
const keptAhead = 256

// product transforms the named operands. If there is one, the other is kept or else the same.
func product(kept bool, names ...string) func(*kernel) {
	return func(k *kernel) {
		t, small := newRooted(k), k.ranges().small
		z, end := k.slice("z", vecSize)
		var operands []reg
		for _, name := range names {
			operands = append(operands, k.param(name+"_base"))
		}
		ahead := k.param("ahead")
		pointers := append([]reg{z, ahead}, operands...)
		if kept {
			pointers = append(pointers, k.param("y_base"))
		}
		forward := func(age int, _ []residue) (out []residue) {
			t.each(age, func(m modulus, root, part int) {
				w := t.twiddle(root, part, false)
				for _, p := range operands {
					out = append(out, t.forward(m, p, root, part, w)...)
				}
			})
			return out
		}
		pointwise := func(age int, in []residue) (out []residue) {
			t.each(age, func(m modulus, root, part int) {
				x, y := in, in[2*len(operands)-2:]
				in = y[2:]
				if kept { // in the same range as x
					plus, minus := t.places(pointers[len(pointers)-1], root, part)
					y = []residue{{k.load(plus), x[0].interval}, {k.load(minus), x[1].interval}}
				}
				out = append(out, m.product(x[0], y[0]), m.product(x[1], y[1]))
			})
			return out
		}
		inverse := func(age int, in []residue) []residue {
			t.each(age, func(m modulus, root, part int) {
				z0, z1 := m.join(in[0], in[1], t.twiddle(root, part, true))
				a, b := z0.within(small), z1.within(small)
				in = in[2:]
				if t.paired == 2 {
					a, b = k.exchangeHalves(a, b)
				}
				first, second := t.places(z, root, part)
				k.store(first, a)
				k.store(second, b)
			})
			return nil
		}
		k.pipelined(z, end, func() {
			for root := range t.roots {
				k.prefetch(ahead.at(root*vecSize), true)
				if kept {
					k.prefetch(pointers[len(pointers)-1].at((keptAhead+root)*vecSize), true)
				}
			}
			if k.fetchesTwiddles {
				for root := range t.roots {
					t.prefetchBoth(root + twiddlesAhead)
				}
			}
			t.next(pointers...)
		}, forward, pointwise, inverse)
	}
}

func addProducts(k *kernel) {
	x, end := k.slice("x", vecSize)
	y, m, small := k.param("y_base"), k.moduli(), k.ranges().small
	k.repeat(x, end, func() {
		k.eachRegister(vecSize/k.step, func(_, at int, out *batch) {
			ring := m.at(at)
			out.store(x.at(at), ring.reduce(ring.add(residue{k.load(x.at(at)), small}, residue{k.load(y.at(at)), small})).within(small))
		})
		k.advance(vecSize, x, y)
	})
}
