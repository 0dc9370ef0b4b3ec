package main

import (
	"encoding/binary"
	"fmt"
)

// The IFMA schoolbook product cuts its operands into limbs of 52 bits, eight
// from every 52 bytes, and keeps them in its frame between runs of zeros. It then
// sums 32 columns of the product at a time, carries, and packs them into z.
//
// For the columns from c on, step i multiplies limbs i … i+7 of x by limbs
// c−i, c+8−i, c+16−i and c+24−i of y, so that one unaligned load feeds eight
// multiplications.
const (
	maxLimbs    = 512 // 416 words, which package arith calls MaxSchoolbook
	padding     = 4   // vectors of zeros on each side of an operand
	operandSize = 8*maxLimbs + padding*vecSize
)

func ifmaSchoolbooks() *file {
	out := &file{path: "arith/ifma_amd64"}
	s := schoolbook{
		unpack: out.byteTable("unpack", vecSize, func(i int) int { return i/8*52/8 + i%8 }),
		// Each 13 bytes of output come from two limbs, which share byte 6.
		packEven: out.byteTable("packEven", vecSize, func(i int) int { return i/13%4*16 + min(i%13, 7) }),
		packOdd:  out.byteTable("packOdd", vecSize, func(i int) int { return i/13%4*16 + 8 + (max(i%13, 5)+2)%8 }),
		nibbles:  out.table("nibbles", 0, 4, 0, 4, 0, 4, 0, 4),
	}
	const frame = 2*operandSize + (padding+1)*vecSize
	out.function("mulIFMA(z, x, y []Word, skip int)", frame, func(c *code) { s.product(c, false) })
	out.function("squareIFMA(z, x []Word)", frame-operandSize, func(c *code) { s.product(c, true) })
	return out
}

func (f *file) byteTable(name string, size int, entry func(int) int) string {
	table := make([]byte, size)
	for i := range table {
		table[i] = byte(entry(i))
	}
	words := make([]uint64, size/8)
	for i := range words {
		words[i] = binary.LittleEndian.Uint64(table[8*i:])
	}
	return f.table(name, words...)
}

// schoolbook holds the operands of its tables. Its registers are
//
//	R8, R9    the limbs of x and y      Z0–Z3    low halves of the columns
//	R10, R11  their lengths in bytes    Z4–Z7    high halves
//	R12       the first column, ×8      Z20      the previous high halves
//	DI, R13   z and the bytes left      Z21      the previous overflow past 52 bits
//	R14       a carry of one bit        Z26–Z31  constants
type schoolbook struct{ unpack, packEven, packOdd, nibbles string }

func (s schoolbook) product(c *code, squaring bool) {
	c.line("VMOVDQU64 %s, Z26; VMOVDQU64 %s, Z27; VMOVDQU64 %s, Z28; VMOVDQU64 %s, Z29", s.unpack, s.packEven, s.packOdd, s.nibbles)
	c.line("MOVQ $%#x, AX; VPBROADCASTQ AX, Z30; VPXORQ Z31, Z31, Z31", uint64(1<<52-1))
	c.line("LEAQ %d(SP), DI; ANDQ $-%d, DI", vecSize-1, vecSize)
	s.pad(c)
	s.cut(c, "x", "R8", "R10")
	if squaring {
		s.prepareSquare(c)
	} else {
		s.cut(c, "y", "R9", "R11")
	}
	c.line("MOVQ %s, DI; MOVQ %s, R13; SHLQ $3, R13", c.arg("z_base"), c.arg("z_len"))
	skipColumns(c, squaring)
	if !squaring {
		c.line("SUBQ AX, R13")
	}
	s.clearCarries(c)
	c.line("columns:")
	s.columns(c, squaring)
	for t := range 4 {
		s.carry(c, t)
	}
	c.line("ADDQ $256, R12; JMP columns; done:; VZEROUPPER; RET")
}

// prepareSquare makes y the same as x, and sets the masks of the diagonal.
func (schoolbook) prepareSquare(c *code) {
	c.line("MOVQ R8, R9; MOVQ R10, R11")
	for i, mask := range []int{0x03, 0x0f, 0x3f, 0x55} {
		c.line("MOVL $%#x, AX; KMOVB AX, K%d", mask, 4+i)
	}
}

// skipColumns starts R12 and DI at the first column, and leaves the bytes before that in AX. A product
// may skip some groups of eight columns, and stops where z ends.
func skipColumns(c *code, squaring bool) {
	if squaring {
		c.line("XORL R12, R12")
	} else {
		c.line("MOVQ %s, R12; IMUL3Q $52, R12, AX; ADDQ AX, DI; SHLQ $6, R12", c.arg("skip"))
	}
}

func (schoolbook) pad(c *code) {
	for i := range padding {
		c.line("VMOVDQA64 Z31, %d(DI)", i*vecSize)
	}
	c.line("ADDQ $%d, DI", padding*vecSize)
}

// byteMask sets K1 to select the lesser of 52 and the given number of bytes.
func (schoolbook) byteMask(c *code, bytes string) {
	c.line("MOVL $52, AX; CMPQ %s, AX; CMOVQLT %[1]s, AX; MOVQ $-1, DX; BZHIQ AX, DX, DX; KMOVQ DX, K1", bytes)
}

// countLimbs sets one register to DI, and one to the size of the limbs of CX bytes.
// Their count is ⌈2·bytes/13⌉, and 20165/2^18 is 1/13 closely enough.
func countLimbs(c *code, limbs, size string) {
	c.line("MOVQ DI, %s; LEAQ 12(CX)(CX*1), %s; IMULQ $20165, %[2]s; SHRQ $18, %[2]s; SHLQ $3, %[2]s", limbs, size)
}

// cut writes the limbs of an operand at DI.
func (s schoolbook) cut(c *code, operand, limbs, size string) {
	top := c.label("cut")
	c.line("MOVQ %s, SI; MOVQ %s, CX; SHLQ $3, CX", c.arg(operand+"_base"), c.arg(operand+"_len"))
	countLimbs(c, limbs, size)
	c.line("%s:", top)
	s.byteMask(c, "CX")
	c.line("VMOVDQU8.Z (SI), K1, Z0; VPERMB Z0, Z26, Z0; VPSRLVQ Z29, Z0, Z0; VPANDQ Z30, Z0, Z0; VMOVDQA64 Z0, (DI)")
	c.line("ADDQ $52, SI; ADDQ $64, DI; SUBQ $52, CX; JGT %s", top)
	s.pad(c)
}

// columns sums the products of 32 columns. A square takes only those left of the
// diagonal, doubles them and adds the diagonal.
func (s schoolbook) columns(c *code, squaring bool) {
	for r := range 8 {
		c.line("VPXORQ Z%d, Z%[1]d, Z%[1]d", r)
	}
	// AX is the first i, max(c − len(y) + 1, −7), and CX is one past the last.
	c.line("LEAQ 8(R12), AX; SUBQ R11, AX; MOVQ $-56, DX; CMPQ AX, DX; CMOVQLT DX, AX")
	if squaring {
		c.line("MOVQ R12, CX; SHRQ $1, CX; SUBQ $24, CX; CMPQ AX, CX; CMOVQGT CX, AX")
	} else {
		c.line("LEAQ 200(R12), CX; CMPQ CX, R10; CMOVQGT R10, CX")
	}
	c.line("LEAQ (R8)(AX*1), SI; LEAQ (R9)(R12*1), BX; SUBQ AX, BX; SUBQ AX, CX; JLE summed; sum:")
	s.step(c, 0, func(int) int { return lanes })
	c.line("ADDQ $8, SI; SUBQ $8, BX; SUBQ $8, CX; JGT sum; summed:")
	if !squaring {
		return
	}
	for d := -3; d < 12; d++ { // step c/2 + d has 8t − 2d lanes left of the diagonal
		s.step(c, d+3, func(t int) int { return 8*t - 2*d })
	}
	for t := range 4 {
		c.line("VPEXPANDQ.Z %d(SI), K7, Z8; VPADDQ Z%d, Z%[2]d, Z%[2]d; VPADDQ Z%d, Z%[3]d, Z%[3]d", 8*(3+4*t), t, 4+t)
		c.line("VPMADD52LUQ Z8, Z8, Z%d; VPMADD52HUQ Z8, Z8, Z%d", t, 4+t)
	}
}

// step emits the step i places past SI and BX, on the first live(t) lanes of each vector t.
func (schoolbook) step(c *code, i int, live func(t int) int) {
	c.line("VMOVDQU64 %d(SI), Z8", 8*i)
	for t := range 4 {
		mask := ""
		if n := live(t); n <= 0 {
			continue
		} else if n < lanes {
			mask = fmt.Sprintf("K%d, ", 3+n/2)
		}
		c.line("VPBROADCASTQ %d(BX), Z9; VPMADD52LUQ Z9, Z8, %sZ%d; VPMADD52HUQ Z9, Z8, %[2]sZ%[4]d", 64*t-8*i, mask, t, 4+t)
	}
}

// normalize turns the next vector of columns, whose halves are in two registers, into limbs in Z8. Once each column's overflow
// has moved up, only single bits can carry, and one scalar addition ripples them:
// of the lanes that overflow, shifted up, and the lanes that are all ones.
func (schoolbook) normalize(c *code, low, high int) {
	c.line("VALIGNQ $7, Z20, Z%d, Z8; VMOVDQA64 Z%[1]d, Z20; VPADDQ Z%d, Z8, Z8", high, low)
	c.line("VPSRLQ $52, Z8, Z9; VPANDQ Z30, Z8, Z8; VALIGNQ $7, Z21, Z9, Z10; VMOVDQA64 Z9, Z21; VPADDQ Z10, Z8, Z8")
	c.line("VPCMPUQ $6, Z30, Z8, K2; VPCMPUQ $0, Z30, Z8, K3; KMOVB K2, AX; KMOVB K3, DX")
	c.line("LEAQ (R14)(AX*2), AX; ADDQ DX, AX; XORQ AX, DX; SHRQ $8, AX; MOVQ AX, R14; KMOVB DX, K2")
	c.line("VPSUBQ Z30, Z8, K2, Z8; VPANDQ Z30, Z8, Z8") // subtracting 2^52 − 1 adds 1
}

// clearCarries starts a run of normalize.
func (schoolbook) clearCarries(c *code) {
	c.line("XORL R14, R14; VPXORQ Z20, Z20, Z20; VPXORQ Z21, Z21, Z21")
}

// carry turns vector t of the columns into 52 bytes of z.
func (s schoolbook) carry(c *code, t int) {
	s.normalize(c, t, 4+t)
	c.line("VPSLLVQ Z29, Z8, Z8; VPERMB Z8, Z27, Z9; VPERMB Z8, Z28, Z10; VPORQ Z10, Z9, Z8")
	s.byteMask(c, "R13")
	c.line("VMOVDQU8 Z8, K1, (DI); ADDQ $52, DI; SUBQ $52, R13; JLE done")
}
