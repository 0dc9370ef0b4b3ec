package main

import "fmt"

// Places in the frame of a division, after those of any straight code.
const (
	divisionScale = straightFrame + 8*iota // these three are the reciprocal
	divisionHigh
	divisionLow
	divisionSteps // that are left
	divisionRest  // the complement of the remainder, so that a row adds

	divisionDigits = divisionRest + 8*maxStraightDivisor // of the quotient
	divisionFrame  = divisionDigits + 8*(maxStraightDividend-1)
)

// division is arith.divideStraight.
func (p x86Straight) division(out *file) {
	byLength(out, p, "divideStraightAsm(q, r, x, y []Word)", "y", 2, maxStraightDivisor, divisionFrame, func(c *code, n int) {
		p.scaleDivisor(c, n)
		p.reciprocal(c)

		// If the top word of the quotient is plainly 0, its step is left out, and DI is the top word of x. Otherwise DI
		// is 0, and R9 is 0 if that word is plainly at most 1. Its step then need not wait for the reciprocal.
		c.line("MOVQ %s, CX; MOVQ %s, BX; MOVQ -8(BX)(CX*8), DI; SUBQ $%d, CX", c.arg("x_len"), c.arg("x_base"), n)
		c.line("MOVQ $0, %d(SP)(CX*8); MOVQ %d(SI), R9; CMPQ DI, R9; JCS counted", divisionDigits, 8*(n-1))
		c.line("SHRQ $1, DI; CMPQ DI, R9; SBBQ R9, R9; NOTQ R9; INCQ CX; XORL DI, DI; counted:")
		c.line("MOVQ CX, %s; LEAQ (BX)(CX*8), BX", p.frame(divisionSteps))

		p.divisionOf(c, n)
		if n == 2 {
			c.line("JMP digits")
			p.byTwoWords(c)
		}
		c.line("digits:; MOVQ %s, CX; MOVQ %s, DI; JMP copied", c.arg("q_len"), c.arg("q_base"))
		c.line("copy:; MOVQ %d(SP)(CX*8), AX; MOVQ AX, (DI)(CX*8); copied:; SUBQ $1, CX; JCC copy; RET", divisionDigits)
	})
}

// scaleDivisor sets R9 and R10 to the top two of y's n words times the scale. It leaves y in SI.
func (p x86Straight) scaleDivisor(c *code, n int) {
	c.line("MOVQ %s, SI; MOVQ %d(SI), R9", c.arg("y_base"), 8*(n-1))
	c.line("BSRQ R9, R11; MOVQ $0x8000000000000000, DX; SHRXQ R11, DX, DX; MOVQ DX, %s", p.frame(divisionScale))
	c.line("MULXQ %d(SI), R10, AX; IMULQ DX, R9; ORQ AX, R9", 8*(n-2))
	if n == 2 {
		c.line("CMPQ %s, $4; JLE short", c.arg("x_len"))
	} else {
		c.line("MULXQ %d(SI), AX, BX; ORQ BX, R10", 8*(n-3))
	}
}

// byTwoWords is for a quotient that would not repay a reciprocal. The processor guesses each word from y's top one, at
// most 2 too large. R13 and R12 are the remainder times the scale, and R14 a word above them.
func (p x86Straight) byTwoWords(c *code) {
	c.line("short:; MOVQ %s, CX; MOVQ %s, BX; MULXQ -8(BX)(CX*8), R12, R13; DECQ CX", c.arg("x_len"), c.arg("x_base"))
	c.line("word:; MOVQ -8(BX)(CX*8), DX; MOVQ R12, AX; MULXQ %s, R12, DI; ORQ DI, AX; XORL R14, R14", p.frame(divisionScale))
	c.line("CMPQ R13, R9; JCS fits; MOVQ AX, R13; ADDQ R9, R13; ADCQ $0, R14; MOVQ $-1, DX; JMP guess")
	c.line("fits:; MOVQ R13, DX; DIVQ R9; MOVQ DX, R13; MOVQ AX, DX")
	c.line("guess:; MULXQ R10, AX, DI; SUBQ AX, R12; SBBQ DI, R13; SBBQ $0, R14; JCC right")
	c.line("less:; DECQ DX; ADDQ R10, R12; ADCQ R9, R13; JCC less")
	c.line("right:; MOVQ DX, %d(SP)(CX*8); DECQ CX; JNE word", divisionDigits-8)

	c.line("CMPQ %s, $0; JEQ digits; MOVQ %s, DI", c.arg("r_len"), c.arg("r_base"))
	c.line("LEAQ (R13)(R13*1), AX; SHLXQ R11, AX, AX; NOTQ R11; SHRXQ R11, R12, R12; SHRXQ R11, R13, R13")
	c.line("ORQ AX, R12; MOVQ R12, (DI); MOVQ R13, 8(DI)")
}

// reciprocal is the rest of arith.shortReciprocal.
func (p x86Straight) reciprocal(c *code) {
	c.line("XORL AX, AX; MOVQ R9, CX; MOVQ R9, DX; NOTQ DX; ADDQ $1, CX; JCS divided; DIVQ CX; divided:; MOVQ AX, DX")
	timesOnePlus := "MULXQ R9, AX, BX; MULXQ R10, CX, DI; ADDQ AX, R10; ADCQ BX, R9; ADDQ DI, R10; ADCQ $0, R9"
	c.line("%s; NOTQ R9; NOTQ R10; %[1]s", timesOnePlus)
	c.line("ADDQ DX, R9; MOVQ R9, %s; MOVQ R10, %s", p.frame(divisionHigh), p.frame(divisionLow))
}

// divisionOf is the steps for a divisor of n words. The remainder starts as the words at BX, and DI.
func (p x86Straight) divisionOf(c *code, n int) {
	for i := range n - 1 {
		c.line("MOVQ %d(BX), AX; NOTQ AX; MOVQ AX, %s", 8*i, p.frame(divisionRest+8*i))
	}
	next, guessed, done := c.label("next"), c.label("guessed"), c.label("done")
	c.line("NOTQ DI; MOVQ DI, %s; TESTQ CX, CX; JEQ %s", p.frame(divisionRest+8*(n-1)), done)
	c.line("MOVL $1, DX; TESTQ R9, R9; JEQ %s; %s:", guessed, next)
	writeStraight(c, p, func(s *straight) {
		if n == 2 {
			p.estimate(s, p.dividend(s, n))
		} else {
			p.estimate(s, s.locals(divisionRest+8*(n-3), 3))
		}
	})
	c.line("%s:", guessed)
	writeStraight(c, p, func(s *straight) { p.quotientWord(s, n) })
	p.repeat(c, p.frame(divisionSteps), next)

	c.line("%s:; CMPQ %s, $0; JEQ digits; MOVQ %s, DI", done, c.arg("r_len"), c.arg("r_base"))
	for i := range n {
		c.line("MOVQ %s, AX; NOTQ AX; MOVQ AX, %d(DI)", p.frame(divisionRest+8*i), 8*i)
	}
}

func (x86Straight) not(s *straight, x *scalar) *scalar { return s.value("NOTQ {1}", inPlace, x) }

func (x86Straight) times(s *straight, x *scalar) (low, high *scalar) {
	halves := s.do("MULXQ {0}, {1}, {2}", fromMemory, 2, x)
	return halves[0], halves[1]
}

// dividend returns the complement of the n + 1 words that a step divides.
func (p x86Straight) dividend(s *straight, n int) []*scalar {
	next := s.value("MOVQ -8({0})({1}*8), {2}", 0, s.argument("x_base"), s.local(divisionSteps))
	return append([]*scalar{p.not(s, next)}, s.locals(divisionRest, n)...)
}

// quotientWord takes away y times the guess in DX, and mends one that is too large.
func (p x86Straight) quotientWord(s *straight, n int) {
	u, r, y, q := p.dividend(s, n), s.locals(divisionRest, n), s.words("y", n), &scalar{home: "DX"}
	s.do(fmt.Sprintf("MOVQ DX, %d(SP)({0}*8)", divisionDigits-8), 0, 0, s.local(divisionSteps))
	top := s.value("MOVQ {0}, {1}", fromMemory, u[n]) // before a store overwrites it
	sum := p.row(s, u[:n], y, q, n+1)
	s.store(r, sum[:n])

	done := s.label("done")
	s.do("ADDQ {0}, {2}; JCC "+done, fromMemory|inPlace, 1, top, sum[n])
	difference, _ := p.chain(s, s.locals(divisionRest, n), y, true)
	s.store(r, difference)
	s.do(fmt.Sprintf("DECQ %d(SP)({0}*8)", divisionDigits-8), 0, 0, s.local(divisionSteps))
	s.do(done+":", 0, 0)
}

// estimate leaves a guess in DX, from the complements of the top three words.
func (p x86Straight) estimate(s *straight, u []*scalar) {
	scale := s.local(divisionScale)
	s.do("MOVQ {0}, DX", fromMemory, 0, scale)
	_, fromBelow := p.times(s, u[0])
	t0, t1 := p.times(s, u[1])
	t0 = p.not(s, p.or(s, fromBelow, t0))
	t1 = p.not(s, p.or(s, p.lowProduct(s, scale, u[2]), t1))

	s.do("MOVQ {0}, DX", fromMemory, 0, s.local(divisionHigh))
	guard, q := p.times(s, t1)
	_, a := p.times(s, t0)
	s.do("MOVQ {0}, DX", fromMemory, 0, t1)
	_, b := p.times(s, s.local(divisionLow))

	guard, q = p.update(s, "ADDQ", t0, guard), p.update(s, "ADCQ", t1, q)
	for _, w := range []*scalar{a, b} {
		guard, q = p.update(s, "ADDQ", w, guard), s.value("ADCQ $0, {1}", inPlace, q)
	}
	s.value(fmt.Sprintf("ADDQ $%d, {1}", doubt), inPlace, guard)
	q = s.value("ADCQ $0, {1}", inPlace, q)
	s.do("SBBQ $0, {0}; MOVQ {0}, DX", 0, 0, q) // B becomes B − 1
}
