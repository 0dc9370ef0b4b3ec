package main

const (
	twoRows  = "a, b []Pair, s int"
	fourRows = "a, b, c, d []Pair, t *Turn"
)

// A step of two rows gets A and a way to read B, and returns the new A and B; nil leaves B alone.
type step func(k *kernel, a vec, b func() vec) (vec, vec)

var innerKernels = []definition{
	{"Butterfly", twoRows, radix2(func(k *kernel, a vec, b func() vec) (vec, vec) {
		v := b()
		return k.plus(a, v), k.minus(a, v)
	})},
	{"Sum", twoRows, radix2(func(k *kernel, a vec, b func() vec) (vec, vec) { return k.plus(a, b()), nil })},
	{"Difference", twoRows, radix2(func(k *kernel, a vec, b func() vec) (vec, vec) { return k.minus(a, b()), nil })},
	{"Cross", twoRows, radix2(func(k *kernel, a vec, b func() vec) (vec, vec) {
		d := k.minus(a, b())
		return k.plus(a, d), d
	})},
	{"Spread", twoRows, radix2(func(k *kernel, a vec, _ func() vec) (vec, vec) { return k.plus(a, a), a })},
	{"Forward4", fourRows, radix4(func(k *kernel, v *[4]halves) {
		v[0], v[2] = k.halvesButterfly(v[0], v[2])
		v[1], v[3] = k.halvesButterfly(v[1], v[3])
		v[0], v[1] = k.halvesButterfly(v[0], v[1])
		v[2], v[3] = k.quarterButterfly(v[2], v[3])
	})},
	{"Inverse4", fourRows, radix4(func(k *kernel, v *[4]halves) {
		v[0], v[1] = k.halvesButterfly(v[0], v[1])
		v[2], v[3] = k.quarterButterfly(v[2], v[3])
		v[0], v[2] = k.halvesButterfly(v[0], v[2])
		v[1], v[3] = k.halvesButterfly(v[1], v[3])
	})},
}

// radix2 walks a against α^s·b: first the s coefficients of b that wrap around, then the rest.
func radix2(do step) func(*kernel) {
	return func(k *kernel) {
		a, end := k.slice("a", pairSize)
		start, b := k.slice("b", pairSize)
		wrapped := k.scaled("s", pairSize)
		k.calc(sub, b, b, wrapped)
		k.advance(a, wrapped)
		run := func(b, end reg, sign func(vec) vec) {
			k.while(a, end, func() {
				for at := 0; at < pairSize; at += k.step {
					x, y := do(k, k.load(a.at(at)), func() vec { return sign(k.load(b.at(at))) })
					k.store(a.at(at), x)
					if y != nil {
						k.store(b.at(at), sign(y))
					}
				}
				k.advance(pairSize, a, b)
			})
		}
		run(b, wrapped, k.negate)
		run(start, end, func(v vec) vec { return v })
	}
}

// halves is coefficients i and i + m/2 of a row.
type halves [2]vec

func (k *kernel) halvesButterfly(x, y halves) (sum, difference halves) {
	for i := range x {
		sum[i], difference[i] = k.plus(x[i], y[i]), k.minus(x[i], y[i])
	}
	return sum, difference
}

// quarterButterfly is Butterfly with the shift m/2. With I = α^(m/2), which
// takes (y0, y1) to (−y1, y0), it returns x + I·y and (x − I·y)/I.
func (k *kernel) quarterButterfly(x, y halves) (halves, halves) {
	s0, d1 := k.minus(x[0], y[1]), k.negate(k.plus(x[0], y[1]))
	return halves{s0, k.plus(x[1], y[0])}, halves{k.minus(x[1], y[0]), d1}
}

// radix4 walks the segments of a kernel.Turn.
func radix4(do func(k *kernel, v *[4]halves)) func(*kernel) {
	return func(k *kernel) {
		segment, last, end := k.param("t"), k.scalar(), k.scalar()
		k.fetch(last, segment.field("Turn_count").String())
		k.calc(mul, last, last, symbol("segment__size"))
		k.advance(symbol("Turn_segments"), segment)
		k.advance(segment, last)
		var p [8]reg
		for j := range p {
			p[j] = k.scalar()
		}
		k.repeat(segment, last, func() {
			var sign [8]func(vec) vec
			for j := range p {
				k.fetch(p[j], k.arg("abcd"[j/2:][:1]+"_base"))
				k.fetch(end, segment.field("segment_at").plus(8*j).String())
				k.advance(end, p[j])
				sign[j] = func(v vec) vec { return v } // row 0 is not shifted
				if j >= 2 {
					sign[j] = k.negator(segment.field("segment_sign").plus(8 * j))
				}
			}
			k.fetch(end, segment.field("segment_size").String())
			k.advance(p[0], end)
			k.repeat(p[0], end, func() {
				for _, at := range []int{0, k.step} {
					var v [4]halves
					for j := range p {
						v[j/2][j%2] = sign[j](k.load(p[j].at(at)))
					}
					do(k, &v)
					for j := range p {
						k.store(p[j].at(at), sign[j](v[j/2][j%2]))
					}
				}
				k.advance(2*k.step, p[:]...)
			})
			k.advance(symbol("segment__size"), segment)
		})
	}
}
