package main

import (
	"fmt"
	"math"
)

// These kernels multiply modulo a number without leaving float64 limbs; see arith.LimbModulus.
//
// The limbs have signs, so the high halves start from the middle of their range. The low and the high
// halves of each column are summed as in the float64 schoolbook, and stored a limb apart. Those of
// the upper columns are carried into limbs. Each of these then adds a row of the table to the lower columns.

const (
	maxModulusLimbs = 208 // as in package arith
	tileVectors     = 4   // of the table's columns, summed at once

	signedStart = 0x1.8p104
	carryBias   = 1 << 10 // makes every carry positive
)

// Places in the frame, from its first aligned byte. savedMode comes before them.
const (
	limbBytes   = 8*maxModulusLimbs + 2*vecSize
	lowSums     = 4 * vecSize
	highSums    = lowSums + 2*limbBytes
	foldedHighs = highSums + 2*limbBytes
	upperLimbs  = foldedHighs + limbBytes
	limbsFrame  = vecSize + upperLimbs + limbBytes
)

// A limbProduct's registers are those of a floatSchoolbook, and R14 is the bytes in the n limbs of a row.
type limbProduct struct{ floatSchoolbook }

func limbProducts() *file {
	out := &file{path: "arith/limbs_amd64"}
	p := limbProduct{floatSchoolbook{file: out, start: signedStart}}
	out.function("mulLimbsAsm(z, x, y, table []Word)", limbsFrame, func(c *code) { p.product(c, "x", "y") })
	out.function("squareLimbsAsm(z, table []Word, times int)", limbsFrame, func(c *code) { p.product(c, "z", "z") })
	return out
}

func (p limbProduct) product(c *code, x, y string) {
	p.begin(c)
	c.line("MOVQ %s, R10; SHLQ $3, R10; SUBQ $%d, R10; MOVQ R10, R11; LEAQ -8(R10), R14", c.arg("z_len"), 2*floatPadding)
	c.line("VMOVDQU Y15, %d(R13); VMOVDQU Y15, %d(R13)", highSums, foldedHighs)
	p.truncate(c)
	c.line("again:; VMOVDQU Y15, %d(R13)(R14*1)", foldedHighs)
	c.line("MOVQ %s, R8; MOVQ %s, R9; ADDQ $%d, R8; ADDQ $%[3]d, R9", c.arg(x+"_base"), c.arg(y+"_base"), floatPadding)
	c.line("XORL R12, R12; columns:")
	p.columns(c, x == y)
	p.storeSums(c, floatVectors, highSums)
	c.line("LEAQ (R14)(R14*1), AX; CMPQ R12, AX; JLE columns")

	c.line("LEAQ (R13)(R14*1), SI; LEAQ %d(R13), DI", upperLimbs)
	p.carry(c, highSums)
	c.line("VMOVDQU Y15, %d(R13)(R14*1); VMOVDQU Y15, %d(R13)(R14*1)", lowSums, highSums)
	p.fold(c)
	c.line("MOVQ R13, SI; MOVQ %s, DI; ADDQ $%d, DI", c.arg("z_base"), floatPadding)
	p.carry(c, foldedHighs)
	if x == y {
		x86Straight{}.repeat(c, c.arg("times"), "again")
	}
	c.line("LDMXCSR %d(R13); VZEROUPPER; RET", savedMode)
}

// storeSums stores n vectors of columns, and moves R12 past them.
func (limbProduct) storeSums(c *code, n, highs int) {
	for t := range n {
		c.line("VMOVDQU Y%d, %d(R13)(R12*1); VMOVDQU Y%d, %d(R13)(R12*1)", t, lowSums+t*quadSize, n+t, highs+8+t*quadSize)
	}
	c.line("ADDQ $%d, R12", n*quadSize)
}

// carry turns the columns at SI, a row and one vector of them, into limbs at DI. Each carry moves up by one limb only.
func (p limbProduct) carry(c *code, highs int) {
	top := c.label("carry")
	c.line("VMOVDQU %s, Y0; VMOVDQU %s, Y4", p.literal(carryBias), p.literal(carryBias<<52+1<<51))
	c.line("VMOVDQU %s, Y5; VMOVDQU %s, Y6", p.literal(1<<52-1), p.literal(math.Float64bits(0x1p53+0x1p51+carryBias)))
	c.line("XORL AX, AX; %s:; VPADDQ %d(SI)(AX*1), Y4, Y1; VPADDQ %d(SI)(AX*1), Y1, Y1", top, lowSums, highs)
	c.line("VPSRLQ $52, Y1, Y2; VPERMQ $0x93, Y2, Y2; VPBLENDD $3, Y0, Y2, Y3; VMOVDQU Y2, Y0; VPOR Y14, Y3, Y3")
	c.line("VPAND Y5, Y1, Y1; VPOR Y14, Y1, Y1; VSUBPD Y6, Y1, Y1; VADDPD Y3, Y1, Y1; VMOVDQU Y1, (DI)(AX*1)")
	c.line("ADDQ $%d, AX; CMPQ AX, R14; JLE %s", quadSize, top)
}

// fold adds the rows of the table, each times an upper limb, to the lower columns. The last tile may be narrow,
// and its last vector half zeros.
func (p limbProduct) fold(c *code) {
	c.line("LEAQ 16(R14), CX; LEAQ (DI)(CX*1), DX; MOVQ %s, BX; XORL R12, R12", c.arg("table_base"))
	for i, start := range []float64{0x1p52, signedStart} { // the exponents of a column's terms
		c.line("MOVQ $%d, AX; IMULQ CX, AX; MOVQ AX, R%d", -int64(math.Float64bits(start)/8), 8+i)
	}
	for n := tileVectors; n > 0; n-- {
		tile, rows, narrower := c.label("tile"), c.label("rows"), c.label("narrower")
		c.line("%s:; LEAQ %d(R12), AX; CMPQ AX, R14; JGT %s", tile, n*quadSize-quadSize/2, narrower)
		c.line("VMOVQ R8, X8; VPBROADCASTQ X8, Y8; VMOVQ R9, X9; MOVQ DI, SI")
		for t := range n {
			c.line("VPADDQ %d(R13)(R12*1), Y8, Y%d; VPADDQ %d(R13)(R12*1), Y%[2]d, Y%[2]d", lowSums+t*quadSize, t, highSums+t*quadSize)
			c.line("VPBROADCASTQ X9, Y%d", n+t)
		}
		c.line("%s:", rows)
		for row := range 2 {
			c.line("VPBROADCASTQ %d(SI), Y9", 8*row)
			for t := range n {
				p.accumulate(c, t, n+t, fmt.Sprintf("%d(BX), Y9", (row*n+t)*quadSize), false)
			}
		}
		c.line("ADDQ $%d, BX; ADDQ $16, SI; CMPQ SI, DX; JCS %s", 2*n*quadSize, rows)
		p.storeSums(c, n, foldedHighs)
		if n == tileVectors {
			c.line("JMP %s", tile)
		}
		c.line("%s:", narrower)
	}
}
