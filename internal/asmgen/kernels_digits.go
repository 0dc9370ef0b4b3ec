package main

var digitKernels = []definition{
	{"Cut", "z Digits, x, y []big.Word, u int", cut, 8},
	{"CutSplit", "a, b, c, d Digits, x, y []big.Word, u int", cutSplit, 8},
	{"Gather", "z []Vec, rows *Band, r *Ring", gather, 8},
	{"Combine", "z []Vec, carry *Carry, x []Vec, c *Basis, ahead *Pair", combine, 2},
	{"Deinterleave", "z []big.Word, x []Vec", deinterleave, 0},
}

// lane is kernel.Lane.
func lane(element int) int { return element&4 | element&1<<1 | element>>1&1 }

// eachDigit runs put for each line of digits for a row, and moves the given rows along.
// It loads 16 bytes of each of the four elements, from the byte in which a digit starts.
func (k *kernel) eachDigit(names []string, put func(rows []reg, line []vec)) {
	z, end := k.slice(names[0], pairSize)
	rows := []reg{z}
	for _, name := range names[1:] {
		rows = append(rows, k.param(name+"_base"))
	}
	u, offset, bit := k.param("u"), k.param(names[0]+"_len"), k.scalar()
	k.calc(mul, offset, offset, u)
	k.calc(shr, offset, offset, 3)
	x, y := k.param("x_base"), k.param("y_base")
	elements := []reg{x, k.sum(x, offset), y, k.sum(y, offset)}
	k.calc(sub, offset, u, limbBits)
	one := k.once(k.word(1))
	lowMask, highMask := k.word(1<<limbBits-1), k.minus(k.binary(shl, one, k.splat(offset)), one)
	k.calc(mul, bit, u, 0)
	k.repeat(z, end, func() {
		line, skipped := make([]vec, vecSize/k.step), k.splat(bit)
		gap := k.minus(k.word(64-limbBits), skipped)
		for i := range len(line) / 2 {
			first, second := k.loadTwoWords(elements[i*k.width:][:k.width])
			first = k.binary(shr, first, skipped)
			line[i] = k.binary(and, first, lowMask)
			line[len(line)/2+i] = k.binary(and, k.binary(or, k.shift(shr, first, limbBits), k.binary(shl, second, gap)), highMask)
		}
		put(rows, line)
		k.advance(u, bit)
		k.calc(shr, offset, bit, 3)
		k.calc(and, bit, bit, 7)
		k.advance(offset, elements...)
		k.advance(pairSize, rows...)
	})
}

// storeLine stores the registers of a line one after the other, which some processors do two at a time.
func (k *kernel) storeLine(at mem, register func(i int) vec) {
	for i := range vecSize / k.step {
		k.store(at.plus(i*k.step), register(i))
	}
}

func cut(k *kernel) {
	zero := k.zero()
	k.eachDigit([]string{"z"}, func(z []reg, line []vec) {
		k.storeLine(z[0].at(0), func(i int) vec { return line[i] })
		k.storeLine(z[0].at(vecSize), func(int) vec { return zero })
	})
}

func cutSplit(k *kernel) {
	zero := k.zero()
	k.eachDigit([]string{"a", "b", "c", "d"}, func(z []reg, upper []vec) {
		var lower []vec
		for i := range upper {
			lower = append(lower, k.load(z[2].at(i*k.step)))
		}
		k.storeLine(z[0].at(0), func(i int) vec { return k.plus(lower[i], upper[i]) })
		k.storeLine(z[0].at(vecSize), func(int) vec { return zero })
		k.storeLine(z[1].at(0), func(i int) vec { return k.minus(lower[i], upper[i]) })
		k.storeLine(z[1].at(vecSize), func(int) vec { return zero })
		k.storeLine(z[2].at(vecSize), func(i int) vec { return upper[i] })
		k.storeLine(z[3].at(0), func(i int) vec { return k.minus(zero, upper[i]) })
		k.storeLine(z[3].at(vecSize), func(i int) vec { return k.minus(zero, lower[i]) })
	})
}

func gather(k *kernel) {
	z, end := k.slice("z", vecSize)
	m, list := k.moduli(), k.param("rows")
	var rows []reg
	for i := range 1 + lanes/2 {
		rows = append(rows, k.loaded(list.at(sliceSize*i)))
	}
	k.repeat(z, end, func() {
		for at := 0; at < vecSize; at += k.step {
			var v []vec
			if k.step == vecSize { // a register holds both elements of a row
				for j, row := range rows[1:] {
					before := k.straddle(k.load(rows[j].at(vecSize)), k.load(row.at(vecSize)))
					v = append(v, m.at(0).gather(k.plus(k.load(row.at(0)), before)))
				}
				v[0], v[1] = k.exchange(1, v[0], v[1])
				v[2], v[3] = k.exchange(1, v[2], v[3])
				v[0], v[2] = k.exchange(2, v[0], v[2])
				v[1], v[3] = k.exchange(2, v[1], v[3])
			} else {
				for part := 0; part < quadSize; part += k.step {
					for l := range k.width {
						e := lane(at/8 + l)
						lower, upper := rows[1+e/2].at(e%2*quadSize+part), rows[(1+e)/2].at(vecSize+(e+1)%2*quadSize+part)
						v = append(v, m.at(part).gather(k.plus(k.load(lower), k.onUse(upper))))
					}
				}
				k.transpose(v)
			}
			for ring := range v {
				k.store(z.at(ring*vecSize+at), v[ring])
			}
		}
		for _, row := range rows[1:] {
			k.prefetch(row.at(8*pairSize), false)
			k.prefetch(row.at(8*pairSize+vecSize), false)
		}
		k.advance(pairSize, rows...)
		k.advance(rings*vecSize, z)
	})
}

// combine first turns the residues into limbs, in place, and then carries. Two short
// loops keep a processor busier than one long one.
func combine(k *kernel) {
	x, end := k.slice("x", vecSize)
	c, ahead := k.param("c"), k.param("ahead")
	join := k.field.combine(c)
	k.repeat(x, end, func() {
		for at := 0; at < vecSize; at += k.step {
			var v [rings]vec
			for ring := range v {
				v[ring] = k.load(x.at(ring*vecSize + at))
			}
			for l, limb := range join(v) {
				k.store(x.at(l*vecSize+at), limb)
			}
		}
		fetchAhead(k, ahead, lanes/2)
		k.advance(rings*vecSize, x)
	})
	p := packer{k, x, end, c, ahead, k.scalar(), k.scalar(), k.scalar(), k.loaded(c.field("Basis_u"))}
	for at := 0; at < vecSize; at += k.step {
		p.pack(at)
	}
}

// fetchAhead shares the prefetching of a band among the turns of combine's loops: half in the first, and half in the others.
func fetchAhead(k *kernel, ahead reg, lines int) {
	for i := range lines {
		k.prefetch(ahead.at(i*vecSize), true)
	}
	k.advance(lines*vecSize, ahead)
}

// A packer is the scalar registers with which limbs are carried and written as words.
type packer struct {
	*kernel
	x, end, basis, ahead reg
	z, bit, words        reg // the current word of z, the bits in it so far, and a temporary
	u                    reg
}

// pack does the lanes at an offset in a Vec. With g = u − 48, a digit is limb 0 and
// g bits of limb 1, and the rest moves down by u bits to be the next carry.
func (p packer) pack(at int) {
	k, c := p.kernel, p.basis
	k.fetch(p.x, k.arg("x_base"))
	k.fetch(p.z, k.arg("z_base"))
	k.calc(mul, p.bit, p.u, 0)
	var carry [3]vec
	for l := range carry {
		carry[l] = k.once(k.basisAt(c, "start", l))
	}
	g, up, u := k.held(c.field("Basis_upperBits")), k.held(c.field("Basis_spareBits")), k.splat(p.u)
	begun, below := k.zero(), k.zero() // the current word, and bit
	k.repeat(p.x, p.end, func() {
		var a [4]vec
		for l := range a {
			a[l] = k.load(p.x.at(l*vecSize + at))
			if l < len(carry) {
				a[l] = k.plus(a[l], carry[l])
			}
		}
		a[1] = k.plus(a[1], k.shift(shr, a[0], 48))
		for l := range carry {
			next := k.binary(shr, a[l+1], g)
			if l < 2 {
				next = k.plus(next, k.binary(and, k.binary(shl, a[l+2], up), k.word(1<<48-1)))
			}
			k.assign(carry[l], next)
		}
		low := k.binary(or, k.binary(and, a[0], k.word(1<<48-1)), k.shift(shl, a[1], 48))
		high := k.binary(and, k.shift(shr, a[1], 16), k.constant(c.field("Basis_restBits")))
		above := k.minus(k.word(64), below)
		second := k.binary(or, k.binary(shr, low, above), k.binary(shl, high, below))
		k.store(p.z.at(at), k.binary(or, begun, k.binary(shl, low, below)))
		k.store(p.z.at(vecSize+at), second)

		// If the digit fills the second word too, a shift by 64 drops that, and only then is there a third.
		total := k.plus(below, u)
		k.assign(begun, k.binary(or, k.binary(shr, second, k.binary(and, k.shift(shr, total, 1), k.word(64))), k.binary(shr, high, above)))
		k.assign(below, k.binary(and, total, k.word(63)))
		fetchAhead(k, p.ahead, k.width/2)
		k.advance(p.u, p.bit)
		k.calc(and, p.words, p.bit, ^63) // a Vec has as many bytes as a word has bits
		k.calc(and, p.bit, p.bit, 63)
		k.advance(p.words, p.z)
		k.advance(rings*vecSize, p.x)
	})
	k.fetch(p.words, k.arg("carry"))
	for l := range carry {
		k.store(p.words.at(l*vecSize+at), carry[l])
	}
}

// deinterleave transposes one register's worth of each element at a time. The last
// block is moved back so that it ends with the elements.
func deinterleave(k *kernel) {
	v, last := k.slice("x", vecSize)
	k.calc(sub, last, last, k.width*vecSize)
	w, run, p := k.param("z_base"), k.scaled("x_len", 8), k.scalar()
	lastW := k.sum(w, run)
	k.calc(sub, lastW, lastW, k.step)
	block := func(v, w reg) {
		x := make([]vec, lanes)
		for i := range x {
			x[i] = k.load(v.at(i%k.width*vecSize + i/k.width*k.step))
		}
		k.transpose(x)
		k.calc(add, p, w, 0)
		for element := range lanes {
			k.store(p.at(0), x[lane(element)])
			k.advance(run, p)
		}
	}
	k.while(v, last, func() {
		block(v, w)
		k.advance(k.width*vecSize, v)
		k.advance(k.step, w)
	})
	block(last, lastW)
}
