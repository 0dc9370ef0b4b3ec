package main

import "fmt"

// division is arith.divideFew. Between its steps, r has the complement of the remainder, so that a row adds.
func (p x86Few) division(out *file) {
	out.function("divideFewAsm(q, r, x, y []Word, high, low, scale Word)", straightFrame, func(c *code) {
		part := func(body func(s *straight)) {
			s := &straight{code: c, port: p}
			body(s)
			s.flush()
		}
		p.start(c, c.arg("y_len"))
		byLength(c, p, 2, maxFewDivisor, func(n int) {
			part(func(s *straight) {
				end := s.value("LEAQ ({0})({1}*8), {2}", 0, s.argument("x_base"), s.argument("q_len"))
				for i, w := range s.words("r", n) {
					top := &scalar{base: end, offset: 8 * i}
					if i == n-1 {
						top = s.value("XORL {0}, {0}", 0)
					}
					s.store([]*scalar{w}, []*scalar{p.not(s, top)})
				}
			})
			next := c.label("next")
			c.line("%s:", next)
			part(func(s *straight) { p.quotientWord(s, n) })
			p.repeat(c, c.arg("q_len"), next)
			c.line("MOVQ %s, AX", c.arg("r_base"))
			for i := range n {
				c.line("NOTQ %d(AX)", 8*i)
			}
			c.line("RET")
		})
	})
}

func (x86Few) not(s *straight, x *scalar) *scalar { return s.value("NOTQ {1}", inPlace, x) }

func (x86Few) times(s *straight, x *scalar) (low, high *scalar) {
	halves := s.do("MULXQ {0}, {1}, {2}", fromMemory, 2, x)
	return halves[0], halves[1]
}

func (p x86Few) quotientWord(s *straight, n int) {
	r, y, left := s.words("r", n), s.words("y", n), s.argument("q_len")
	u := append([]*scalar{p.not(s, s.value("MOVQ -8({0})({1}*8), {2}", 0, s.argument("x_base"), left))}, r...)
	q := p.estimate(s, u[n-2:])
	place := []*scalar{{base: s.value("LEAQ -8({0})({1}*8), {2}", 0, s.argument("q_base"), left)}}
	s.store(place, []*scalar{q})
	top := s.value("MOVQ {0}, {1}", fromMemory, u[n]) // before a store overwrites it
	sum := p.row(s, u[:n], y, q, n+1)
	s.store(r, sum[:n])

	done := s.label("done")
	s.do("ADDQ {0}, {2}; JCC "+done, fromMemory|inPlace, 1, top, sum[n])
	difference, _ := p.chain(s, s.words("r", n), y, true)
	s.store(r, difference)
	s.do("DECQ ({0})", 0, 0, place[0].base)
	s.do(done+":", 0, 0)
}

// estimate takes the complements of the top three words.
func (p x86Few) estimate(s *straight, u []*scalar) *scalar {
	scale := s.argument("scale")
	s.do("MOVQ {0}, DX", fromMemory, 0, scale)
	_, fromBelow := p.times(s, u[0])
	t0, t1 := p.times(s, u[1])
	t0 = p.not(s, p.or(s, fromBelow, t0))
	t1 = p.not(s, p.or(s, p.lowProduct(s, scale, u[2]), t1))

	s.do("MOVQ {0}, DX", fromMemory, 0, s.argument("high"))
	guard, q := p.times(s, t1)
	_, a := p.times(s, t0)
	s.do("MOVQ {0}, DX", fromMemory, 0, t1)
	_, b := p.times(s, s.argument("low"))
	guard, q = p.update(s, "ADDQ", t0, guard), p.update(s, "ADCQ", t1, q)
	for _, w := range []*scalar{a, b} {
		guard, q = p.update(s, "ADDQ", w, guard), s.value("ADCQ $0, {1}", inPlace, q)
	}
	s.value(fmt.Sprintf("ADDQ $%d, {1}", doubt), inPlace, guard)
	q = s.value("ADCQ $0, {1}", inPlace, q)
	return s.value("SBBQ $0, {1}", inPlace, q) // B becomes B − 1
}
