package main

import "fmt"

// x86Few keeps the multiplier of a row in DX. CF carries the low halves of its products, and OF the high ones.
type x86Few struct{}

func (x86Few) registers() []string {
	return []string{"AX", "BX", "CX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}
}

func (x86Few) move() string            { return "MOVQ" }
func (x86Few) frame(offset int) string { return fmt.Sprintf("%d(SP)", offset) }

func (p x86Few) start(c *code, length string) {
	c.line("MOVQ %s, AX; MOVQ $0, %s", length, p.frame(zeroSlot))
}

func (x86Few) ifLonger(c *code, n int, goTo string) { c.line("CMPQ AX, $%d; JGT %s", n, goTo) }
func (x86Few) repeat(c *code, count, goTo string)   { c.line("DECQ %s; JNE %s", count, goTo) }

// update returns z after an instruction such as ADDQ x, z.
func (x86Few) update(s *straight, name string, x, z *scalar) *scalar {
	return s.value(name+" {0}, {2}", fromMemory|inPlace, x, z)
}

// clearFlags returns a zero.
func (p x86Few) clearFlags(s *straight) *scalar {
	zero := s.value("XORL {0}, {0}", 0)
	zero.home = p.frame(zeroSlot)
	return zero
}

// absorb adds both flags to z.
func (p x86Few) absorb(s *straight, zero, z *scalar) *scalar {
	return p.update(s, "ADCXQ", zero, p.update(s, "ADOXQ", zero, z))
}

func (p x86Few) row(s *straight, t, x []*scalar, y *scalar, words int) (z []*scalar) {
	s.do("MOVQ {0}, DX", fromMemory, 0, y)
	zero := p.clearFlags(s)
	var high *scalar
	for j, w := range x {
		sum := high
		if j > 0 && len(t) > 0 {
			sum = p.update(s, "ADOXQ", t[j], high)
		}
		halves := s.do("MULXQ {0}, {1}, {2}", fromMemory, 2, w)
		switch {
		case j > 0:
			sum = p.update(s, "ADCXQ", halves[0], sum)
		case len(t) > 0:
			sum = p.update(s, "ADCXQ", t[0], halves[0])
		default:
			sum = halves[0]
		}
		z, high = append(z, sum), halves[1]
	}
	switch {
	case words == len(x):
		return z
	case len(t) == 0 || len(x) == 1:
		return append(z, p.update(s, "ADCXQ", zero, high))
	}
	return append(z, p.absorb(s, zero, high))
}

func (p x86Few) diagonal(s *straight, t, x []*scalar) (z []*scalar) {
	zero := p.clearFlags(s)
	for _, w := range x {
		s.do("MOVQ {0}, DX", fromMemory, 0, w)
		for _, half := range s.do("MULXQ DX, {0}, {1}", 0, 2) {
			switch {
			case len(z) > len(t):
				half = p.absorb(s, zero, half)
			case len(z) > 0:
				half = p.update(s, "ADOXQ", s.value("ADCXQ {1}, {1}", inPlace, t[len(z)-1]), half)
			}
			z = append(z, half)
		}
	}
	return z
}

func (p x86Few) chain(s *straight, x, y []*scalar, subtract bool) (z []*scalar, mask *scalar) {
	names := map[bool][2]string{false: {"ADDQ", "ADCQ"}, true: {"SUBQ", "SBBQ"}}[subtract]
	for i := range x {
		z = append(z, p.update(s, names[min(i, 1)], y[i], x[i]))
	}
	return z, s.value("SBBQ {0}, {0}", 0)
}

func (p x86Few) lowProduct(s *straight, x, y *scalar) *scalar { return p.update(s, "IMULQ", x, y) }
func (p x86Few) or(s *straight, x, y *scalar) *scalar         { return p.update(s, "ORQ", x, y) }

func (x86Few) ifBelow(s *straight, x, y *scalar, goTo string) {
	s.do("CMPQ {1}, {0}; JCS "+goTo, fromMemory, 0, y, x)
}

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
