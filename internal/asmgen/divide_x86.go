package main

import "fmt"

func (p x86Words) divisions(out *file) {
	out.function("dividePairsAsm(q, u, v []Word, r *Reciprocal) (left int)", 0, p.dividePairs)
	out.function("foldAsm(sum *[3]Word, x []Word, powers *foldPowers)", 0, func(c *code) { p.fold(c, foldWords, 3) })
	out.function("foldNarrowAsm(sum *[3]Word, x []Word, powers *foldPowers)", 0, func(c *code) { p.fold(c, foldWords/2, 2) })
}

// sweepPair multiplies count words at SI by the pair R14, R15, and stores the product DI bytes away. R8 and R9
// are carried in and out. To subtract the product from what is there, it adds that of the complement.
// What is carried joins the sum last, so that a word waits only two cycles for the one before.
func (x86Words) sweepPair(c *code, count string, subtract bool) {
	word := func(at int, carried, next [2]string) {
		c.line("MOVQ %d(SI), DX", at)
		if subtract {
			c.line("NOTQ DX")
		}
		c.line("MULXQ R14, AX, %s; MULXQ R15, BX, %s", next[0], next[1])
		if subtract {
			c.line("ADDQ %d(SI)(DI*1), AX; ADCQ BX, %s", at, next[0])
		} else {
			c.line("ADDQ BX, %s", next[0])
		}
		c.line("ADCQ $0, %[2]s; ADDQ %[3]s, AX; ADCQ %[4]s, %[1]s; ADCQ $0, %[2]s", next[0], next[1], carried[0], carried[1])
		c.line("MOVQ AX, %d(SI)(DI*1)", at)
	}
	even, odd := [2]string{"R8", "R9"}, [2]string{"R10", "R11"}
	c.line("INCQ %s; SHRQ $1, %[1]s; JCS pair; MOVQ R8, R10; MOVQ R9, R11; SUBQ $8, SI; JMP second; pair:", count)
	word(0, even, odd)
	c.line("second:")
	word(8, odd, even)
	c.line("ADDQ $16, SI; DECQ %s; JNE pair", count)
}

// dividePairs keeps the words of q that are left in R12, and the place of u that they reach in R13.
func (p x86Words) dividePairs(c *code) {
	c.line("MOVQ %s, R12; MOVQ %s, R13; LEAQ (R13)(R12*8), R13", c.arg("q_len"), c.arg("u_base"))
	c.line("next:; CMPQ R12, $2; JLT done; MOVQ %s, CX; MOVQ %s, SI; LEAQ -24(R13)(CX*8), DI", c.arg("v_len"), c.arg("r"))

	// The estimate is R15, R14 and the guard word R8: the top three words at DI, times 1 plus the reciprocal at SI.
	c.line("MOVQ (DI), DX; MULXQ 16(SI), AX, R8")
	c.line("MOVQ 8(DI), DX; MULXQ 8(SI), AX, R9; MULXQ 16(SI), AX, R14; ADDQ R9, R8; ADCQ $0, R14; ADDQ AX, R8; ADCQ $0, R14")
	c.line("MOVQ 16(DI), DX; MULXQ (SI), AX, R9; MULXQ 8(SI), AX, R10; MULXQ 16(SI), R11, R15")
	c.line("ADDQ AX, R9; ADCQ R11, R10; ADCQ DX, R15; ADDQ (DI), R8; ADCQ 8(DI), R14; ADCQ $0, R15; ADDQ R9, R8; ADCQ R10, R14; ADCQ $0, R15")
	c.line("CMPQ R8, $-%d; JCC done", doubt)

	c.line("SUBQ $2, R12; SUBQ $16, R13; MOVQ %s, AX; MOVQ R14, (AX)(R12*8); MOVQ R15, 8(AX)(R12*8)", c.arg("q_base"))
	c.line("MOVQ R13, DI; MOVQ %s, SI; SUBQ SI, DI; MOVQ R14, R8; MOVQ R15, R9", c.arg("v_base"))
	p.sweepPair(c, "CX", true)
	c.line("JMP next; done:; MOVQ R12, %s; RET", c.arg("left"))
}

// fold keeps a sum of the given width from R8 on, and builds the next from R11 on. A wide
// one starts from two words as they are, for which a narrow one has no room.
func (x86Words) fold(c *code, words, width int) {
	c.line("MOVQ %s, SI; MOVQ %s, CX; MOVQ %s, DI; MOVQ %s, R14", c.arg("x_base"), c.arg("x_len"), c.arg("powers"), c.arg("sum"))
	for i := range width {
		c.line("MOVQ %d(R14), R%d", 8*i, 8+i)
	}
	c.line("next:; SUBQ $%d, CX; XORL R%d, R%[2]d", words, 10+width)
	for i := range words + width {
		source := fmt.Sprintf("%d(SI)(CX*8)", 8*i)
		if i >= words {
			source = fmt.Sprint("R", 8+i-words)
		}
		if i < width-1 {
			c.line("MOVQ %s, R%d", source, 11+i)
			continue
		}
		c.line("MOVQ %s, DX; MULXQ %d(DI), AX, BX; ADDQ AX, R11; ADCQ BX, R12", source, 8*i)
		if width == 3 {
			c.line("ADCQ $0, R13")
		}
	}
	for i := range width {
		c.line("MOVQ R%d, R%d", 11+i, 8+i)
	}
	c.line("TESTQ CX, CX; JNE next")
	for i := range width {
		c.line("MOVQ R%d, %d(R14)", 8+i, 8*i)
	}
	c.line("RET")
}
