package main

// These kernels multiply modulo a number without leaving integer limbs; see arith.LimbModulus and its limbs_ifma.go.
//
// The columns of the product are those of the IFMA schoolbook, and are carried into the frame. Then all vectors of
// a residue stay in registers, while each upper limb adds its row of the table.

const maxIntegerVectors = 10 // as in package arith

// An ifmaLimbProduct's registers are those of a schoolbook, but R13 is the product, and K1 the lower limbs of the last vector.
type ifmaLimbProduct struct{ schoolbook }

func ifmaLimbProducts() *file {
	const frame = (2*maxIntegerVectors + 2) * vecSize
	out, p := &file{path: "arith/integers_amd64"}, ifmaLimbProduct{}
	out.function("mulIntegersAsm(z, x, y, table []Word, n int)", frame, func(c *code) { p.product(c, "x") })
	out.function("squareIntegersAsm(z, table []Word, n, times int)", frame, func(c *code) { p.product(c, "z") })
	return out
}

func (p ifmaLimbProduct) product(c *code, x string) {
	squaring := x == "z"
	c.line("MOVQ $%#x, AX; VPBROADCASTQ AX, Z30; LEAQ %d(SP), R13; ANDQ $-%d, R13", uint64(1<<52-1), vecSize-1, vecSize)
	c.line("MOVQ %s, R8; ADDQ $%d, R8; MOVQ %s, R10; INCQ R10; SHLQ $3, R10", c.arg(x+"_base"), padding*vecSize, c.arg("n"))
	if squaring {
		p.prepareSquare(c)
	} else {
		c.line("MOVQ %s, R9; ADDQ $%d, R9; MOVQ R10, R11", c.arg("y_base"), padding*vecSize)
	}
	c.line("MOVQ %s, AX; ANDQ $7, AX; MOVQ $-1, DX; BZHIQ AX, DX, DX; KMOVB DX, K1; again:", c.arg("n"))
	p.clearCarries(c)
	c.line("XORL R12, R12; LEAQ (R10)(R10*1), DI; columns:")
	p.columns(c, squaring)
	for t := range 4 {
		p.normalize(c, t, 4+t)
		c.line("VMOVDQA64 Z8, (R13)(R12*1); ADDQ $%d, R12; CMPQ R12, DI; JCC multiplied", vecSize)
	}
	c.line("JMP columns; multiplied:")

	// SI goes through the upper limbs, to DI.
	c.line("ADDQ R13, DI; LEAQ -8(R13)(R10*1), SI; MOVQ %s, BX", c.arg("table_base"))
	p.clearCarries(c)
	c.line("MOVQ %s, CX; MOVQ %s, AX; SHRQ $3, AX; INCQ AX", c.arg("z_base"), c.arg("n"))
	p.chooseFold(c, 1, maxIntegerVectors)
	c.line("folded:")
	if squaring {
		x86Straight{}.repeat(c, c.arg("times"), "again")
	}
	c.line("VZEROUPPER; RET")
}

// chooseFold emits a fold for each number of vectors, and finds that of AX by halving.
func (p ifmaLimbProduct) chooseFold(c *code, least, most int) {
	if least == most {
		p.fold(c, least)
		return
	}
	middle, longer := least+(most-least)/3, c.label("longer") // a short length can least afford the search
	c.line("CMPQ AX, $%d; JGT %s", middle, longer)
	p.chooseFold(c, least, middle)
	c.line("%s:", longer)
	p.chooseFold(c, middle+1, most)
}

func (p ifmaLimbProduct) fold(c *code, vectors int) {
	low := [maxIntegerVectors]int{0, 1, 2, 3, 4, 5, 6, 7, 11, 12}
	high := [maxIntegerVectors]int{13, 14, 15, 16, 17, 18, 19, 22, 23, 24}
	for t := range vectors {
		c.line("VPXORQ Z%d, Z%[1]d, Z%[1]d", high[t])
		if t < vectors-1 {
			c.line("VMOVDQA64 %d(R13), Z%d", t*vecSize, low[t])
		} else {
			c.line("VPXORQ Z%d, Z%[1]d, Z%[1]d; VMOVDQA64 %d(R13), K1, Z%[1]d", low[t], t*vecSize)
		}
	}
	rows := c.label("rows")
	c.line("%s:; VPBROADCASTQ (SI), Z9", rows)
	for t := range vectors {
		c.line("VMOVDQU64 %d(BX), Z8; VPMADD52LUQ Z9, Z8, Z%d; VPMADD52HUQ Z9, Z8, Z%d", t*vecSize, low[t], high[t])
	}
	c.line("ADDQ $%d, BX; ADDQ $8, SI; CMPQ SI, DI; JCS %s", vectors*vecSize, rows)
	for t := range vectors {
		p.normalize(c, low[t], high[t])
		c.line("VMOVDQU64 Z8, %d(CX)", (padding+t)*vecSize)
	}
	c.line("JMP folded")
}
