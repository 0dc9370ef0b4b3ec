package main

import "fmt"

// aarch64Straight has one carry, so a row adds all low halves of its products and then all high ones.
type aarch64Straight struct{}

func (aarch64Straight) registers() (all []string) {
	for r := range 27 {
		if r != 18 { // the platform's
			all = append(all, fmt.Sprint("R", r))
		}
	}
	return all
}

func (aarch64Straight) move() string            { return "MOVD" }
func (aarch64Straight) frame(offset int) string { return fmt.Sprintf("%d(RSP)", offset) }

func (aarch64Straight) shortRegisters() shortRegisters {
	return shortRegisters{z: "R0", x: "R1", y: "R14", m: "R2", k: "R15", n: "R19", place: "R5", spare: "R6"}
}

func (aarch64Straight) jump(c *code, table, index string, first int) {
	c.line("MOVD $%s, R6; ADD %s<<3, R6; MOVD %d(R6), R6; JMP (R6)", table, index, -8*first)
}

func (aarch64Straight) branch(c *code, x, condition, y, goTo string) {
	c.line("CMP %s, %s; B%s %s", y, x, condition, goTo)
}

func (aarch64Straight) sum(c *code, z, x, y string, shift int) {
	c.line("ADD %s<<%d, %s, %s", y, shift, x, z)
}

// ifOverlap is arith.Misses.
func (p aarch64Straight) ifOverlap(c *code, operand, length, goTo string) {
	r := p.shortRegisters()
	c.line("SUB $1, %s, R7; SUB %s, %s, R6; ADD R7<<3, R6", length, r.z, operand)
	c.line("ADD %s, R7; CMP R7<<3, R6; BLO %s", r.n, goTo)
}

func (aarch64Straight) repeat(c *code, count, goTo string) {
	c.line("MOVD %s, R0; SUB $1, R0; MOVD R0, %[1]s; CBNZ R0, %s", count, goTo)
}

func (aarch64Straight) takeBit(c *code, word, goTo string) {
	c.line("MOVD %s, R0; LSR $1, R0, R1; MOVD R1, %[1]s; TBZ $0, R0, %s", word, goTo)
}

// add returns word i of a sum.
func (aarch64Straight) add(s *straight, i int, x, y *scalar) *scalar {
	return s.value([]string{"ADDS", "ADCS"}[min(i, 1)]+" {1}, {0}, {2}", 0, x, y)
}

func (aarch64Straight) highProduct(s *straight, x, y *scalar) *scalar {
	return s.value("UMULH {0}, {1}, {2}", 0, x, y)
}

func (aarch64Straight) lowProduct(s *straight, x, y *scalar) *scalar {
	return s.value("MUL {0}, {1}, {2}", 0, x, y)
}

func (p aarch64Straight) row(s *straight, t, x []*scalar, y *scalar, words int) (z []*scalar) {
	for j, w := range x {
		z = append(z, p.lowProduct(s, w, y))
		if len(t) > 0 {
			z[j] = p.add(s, j, t[j], z[j])
		}
	}
	if words > len(x) && len(t) > 0 {
		z = append(z, s.value("ADC ZR, ZR, {0}", 0))
	} else if words > len(x) {
		z = append(z, s.value("MOVD ZR, {0}", 0))
	}
	for j, w := range x[:words-1] {
		z[j+1] = p.add(s, j, z[j+1], p.highProduct(s, w, y))
	}
	return z
}

func (p aarch64Straight) diagonal(s *straight, t, x []*scalar) []*scalar {
	z := []*scalar{p.lowProduct(s, x[0], x[0])}
	if len(t) == 0 {
		return append(z, p.highProduct(s, x[0], x[0]))
	}
	for i, w := range t {
		z = append(z, p.add(s, i, w, w))
	}
	if len(z) < 2*len(x) {
		z = append(z, s.value("ADC ZR, ZR, {0}", 0))
	}
	for i := 1; i < len(z); i++ {
		half := []func(*straight, *scalar, *scalar) *scalar{p.lowProduct, p.highProduct}[i%2]
		z[i] = p.add(s, i-1, z[i], half(s, x[i/2], x[i/2]))
	}
	return z
}

func (p aarch64Straight) chain(s *straight, x, y []*scalar, subtract bool) (z []*scalar, mask *scalar) {
	names := map[bool][3]string{false: {"ADDS", "ADCS", "CS"}, true: {"SUBS", "SBCS", "CC"}}[subtract]
	for i := range x {
		z = append(z, s.value(names[min(i, 1)]+" {1}, {0}, {2}", 0, x[i], y[i]))
	}
	return z, s.value("CSETM "+names[2]+", {0}", 0)
}

func (aarch64Straight) or(s *straight, x, y *scalar) *scalar {
	return s.value("ORR {0}, {1}, {2}", 0, x, y)
}

func (aarch64Straight) ifBelow(s *straight, x, y *scalar, goTo string) {
	s.do("CMP {1}, {0}; BLO "+goTo, 0, 0, x, y)
}

func (aarch64Straight) choose(s *straight, x, y *scalar, below, otherwise []*scalar) (z []*scalar) {
	s.do("CMP {1}, {0}", 0, 0, x, y)
	for i := range below {
		z = append(z, s.value("CSEL LO, {0}, {1}, {2}", 0, below[i], otherwise[i]))
	}
	return z
}

func (aarch64Straight) advance(s *straight, pointer string, bytes int) {
	s.do("MOVD {0}, "+pointer, 0, 0, s.value(fmt.Sprintf("ADD $%d, {0}, {1}", bytes), 0, &scalar{home: pointer}))
}
