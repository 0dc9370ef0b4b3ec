package main

// aarch64Words keeps z in R0, x in R1, n in R2, the multiplier in R3 and the carry in R4.
type aarch64Words struct{}

func (aarch64Words) start(c *code) {
	c.line("MOVD %s, R0; MOVD %s, R1; MOVD %s, R2", c.arg("z_base"), c.arg("x_base"), c.arg("x_len"))
}

func (aarch64Words) multiplier(c *code, src string) { c.line("MOVD %s, R3", src) }
func (aarch64Words) carryIn(c *code, src string)    { c.line("MOVD %s, R4", src) }
func (aarch64Words) carry() string                  { return "R4" }
func (aarch64Words) carryOut(c *code)               { c.line("MOVD R4, %s; RET", c.arg("c")) }

// runs leaves the flags alone between blocks.
func (aarch64Words) runs(c *code, block func(int)) {
	for bit := range 2 {
		skip := c.label("skip")
		c.line("TBZ $%d, R2, %s", bit, skip)
		block(1 << bit)
		c.line("%s:", skip)
	}
	top, done := c.label("loop"), c.label("done")
	c.line("LSR $2, R2, R5; CBZ R5, %s; %s:", done, top)
	block(4)
	c.line("SUB $1, R5; CBNZ R5, %s; %s:", top, done)
}

// transfer moves words between memory and the registers from first on, two at a time.
func (aarch64Words) transfer(c *code, store bool, pointer string, first, words int) {
	if words == 1 {
		c.line(map[bool]string{false: "MOVD (%s), R%d", true: "MOVD R%[2]d, (%[1]s)"}[store], pointer, first)
		return
	}
	format := map[bool]string{false: "LDP %d(%s), (R%d, R%d)", true: "STP (R%[3]d, R%[4]d), %[1]d(%[2]s)"}[store]
	for i := 0; i < words; i += 2 {
		c.line(format, 8*i, pointer, first+i, first+i+1)
	}
}

func (p aarch64Words) chain(c *code, subtract bool) {
	first, next, carried := "CMP $1, R4", "ADCS", "CS"
	if subtract {
		first, next, carried = "CMP R4, ZR", "SBCS", "CC"
	}
	p.start(c)
	c.line("MOVD %s, R3; MOVD %s, R4; %s", c.arg("y_base"), c.arg("r"), first)
	p.runs(c, func(words int) {
		p.transfer(c, false, "R1", 6, words)
		p.transfer(c, false, "R3", 10, words)
		for i := range words {
			c.line("%s R%d, R%d", next, 10+i, 6+i)
		}
		p.transfer(c, true, "R0", 6, words)
		c.line("ADD $%d, R0; ADD $%[1]d, R1; ADD $%[1]d, R3", 8*words)
	})
	c.line("CSET %s, R4", carried)
	p.carryOut(c)
}

// block forms the product in R6 on, with its top word in R4, and then adds or subtracts it.
func (p aarch64Words) block(c *code, kind rowKind, words int) {
	p.transfer(c, false, "R1", 6, words)
	for i := range words {
		c.line("UMULH R3, R%d, R%d; MUL R3, R%[1]d", 6+i, 10+i)
	}
	c.line("ADDS R4, R6")
	for i := 1; i < words; i++ {
		c.line("ADCS R%d, R%d", 9+i, 6+i)
	}
	c.line("ADC ZR, R%d, R4", 9+words)
	if kind != overwrite {
		name, next, carried := "ADDS", "ADCS", "CS"
		if kind == takeFrom {
			name, next, carried = "SUBS", "SBCS", "CC"
		}
		p.transfer(c, false, "R0", 10, words)
		for i := range words {
			c.line("%s R%d, R%d, R%[2]d", name, 6+i, 10+i)
			name = next
		}
		c.line("CINC %s, R4, R4", carried)
	}
	p.transfer(c, true, "R0", 6, words)
	c.line("ADD $%d, R0; ADD $%[1]d, R1", 8*words)
}

// funnel keeps the two shifts in R3 and R4.
func (p aarch64Words) funnel(c *code, down bool) {
	c.line("MOVD %s, R0; MOVD %s, R1; MOVD %s, R2; MOVD %s, R3; NEG R3, R4", c.arg("z_base"), c.arg("x_base"), c.arg("z_len"), c.arg("s"))
	if down {
		c.line("ADD R2<<3, R0; ADD R2<<3, R1")
	}
	p.runs(c, func(words int) {
		if down {
			c.line("SUB $%d, R0; SUB $%[1]d, R1", 8*words)
		}
		p.transfer(c, false, "R1", 6, words)
		c.line("MOVD %d(R1), R%d", 8*words, 6+words)
		for i := range words {
			c.line("LSR R3, R%d; LSL R4, R%d, R11; ORR R11, R%[1]d", 6+i, 7+i)
		}
		p.transfer(c, true, "R0", 6, words)
		if !down {
			c.line("ADD $%d, R0; ADD $%[1]d, R1", 8*words)
		}
	})
	c.line("RET")
}

// mix keeps the matrix in R10 to R13, and the carries in R14 and R15.
func (p aarch64Words) mix(c *code, subtract bool) {
	p.start(c)
	c.line("MOVD %s, R3; MOVD %s, R4; LDP (R4), (R14, R15)", c.arg("m"), c.arg("carry"))
	p.transfer(c, false, "R3", 10, 4)
	c.line("CBZ R2, done; next:; MOVD (R0), R6; MOVD (R1), R7")
	for row := range 2 {
		own, other := 6+row, 7-row
		if subtract {
			c.line("MVN R%d, R5", other)
			other = 5
		}
		c.line("MUL R%d, R%d, R8; UMULH R%[1]d, R%[2]d, R9", 10+3*row, own)
		c.line("MUL R%d, R%d, R16; UMULH R%[1]d, R%[2]d, R17", 11+row, other)
		c.line("ADDS R16, R8; ADC R17, R9; ADDS R%d, R8; ADC ZR, R9, R%[1]d; MOVD.P R8, 8(R%d)", 14+row, row)
	}
	c.line("SUB $1, R2; CBNZ R2, next; done:; STP (R14, R15), (R4); RET")
}

func (p aarch64Words) products(out *file) {
	out.function("schoolbookAsm(z, x, y []Word)", 0, p.schoolbook)
}

func (p aarch64Words) schoolbook(c *code) {
	row := func(kind rowKind) { p.runs(c, func(words int) { p.block(c, kind, words) }) }
	p.start(c)
	c.line("MOVD %s, R14; MOVD %s, R15; MOVD R0, R19", c.arg("y_base"), c.arg("y_len"))
	c.line("MOVD.P 8(R14), R3; MOVD ZR, R4")
	row(overwrite)
	c.line("JMP next; row:; ADD $8, R19; MOVD R19, R0; MOVD %s, R1", c.arg("x_base"))
	c.line("MOVD.P 8(R14), R3; MOVD ZR, R4")
	row(addTo)
	c.line("next:; MOVD R4, (R0); SUB $1, R15; CBNZ R15, row; RET")
}
