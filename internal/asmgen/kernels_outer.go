package main

const (
	twoValues = "a, b Values, first int, w *Twiddle, r *Ring"
	atRoots   = " Values, first int, w *Twiddle, r *Ring, ahead *Vec"
)

var outerKernels = []definition{
	{"OuterSplit", twoValues, outerLevel(false), 8},
	{"OuterJoin", twoValues, outerLevel(true), 8},
	{"Product", "z, x, y" + atRoots, product(false), 4},
	{"Square", "z, x" + atRoots, product(true), 4},
}

// A twiddler finds the values of ρ^e at one root after another.
type twiddler struct {
	*kernel
	moduli
	exponent     reg // points to that of the next root
	stride, mask reg // the step and mask of the kernel.Twiddle, in bytes
	table, last  reg // ω^offset and ω^(M−offset)
	entry        reg
}

func newTwiddler(k *kernel) *twiddler {
	t := &twiddler{kernel: k, moduli: k.moduli(), exponent: k.scaled("first", 8), entry: k.param("w")}
	t.stride, t.mask, t.table = k.loaded(t.entry.field("Twiddle_step")), k.loaded(t.entry.field("Twiddle_mask")), k.loaded(t.entry.field("Twiddle_offset"))
	t.last = k.loaded(t.ring.field("Ring_rho").plus(8))
	k.calc(sub, t.last, t.last, t.table)
	k.calc(sub, t.last, t.last, 1)
	for _, r := range []reg{t.stride, t.mask, t.table, t.last} {
		k.calc(mul, r, r, factorSize)
	}
	k.fetch(t.entry, t.ring.field("Ring_rho").String())
	k.advance(t.entry, t.table, t.last)
	k.fetch(t.entry, t.ring.field("Ring_exponent").String())
	k.advance(t.entry, t.exponent)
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

// product needs the two elements of a row in different registers. One that holds
// a whole Vec is therefore paired with that of the next root.
func product(squaring bool) func(*kernel) {
	return func(k *kernel) {
		t, r := newTwiddler(k), k.ranges()
		z, end := k.slice("z", vecSize)
		operands, ahead := []reg{k.param("x_base")}, k.param("ahead")
		if !squaring {
			operands = append(operands, k.param("y_base"))
		}
		paired := max(1, k.step/quadSize) // roots in a register
		// halves loads the two Quads of a Vec or a Factor, for each root in a register.
		halves := func(root, part int, place func(root int) mem) (vec, vec) {
			if paired == 1 {
				at := place(root).plus(part)
				return k.load(at), k.load(at.plus(quadSize))
			}
			return k.exchangeHalves(k.load(place(root)), k.load(place(root+1)))
		}
		twiddle := func(root, part int, backwards bool) (f factor) {
			f.w, f.ratio = halves(root, part, func(root int) mem { return t.find(root, backwards) })
			return f
		}
		n := paired * k.groups
		// each runs do for every register of a turn that began the given number of turns ago.
		each := func(age int, do func(m modulus, root, part int)) {
			for root := -age * n; root < n-age*n; root += paired {
				for part := 0; part < quadSize; part += k.step {
					do(t.at(part), root, part)
				}
			}
		}
		forward := func(age int, _ []residue) (out []residue) {
			each(age, func(m modulus, root, part int) {
				w := twiddle(root, part, false)
				for _, p := range operands {
					x0, x1 := halves(root, part, func(root int) mem { return p.at(root * vecSize) })
					plus, minus := m.splitSmall(residue{x0, r.all}, residue{x1, r.all}, w)
					out = append(out, plus, minus)
				}
			})
			return out
		}
		pointwise := func(age int, in []residue) (out []residue) {
			each(age, func(m modulus, _, _ int) {
				x, y := in, in[2*len(operands)-2:]
				out, in = append(out, m.product(x[0], y[0]), m.product(x[1], y[1])), y[2:]
			})
			return out
		}
		inverse := func(age int, in []residue) []residue {
			each(age, func(m modulus, root, part int) {
				z0, z1 := m.join(in[0], in[1], twiddle(root, part, true))
				a, b := z0.within(r.small), z1.within(r.small)
				if in = in[2:]; paired == 2 {
					a, b = k.exchangeHalves(a, b)
				}
				k.store(z.at(root*vecSize+part), a)
				k.store(z.at(root*vecSize+part+paired*quadSize), b)
			})
			return nil
		}
		k.pipelined(z, end, func() {
			for root := range n {
				k.prefetch(ahead.at(root*vecSize), true)
			}
			k.advance(8*n, t.exponent)
			k.advance(n*vecSize, append(operands, z, ahead)...)
		}, forward, pointwise, inverse)
	}
}
