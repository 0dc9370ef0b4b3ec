package main

const (
	entering = "x, y Values, d Digits, r *Ring"
	leaving  = "z Residues, x Values, shift, turn int, scale []Factor, r *Ring"
	blocks   = "xs []Values, at, n, size, node int, r *Ring"
	joins    = "xs []Values, at, n, size int, r *Ring"
)

var ringKernels = []definition{
	{"Reduce", entering, reduceRow(false), 8},
	{"ReduceSplit", entering, reduceRow(true), 8},
	{"Split4Tight", blocks, split4(true), 5},
	{"Split4", blocks, split4(false), 5},
	{"JoinFirst", joins, joinFirst, 8},
	{"Join4Tight", joins, join4(true), 3},
	{"Join4", joins, join4(false), 3},
	{"Store", leaving, storeRow(false), 8},
	{"JoinStore", leaving, storeRow(true), 8},
}

// A batch holds back stores, which would otherwise keep the loads after them from moving up.
type batch struct {
	k      *kernel
	stores []func()
}

func (b *batch) store(at mem, v vec) { b.stores = append(b.stores, func() { b.k.store(at, v) }) }

// eachRegister runs body on the first n registers of a run of Vecs, and does the stores
// of k.chains of them at a time. Registers that hold the same rings come one after the other.
func (k *kernel) eachRegister(n int, body func(vector, at int, out *batch)) {
	out := &batch{k: k}
	for i := range n {
		at := i * k.step % vecSize
		if k.step < quadSize {
			at = i%2*quadSize + at/quadSize*k.step
		}
		body(i*k.step/vecSize, at, out)
		if (i+1)%k.chains == 0 || i == n-1 {
			for _, store := range out.stores {
				store()
			}
			out.stores = nil
		}
	}
}

// vecs returns how many Vecs the given number of registers cover, and at least one, and the registers in them.
func (k *kernel) vecs(registers int) (n, inRegisters int) {
	n = max(1, registers*k.step/vecSize)
	return n, n * vecSize / k.step
}

// reduceRow carries between the limbs of a Pair once, and then takes each element into the rings.
func reduceRow(splitting bool) func(*kernel) {
	return func(k *kernel) {
		d, end := k.slice("d", pairSize)
		half, m := k.scaled("d_len", vecSize), k.moduli()
		x, y := k.param("x_base"), k.param("y_base")
		to := [2][2]reg{{x, k.sum(x, half)}, {y, k.sum(y, half)}} // by operand and slot
		first := k.loaded(m.ring.field("Ring_split")).at(factorSize)
		source := k.limbsInMemory
		if k.step == vecSize {
			source = k.limbsInRegisters
		}
		carry, limbs := source(d)
		enter := func(age int, carried []residue) []residue {
			k.eachRegister(2*vecSize/k.step, func(operand, at int, out *batch) {
				var low, high [2]vec
				var z [2]residue
				for slot := range z {
					low[slot], high[slot] = limbs(age, carried, slot, 2*operand+at/quadSize)
					if !splitting {
						z[slot] = m.at(at).enter(low[slot], high[slot])
					}
				}
				if splitting {
					z[0], z[1] = m.at(at).enterSplit(low, high, factorAt(first.plus(at%quadSize), k.constant))
				}
				for slot := range z {
					out.store(to[operand][slot].at(at-age*vecSize), z[slot].within(k.ranges().wide))
				}
			})
			return nil
		}
		k.pipelined(d, end, func() {
			k.advance(vecSize, to[0][0], to[0][1], to[1][0], to[1][1])
			k.advance(pairSize, d)
		}, carry, enter)
	}
}

// A limbSource gives the limbs that a stage has carried, for the register whose first element is in the given lane of Digits.
type limbSource func(age int, carried []residue, slot, lane int) (low, high vec)

// limbsInMemory carries in place, from where a load can spread a limb over a register.
func (k *kernel) limbsInMemory(d reg) (stage, limbSource) {
	carry := func(int, []residue) []residue {
		for slot := 0; slot < pairSize; slot += vecSize {
			for at := slot; at < slot+quadSize; at += k.step {
				low, high := k.carry(k.load(d.at(at)), k.load(d.at(at+quadSize)))
				k.store(d.at(at), low)
				k.store(d.at(at+quadSize), high)
			}
		}
		return nil
	}
	return carry, func(age int, _ []residue, slot, lane int) (vec, vec) {
		at := d.at(slot*vecSize + 8*lane - age*pairSize)
		return k.broadcast(at), k.broadcast(at.plus(quadSize))
	}
}

// limbsInRegisters carries a whole Pair at once.
func (k *kernel) limbsInRegisters(d reg) (stage, limbSource) {
	var choices [lanes]vec
	for l := 0; l < lanes; l += 2 {
		choices[l], _ = k.exchangeHalves(k.literal(uint64(l)), k.literal(uint64(l+1)))
	}
	carry := func(int, []residue) []residue {
		low, high := k.carry(k.exchangeHalves(k.load(d.at(0)), k.load(d.at(vecSize))))
		return []residue{{vec: low}, {vec: high}}
	}
	return carry, func(_ int, carried []residue, slot, lane int) (vec, vec) {
		return k.permute(carried[0].vec, choices[slot*rings+lane]), k.permute(carried[1].vec, choices[slot*rings+lane])
	}
}

// twoLevels emits a turn of a radix-4 pass over n Vecs of each quarter. Quarter 0 meets quarter 2
// and 1 meets 3 with factor 0; then 0 meets 1 with factor 1, and 2 meets 3 with factor 2.
func (k *kernel) twoLevels(m moduli, tight bool, quarter func(i, j int) mem, factors func(i, j int) mem, load func(mem) vec) {
	r := k.ranges()
	in, out := r.wide, r.tight
	tight = tight || r.loose == (interval{})
	if !tight {
		// The loose passes between two tight ones must lead from tight to wide, a step at a time.
		step := upTo((r.wide.hi - r.tight.hi) / (tightEvery - 1))
		in, out = r.loose, r.loose.plus(step)
		residue{interval: out}.within(r.wide)
		residue{interval: r.tight.plus(upTo(step.hi * (tightEvery - 2)))}.within(in)
	}
	loaded := map[mem]factor{}
	_, registers := k.vecs(k.chains)
	k.eachRegister(registers, func(i, at int, stores *batch) {
		var x [4]residue
		for _, j := range [...]int{3, 1, 2, 0} {
			x[j] = residue{k.load(quarter(i, j).plus(at)), in}
		}
		w := func(j int) factor {
			place := factors(i, j).plus(at % quadSize)
			if _, ok := loaded[place]; !ok {
				loaded[place] = factorAt(place, load)
			}
			return loaded[place]
		}
		ring := m.at(at)
		if tight {
			x[0] = ring.tighten(x[0])
		}
		x[1], x[3] = ring.split(x[1], x[3], w(0))
		x[0], x[2] = ring.split(x[0], x[2], w(0))
		x[0], x[1] = ring.split(x[0], x[1], w(1))
		x[2], x[3] = ring.split(x[2], x[3], w(2))
		for j := range x {
			stores.store(quarter(i, j).plus(at), x[j].within(out))
		}
	})
}

// A rowList walks the range that a kernel has of each of the rows xs.
type rowList struct {
	k                  *kernel
	next, last, x, end reg
}

func (k *kernel) rowList() rowList {
	next, last := k.slice("xs", sliceSize)
	return rowList{k, next, last, k.scalar(), k.scalar()}
}

// each runs start once for each row, and then turn until that has taken x to its end.
func (l rowList) each(start, turn func()) {
	k := l.k
	k.repeat(l.next, l.last, func() {
		start()
		k.fetch(l.x, l.next.at(0).String())
		k.rescale(l.end, "at", vecSize)
		k.advance(l.end, l.x)
		k.rescale(l.end, "n", vecSize)
		k.advance(l.x, l.end)
		k.repeat(l.x, l.end, turn)
		k.advance(sliceSize, l.next)
	})
}

// alongQuarters runs turn along the four quarters of the block at x, and leaves x at the next.
func (k *kernel) alongQuarters(x, quarter reg, turn func(p []reg)) {
	p, quarterEnd := []reg{x, k.scalar(), k.scalar(), k.scalar()}, k.scalar()
	n, _ := k.vecs(k.chains)
	for i := range 3 {
		k.calc(add, p[i+1], p[i], quarter)
	}
	k.calc(add, quarterEnd, p[1], 0)
	k.repeat(x, quarterEnd, func() {
		turn(p)
		k.advance(n*vecSize, p...)
	})
	k.calc(add, x, p[3], 0)
}

func split4(tight bool) func(*kernel) {
	return func(k *kernel) {
		rows, quarter, m := k.rowList(), k.scaled("size", vecSize/4), k.moduli()
		parent, children := k.scalar(), k.scalar()
		firstBlock := func() {
			k.rescale(children, "node", factorSize)
			k.fetch(parent, m.ring.field("Ring_split").String())
			k.advance(children, parent)
			k.advance(parent, children)
		}
		factors := func(block, j int) mem {
			if j == 0 {
				return parent.at(block * factorSize)
			}
			return children.at((2*block + j - 1) * factorSize)
		}
		nextBlocks := func(n int) {
			k.advance(n*factorSize, parent)
			k.advance(2*n*factorSize, children)
		}
		k.jumpIf(false, quarter, 2*vecSize, "long")
		rows.each(firstBlock, func() { // a quarter is one Vec, so a turn takes whole blocks
			n, _ := k.vecs(k.chains)
			k.twoLevels(m, tight, func(i, j int) mem { return rows.x.at((4*i + j) * vecSize) }, factors, k.passing)
			k.advance(4*n*vecSize, rows.x)
			nextBlocks(n)
		})
		k.ret()
		k.line("long:")
		rows.each(firstBlock, func() {
			k.alongQuarters(rows.x, quarter, func(p []reg) {
				k.twoLevels(m, tight, func(i, j int) mem { return p[j].at(i * vecSize) }, func(_, j int) mem { return factors(0, j) }, k.blockConstant)
			})
			nextBlocks(1)
		})
	}
}

func join4(tight bool) func(*kernel) {
	return func(k *kernel) {
		rows, quarter, m := k.rowList(), k.scaled("size", vecSize/4), k.moduli() // a Factor is as large as a Vec
		w := []reg{k.scalar(), k.scalar(), k.scalar()}
		n, _ := k.vecs(k.chains)
		rows.each(func() {}, func() {
			k.fetch(w[0], m.ring.field("Ring_join").String())
			k.advance(quarter, w[0])
			k.calc(add, w[1], w[0], quarter)
			k.calc(add, w[2], w[1], quarter)
			k.alongQuarters(rows.x, quarter, func(p []reg) {
				k.twoLevels(m, tight, func(i, j int) mem { return p[j/2+j%2*2].at(i * vecSize) }, func(i, j int) mem { return w[j].at(i * factorSize) }, k.passing)
				k.advance(n*factorSize, w...)
			})
		})
	}
}

func joinFirst(k *kernel) {
	rows, m, r := k.rowList(), k.moduli(), k.ranges()
	w := k.loaded(m.ring.field("Ring_join")).at(3 * factorSize)
	n, registers := k.vecs(k.chains)
	rows.each(func() {}, func() {
		k.eachRegister(registers, func(i, at int, out *batch) {
			var v [4]residue
			for j := range v {
				v[j] = residue{k.load(rows.x.at((4*i+j)*vecSize + at)), r.small}
			}
			for j, z := range m.at(at).joinFirst(v, factorAt(w.plus(at%quadSize), k.constant)) {
				out.store(rows.x.at((4*i+j)*vecSize+at), z.within(r.wide))
			}
		})
		k.advance(4*n*vecSize, rows.x)
	})
}

// storeRow takes two runs of coefficients: those that go to z from the shift on, and then the rest, with one more turn.
func storeRow(joining bool) func(*kernel) {
	return func(k *kernel) {
		m, half := k.moduli(), k.scaled("z_len", vecSize)
		x, scale, join := k.param("x_base"), k.param("scale_base"), k.loaded(m.ring.field("Ring_join"))
		k.advance(half, join)
		from, scales, last := [2]reg{x, k.sum(x, half)}, [2]reg{scale, k.sum(scale, half)}, k.sum(x, half)
		turn, end, start := k.param("turn"), k.scaled("shift", -vecSize), k.scaled("shift", pairSize)
		to, spare := [2]reg{k.param("z_base"), k.scalar()}, half
		k.advance(last, end)
		k.advance(to[0], start)
		k.repeat(x, last, func() {
			var leave [2][quadSize / 16]func(residue, factor) vec // by slot and part
			for slot := range to {
				k.calc(add, spare, turn, slot)
				k.calc(and, to[slot], spare, 1)
				k.calc(mul, to[slot], to[slot], vecSize)
				k.advance(start, to[slot])
				k.calc(shr, spare, spare, 1)
				k.calc(and, spare, spare, 1)
				k.calc(mul, spare, spare, -1)
				sign := k.splat(spare)
				for at := 0; at < quadSize; at += k.step {
					leave[slot][at/16] = m.at(at).leave(sign)
				}
			}
			k.repeat(x, end, func() {
				k.eachRegister(vecSize/k.step, func(_, at int, out *batch) {
					ring, part := m.at(at), at%quadSize
					var v [2]residue
					for slot := range v {
						v[slot] = residue{k.load(from[slot].at(at)), k.ranges().wide}
					}
					if joining {
						v[0], v[1] = ring.split(v[0], v[1], factorAt(join.at(part), k.passing))
					}
					for slot := range v {
						out.store(to[slot].at(at), leave[slot][part/16](v[slot], factorAt(scales[slot].at(part), k.passing)))
					}
				})
				k.advance(pairSize, to[:]...)
				k.advance(vecSize, from[0], from[1], scales[0], scales[1])
				if joining {
					k.advance(factorSize, join)
				}
			})
			k.advance(1, turn)
			k.fetch(start, k.arg("z_base"))
			k.calc(add, end, last, 0)
		})
	}
}
