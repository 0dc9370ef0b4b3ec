package main

// x86Words keeps z in DI, x in SI, n in CX, the multiplier in DX and the carry in BX.
// Its products need BMI2 and ADX.
type x86Words struct{}

func (x86Words) start(c *code) {
	c.line("MOVQ %s, DI; MOVQ %s, SI; MOVQ %s, CX", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
}

func (x86Words) multiplier(c *code, src string) { c.line("MOVQ %s, DX", src) }
func (x86Words) carryIn(c *code, src string)    { c.line("MOVQ %s, BX", src) }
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
	block(8)
	c.line("DECQ R10; JNE %s; %s:", top, done)
}

// chain keeps the carry in the flag, which AND clears and INC, DEC and LEA leave alone.
func (p x86Words) chain(c *code, subtract bool) {
	name := map[bool]string{false: "ADCQ", true: "SBBQ"}[subtract]
	p.start(c)
	c.line("MOVQ %s, DX; MOVQ CX, R10; SHRQ $3, R10; ANDQ $7, CX", c.arg("y_base"))
	for _, words := range []int{1, 8} {
		top, done := c.label("loop"), c.label("done")
		c.line("INCQ CX; JMP %s; %s:", done, top)
		for at := 0; at < 8*words; at += 8 {
			c.line("MOVQ %d(SI), AX; %s %[1]d(DX), AX; MOVQ AX, %[1]d(DI)", at, name)
		}
		c.line("LEAQ %d(SI), SI; LEAQ %[1]d(DX), DX; LEAQ %[1]d(DI), DI", 8*words)
		c.line("%s:; DECQ CX; JNE %s; MOVQ R10, CX", done, top)
	}
	c.line("MOVL $0, BX; SETCS BX")
	p.carryOut(c)
}

// block runs two carry chains: CF joins the halves of the products, and OF adds z.
// It subtracts by adding to the complement of z.
func (x86Words) block(c *code, kind rowKind, words int) {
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
