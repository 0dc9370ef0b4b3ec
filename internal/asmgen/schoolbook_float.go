package main

import (
	"fmt"
	"math"
)

// The float64 schoolbook product is that of IFMA on AVX2, with four lanes.
//
// When it rounds towards zero, h = x·y + 2^104 has the high half of a product of limbs in its
// low bits. Then x·y + (2^104 + 2^52 − h) is exact, and has the low half there. Both are summed as
// integers, and their exponents are taken off together. Scalar instructions carry and pack.
//
// No operand is read and no result written while the rounding is changed, since those could fault.

const (
	floatVectors = 2 // of columns; more would multiply more zeros at the ends
	floatColumns = 4 * floatVectors
)

// Places in the frame, from its first aligned byte.
const (
	columnSums  = 0                             // the low halves of the columns, and then the high ones
	operandEnd  = columnSums + 2*8*floatColumns // the last register's worth of an operand, and zeros
	savedMode   = operandEnd + 2*quadSize
	packedWords = savedMode + quadSize // the product, and what its last columns add
	floatLimbs  = packedWords + 2*maxLimbs*52/8 + 4*quadSize

	floatPadding = floatVectors * quadSize // zeros on each side of an operand
	floatOperand = 8*maxLimbs + floatPadding

	towardsZero = 0x7f80 // MXCSR, with no traps
)

// A floatSchoolbook's registers are
//
//	R8, R9    the limbs of x and y      Y0, Y1   low halves of the columns
//	R10, R11  their lengths in bytes    Y2, Y3   high halves
//	R12       the first column, ×8      Y12      2^104
//	R13       the frame                 Y13      2^104 + 2^52
//	DI, R14   the product, its carry    Y14, Y15 2^52 and 0
type floatSchoolbook struct {
	*file
	start           float64 // of a high half
	unpack, nibbles string
}

func floatSchoolbooks() *file {
	out := &file{path: "arith/float_amd64"}
	// The two halves of a register are loaded 13 bytes apart, and each has two limbs.
	s := floatSchoolbook{out, 0x1p104, out.byteTable("unpack", quadSize, func(i int) int { return i/8%2*6 + i%8 }), out.table("nibbles", 0, 4, 0, 4)}
	const frame = vecSize + floatLimbs + floatPadding + 2*floatOperand
	out.function("mulFloat(z, x, y []Word, skip int)", frame, func(c *code) { s.product(c, false) })
	out.function("squareFloat(z, x []Word)", frame-floatOperand, func(c *code) { s.product(c, true) })
	return out
}

// begin sets the constants and the frame.
func (s floatSchoolbook) begin(c *code) {
	for i, x := range []float64{s.start, s.start + 0x1p52, 0x1p52} {
		c.line("VMOVDQU %s, Y%d", s.literal(math.Float64bits(x)), 12+i)
	}
	c.line("VPXOR Y15, Y15, Y15; LEAQ %d(SP), R13; ANDQ $-%d, R13", vecSize-1, vecSize)
}

// truncate saves the rounding mode, and changes it. It keeps the flags beside that, whose change can stall a processor.
func (floatSchoolbook) truncate(c *code) {
	c.line("STMXCSR %d(R13); MOVL %[1]d(R13), AX; ORQ $%#x, AX", savedMode, towardsZero)
	c.line("MOVQ AX, %d(R13); LDMXCSR %[1]d(R13)", savedMode+8)
}

func (s floatSchoolbook) product(c *code, squaring bool) {
	s.begin(c)
	c.line("LEAQ %d(R13), DI", floatLimbs)
	s.pad(c)
	s.cut(c, "x", "R9", "R11")
	if squaring {
		c.line("MOVQ R9, R8; MOVQ R11, R10")
	} else { // the shorter is taken a register at a time, which wastes fewer products on zeros
		s.cut(c, "y", "R8", "R10")
	}
	s.truncate(c)
	c.line("LEAQ %d(R13), DI", packedWords)
	skipColumns(c, squaring)
	c.line("XORL R14, R14; columns:")
	s.columns(c, squaring)
	s.pack(c)
	c.line("ADDQ $%d, R12; MOVQ %s, AX; LEAQ %d(R13)(AX*8), AX", 8*floatColumns, c.arg("z_len"), packedWords)
	c.line("CMPQ DI, AX; JCS columns; LDMXCSR %d(R13)", savedMode)

	c.line("MOVQ %s, DI; MOVQ %s, CX; SHLQ $3, CX; ADDQ $%d, R13; copy:", c.arg("z_base"), c.arg("z_len"), packedWords)
	c.line("VMOVDQU -32(R13)(CX*1), Y0; VMOVDQU Y0, -32(DI)(CX*1); SUBQ $32, CX; CMPQ CX, $32; JGT copy")
	c.line("VMOVDQU (R13), Y0; VMOVDQU Y0, (DI); VZEROUPPER; RET")
}

func (floatSchoolbook) pad(c *code) {
	for at := 0; at < floatPadding; at += quadSize {
		c.line("VMOVDQU Y15, %d(DI)", at)
	}
	c.line("ADDQ $%d, DI", floatPadding)
}

// cut writes the limbs of an operand at DI. It takes the last ones from a copy that has zeros behind it.
func (s floatSchoolbook) cut(c *code, operand, limbs, size string) {
	c.line("MOVQ %s, SI; MOVQ %s, CX; SHLQ $3, CX", c.arg(operand+"_base"), c.arg(operand+"_len"))
	c.line("VMOVDQU -32(SI)(CX*1), Y0; VMOVDQU Y0, %d(R13); VMOVDQU Y15, %d(R13)", operandEnd, operandEnd+quadSize)
	countLimbs(c, limbs, size)
	for _, left := range []int{quadSize, 0} {
		if left == 0 {
			c.line("LEAQ %d(R13), SI; SUBQ CX, SI", operandEnd+quadSize)
		}
		top := c.label("cut")
		c.line("%s:; VMOVDQU (SI), X0; VINSERTI128 $1, 13(SI), Y0, Y0; VPSHUFB %s, Y0, Y0; VPSRLVQ %s, Y0, Y0", top, s.unpack, s.nibbles)
		c.line("VPAND %s, Y0, Y0; VPOR Y14, Y0, Y0; VSUBPD Y14, Y0, Y0; VMOVDQU Y0, (DI)", s.literal(1<<52-1))
		c.line("ADDQ $26, SI; ADDQ $32, DI; SUBQ $26, CX; CMPQ CX, $%d; JGT %s", left, top)
	}
	s.pad(c)
}

// columns sums the products of the next columns. A square takes only those left of the
// diagonal, doubles them and adds the diagonal.
func (s floatSchoolbook) columns(c *code, squaring bool) {
	// AX is the first i, max(c − len(y) + 1, −3), and CX is one past the last.
	c.line("LEAQ 8(R12), AX; SUBQ R11, AX; MOVQ $-24, DX; CMPQ AX, DX; CMOVQLT DX, AX")
	if squaring {
		c.line("MOVQ R12, CX; SHRQ $1, CX; SUBQ $8, CX")
	} else {
		c.line("LEAQ %d(R12), CX; CMPQ CX, R10; CMOVQGT R10, CX", 8*(floatColumns-3))
	}
	c.line("CMPQ AX, CX; CMOVQGT CX, AX; LEAQ (R8)(AX*1), SI; LEAQ (R9)(R12*1), BX; SUBQ AX, BX; SUBQ AX, CX")
	for i, start := range []float64{0x1p52, s.start} {
		c.line("MOVQ $%d, AX; IMULQ CX, AX; VMOVQ AX, X8", -int64(math.Float64bits(start)/8))
		for t := range floatVectors {
			c.line("VPBROADCASTQ X8, Y%d", floatVectors*i+t)
		}
	}
	c.line("JMP counted; single:; VMOVDQU (SI), Y8")
	for t := range floatVectors {
		c.line("VPBROADCASTQ %d(BX), Y9", quadSize*t)
		s.accumulate(c, t, floatVectors+t, "Y9, Y8", false)
	}
	c.line("ADDQ $8, SI; SUBQ $8, BX; SUBQ $8, CX; counted:; TESTQ $24, CX; JNE single; TESTQ CX, CX; JEQ summed")

	// The limb of y that a step takes for the first vector serves the second one four steps later. Y4 to Y7 keep those.
	for i := range 4 {
		c.line("VPBROADCASTQ %d(BX), Y%d", quadSize-8*i, 4+i)
	}
	c.line("four:")
	for i := range 4 {
		c.line("VMOVDQU %d(SI), Y8", 8*i)
		s.accumulate(c, 1, 3, fmt.Sprintf("Y%d, Y8", 4+i), false)
		c.line("VPBROADCASTQ %d(BX), Y%d", -8*i, 4+i)
		s.accumulate(c, 0, 2, fmt.Sprintf("Y%d, Y8", 4+i), false)
	}
	c.line("ADDQ $32, SI; SUBQ $32, BX; SUBQ $32, CX; JGT four; summed:")
	if squaring {
		s.diagonal(c)
	}
}

// diagonal does the steps from c/2 − 1 on. Step c/2 + d has 4t − 2d lanes left of the diagonal.
func (s floatSchoolbook) diagonal(c *code) {
	for t := range floatVectors {
		for d := -1; d < 2*t; d++ {
			c.line("VMOVDQU %d(SI), %s; VPBROADCASTQ %d(BX), Y9", 8*(d+1), map[bool]string{true: "X8", false: "Y8"}[d == 2*t-1], quadSize*t-8*(d+1))
			s.accumulate(c, t, floatVectors+t, "Y9, Y8", true)
		}
		c.line("VPADDQ Y%d, Y%[1]d, Y%[1]d; VPADDQ Y%d, Y%[2]d, Y%[2]d", t, floatVectors+t)
		c.line("VMOVDQU %d(SI), X9; VINSERTI128 $1, %d(SI), Y9, Y9; VPUNPCKLQDQ Y15, Y9, Y9", 8*(2*t+1), 8*(2*t+2))
		s.accumulate(c, t, floatVectors+t, "Y9, Y9", true)
	}
}

// accumulate adds the product of two operands to the low and the high halves of some columns.
// Those that were not counted lose their exponents here.
func (floatSchoolbook) accumulate(c *code, low, high int, factors string, uncounted bool) {
	product := "VFMADD231PD " + factors
	c.line("VMOVDQU Y12, Y10; %s, Y10; VSUBPD Y10, Y13, Y11; %[1]s, Y11", product)
	if uncounted {
		c.line("VPSUBQ Y12, Y10, Y10; VPSUBQ Y14, Y11, Y11")
	}
	c.line("VPADDQ Y10, Y%d, Y%[1]d; VPADDQ Y11, Y%d, Y%[2]d", high, low)
}

// pack carries along the columns, and writes 13 bytes for every two.
func (floatSchoolbook) pack(c *code) {
	for r := range 2 * floatVectors {
		c.line("VMOVDQU Y%d, %d(R13)", r, columnSums+r*quadSize)
	}
	c.line("MOVQ $%#x, BX", uint64(1<<52-1))
	for column := range floatColumns {
		r := []string{"AX", "DX"}[column%2]
		c.line("MOVQ %d(R13), %s", columnSums+8*column, r)
		if column > 0 {
			c.line("ADDQ %d(R13), %s", columnSums+8*(floatColumns+column-1), r)
		}
		c.line("ADDQ R14, %s; MOVQ %[1]s, R14; SHRQ $52, R14", r)
		if column%2 == 1 {
			at := column / 2 * 13
			c.line("ANDQ BX, AX; MOVQ DX, CX; SHLQ $52, CX; ADDQ CX, AX; SHRQ $12, DX; MOVQ AX, %d(DI); MOVQ DX, %d(DI)", at, at+8)
		}
	}
	c.line("ADDQ %d(R13), R14; ADDQ $%d, DI", columnSums+8*(2*floatColumns-1), floatColumns/2*13)
}
