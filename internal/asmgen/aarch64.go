package main

import "fmt"

var neonTarget = target{
	name: "neon", arch: "arm64", format: "floating", width: 2, registers: 32, chains: 2, groups: 1,
	scalars: []reg{"R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10", "R11", "R12", "R13"},
	isa: func(c *code) isa {
		c.move = func(dst, src int) string { return fmt.Sprintf("VMOV V%d.B16, V%d.B16", src, dst) }
		return neon{code: c}
	},
	field: fusedSums,
}

// neon uses R14 for addresses and constants that an instruction cannot hold.
type neon struct {
	*code
	narrow
}

func (n neon) fetch(dst reg, src string) { n.line("MOVD %s, %s", src, dst) }

func (n neon) calc(o op, dst, a reg, b any) {
	src, immediate := operand(b)
	if immediate && o == mul {
		n.line("MOVD %s, R14", src)
		src = "R14"
	}
	n.line("%s %s, %s, %s", map[op]string{add: "ADD", sub: "SUB", mul: "MUL", and: "AND", shr: "LSR"}[o], src, a, dst)
}

func (n neon) jumpIf(below bool, a reg, b any, to string) {
	limit, _ := operand(b)
	n.line("CMP %s, %s; %s %s", limit, a, map[bool]string{true: "BLO", false: "BHS"}[below], to)
}

// prefetch emits nothing, since its effect on arm64 is not measured.
func (neon) prefetch(mem, bool) {}

func (n neon) ret() { n.line("RET") }

// text formats an instruction whose format takes the output and then the inputs.
func (neon) text(format string) func(int, []int) string {
	return func(def int, uses []int) string {
		args := []any{def}
		for _, r := range uses {
			args = append(args, r)
		}
		return fmt.Sprintf(format, args...)
	}
}

// known emits a two-input instruction that the assembler has a name for.
func (n neon) known(name, shape string, a, b vec) vec {
	return n.define(n.text(name+" V%[3]d."+shape+", V%[2]d."+shape+", V%[1]d."+shape), a, b)
}

// encoded emits a two-input instruction that the assembler has no name for.
func (n neon) encoded(name string, bits int64, a, b vec) vec {
	return n.define(func(def int, r []int) string {
		return fmt.Sprintf("WORD $%#x // %s V%d.D2, V%d.D2, V%d.D2", bits|int64(r[1]<<16|r[0]<<5|def), name, r[1], r[0], def)
	}, a, b)
}

func (n neon) load(m mem) vec { return n.read(n.text("FMOVQ " + m.String() + ", F%d")) }

func (n neon) store(m mem, v vec) { n.effect(n.text("FMOVQ F%[2]d, "+m.String()), v) }

func (n neon) broadcast(m mem) vec {
	n.line("ADD $%s, %s, R14", m.displacement(), m.base)
	return n.read(n.text("VLD1R (R14), [V%d.D2]"))
}

func (n neon) splat(r reg) vec { return n.read(n.text("VDUP " + string(r) + ", V%d.D2")) }

func (n neon) literal(bits uint64) vec {
	n.line("MOVD $%#x, R14", bits)
	return n.splat("R14")
}

func (n neon) zero() vec { return n.define(n.text("VMOVI $0, V%d.B16")) }

func (n neon) binary(o op, a, b vec) vec {
	switch o {
	case add, sub:
		return n.known(map[op]string{add: "VADD", sub: "VSUB"}[o], "D2", a, b)
	case and, or, xor:
		return n.known(map[op]string{and: "VAND", or: "VORR", xor: "VEOR"}[o], "B16", a, b)
	case shl:
		return n.encoded("USHL", 0x6ee04400, a, b)
	case shr: // a negative count shifts right
		return n.binary(shl, a, n.binary(sub, n.zero(), b))
	case fadd:
		return n.encoded("FADD", 0x4e60d400, a, b)
	case fsub:
		return n.encoded("FSUB", 0x4ee0d400, a, b)
	case fmul:
		return n.slow(n.encoded("FMUL", 0x6e60dc00, a, b))
	}
	panic("no such NEON operation")
}

func (n neon) shift(o op, a vec, count int) vec {
	if o == sar {
		return n.define(func(def int, r []int) string {
			return fmt.Sprintf("WORD $%#x // SSHR $%d, V%d.D2, V%d.D2", 0x4f000400|(128-count)<<16|r[0]<<5|def, count, r[0], def)
		}, a)
	}
	name := map[op]string{shl: "VSHL", shr: "VUSHR"}[o]
	return n.define(n.text(fmt.Sprint(name, " $", count, ", V%[2]d.D2, V%[1]d.D2")), a)
}

func (n neon) fused(o op, c, a, b vec) vec {
	return n.update(1, n.text(map[op]string{fma: "VFMLA", fnma: "VFMLS"}[o]+" V%[4]d.D2, V%[3]d.D2, V%[1]d.D2"), c, a, b)
}

func (n neon) exchange(_ int, a, b vec) (vec, vec) {
	return n.known("VZIP1", "D2", a, b), n.known("VZIP2", "D2", a, b)
}

func (n neon) quad(m mem) vec { return n.load(m) }

func (n neon) biasedShift(a vec, count int, _ func(uint64) vec) (vec, uint64) {
	return n.shift(sar, a, count), 0
}

func (n neon) loadTwoWords(p []reg) (vec, vec) {
	return n.exchange(1, n.load(p[0].at(0)), n.load(p[1].at(0)))
}

func (n neon) lowHalves(a, exponent vec, word func(uint64) vec) vec {
	return n.binary(or, n.binary(and, a, word(1<<32-1)), exponent)
}
