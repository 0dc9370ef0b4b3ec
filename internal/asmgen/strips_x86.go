package main

// The scalar products take y in strips of up to eight words. A window of as many words of z
// stays in registers and slides up by one for each word of x, so a word product is three instructions.
//
//	R8–R15  the window    SI  x    CX  the strip    DX  a word of x
//	0(SP)   the end of x  DI  z    AX  a low half   BX  the word that leaves the window
const strip = 8

func (p x86Words) products(out *file) {
	out.function("schoolbookAsm(z, x, y []Word)", 24, p.schoolbook)
	out.function("squareAsm(z, x []Word)", 24, p.square)
	out.function("foldAsm(sum *[3]Word, x []Word, powers *foldPowers)", 0, p.fold)
	p.pairs(out)
}

func (x86Words) clearWindow(c *code, width int) {
	for j := range width {
		c.line("XORL R%d, R%[1]d", 8+j)
	}
}

// slide adds a word of x times the strip to the window, and moves both on. CF carries the
// low halves, and OF the old window and, if adding, the word that z holds.
func (x86Words) slide(c *code, width int, adding bool) {
	c.line("MOVQ (SI), DX; XORL AX, AX; MOVQ R8, BX; MULXQ (CX), AX, R8")
	if adding {
		c.line("ADOXQ (DI), AX")
	}
	c.line("ADCXQ AX, BX; MOVQ BX, (DI)")
	for j := 1; j < width; j++ {
		c.line("ADOXQ R%d, R%d; MULXQ %d(CX), AX, R%[1]d; ADCXQ AX, R%[2]d", 8+j, 7+j, 8*j)
	}
	c.line("MOVL $0, AX")
	if adding || width > 1 {
		c.line("ADOXQ AX, R%d", 7+width)
	}
	c.line("ADCXQ AX, R%d; ADDQ $8, SI; ADDQ $8, DI; CMPQ SI, 0(SP)", 7+width)
}

// sweep slides to the end of x, and stores the window.
func (p x86Words) sweep(c *code, width int, adding bool) {
	top := c.label("sweep")
	c.line("%s:", top)
	p.slide(c, width, adding)
	c.line("JCS %s", top)
	for j := range width {
		c.line("MOVQ R%d, %d(DI)", 8+j, 8*j)
	}
}

// schoolbook lets the first strip be the narrow one. It keeps the end of y in 8(SP), and len(x) in bytes in 16(SP).
func (p x86Words) schoolbook(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX", c.arg("z_base"), c.arg("x_base"), c.arg("y_base"))
	c.line("MOVQ %s, AX; SHLQ $3, AX; MOVQ AX, 16(SP); ADDQ SI, AX; MOVQ AX, 0(SP)", c.arg("x_len"))
	c.line("MOVQ %s, AX; LEAQ (CX)(AX*8), BX; MOVQ BX, 8(SP); DECQ AX", c.arg("y_len"))
	var choose func(least, bit int)
	choose = func(least, bit int) {
		if bit == 0 {
			p.clearWindow(c, least)
			p.sweep(c, least, false)
			c.line("ADDQ $%d, CX; ADDQ $%[1]d, DI; JMP next", 8*least)
			return
		}
		wider := c.label("wider")
		c.line("TESTQ $%d, AX; JNE %s", bit, wider)
		choose(least, bit/2)
		c.line("%s:", wider)
		choose(least+bit, bit/2)
	}
	choose(1, strip/2)
	c.line("again:; SUBQ 16(SP), SI; SUBQ 16(SP), DI")
	p.clearWindow(c, strip)
	p.sweep(c, strip, true)
	c.line("ADDQ $%d, CX; ADDQ $%[1]d, DI; next:; CMPQ CX, 8(SP); JCS again; RET", 8*strip)
}

// square sums the products x[i]·x[j] with i < j, for len(x) ≥ 2. The strips are of x too, and
// each widens by a word at a time until the j have left it. Then it doubles the sum and adds the squares.
// It keeps the place in z at which a strip starts in 8(SP).
func (p x86Words) square(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, CX; MOVQ %s, AX", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
	c.line("LEAQ (CX)(AX*8), BX; MOVQ BX, 0(SP); SHLQ $4, AX; MOVQ $0, (DI); MOVQ $0, -8(DI)(AX*1)")
	c.line("ADDQ $8, DI; MOVQ DI, 8(SP); LEAQ 8(CX), SI")
	for _, adding := range []bool{false, true} {
		if adding {
			c.line("again:")
		}
		p.clearWindow(c, strip)
		for width := 1; width < strip; width++ {
			p.slide(c, width, adding)
			c.line("JCC last%d", width)
		}
		p.sweep(c, strip, adding)
		c.line("ADDQ $%d, CX; MOVQ 8(SP), DI; ADDQ $%d, DI; MOVQ DI, 8(SP)", 8*strip, 16*strip)
		c.line("LEAQ 8(CX), SI; CMPQ SI, 0(SP); JCS again; JMP diagonal")
	}
	for width := strip - 1; width > 0; width-- {
		c.line("last%d:; MOVQ R%d, %d(DI)", width, 7+width, 8*(width-1))
	}
	c.line("diagonal:; MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX; XORL AX, AX", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
	c.line("squares:; MOVQ (SI), DX; MULXQ DX, AX, BX; MOVQ (DI), R8; MOVQ 8(DI), R9")
	c.line("ADCXQ R8, R8; ADCXQ R9, R9; ADOXQ AX, R8; ADOXQ BX, R9; MOVQ R8, (DI); MOVQ R9, 8(DI)")
	c.line("LEAQ 8(SI), SI; LEAQ 16(DI), DI; LEAQ -1(CX), CX; JCXZQ done; JMP squares; done:; RET")
}
