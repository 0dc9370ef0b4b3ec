package main

import (
	"fmt"
	"slices"
	"strings"
)

// R15 is left alone because dynamic linking uses it to reach global data.
var x86Scalars = []reg{"AX", "BX", "CX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14"}

var avx512Target = target{
	name: "avx512", arch: "amd64", format: "montgomery52", width: 8, registers: 32, chains: 2, groups: 2, scalars: x86Scalars,
	isa: newAVX512, field: newIntegerField,
}

// avx512fTarget is for processors that have AVX-512 but not its integer multiplier.
var avx512fTarget = target{
	name: "avx512f", arch: "amd64", format: "floating", width: 8, registers: 32, chains: 4, groups: 2, scalars: x86Scalars,
	isa: newAVX512, field: fusedSums,
}

var avx2Target = target{
	name: "avx2", arch: "amd64", format: "floating", width: 4, registers: 16, chains: 2, groups: 1, scalars: x86Scalars,
	isa:   func(c *code) isa { return avx2{x86: newX86(c, "Y", "VMOVDQU", "")} },
	field: fusedSums,
}

// x86 is what AVX2 and AVX-512 have in common.
type x86 struct {
	*code
	prefix string // of a register's name
	mov    string
	suffix string // of a bitwise instruction
}

func newX86(c *code, prefix, mov, suffix string) x86 {
	c.move = func(dst, src int) string { return fmt.Sprintf("%s %s%d, %[2]s%[4]d", mov, prefix, src, dst) }
	return x86{c, prefix, mov, suffix}
}

// text formats an instruction: head, the inputs after skip in reverse order, then the output.
func (x x86) text(head string, skip int) func(int, []int) string {
	return func(def int, uses []int) string {
		var operands []string
		for _, r := range slices.Backward(uses[skip:]) {
			operands = append(operands, fmt.Sprint(x.prefix, r))
		}
		return head + " " + strings.Join(append(operands, fmt.Sprint(x.prefix, def)), ", ")
	}
}

func (x x86) emit(head string, uses ...vec) vec { return x.define(x.text(head, 0), uses...) }

func (x x86) from(name string, src any) vec {
	return x.read(x.text(fmt.Sprintf("%s %s,", name, src), 0))
}

func (x x86) fetch(dst reg, src string) { x.line("MOVQ %s, %s", src, dst) }

func (x x86) calc(o op, dst, a reg, b any) {
	src, immediate := operand(b)
	switch {
	case b == -1 && o == mul && dst == a:
		x.line("NEGQ %s", dst)
		return
	case immediate && o == mul:
		x.line("IMUL3Q %s, %s, %s", src, a, dst)
		return
	case immediate && o == add && dst != a:
		x.line("LEAQ %v(%s), %s", b, a, dst)
		return
	case dst != a:
		x.line("MOVQ %s, %s", a, dst)
	}
	names := map[op]string{add: "ADDQ", sub: "SUBQ", mul: "IMULQ", and: "ANDQ", shr: "SHRQ"}
	x.line("%s %s, %s", names[o], src, dst)
}

func (x x86) jumpIf(below bool, a reg, b any, to string) {
	limit, _ := operand(b)
	x.line("CMPQ %s, %s; %s %s", a, limit, map[bool]string{true: "JCS", false: "JCC"}[below], to)
}

func (x x86) prefetch(m mem, far bool) {
	x.line("%s %s", map[bool]string{false: "PREFETCHT0", true: "PREFETCHT1"}[far], m)
}

func (x x86) ret() { x.line("VZEROUPPER; RET") }

func (x x86) load(m mem) vec { return x.from(x.mov, m) }

func (x x86) broadcast(m mem) vec { return x.from("VPBROADCASTQ", m) }

func (x x86) literal(bits uint64) vec {
	return x.emit(fmt.Sprintf("VPBROADCASTQ %s,", x.file.literal(bits)))
}

func (x x86) store(m mem, v vec) {
	x.effect(func(_ int, r []int) string { return fmt.Sprintf("%s %s%d, %s", x.mov, x.prefix, r[0], m) }, v)
}

func (x x86) zero() vec {
	return x.define(func(def int, _ []int) string { return x.text("VPXOR"+x.suffix, 0)(def, []int{def, def}) })
}

// folded returns the place of a constant that an instruction can read from memory, or "".
func (x x86) folded(v vec) string {
	if x.prefix != "Y" || v.reload == nil { // a Quad fills only that register
		return ""
	}
	if v.literal != nil {
		x.file.literal(*v.literal)
	}
	return v.operand
}

func (x x86) binary(o op, a, b vec) vec {
	name := map[op]string{
		add: "VPADDQ", sub: "VPSUBQ", and: "VPAND" + x.suffix, or: "VPOR" + x.suffix, xor: "VPXOR" + x.suffix,
		shl: "VPSLLVQ", shr: "VPSRLVQ", fadd: "VADDPD", fsub: "VSUBPD", fmul: "VMULPD",
	}[o]
	var v vec
	if place := x.folded(b); place != "" {
		v = x.emit(name+" "+place+",", a)
	} else {
		v = x.emit(name, a, b)
	}
	if o == fmul {
		return x.slow(v)
	}
	return v
}

func (x x86) shift(o op, a vec, n int) vec {
	return x.emit(fmt.Sprintf("%s $%d,", map[op]string{shl: "VPSLLQ", shr: "VPSRLQ", sar: "VPSRAQ"}[o], n), a)
}

// fused overwrites c, or in float64 a factor if that is no longer needed and c is.
func (x x86) fused(o op, c, a, b vec) vec {
	if o == mulLo || o == mulHi {
		return x.update(1, x.text(map[op]string{mulLo: "VPMADD52LUQ", mulHi: "VPMADD52HUQ"}[o], 1), c, a, b)
	}
	uses, place := []vec{c, a, b}, x.folded(b)
	if place != "" {
		uses = uses[:2]
	}
	return x.update(len(uses), func(def int, r []int) string {
		name := func(i int) string { return fmt.Sprint(x.prefix, r[i]) }
		last := place
		if place == "" {
			last = name(2)
		}
		head := map[op]string{fma: "VFMADD", fnma: "VFNMADD"}[o]
		switch def {
		case r[0]:
			return fmt.Sprintf("%s231PD %s, %s, %s", head, last, name(1), name(0))
		case r[1]:
			return fmt.Sprintf("%s132PD %s, %s, %s", head, last, name(0), name(1))
		}
		return fmt.Sprintf("%s132PD %s, %s, %s", head, name(1), name(0), last)
	}, uses...)
}

func (x x86) unpack(a, b vec) (vec, vec) {
	return x.emit("VPUNPCKLQDQ", a, b), x.emit("VPUNPCKHQDQ", a, b)
}

type avx512 struct{ x86 }

func newAVX512(c *code) isa { return avx512{newX86(c, "Z", "VMOVDQU64", "Q")} }

func (x avx512) quad(m mem) vec  { return x.from("VBROADCASTI64X4", m) }
func (x avx512) splat(r reg) vec { return x.from("VPBROADCASTQ", r) }

func (x avx512) shuffles(first, second int, a, b vec) (vec, vec) {
	return x.slow(x.emit(fmt.Sprintf("VSHUFI64X2 $%#x,", first), a, b)), x.slow(x.emit(fmt.Sprintf("VSHUFI64X2 $%#x,", second), a, b))
}

func (x avx512) exchange(distance int, a, b vec) (vec, vec) {
	if distance == 1 {
		return x.unpack(a, b)
	}
	return x.shuffles(0x88, 0xdd, a, b)
}

func (x avx512) exchangeHalves(a, b vec) (vec, vec) { return x.shuffles(0x44, 0xee, a, b) }

func (x avx512) permute(a, lanes vec) vec { return x.slow(x.emit("VPERMQ", lanes, a)) }

func (x avx512) straddle(a, b vec) vec { return x.slow(x.emit("VSHUFI64X2 $0x4e,", a, b)) }

func (x avx512) biasedShift(a vec, n int, _ func(uint64) vec) (vec, uint64) {
	return x.shift(sar, a, n), 0
}

func (avx512) loadTwoWords([]reg) (vec, vec) { panic("four lanes at a time are AVX2's job") }

type avx2 struct {
	x86
	narrow
}

func (x avx2) quad(m mem) vec { return x.load(m) }

func (x avx2) splat(r reg) vec {
	low := x.read(func(def int, _ []int) string { return fmt.Sprintf("VMOVQ %s, X%d", r, def) })
	return x.define(func(def int, r []int) string { return fmt.Sprintf("VPBROADCASTQ X%d, Y%d", r[0], def) }, low)
}

// AVX2 has no arithmetic shift of 64-bit lanes. Adding 2^63 makes a logical one serve.
func (x avx2) biasedShift(a vec, n int, word func(uint64) vec) (vec, uint64) {
	return x.shift(shr, x.binary(xor, a, word(1<<63)), n), 1 << 63 >> n
}

func (x avx2) lowHalves(a, exponent vec, _ func(uint64) vec) vec {
	return x.emit("VPBLENDD $0xaa,", a, exponent)
}

func (x avx512) lowHalves(a, exponent vec, word func(uint64) vec) vec {
	return x.update(1, x.text("VPTERNLOGQ $0xea,", 1), a, word(1<<32-1), exponent)
}

func (x avx2) exchange(distance int, a, b vec) (vec, vec) {
	if distance == 1 {
		return x.unpack(a, b)
	}
	return x.slow(x.emit("VPERM2I128 $0x20,", a, b)), x.slow(x.emit("VPERM2I128 $0x31,", a, b))
}

func (x avx2) loadTwoWords(p []reg) (vec, vec) {
	var v [2]vec
	for i := range v {
		low := x.read(func(def int, _ []int) string { return fmt.Sprintf("VMOVDQU %s, X%d", p[i].at(0), def) })
		v[i] = x.emit(fmt.Sprintf("VINSERTI128 $1, %s,", p[i+2].at(0)), low)
	}
	return x.unpack(v[0], v[1])
}
