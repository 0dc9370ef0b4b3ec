package main

import "fmt"

// x86Straight keeps the multiplier of a row in DX. CF carries the low halves of its products, and OF the high ones.
type x86Straight struct{}

func (x86Straight) registers() []string {
	return []string{"AX", "BX", "CX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}
}

func (x86Straight) move() string            { return "MOVQ" }
func (x86Straight) frame(offset int) string { return fmt.Sprintf("%d(SP)", offset) }

func (x86Straight) shortRegisters() shortRegisters {
	return shortRegisters{z: "DI", x: "SI", y: "R13", m: "CX", k: "R8", n: "R14", place: "AX", spare: "BX"}
}

func (x86Straight) jump(c *code, table, index string, first int) {
	c.line("LEAQ %s, BX; MOVQ %d(BX)(%s*8), BX; JMP BX", table, -8*first, index)
}

func (x86Straight) branch(c *code, x, condition, y, goTo string) {
	c.line("CMPQ %s, %s; J%s %s", x, y, condition, goTo)
}

func (x86Straight) sum(c *code, z, x, y string, shift int) {
	c.line("LEAQ (%s)(%s*%d), %s", x, y, 1<<shift, z)
}

// ifOverlap is arith.Misses.
func (p x86Straight) ifOverlap(c *code, operand, length, goTo string) {
	r := p.shortRegisters()
	c.line("LEAQ -8(%s)(%s*8), BX; SUBQ %s, BX; SHRQ $3, BX", operand, length, r.z)
	c.line("LEAQ -1(%s)(%s*1), DX; CMPQ BX, DX; JCS %s", r.n, length, goTo)
}

func (x86Straight) repeat(c *code, count, goTo string) { c.line("DECQ %s; JNE %s", count, goTo) }
func (x86Straight) takeBit(c *code, word, goTo string) { c.line("SHRQ $1, %s; JCC %s", word, goTo) }

// update returns z after an instruction such as ADDQ x, z.
func (x86Straight) update(s *straight, name string, x, z *scalar) *scalar {
	return s.value(name+" {0}, {2}", fromMemory|inPlace, x, z)
}

// clearFlags returns a zero.
func (x86Straight) clearFlags(s *straight) *scalar {
	zero := s.value("XORL {0}, {0}", 0)
	zero.home = s.file.literal(0)
	return zero
}

// absorb adds both flags to z.
func (p x86Straight) absorb(s *straight, zero, z *scalar) *scalar {
	return p.update(s, "ADCXQ", zero, p.update(s, "ADOXQ", zero, z))
}

func (p x86Straight) row(s *straight, t, x []*scalar, y *scalar, words int) (z []*scalar) {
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

func (p x86Straight) diagonal(s *straight, t, x []*scalar) (z []*scalar) {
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

func (p x86Straight) chain(s *straight, x, y []*scalar, subtract bool) (z []*scalar, mask *scalar) {
	names := map[bool][2]string{false: {"ADDQ", "ADCQ"}, true: {"SUBQ", "SBBQ"}}[subtract]
	for i := range x {
		z = append(z, p.update(s, names[min(i, 1)], y[i], x[i]))
	}
	return z, s.value("SBBQ {0}, {0}", 0)
}

func (p x86Straight) lowProduct(s *straight, x, y *scalar) *scalar { return p.update(s, "IMULQ", x, y) }
func (p x86Straight) or(s *straight, x, y *scalar) *scalar         { return p.update(s, "ORQ", x, y) }

func (x86Straight) ifBelow(s *straight, x, y *scalar, goTo string) {
	s.do("CMPQ {1}, {0}; JCS "+goTo, fromMemory, 0, y, x)
}

func (p x86Straight) choose(s *straight, x, y *scalar, below, otherwise []*scalar) (z []*scalar) {
	s.do("CMPQ {1}, {0}", fromMemory, 0, y, x)
	for i := range below {
		z = append(z, p.update(s, "CMOVQCS", below[i], otherwise[i]))
	}
	return z
}

func (x86Straight) advance(s *straight, pointer string, bytes int) {
	s.do(fmt.Sprintf("ADDQ $%d, %s", bytes, pointer), 0, 0)
}
