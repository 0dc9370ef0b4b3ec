package main

import "fmt"

// The scalar products take y in strips of up to eight words. A window of as many words of z
// stays in registers and slides up by one for each word of x, so a word product is three instructions.
//
//	R8–R15  the window    SI  x                 CX  the strip    DX  a word of x
//	0(SP)   the end of x  DI  from there to z   AX  a low half   BX  the word that leaves the window
//	8(SP)   zero
const strip = 8

func (p x86Words) products(out *file) {
	out.function("schoolbookAsm(z, x, y []Word)", 32, p.schoolbook)
	out.function("addBlocksAsm(z, x, y []Word)", 0, p.addBlocks)
	out.function("squareAsm(z, x []Word)", 24, p.square)
	out.function("reduceAsm(t, m []Word, inverse Word)", 32+8*strip, p.reduce)
	out.function("logicAsm(z, x, y []Word, both, first, second Word)", 0, p.logic)
	out.function("addShiftedAsm(z, x, y []Word, s uint, r Word, vectorWords int) (c Word)", 0, func(c *code) { p.chainOf(c, false, true) })
	out.function("subShiftedAsm(z, x, y []Word, s uint, r Word, vectorWords int) (c Word)", 0, func(c *code) { p.chainOf(c, true, true) })
	p.divisions(out)
}

func (x86Words) clearWindow(c *code, width int) {
	for j := range width {
		c.line("XORL R%d, R%[1]d", 8+j)
	}
}

// slide adds DX times the strip to the window, and moves that and SI on. CF carries the
// low halves, and OF the old window and, if adding, the word that z holds.
func (x86Words) slide(c *code, width int, adding bool) {
	c.line("XORL AX, AX; MOVQ R8, BX; MULXQ (CX), AX, R8")
	if adding {
		c.line("ADOXQ (SI)(DI*1), AX")
	}
	c.line("ADCXQ AX, BX; MOVQ BX, (SI)(DI*1)")
	for j := 1; j < width; j++ {
		c.line("ADOXQ R%d, R%d; MULXQ %d(CX), AX, R%[1]d; ADCXQ AX, R%[2]d", 8+j, 7+j, 8*j)
	}
	if adding || width > 1 {
		c.line("ADOXQ 8(SP), R%d", 7+width)
	}
	c.line("ADCQ $0, R%d; ADDQ $8, SI", 7+width)
}

// step is slide for the next word of x. It leaves CF set if there is another.
func (p x86Words) step(c *code, width int, adding bool) {
	c.line("MOVQ (SI), DX")
	p.slide(c, width, adding)
	c.line("CMPQ SI, 0(SP)")
}

// sweep slides to the end of x.
func (p x86Words) sweep(c *code, width int, adding bool) {
	top := c.label("sweep")
	c.line("%s:", top)
	p.step(c, width, adding)
	c.line("JCS %s", top)
}

func (x86Words) storeWindow(c *code, width int, place string) {
	for j := range width {
		c.line("MOVQ R%d, %d%s", 8+j, 8*j, place)
	}
}

// byWidth emits a body for each width, and chooses among them by AX, which is 1 less, modulo the widest.
func byWidth(c *code, least, bit int, body func(width int)) {
	if bit == 0 {
		body(least)
		return
	}
	wider := c.label("wider")
	c.line("TESTQ $%d, AX; JNE %s", bit, wider)
	byWidth(c, least, bit/2, body)
	c.line("%s:", wider)
	byWidth(c, least+bit, bit/2, body)
}

// schoolbook lets the first strip be the narrow one. It keeps the end of y in 16(SP), and x in 24(SP).
func (p x86Words) schoolbook(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX; MOVQ $0, 8(SP)", c.arg("z_base"), c.arg("x_base"), c.arg("y_base"))
	c.line("MOVQ %s, AX; LEAQ (SI)(AX*8), AX; MOVQ AX, 0(SP); MOVQ SI, 24(SP); SUBQ SI, DI", c.arg("x_len"))
	c.line("MOVQ %s, AX; LEAQ (CX)(AX*8), BX; MOVQ BX, 16(SP); DECQ AX", c.arg("y_len"))
	byWidth(c, 1, strip/2, func(width int) {
		if width == 2 {
			c.line("MOVQ (CX), R14; MOVQ 8(CX), R15; MOVQ %s, R12; XORL R8, R8; XORL R9, R9", c.arg("x_len"))
			p.sweepPair(c, "R12", false)
		} else {
			p.clearWindow(c, width)
			p.sweep(c, width, false)
		}
		p.storeWindow(c, width, "(SI)(DI*1)")
		c.line("ADDQ $%d, CX; ADDQ $%[1]d, DI; JMP next", 8*width)
	})
	c.line("again:; MOVQ 24(SP), SI")
	p.clearWindow(c, strip)
	p.sweep(c, strip, true)
	p.storeWindow(c, strip, "(SI)(DI*1)")
	c.line("ADDQ $%d, CX; ADDQ $%[1]d, DI; next:; CMPQ CX, 16(SP); JCS again; RET", 8*strip)
}

// addBlocks takes the strips from x, for a y of two to four words. SI is the strip, CX is y, and DI is z.
func (p x86Words) addBlocks(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX", c.arg("z_base"), c.arg("x_base"), c.arg("y_base"))
	c.line("MOVQ %s, AX; LEAQ (SI)(AX*8), AX; MOVQ AX, %[1]s", c.arg("x_len")) // the end of x
	for rows := 2; rows <= maxBlockRows; rows++ {
		block, more := c.label("block"), c.label("more")
		if rows < maxBlockRows {
			c.line("CMPQ %s, $%d; JGT %s", c.arg("y_len"), rows, more)
		}
		c.line("%s:; MOVQ (CX), DX; MULXQ (SI), AX, R8; ADDQ (DI), AX; MOVQ AX, (DI)", block)
		for j := 1; j < strip; j++ {
			c.line("MULXQ %d(SI), AX, R%d; ADCQ AX, R%d", 8*j, 8+j, 7+j)
		}
		c.line("ADCQ $0, R15")
		for at := 8; at < 8*rows; at += 8 {
			c.line("MOVQ %d(CX), DX; XORL AX, AX; MOVQ R8, BX; MULXQ (SI), AX, R8; ADOXQ %[1]d(DI), AX; ADCXQ AX, BX; MOVQ BX, %[1]d(DI)", at)
			for j := 1; j < strip; j++ {
				c.line("ADOXQ R%d, R%d; MULXQ %d(SI), AX, R%[1]d; ADCXQ AX, R%[2]d", 8+j, 7+j, 8*j)
			}
			c.line("MOVL $0, AX; ADOXQ AX, R15; ADCXQ AX, R15")
		}
		for j := range strip {
			c.line("MOVQ R%d, %d(DI)", 8+j, 8*(rows+j))
		}
		c.line("ADDQ $%d, SI; ADDQ $%[1]d, DI; CMPQ SI, %s; JCS %s; RET", 8*strip, c.arg("x_len"), block)
		if rows < maxBlockRows {
			c.line("%s:", more)
		}
	}
}

const maxBlockRows = 4 // as in package arith

// square sums the products x[i]·x[j] with i < j, for len(x) ≥ 2. The strips are of x too, and
// each widens by a word at a time until the j have left it. Then it doubles the sum and adds the squares.
func (p x86Words) square(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, CX; MOVQ %s, AX; MOVQ $0, 8(SP)", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
	c.line("LEAQ (CX)(AX*8), BX; MOVQ BX, 0(SP); SHLQ $4, AX; MOVQ $0, (DI); MOVQ $0, -8(DI)(AX*1)")
	c.line("SUBQ CX, DI; LEAQ 8(CX), SI")
	for _, adding := range []bool{false, true} {
		if adding {
			c.line("again:")
		}
		p.clearWindow(c, strip)
		for width := 1; width < strip; width++ {
			p.step(c, width, adding)
			c.line("JCC last%d", width)
		}
		p.sweep(c, strip, adding)
		p.storeWindow(c, strip, "(SI)(DI*1)")
		c.line("ADDQ $%d, CX; ADDQ $%[1]d, DI; LEAQ 8(CX), SI; CMPQ SI, 0(SP); JCS again; JMP diagonal", 8*strip)
	}
	for width := strip - 1; width > 0; width-- {
		c.line("last%d:; MOVQ R%d, %d(SI)(DI*1)", width, 7+width, 8*(width-1))
	}
	c.line("diagonal:; MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX; XORL AX, AX", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
	c.line("squares:; MOVQ (SI), DX; MULXQ DX, AX, BX; MOVQ (DI), R8; MOVQ 8(DI), R9")
	c.line("ADCXQ R8, R8; ADCXQ R9, R9; ADOXQ AX, R8; ADOXQ BX, R9; MOVQ R8, (DI); MOVQ R9, 8(DI)")
	c.line("LEAQ 8(SI), SI; LEAQ 16(DI), DI; LEAQ -1(CX), CX; JCXZQ done; JMP squares; done:; RET")
}

// reduce is Montgomery's reduction. A strip of the factor that clears t is found a word at a time, each
// added in times the lowest strip of m. It is kept from 32(SP) on, and then sweeps along the rest of m.
// 16(SP) is where that strip starts in t, and 24(SP) is the end of what is cleared.
func (p x86Words) reduce(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, AX; MOVQ $0, 8(SP); MOVQ DI, 16(SP)", c.arg("t_base"), c.arg("m_base"), c.arg("m_len"))
	c.line("LEAQ (SI)(AX*8), BX; MOVQ BX, 0(SP); LEAQ (DI)(AX*8), BX; MOVQ BX, 24(SP); DECQ AX")
	byWidth(c, 1, strip/2, func(width int) {
		if width == strip {
			c.line("again:")
		}
		p.clearWindow(c, width)
		find, swept := c.label("find"), fmt.Sprint("swept", width)
		c.line("MOVQ %s, CX; LEAQ 32(SP), SI; MOVQ 16(SP), DI; SUBQ SI, DI; %s:", c.arg("m_base"), find)
		c.line("MOVQ (SI)(DI*1), DX; ADDQ R8, DX; IMULQ %s, DX; MOVQ DX, (SI)", c.arg("inverse"))
		p.slide(c, width, true)
		c.line("LEAQ %d(SP), AX; CMPQ SI, AX; JCS %s", 32+8*width, find)

		c.line("MOVQ 16(SP), DI; SUBQ CX, DI; LEAQ %d(CX), SI; LEAQ 32(SP), CX; CMPQ SI, 0(SP); JCC %s", 8*width, swept)
		p.sweep(c, width, true)
		c.line("%s:; MOVQ 16(SP), DI", swept)
		p.storeWindow(c, width, "(DI)")
		c.line("ADDQ $%d, DI; MOVQ DI, 16(SP); CMPQ DI, 24(SP); JCS again; RET", 8*width)
	})
}
