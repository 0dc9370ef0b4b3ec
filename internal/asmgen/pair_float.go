package main

import "math"

// pairMixer emits the kernel of arith.LimbPair, which explains the method. A register holds two limbs of each number.
//
//	Y0, Y1  the factors of x and of y       Y2  3L², at which a high half starts    Y3  1/L
//	Y4, Y5  the high halves, in turns       Y11 3L² − 3L
//
// A high half keeps its start, so it brings 3L too much to the next limb. With Y11, the first low half takes that off.
func pairMixer() *file {
	const base = 1 << 51
	out := &file{path: "arith/pair_amd64"}
	out.function("mixLimbsAsm(z []Word, m *Factors)", 0, func(c *code) {
		c.line("MOVQ %s, DI; MOVQ %s, CX; DECQ CX; MOVQ %s, AX", c.arg("z_base"), c.arg("z_len"), c.arg("m"))
		for i := range 2 {
			c.line("VPBROADCASTQ %d(AX), Y4; VPBROADCASTQ %d(AX), Y5; VPUNPCKLQDQ Y5, Y4, Y%d", 8*i, 16+8*i, i)
		}
		constant := func(x float64) string { return out.literal(math.Float64bits(x)) }
		c.line("VMOVDQU %s, Y2; VMOVDQU %s, Y3; VMOVDQU %s, Y11", constant(3*base*base), constant(1.0/base), constant(3*base*base-3*base))
		c.line("VMOVDQU Y2, Y5; limbs:")
		mixRegister(c, 0, "Y4", "Y5")
		c.line("SUBQ $8, CX; JLT done")
		mixRegister(c, quadSize, "Y5", "Y4")
		c.line("LEAQ %d(DI), DI; JGT limbs; done:; VZEROUPPER; RET", 2*quadSize)
	})
	return out
}

// mixRegister replaces the limbs at an offset from DI. Y6 has each limb of x twice, Y7 those of y, and Y8 and Y9 their low halves.
func mixRegister(c *code, at int, high, highBefore string) {
	c.line("VMOVDDUP %d(DI), Y6; VMOVDDUP %d(DI), Y7", at, at+8)
	c.line("VMOVDQU Y2, Y9; VFMADD231PD Y6, Y0, Y9; VSUBPD Y9, Y11, Y8; VMOVDQU Y9, %s; VFMADD231PD Y7, Y1, %[1]s", high)
	c.line("VFMADD231PD Y6, Y0, Y8; VSUBPD %s, Y9, Y9; VPERM2I128 $0x21, %[1]s, %s, Y6; VFMADD231PD Y7, Y1, Y9", high, highBefore)
	c.line("VFMADD231PD Y6, Y3, Y8; VADDPD Y9, Y8, Y8; VMOVDQU Y8, %d(DI)", at)
}
