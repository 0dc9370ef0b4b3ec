package main

import "slices"

const (
	wholeRow = "x []Vec, r *Ring"
	blocks   = "x []Vec, size, node int, r *Ring"
	leaves   = "x []Vec, first, e int, r *Ring"
)

// The numbers are the ranges that kernel.Set promises, in and out.
var ringKernels = []definition{
	{"Reduce", "dst []Vec, src []Pair, r *[Rings]Ring", reduceRow},
	{"Split2", wholeRow, level2("Ring_split", 3, 5, modulus.split)},
	{"Join2", wholeRow, level2("Ring_join", 4, 8, joinStep)},
	{"Split4", blocks, level4("Ring_split", 10, 14, splitTwice)},
	{"Split4Tight", blocks, level4("Ring_split", 14, 6, func(m modulus, x *[4]residue, w [3]factor) {
		x[0] = m.reduce(x[0])
		splitTwice(m, x, w)
	})},
	{"Join4", blocks, level4("Ring_join", 4, 4, joinTwice)},
	{"Outer", leaves, outer},
	{"Product", "x, y []Vec, first, e int, r *Ring, ahead *Vec", product(false)},
	{"Square", leaves + ", ahead *Vec", product(true)},
	{"Store", "dst []Pair, slot int, x []Vec, w *Factor, r *Ring", storeRow},
}

func reduceRow(k *kernel) {
	src, end := k.slice("src", pairSize)
	stride := k.scaled("dst_len", vecSize/rings)
	dst := []reg{k.param("dst_base")}
	for i := range rings - 1 {
		dst = append(dst, k.sum(dst[i], stride))
	}
	reduce := k.reducer(k.param("r").at(0))
	k.repeat(src, end, func() {
		for at := 0; at < vecSize; at += k.step {
			reduce(k.load(src.at(at)), k.load(src.at(vecSize+at)), func(ring int, x residue) {
				k.store(dst[ring].at(at), x.within(3))
			})
		}
		k.advance(vecSize, dst...)
		k.advance(pairSize, src)
	})
}

func storeRow(k *kernel) {
	x, end := k.slice("x", vecSize)
	dst := k.param("dst_base")
	k.advance(k.scaled("slot", vecSize), dst)
	m, w := k.modulo(k.param("r").at(0)), factorAt(k.param("w").at(0), k.broadcast)
	k.repeat(x, end, func() {
		for at := 0; at < vecSize; at += k.step {
			k.store(dst.at(at), m.integer(m.times(residue{k.load(x.at(at)), 8}, w)))
		}
		k.advance(vecSize, x)
		k.advance(pairSize, dst)
	})
}

func joinStep(m modulus, x, y residue, w factor) (residue, residue) {
	sum, difference := butterfly(m, x, y)
	return sum, m.times(difference, w)
}

func splitTwice(m modulus, x *[4]residue, w [3]factor) {
	x[1], x[3] = m.split(x[1], x[3], w[0])
	x[0], x[2] = m.split(x[0], x[2], w[0])
	x[0], x[1] = m.split(x[0], x[1], w[1])
	x[2], x[3] = m.split(x[2], x[3], w[2])
}

func joinTwice(m modulus, x *[4]residue, w [3]factor) {
	x[0], x[1] = joinStep(m, x[0], x[1], w[1])
	x[2], x[3] = joinStep(m, x[2], x[3], w[2])
	x[0], x[2] = joinStep(m, x[0], x[2], w[0])
	x[1], x[3] = joinStep(m, x[1], x[3], w[0])
	x[0] = m.reduce(x[0])
}

// level2 runs one step over the two halves of a row.
func level2(table string, in, out float64, do func(modulus, residue, residue, factor) (residue, residue)) func(*kernel) {
	return func(k *kernel) {
		x, y := k.slice("x", vecSize/2)
		r, end := k.param("r"), k.sum(y, 0)
		m := k.modulo(r.at(0))
		w := factorAt(k.loaded(r.field(table)).at(factorSize), k.broadcast)
		k.repeat(x, end, func() {
			for _, at := range []int{0, k.step} {
				a, b := do(m, residue{k.load(x.at(at)), in}, residue{k.load(y.at(at)), in}, w)
				k.store(x.at(at), a.within(out))
				k.store(y.at(at), b.within(out))
			}
			k.advance(2*k.step, x, y)
		})
	}
}

// level4 runs two levels over the quarters of each block, with the factors of a
// node and its children. A turn of the loop takes k.chains registers from each
// quarter, or from as many blocks if a quarter is a single register.
func level4(table string, in, out float64, do func(modulus, *[4]residue, [3]factor)) func(*kernel) {
	return func(k *kernel) {
		x, end := k.slice("x", vecSize)
		quarter, node, r := k.scaled("size", vecSize/4), k.scaled("node", factorSize), k.param("r")
		m, parent := k.modulo(r.at(0)), k.loaded(r.field(table))
		k.advance(node, parent)
		children := k.sum(parent, node)
		factors := func(block int, load func(mem) vec) [3]factor {
			return [3]factor{
				factorAt(parent.at(block*factorSize), load),
				factorAt(children.at(2*block*factorSize), load), factorAt(children.at((2*block+1)*factorSize), load),
			}
		}
		turn := func(chains int, at func(chain, i int) mem, w func(chain int) [3]factor) {
			v := make([][4]residue, chains)
			for c := range v {
				for i := range v[c] {
					v[c][i] = residue{k.load(at(c, i)), in}
				}
				do(m, &v[c], w(c))
			}
			for c := range v {
				for i := range v[c] {
					k.store(at(c, i), v[c][i].within(out))
				}
			}
		}
		nextBlocks := func(n int) {
			k.advance(n*factorSize, parent)
			k.advance(2*n*factorSize, children)
		}
		p, quarterEnd := []reg{x, k.scalar(), k.scalar(), k.scalar()}, k.scalar()
		if k.step == vecSize {
			k.calc(add, p[1], x, 2*vecSize)
			k.calc(add, p[2], x, quarter)
			k.jumpIf(false, p[2], p[1], "long")
			k.repeat(x, end, func() {
				turn(k.chains, func(c, i int) mem { return x.at((4*c + i) * vecSize) }, func(c int) [3]factor { return factors(c, k.broadcast) })
				k.advance(4*k.chains*vecSize, x)
				nextBlocks(k.chains)
			})
			k.ret()
			k.line("long:")
		}
		k.repeat(x, end, func() {
			w := factors(0, k.constant)
			for i := range 3 {
				k.calc(add, p[i+1], p[i], quarter)
			}
			k.calc(add, quarterEnd, p[1], 0)
			k.repeat(x, quarterEnd, func() {
				turn(k.chains, func(c, i int) mem { return p[i].at(c * k.step) }, func(int) [3]factor { return w })
				k.advance(k.chains*k.step, p...)
			})
			k.calc(add, x, p[3], 0)
			nextBlocks(1)
		})
	}
}

// An outerDFT takes as many roots at a time as a register has lanes. Transposed,
// their values fill one register per coset, and the DFT runs across registers.
type outerDFT struct {
	*kernel
	m        modulus
	eighth   [4]factor
	x, end   reg
	exponent reg // of the next root
	e, mask  reg // in bytes of the twiddle table
	table    reg
	tableEnd reg // its last entry
	entry    reg
	index    reg
	inverts  bool
}

func newOuterDFT(k *kernel) *outerDFT {
	const twiddleSize = 2 * vecSize
	r := k.param("r")
	o := &outerDFT{
		kernel: k, m: k.modulo(r.at(0)), exponent: k.scaled("first", 8), e: k.scaled("e", twiddleSize),
		mask: k.scalar(), table: k.scalar(), entry: k.scalar(), index: k.scalar(),
	}
	o.x, o.end = k.slice("x", vecSize)
	for i := 1; i < len(o.eighth); i++ {
		o.eighth[i] = factorAt(r.field("Ring_eighth").plus(i*factorSize), k.onUse)
	}
	k.fetch(o.index, r.field("Ring_exponent").String())
	k.advance(o.index, o.exponent)
	k.fetch(o.table, r.field("Ring_twiddles").String())
	k.fetch(o.mask, r.field("Ring_twiddles").plus(8).String())
	k.calc(mul, o.mask, o.mask, twiddleSize)
	k.calc(sub, o.mask, o.mask, 2*twiddleSize)
	o.tableEnd = k.sum(o.table, o.mask)
	k.advance(twiddleSize, o.tableEnd)
	return o
}

// loop runs body on o.groups groups of roots at a time, and moves x and the others along.
func (o *outerDFT) loop(body func(), others ...reg) {
	o.repeat(o.x, o.end, func() {
		body()
		o.advance(8*o.width*o.groups, o.exponent)
		o.advance(vecSize*o.width*o.groups, append(others, o.x)...)
	})
}

// eachTwiddle visits the registers of a group in memory order. It gives each one's
// place before transposition, its address and its twiddle j, or 2m − j if backwards.
func (o *outerDFT) eachTwiddle(group int, backwards bool, visit func(i int, at mem, w factor)) {
	for i := range o.width {
		root := group*o.width + i
		o.fetch(o.index, o.exponent.at(8*root).String())
		o.calc(mul, o.index, o.index, o.e)
		o.calc(and, o.index, o.index, o.mask)
		if backwards {
			o.calc(sub, o.entry, o.tableEnd, o.index)
		} else {
			o.calc(add, o.entry, o.table, o.index)
		}
		for part := range lanes / o.width {
			at := part * o.step
			w := factor{o.load(o.entry.at(at)), o.load(o.entry.at(vecSize + at))}
			visit(part*o.width+i, o.x.at(root*vecSize+at), w)
		}
	}
}

func (o *outerDFT) transposeResidues(x []residue) {
	v, bound := make([]vec, len(x)), 0.0
	for i := range x {
		v[i], bound = x[i].vec, max(bound, x[i].bound)
	}
	o.transpose(v)
	for i := range x {
		x[i] = residue{v[i], bound}
	}
}

// dft returns the DFT of up to eight values, in natural order.
func (o *outerDFT) dft(x []residue) []residue {
	n := len(x)
	if n == 1 {
		return x
	}
	var parts [2][]residue
	for i, v := range x {
		parts[i%2] = append(parts[i%2], v)
	}
	z := append(o.dft(parts[0]), o.dft(parts[1])...)
	for i := range n / 2 {
		if i == 0 {
			z[i], z[n/2+i] = butterfly(o.m, z[i], z[n/2+i])
		} else {
			z[i], z[n/2+i] = o.m.split(z[i], z[n/2+i], o.eighth[i*lanes/n])
		}
	}
	return z
}

// forward returns the transform of each group.
func (o *outerDFT) forward() (groups [][]residue) {
	for g := range o.groups {
		x := make([]residue, lanes)
		o.eachTwiddle(g, false, func(i int, at mem, w factor) {
			x[i] = o.m.times(residue{o.load(at), 14}, w)
			if o.inverts && i < o.width { // the inverse will want the opposite entry
				o.calc(sub, o.index, o.tableEnd, o.entry)
				o.advance(o.table, o.index)
				o.prefetch(o.index.at(0), false)
				o.prefetch(o.index.at(vecSize), false)
			}
		})
		o.transposeResidues(x)
		groups = append(groups, x)
	}
	for g, x := range groups {
		groups[g] = o.dft(x)
	}
	return groups
}

func outer(k *kernel) {
	o := newOuterDFT(k)
	o.loop(func() {
		for i, x := range slices.Concat(o.forward()...) {
			k.store(o.x.at(i*k.step), o.m.reduce(x).within(2))
		}
	})
}

// product inverts with the forward DFT on reversed input, as its twin explains.
func product(squaring bool) func(*kernel) {
	return func(k *kernel) {
		o := newOuterDFT(k)
		o.inverts = true
		others := []reg{k.param("ahead")}
		if !squaring {
			others = append(others, k.param("y_base"))
		}
		o.loop(func() {
			groups := o.forward()
			for i := range o.width * o.groups {
				k.prefetch(others[0].at(i*vecSize), true)
			}
			for g, x := range groups {
				for i := range x {
					if squaring {
						x[i] = o.m.square(x[i])
					} else {
						x[i] = o.m.product(x[i], residue{k.load(others[1].at((g*lanes + i) * k.step)), 2})
					}
				}
				slices.Reverse(x)
			}
			for g, x := range groups {
				groups[g] = o.dft(x)
				o.transposeResidues(groups[g])
			}
			for g, x := range groups {
				o.eachTwiddle(g, true, func(i int, at mem, w factor) { k.store(at, o.m.times(x[i], w).within(2)) })
			}
		}, others...)
	}
}
