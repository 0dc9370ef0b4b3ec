package main

import (
	"fmt"
	"slices"
)

const (
	twoRows  = "a, b Row, s int"
	fourRows = "a, b, c, d Row, t *Turn"
)

// A signed is a register whose negation may be pending. Most negations cancel or merge with a sum.
type signed struct {
	vec
	negative bool
}

func (x signed) negated() signed { return signed{x.vec, !x.negative} }

// A complexVec is one register from each slot of a Pair.
type complexVec [2]signed

// turned returns x times I^n, which takes no instruction.
func (x complexVec) turned(n int) complexVec {
	for range n & 3 {
		x = complexVec{x[1].negated(), x[0]}
	}
	return x
}

// A term is a sum that is computed only when it is known which sign is wanted.
type term func(negative bool) signed

func (k *kernel) sumOf(x, y signed) term {
	return func(negative bool) signed {
		switch {
		case x.negative == y.negative:
			return signed{k.plus(x.vec, y.vec), x.negative}
		case y.negative != negative:
			return signed{k.minus(x.vec, y.vec), negative}
		}
		return signed{k.minus(y.vec, x.vec), negative}
	}
}

// addTurned returns x + I^n·y, with the signs that make storing it turned by I^−to cheapest.
func (k *kernel) addTurned(x, y complexVec, n, to int) (z complexVec) {
	y, signs := y.turned(n), complexVec{}.turned(to)
	for i := range z {
		z[i] = k.sumOf(x[i], y[i])(signs[i].negative)
	}
	return z
}

func (k *kernel) loadTurned(at mem, n int) complexVec {
	return complexVec{{vec: k.load(at)}, {vec: k.load(at.plus(vecSize))}}.turned(n)
}

// storeTurned undoes loadTurned.
func (k *kernel) storeTurned(at mem, x complexVec, n int) {
	for i, v := range x.turned(-n) {
		if v.negative {
			v.vec = k.negate(v.vec)
		}
		k.store(at.plus(i*vecSize), v.vec)
	}
}

// A step of two rows gets A and a way to read B, which is turned by I^n. It returns the new A, and B if that changes.
type step func(k *kernel, a complexVec, b func() complexVec, n int) []complexVec

var innerKernels = []definition{
	{"Butterfly", twoRows, radix2(func(k *kernel, a complexVec, b func() complexVec, n int) []complexVec {
		v := b()
		return []complexVec{k.addTurned(a, v, 0, 0), k.addTurned(a, v, 2, n)}
	}), 0},
	{"Sum", twoRows, radix2(func(k *kernel, a complexVec, b func() complexVec, _ int) []complexVec {
		return []complexVec{k.addTurned(a, b(), 0, 0)}
	}), 0},
	{"Difference", twoRows, radix2(func(k *kernel, a complexVec, b func() complexVec, _ int) []complexVec {
		return []complexVec{k.addTurned(a, b(), 2, 0)}
	}), 0},
	{"Cross", twoRows, radix2(func(k *kernel, a complexVec, b func() complexVec, n int) []complexVec {
		d := k.addTurned(a, b(), 2, n)
		return []complexVec{k.addTurned(a, d, 0, 0), d}
	}), 0},
	{"Within", "z, a Row, s int", within, 0},
	{"Forward4", fourRows, radix4(func(k *kernel, v *[4]complexVec, n [4]int) {
		k.butterflyOf(v, n, 0, 2, 0)
		k.butterflyOf(v, n, 1, 3, 0)
		k.butterflyOf(v, n, 0, 1, 0)
		k.butterflyOf(v, n, 2, 3, 1)
	}), 0},
	{"Inverse4", fourRows, radix4(func(k *kernel, v *[4]complexVec, n [4]int) {
		k.butterflyOf(v, n, 0, 1, 0)
		k.butterflyOf(v, n, 2, 3, 1)
		k.butterflyOf(v, n, 0, 2, 0)
		k.butterflyOf(v, n, 1, 3, 0)
	}), 0},
	{"Spread3", "a, b, c Row", truncated(2, 3, func(k *kernel, low, high, _ complexVec) []complexVec {
		return []complexVec{k.addTurned(low, low, 0, 0), k.addTurned(low, high, 1, 0)}
	}), 0},
	{"Inverse3", "a, b, c Row", truncated(3, 3, func(k *kernel, low, high, c complexVec) []complexVec {
		upper := k.addTurned(c, high, 3, 0)
		return []complexVec{k.addTurned(low, upper, 0, 0), k.addTurned(low, upper, 2, 0)}
	}), 0},
	{"Cross4", "a, b, c, d Row", truncated(3, 4, func(k *kernel, low, high, c complexVec) []complexVec {
		d := k.addTurned(c.turned(3), high, 2, 0)
		upper := k.addTurned(c, d, 1, 0)
		return []complexVec{k.addTurned(low, upper, 0, 0), k.addTurned(low, upper, 2, 0), d}
	}), 0},
	{"Shrink", "z Residues, r *Ring", shrink, 8},
}

// butterflyOf is Butterfly on rows i and j with a further shift of I^turn.
func (k *kernel) butterflyOf(v *[4]complexVec, n [4]int, i, j, turn int) {
	v[i], v[j] = k.addTurned(v[i], v[j], turn, n[i]), k.addTurned(v[i], v[j], turn+2, n[j]+turn).turned(-turn)
}

// aligned walks a against α^s times the row of the given name: first the Pairs of that which wrap
// around, then the rest. It emits a loop for each power of I by which they can be turned.
func (k *kernel) aligned(name string, body func(a, b reg, turn int)) {
	a, end := k.slice("a", pairSize)
	start, b := k.slice(name, pairSize)
	wrapped, size := k.scaled("s", pairSize), k.scaled("a_len", pairSize)
	run := func(b, end reg, turn int) {
		k.while(a, end, func() {
			body(a, b, turn)
			k.advance(pairSize, a, b)
		})
	}
	k.jumpIf(false, wrapped, size, "long")
	for turn := range 2 {
		if turn == 1 {
			k.ret()
			k.line("long:")
			k.calc(sub, wrapped, wrapped, size)
		}
		k.calc(sub, b, b, wrapped)
		k.advance(a, wrapped)
		run(b, wrapped, turn+1)
		run(start, end, turn)
	}
}

func radix2(do step) func(*kernel) {
	return func(k *kernel) {
		k.aligned("b", func(a, b reg, turn int) {
			for at := 0; at < vecSize; at += k.step {
				z := do(k, k.loadTurned(a.at(at), 0), func() complexVec { return k.loadTurned(b.at(at), turn) }, turn)
				k.storeTurned(a.at(at), z[0], 0)
				if len(z) > 1 {
					k.storeTurned(b.at(at), z[1], turn)
				}
			}
		})
	}
}

// within takes two registers at a time, and sorts their lanes by operand.
func within(k *kernel) {
	z := k.param("z_base")
	sorted := func(a, b vec) (vec, vec) {
		if k.width == 2 {
			return a, b
		}
		return k.exchange(2, a, b)
	}
	k.aligned("a", func(a, b reg, turn int) {
		for at := 0; at < pairSize; at += 2 * k.step {
			slot := at / vecSize
			from := b.at(at ^ turn&1*vecSize)
			x, _ := sorted(k.load(a.at(at)), k.load(a.at(at+k.step)))
			_, y := sorted(k.load(from), k.load(from.plus(k.step)))
			sum, difference := k.plus(x, y), k.minus(x, y)
			if turn > slot {
				sum, difference = difference, sum
			}
			x, y = sorted(sum, difference)
			k.store(z.at(at), x)
			k.store(z.at(at+k.step), y)
		}
		k.advance(pairSize, z)
	})
}

// truncated reads some rows and writes some. It joins a and b into low and high, and sets b to twice high.
// rest returns the other rows.
func truncated(read, written int, rest func(k *kernel, low, high, c complexVec) []complexVec) func(*kernel) {
	return func(k *kernel) {
		a, end := k.slice("a", pairSize)
		p := []reg{a}
		for _, name := range []string{"b_base", "c_base", "d_base"}[:written-1] {
			p = append(p, k.param(name))
		}
		k.repeat(a, end, func() {
			for at := 0; at < vecSize; at += k.step {
				var v [3]complexVec
				for j := range read {
					v[j] = k.loadTurned(p[j].at(at), 0)
				}
				high := k.addTurned(v[0], v[1], 2, 0)
				for j, z := range slices.Insert(rest(k, k.addTurned(v[0], v[1], 0, 0), high, v[2]), 1, k.addTurned(high, high, 0, 0)) {
					k.storeTurned(p[j].at(at), z, 0)
				}
			}
			k.advance(pairSize, p...)
		})
	}
}

// segmentTurns lists every value of segment.turns, in order. Twelfths reach them all.
func segmentTurns() (all []int) {
	const h = 12
	for s := range h {
		for i := range h {
			all = append(all, (s+h-1-i)/h|(2*s+h-1-i)/h<<2|(3*s+h-1-i)/h<<4)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// radix4 walks the segments of a kernel.Turn, each with the loop that is written for its powers of I.
func radix4(do func(k *kernel, v *[4]complexVec, turns [4]int)) func(*kernel) {
	return func(k *kernel) {
		segment, last, end, turns := k.param("t"), k.scalar(), k.scalar(), k.scalar()
		k.fetch(last, segment.field("Turn_count").String())
		k.calc(mul, last, last, symbol("segment__size"))
		k.advance(symbol("Turn_segments"), segment)
		k.advance(segment, last)
		p := [4]reg{k.param("a_base"), k.scalar(), k.scalar(), k.scalar()}
		var choose func(among []int)
		choose = func(among []int) {
			if half := len(among) / 2; half > 0 {
				upper := fmt.Sprint("from", among[half])
				k.jumpIf(false, turns, among[half], upper)
				choose(among[:half])
				k.line("%s:", upper)
				choose(among[half:])
				return
			}
			n := [4]int{0, among[0] & 3, among[0] >> 2 & 3, among[0] >> 4}
			k.repeat(p[0], end, func() {
				for at := 0; at < vecSize; at += k.step {
					var v [4]complexVec
					for j := range v {
						v[j] = k.loadTurned(p[j].at(at), n[j])
					}
					do(k, &v, n)
					for j := range v {
						k.storeTurned(p[j].at(at), v[j], n[j])
					}
				}
				k.advance(pairSize, p[:]...)
			})
			k.line("JMP next")
		}
		k.repeat(segment, last, func() {
			for j, name := range []string{"b_base", "c_base", "d_base"} {
				k.fetch(p[j+1], k.arg(name))
				k.fetch(end, segment.field("segment_at").plus(8*j).String())
				k.advance(end, p[j+1])
			}
			k.fetch(end, segment.field("segment_size").String())
			k.advance(p[0], end)
			k.fetch(turns, segment.field("segment_turns").String())
			choose(segmentTurns())
			k.line("next:")
			k.advance(symbol("segment__size"), segment)
		})
	}
}

// shrink computes in float64 in every set, since Montgomery's reduction would change the scale.
func shrink(k *kernel) {
	z, end := k.slice("z", pairSize)
	k.field = fusedSums(k)
	m := k.moduli()
	k.repeat(z, end, func() {
		for at := 0; at < pairSize; at += k.step {
			k.store(z.at(at), k.minus(k.binary(fadd, m.at(at).gather(k.load(z.at(at))), k.real(magic)), k.real(magic)))
		}
		k.prefetch(z.at(16*pairSize), false) // it is the first to read a row from memory
		k.prefetch(z.at(16*pairSize+vecSize), false)
		k.advance(pairSize, z)
	})
}
