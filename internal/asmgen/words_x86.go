package main

import "fmt"

// x86Words keeps z in DI, x in SI, n in CX, the multiplier in DX and the carry in BX.
// Its products need BMI2 and ADX.
type x86Words struct{}

func (x86Words) start(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
}

func (x86Words) multiplier(c *code, src string) { c.line("MOVQ %s, DX", src) }
func (x86Words) carryIn(c *code, src string)    { c.line("MOVQ %s, BX", src) }
func (x86Words) carry() string                  { return "BX" }
func (x86Words) carryOut(c *code)               { c.line("MOVQ BX, %s; RET", c.arg("c")) }

func (x86Words) runs(c *code, block func(int)) {
	for _, words := range []int{1, 2, 4} {
		skip := c.label("skip")
		c.line("TESTQ $%d, CX; JEQ %s", words, skip)
		block(words)
		c.line("%s:", skip)
	}
	top, done := c.label("loop"), c.label("done")
	c.line("MOVQ CX, R10; SHRQ $3, R10; JEQ %s; %s:", done, top)
	block(longBlock)
	c.line("DECQ R10; JNE %s; %s:", top, done)
}

// A long block does not wait for the carry from the one before. It adds that to its lowest words at the
// end, and only if it passes through those, which is rare, does a side path take it further.
const longBlock = 8

// ripple takes the flag through a long block from the given word on, and into BX. That lies out of the way, after the return.
func (x86Words) ripple(c *code, name string, from int) {
	c.line("JCS ripple; settled:")
	c.coda = func() {
		c.line("ripple:")
		for at := 8 * from; at < 8*longBlock; at += 8 {
			c.line("%s $0, %d(DI)", name, at)
		}
		c.line("ADCQ $0, BX; JMP settled")
	}
}

func (p x86Words) chain(c *code, subtract bool) { p.chainOf(c, subtract, false) }

// chainOf adds or subtracts y. If that is shifted, each of its words is joined from two on the
// way, with BMI2's shifts, which leave the carry flag alone. R11 and R12 have their counts.
func (p x86Words) chainOf(c *code, subtract, shifted bool) {
	first, next := "ADDQ", "ADCQ"
	if subtract {
		first, next = "SUBQ", "SBBQ"
	}
	p.start(c)
	c.line("MOVQ %s, DX; MOVQ %s, BX", c.arg("y_base"), c.arg("r"))
	if shifted {
		c.line("MOVQ %s, R11; MOVL $64, R12; SUBQ R11, R12", c.arg("s"))
	}
	// y returns an operand for the word of y at an offset.
	y := func(at int) string {
		if !shifted {
			return fmt.Sprintf("%d(DX)", at)
		}
		c.line("SHRXQ R11, %d(DX), R13; SHLXQ R12, %d(DX), R14; LEAQ (R13)(R14*1), R13", at, at+8)
		return "R13"
	}
	c.line("CMPQ CX, %s; JLT scalar", c.arg("vectorWords"))
	p.vectorChain(c, subtract, shifted)
	c.line("scalar:")
	p.runs(c, func(words int) {
		from := 0
		c.line("XORL R9, R9")
		if words == longBlock {
			from = 8
			c.line("MOVQ (SI), R8; %s %s, R8", first, y(0))
		} else {
			c.line("NEGQ BX")
		}
		for at := from; at < 8*words; at += 8 {
			c.line("MOVQ %d(SI), AX; %s %s, AX; MOVQ AX, %[1]d(DI)", at, next, y(at))
		}
		c.line("ADCQ $0, R9")
		if words == longBlock {
			c.line("%s BX, R8; MOVQ R8, (DI); MOVQ R9, BX", first)
			p.ripple(c, next, 1)
		} else {
			c.line("MOVQ R9, BX")
		}
		c.line("ADDQ $%d, SI; ADDQ $%[1]d, DX; ADDQ $%[1]d, DI", 8*words)
	})
	p.carryOut(c)
}

// vectorChain needs AVX2. It adds eight words at a time, and then gives each the carry of the one below. If
// that carries again, which is rare, it leaves those words and the rest. The words have their top bits
// flipped on the way, since only signed lanes can be compared. Lane 0 of Y7 is −1 for a carry.
func (x86Words) vectorChain(c *code, subtract, shifted bool) {
	sum, carry, wrapped := "VPADDQ", "VPSUBQ", "VPCMPGTQ Y%[2]d, Y%[1]d, Y%[3]d" // before, after, mask
	if subtract {
		sum, carry, wrapped = "VPSUBQ", "VPADDQ", "VPCMPGTQ Y%[1]d, Y%[2]d, Y%[3]d"
	}
	if shifted {
		c.line("VMOVQ R11, X9; VPBROADCASTQ X9, Y9; VMOVQ R12, X10; VPBROADCASTQ X10, Y10")
	}
	c.line("MOVL $1, AX; SHLQ $63, AX; VMOVQ AX, X8; VPBROADCASTQ X8, Y8; NEGQ BX; VMOVQ BX, X7; vector:")
	below := 7
	for i := range 2 {
		x, z, carries := i, 2+i, 4+i
		y := fmt.Sprintf("%d(DX)", 32*i)
		if shifted {
			c.line("VMOVDQU %s, Y6; VMOVDQU %d(DX), Y11; VPSRLVQ Y9, Y6, Y6; VPSLLVQ Y10, Y11, Y11; VPOR Y11, Y6, Y6", y, 32*i+8)
			y = "Y6"
		}
		c.line("VPXOR %d(SI), Y8, Y%d; %s %s, Y%[2]d, Y%[5]d", 32*i, x, sum, y, z)
		c.line(wrapped, x, z, carries)
		c.line("VPERMQ $0x93, Y%d, Y%[1]d; VPBLENDD $3, Y%d, Y%[1]d, Y6; %[3]s Y6, Y%[4]d, Y%[5]d", carries, below, carry, z, x)
		c.line(wrapped, z, x, z)
		below = carries
	}
	c.line("VPOR Y2, Y3, Y2; VPTEST Y2, Y2; JNE rest")
	c.line("VPXOR Y8, Y0, Y0; VPXOR Y8, Y1, Y1; VMOVDQU Y0, (DI); VMOVDQU Y1, 32(DI); VMOVDQU Y5, Y7")
	c.line("ADDQ $64, SI; ADDQ $64, DX; ADDQ $64, DI; SUBQ $8, CX; CMPQ CX, $8; JCC vector")
	c.line("rest:; VMOVQ X7, BX; NEGQ BX; VZEROUPPER")
}

// longProduct is a long block of z = x·y + c.
func (p x86Words) longProduct(c *code) {
	c.line("MULXQ (SI), R11, R8; MULXQ 8(SI), R12, R9; ADDQ R8, R12")
	high, next := "R9", "R8"
	for at := 16; at < 8*longBlock; at += 8 {
		c.line("MULXQ %d(SI), AX, %s; ADCQ %s, AX; MOVQ AX, %[1]d(DI)", at, next, high)
		high, next = next, high
	}
	c.line("ADCQ $0, %s; ADDQ BX, R11; ADCQ $0, R12; MOVQ R11, (DI); MOVQ R12, 8(DI); MOVQ %[1]s, BX", high)
	p.ripple(c, "ADCQ", 2)
	c.line("ADDQ $%d, SI; ADDQ $%[1]d, DI", 8*longBlock)
}

// funnel needs AVX2, and four words. It finds the vectors at both ends first and stores
// them last, so that those in between can be stored at aligned addresses.
func (x86Words) funnel(c *code, down bool) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX; SUBQ DI, SI; LEAQ -32(DI)(CX*8), CX", c.arg("z_base"), c.arg("x_base"), c.arg("z_len"))
	c.line("MOVQ %s, R8; MOVL $64, R9; SUBQ R8, R9; VMOVQ R8, X4; VMOVQ R9, X5; VPBROADCASTQ X4, Y4; VPBROADCASTQ X5, Y5", c.arg("s"))
	vector := func(at string, z int) {
		c.line("VMOVDQU (%s)(SI*1), Y%d; VMOVDQU 8(%[1]s)(SI*1), Y3", at, z)
		c.line("VPSRLVQ Y4, Y%d, Y%[1]d; VPSLLVQ Y5, Y3, Y3; VPOR Y3, Y%[1]d, Y%[1]d", z)
	}
	vector("DI", 0)
	vector("CX", 1)
	first, step, inside := "LEAQ 32(DI), AX", "ADDQ", "CMPQ AX, CX"
	if down {
		first, step, inside = "LEAQ -1(CX), AX", "SUBQ", "CMPQ DI, AX"
	}
	c.line("%s; ANDQ $-32, AX; %s; JCC ends; next:", first, inside)
	for _, jump := range []string{"JCC ends", "JCS next"} {
		vector("AX", 2)
		c.line("VMOVDQU Y2, (AX); %s $32, AX; %s; %s", step, inside, jump)
	}
	c.line("ends:; VMOVDQU Y0, (DI); VMOVDQU Y1, (CX); VZEROUPPER; RET")
}

// logic needs AVX2, and four words. It finds the last vector first, since that may overlap the one before.
func (p x86Words) logic(c *code) {
	p.start(c)
	c.line("MOVQ %s, DX; SUBQ $4, CX; SHLQ $3, CX", c.arg("y_base"))
	c.line("VPBROADCASTQ %s, Y4; VPBROADCASTQ %s, Y5; VPBROADCASTQ %s, Y6", c.arg("both"), c.arg("first"), c.arg("second"))
	vector := func(at string, z int) {
		c.line("VMOVDQU (DX)(%s*1), Y2; VPAND Y2, Y4, Y3; VPXOR Y3, Y5, Y3", at)
		c.line("VPAND (SI)(%s*1), Y3, Y3; VPAND Y2, Y6, Y2; VPXOR Y2, Y3, Y%d", at, z)
	}
	vector("CX", 1)
	c.line("XORL AX, AX; next:")
	vector("AX", 0)
	c.line("VMOVDQU Y0, (DI)(AX*1); ADDQ $32, AX; CMPQ AX, CX; JCS next")
	c.line("VMOVDQU Y1, (DI)(CX*1); VZEROUPPER; RET")
}

// mix keeps the matrix at R14, and the carries in R8 and R9 or, after an odd word of a block, in R12 and R13.
func (p x86Words) mix(c *code, subtract bool) {
	p.start(c)
	c.line("MOVQ %s, R14; MOVQ %s, AX; MOVQ (AX), R8; MOVQ 8(AX), R9", c.arg("m"), c.arg("carry"))
	p.runs(c, func(words int) {
		carried, next := [2]string{"R8", "R9"}, [2]string{"R12", "R13"}
		flip := func() {
			if subtract {
				c.line("NOTQ DX")
			}
		}
		for at := 0; at < 8*words; at += 8 {
			c.line("MOVQ %d(DI), DX; MULXQ (R14), AX, %s", at, next[0])
			flip()
			c.line("MULXQ 16(R14), BX, %s; MOVQ %d(SI), DX", next[1], at)
			c.line("ADDQ %s, AX; ADCQ $0, %s; ADDQ %s, BX; ADCQ $0, %s", carried[0], next[0], carried[1], next[1])
			c.line("MULXQ 24(R14), R11, %s; ADDQ R11, BX; ADCQ %[1]s, %s", carried[0], next[1])
			flip()
			c.line("MULXQ 8(R14), R11, %s; ADDQ R11, AX; ADCQ %[1]s, %s; MOVQ AX, %d(DI); MOVQ BX, %[3]d(SI)", carried[0], next[0], at)
			carried, next = next, carried
		}
		if words == 1 {
			c.line("MOVQ R12, R8; MOVQ R13, R9")
		}
		c.line("ADDQ $%d, SI; ADDQ $%[1]d, DI", 8*words)
	})
	c.line("MOVQ %s, AX; MOVQ R8, (AX); MOVQ R9, 8(AX); RET", c.arg("carry"))
}

// block runs two carry chains: CF joins the halves of the products, and OF adds z.
// It subtracts by adding to the complement of z.
func (p x86Words) block(c *code, kind rowKind, words int) {
	if kind == overwrite && words == longBlock {
		p.longProduct(c)
		return
	}
	c.line("XORL R9, R9")
	carry, next := "BX", "R8"
	for at := 0; at < 8*words; at += 8 {
		c.line("MULXQ %d(SI), AX, %s; ADCXQ %s, AX", at, next, carry)
		switch kind {
		case addTo:
			c.line("ADOXQ %d(DI), AX", at)
		case takeFrom:
			c.line("MOVQ %d(DI), R11; NOTQ R11; ADOXQ R11, AX; NOTQ AX", at)
		}
		c.line("MOVQ AX, %d(DI)", at)
		carry, next = next, carry
	}
	if carry != "BX" {
		c.line("MOVQ %s, BX", carry)
	}
	c.line("ADCXQ R9, BX")
	if kind != overwrite {
		c.line("ADOXQ R9, BX")
	}
	c.line("ADDQ $%d, SI; ADDQ $%[1]d, DI", 8*words)
}
