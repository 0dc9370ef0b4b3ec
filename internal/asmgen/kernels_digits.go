package main

var digitKernels = []definition{
	{"Interleave", "dst []Vec, src []big.Word", interleave("dst", "src", true)},
	{"Deinterleave", "dst []big.Word, src []Vec", interleave("src", "dst", false)},
	{"Cut", "dst []Pair, src []Vec, u int", cut},
	{"Combine", "dst []Vec, carry *Carry, a, b, prevA, prevB []Pair, c *Basis", combine},
}

// interleave transposes between vectors and runs of words, one register's worth
// of each run at a time. The last block is moved back so that it ends with the runs.
func interleave(vectors, words string, toVectors bool) func(*kernel) {
	return func(k *kernel) {
		v, last := k.slice(vectors, vecSize)
		k.calc(sub, last, last, k.width*vecSize)
		w, run, p := k.param(words+"_base"), k.scaled(vectors+"_len", 8), k.scalar()
		lastW := k.sum(w, run)
		k.calc(sub, lastW, lastW, k.step)
		block := func(v, w reg) {
			inRuns := func(visit func(lane int, at mem)) {
				k.calc(add, p, w, 0)
				for lane := range lanes {
					visit(lane, p.at(0))
					k.advance(run, p)
				}
			}
			inVectors := func(visit func(i int, at mem)) {
				for i := range lanes {
					visit(i, v.at(i%k.width*vecSize+i/k.width*k.step))
				}
			}
			from, to := inVectors, inRuns
			if toVectors {
				from, to = to, from
			}
			x := make([]vec, lanes)
			from(func(i int, at mem) { x[i] = k.load(at) })
			k.transpose(x)
			to(func(i int, at mem) { k.store(at, x[i]) })
		}
		k.while(v, last, func() {
			block(v, w)
			k.advance(k.width*vecSize, v)
			k.advance(k.step, w)
		})
		block(last, lastW)
	}
}

// A cursor is a bit position in the lanes of a []Vec.
type cursor struct {
	*kernel
	base, bit, word reg
	sixtyFour       vec
}

func newCursor(k *kernel, slice string) cursor {
	c := cursor{k, k.param(slice + "_base"), k.scalar(), k.scalar(), k.word(64)}
	k.calc(mul, c.bit, c.base, 0)
	return c
}

// locate points c.word at the Vec that holds the bit, and returns how many bits
// of that word lie below the position and how many from it on.
func (c cursor) locate() (below, above vec) {
	c.calc(and, c.word, c.bit, 63)
	below = c.splat(c.word)
	c.calc(and, c.word, c.bit, ^63) // a Vec has as many bytes as a word has bits
	c.advance(c.base, c.word)
	return below, c.minus(c.sixtyFour, below)
}

// mask returns 2^n − 1.
func (k *kernel) mask(n vec) vec {
	one := k.literal(1)
	return k.minus(k.binary(shl, one, n), one)
}

func cut(k *kernel) {
	dst, end := k.slice("dst", pairSize)
	c, rest := newCursor(k, "src"), k.param("u")
	k.calc(sub, rest, rest, limbBits)
	masks := [2]vec{k.literal(1<<limbBits - 1), k.mask(k.splat(rest))}
	k.repeat(dst, end, func() {
		for limb, size := range []any{limbBits, rest} {
			below, above := c.locate()
			for at := 0; at < vecSize; at += k.step {
				lo, hi := k.binary(shr, k.load(c.word.at(at)), below), k.binary(shl, k.load(c.word.at(vecSize+at)), above)
				k.store(dst.at(limb*vecSize+at), k.binary(and, k.binary(or, lo, hi), masks[limb]))
			}
			k.advance(size, c.bit)
		}
		k.advance(pairSize, dst)
	})
}

func combine(k *kernel) {
	// Each row is walked by one pointer into its upper half.
	back := k.scaled("a_len", pairSize/2)
	var rows []reg
	for _, name := range []string{"a", "b", "prevA", "prevB"} {
		rows = append(rows, k.param(name+"_base"))
	}
	k.advance(back, rows...)
	end, lower := k.sum(rows[0], back), k.scalar()
	c, carry, basis := newCursor(k, "dst"), k.param("carry"), k.param("c")
	for at := 0; at < vecSize; at += k.step {
		for _, m := range []mem{c.base.at(0), carry.at(0), carry.at(vecSize), carry.at(2 * vecSize)} {
			k.store(m.plus(at), k.zero())
		}
	}
	halfBits := basis.field("Basis_half")
	half := k.constant(halfBits)
	mask, join := k.mask(half), k.combiner(basis.at(0), half)

	k.repeat(rows[0], end, func() {
		for at := 0; at < vecSize; at += k.step {
			limbs := join(func(ring int) vec {
				row, slot := rows[ring/2], ring%2*vecSize
				below := row.at(slot + at - k.step)
				if at == 0 {
					below = rows[2+ring/2].at(slot + vecSize - k.step)
				}
				k.calc(sub, lower, row, back)
				if at == 0 { // the loop is too long for the processor to run ahead
					k.prefetch(lower.at(slot+8*pairSize), false)
					k.prefetch(row.at(slot+8*pairSize), false)
				}
				return k.plus(k.load(lower.at(slot+at)), k.laneUp(k.load(row.at(slot+at)), k.load(below)))
			})
			for l := range 3 {
				limbs[l] = k.plus(limbs[l], k.load(carry.at(l*vecSize+at)))
			}
			// Two limbs leave, and three wait for the next digit.
			k.fetch(lower, halfBits.String())
			for l := range 2 {
				limbs[l+1] = k.plus(limbs[l+1], k.binary(sar, limbs[l], half))
				piece := k.binary(and, limbs[l], mask)
				below, above := c.locate()
				k.store(c.word.at(at), k.binary(or, k.load(c.word.at(at)), k.binary(shl, piece, below)))
				k.store(c.word.at(vecSize+at), k.binary(shr, piece, above))
				k.advance(lower, c.bit)
			}
			for l := range 3 {
				k.store(carry.at(l*vecSize+at), limbs[2+l])
			}
			if at+k.step < vecSize { // the next lanes start at the same bit
				k.calc(sub, c.bit, c.bit, lower)
				k.calc(sub, c.bit, c.bit, lower)
			}
		}
		k.advance(pairSize, rows...)
	})
}
