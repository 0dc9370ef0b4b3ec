package main

import (
	"fmt"
	"slices"
	"strings"
)

// R15 is left alone because dynamic linking uses it to reach global data.
var x86Scalars = []reg{"AX", "BX", "CX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14"}

var avx512Target = target{
	name: "avx512", arch: "amd64", format: "montgomery52", width: 8, registers: 32, chains: 4, groups: 2, scalars: x86Scalars,
	isa: newAVX512, field: newIntegerField,
}

// avx512fTarget is for processors that have AVX-512 but not its integer multiplier.
var avx512fTarget = target{
	name: "avx512f", arch: "amd64", format: "floating", width: 8, registers: 32, chains: 4, groups: 2, scalars: x86Scalars,
	isa: newAVX512, field: newFloatField,
}

var avx2Target = target{
	name: "avx2", arch: "amd64", format: "floating", width: 4, registers: 16, chains: 2, groups: 1, scalars: x86Scalars,
	isa:   func(c *code) isa { return avx2{newX86(c, "Y", "VMOVDQU", "")} },
	field: newFloatField,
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

func (x x86) jumpIf(below bool, a, b reg, to string) {
	x.line("CMPQ %s, %s; %s %s", a, b, map[bool]string{true: "JCS", false: "JCC"}[below], to)
}

func (x x86) prefetch(m mem, far bool) {
	x.line("%s %s", map[bool]string{false: "PREFETCHT0", true: "PREFETCHT2"}[far], m)
}

func (x x86) ret() { x.line("VZEROUPPER; RET") }

func (x x86) load(m mem) vec      { return x.from(x.mov, m) }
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

func (x x86) binary(o op, a, b vec) vec {
	return x.emit(map[op]string{
		add: "VPADDQ", sub: "VPSUBQ", and: "VPAND" + x.suffix, or: "VPOR" + x.suffix, xor: "VPXOR" + x.suffix,
		shl: "VPSLLVQ", shr: "VPSRLVQ", sar: "VPSRAVQ", fadd: "VADDPD", fsub: "VSUBPD", fmul: "VMULPD",
	}[o], a, b)
}

func (x x86) shift(o op, a vec, n int) vec {
	return x.emit(fmt.Sprintf("%s $%d,", map[op]string{shl: "VPSLLQ", shr: "VPSRLQ", sar: "VPSRAQ"}[o], n), a)
}

func (x x86) fused(o op, c, a, b vec) vec {
	names := map[op]string{fma: "VFMADD231PD", fnma: "VFNMADD231PD", mulLo: "VPMADD52LUQ", mulHi: "VPMADD52HUQ"}
	return x.update(x.text(names[o], 1), c, a, b)
}

func (x x86) unpack(a, b vec) (vec, vec) {
	return x.emit("VPUNPCKLQDQ", a, b), x.emit("VPUNPCKHQDQ", a, b)
}

type avx512 struct {
	x86
	masks int // mask registers in use
}

func newAVX512(c *code) isa { return &avx512{x86: newX86(c, "Z", "VMOVDQU64", "Q")} }

func (x *avx512) splat(r reg) vec { return x.from("VPBROADCASTQ", r) }

func (x *avx512) exchange(distance int, a, b vec) (vec, vec) {
	if distance == 1 {
		return x.unpack(a, b)
	}
	return x.slow(x.emit("VSHUFI64X2 $0x88,", a, b)), x.slow(x.emit("VSHUFI64X2 $0xdd,", a, b))
}

func (x *avx512) laneUp(v, below vec) vec { return x.emit("VALIGNQ $7,", v, below) }

func (x *avx512) negator(sign mem) func(vec) vec {
	x.masks++
	mask := x.masks
	x.line("KMOVB %s, K%d", sign, mask)
	return func(v vec) vec {
		return x.update(func(def int, r []int) string {
			return fmt.Sprintf("VPSUBQ Z%d, Z%d, K%d, Z%[1]d", def, r[1], mask)
		}, v, x.zero())
	}
}

type avx2 struct{ x86 }

func (x avx2) splat(r reg) vec {
	low := x.read(func(def int, _ []int) string { return fmt.Sprintf("VMOVQ %s, X%d", r, def) })
	return x.define(func(def int, r []int) string { return fmt.Sprintf("VPBROADCASTQ X%d, Y%d", r[0], def) }, low)
}

// AVX2 has no arithmetic shift of 64-bit lanes. Adding 2^63 makes a logical one serve.
func (x avx2) binary(o op, a, b vec) vec {
	if o != sar {
		return x.x86.binary(o, a, b)
	}
	top := x.literal(1 << 63)
	return x.binary(sub, x.binary(shr, x.binary(xor, a, top), b), x.binary(shr, top, b))
}

func (x avx2) shift(o op, a vec, n int) vec {
	if o != sar {
		return x.x86.shift(o, a, n)
	}
	return x.binary(sub, x.shift(shr, x.binary(xor, a, x.literal(1<<63)), n), x.literal(1<<63>>n))
}

func (x avx2) exchange(distance int, a, b vec) (vec, vec) {
	if distance == 1 {
		return x.unpack(a, b)
	}
	return x.slow(x.emit("VPERM2I128 $0x20,", a, b)), x.slow(x.emit("VPERM2I128 $0x31,", a, b))
}

func (x avx2) laneUp(v, below vec) vec {
	return x.emit("VPALIGNR $8,", v, x.emit("VPERM2I128 $0x21,", below, v))
}

func (x avx2) negator(sign mem) func(vec) vec {
	return func(v vec) vec {
		s := x.broadcast(sign)
		return x.binary(sub, x.binary(xor, v, s), s)
	}
}
