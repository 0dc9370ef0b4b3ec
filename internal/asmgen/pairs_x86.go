package main

// These kernels take two words of a quotient at a time, in R14 and R15, and sweep along the divisor.
// R8 and R9 hold what the sweep carries.

func (p x86Words) pairs(out *file) {
	out.function("dividePairsAsm(q, u, v []Word, r *Reciprocal) (left int)", 0, p.dividePairs)
	out.function("reducePairsAsm(t, m []Word, low, high Word)", 0, p.reducePairs)
}

// sweepPair adds the pair times the CX words at SI to those at DI, or subtracts it by adding to their complement.
// What is carried joins the sum last, so that a word waits only two cycles for the one before.
func (x86Words) sweepPair(c *code, subtract bool) {
	word := func(at int, carried, next [2]string) {
		c.line("MOVQ %d(SI), DX; MULXQ R14, AX, %s; MULXQ R15, BX, %s", at, next[0], next[1])
		if subtract {
			c.line("MOVQ %d(DI), DX; NOTQ DX; ADDQ DX, AX", at)
		} else {
			c.line("ADDQ %d(DI), AX", at)
		}
		c.line("ADCQ BX, %s; ADCQ $0, %s; ADDQ %s, AX; ADCQ %s, %[1]s; ADCQ $0, %[2]s", next[0], next[1], carried[0], carried[1])
		if subtract {
			c.line("NOTQ AX")
		}
		c.line("MOVQ AX, %d(DI)", at)
	}
	even, odd := [2]string{"R8", "R9"}, [2]string{"R10", "R11"}
	c.line("XORL R8, R8; XORL R9, R9; INCQ CX; SHRQ $1, CX; JCS sweep")
	c.line("XORL R10, R10; XORL R11, R11; SUBQ $8, SI; SUBQ $8, DI; JMP second; sweep:")
	word(0, even, odd)
	c.line("second:")
	word(8, odd, even)
	c.line("ADDQ $16, SI; ADDQ $16, DI; DECQ CX; JNE sweep")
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
	c.line("MOVQ R13, DI; MOVQ %s, SI", c.arg("v_base"))
	p.sweepPair(c, true)
	c.line("JMP next; done:; MOVQ R12, %s; RET", c.arg("left"))
}

// reducePairs keeps the words that are left in R12, and their place in R13.
func (p x86Words) reducePairs(c *code) {
	c.line("MOVQ %s, R12; MOVQ %s, R13; next:; MOVQ R13, DI", c.arg("m_len"), c.arg("t_base"))
	c.line("MOVQ (DI), DX; MULXQ %s, R14, R15; IMULQ %s, DX; MOVQ 8(DI), AX; IMULQ %[1]s, AX; ADDQ DX, R15; ADDQ AX, R15", c.arg("low"), c.arg("high"))
	c.line("MOVQ %s, SI; MOVQ %s, CX", c.arg("m_base"), c.arg("m_len"))
	p.sweepPair(c, false)
	c.line("MOVQ R8, (R13); MOVQ R9, 8(R13); ADDQ $16, R13; SUBQ $2, R12; CMPQ R12, $1; JGT next; RET")
}
