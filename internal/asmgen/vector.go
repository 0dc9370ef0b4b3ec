package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Sizes of package kernel's types, in lanes and bytes.
const (
	lanes      = 8
	rings      = 4
	vecSize    = 8 * lanes
	pairSize   = 2 * vecSize
	factorSize = 16
)

// A target is a vector instruction set.
type target struct {
	name, arch string
	format     string // package kernel's name for the way that field holds residues
	width      int    // lanes in a register
	registers  int
	chains     int // radix-4 butterflies to interleave, at most 4
	groups     int // outer DFTs to interleave
	scalars    []reg
	isa        func(*code) isa
	field      func(*kernel) field
}

// An op is an operation on 64-bit lanes or on a scalar register.
type op int

const (
	add op = iota
	sub
	mul // scalars only
	and
	or
	xor
	shl
	shr
	sar
	fadd
	fsub
	fmul
	fma   // c + a·b
	fnma  // c − a·b
	mulLo // c + the low half of a 52-bit product
	mulHi // c + the high half
)

// An isa emits the instructions that the vector kernels are made of.
type isa interface {
	fetch(dst reg, src string)              // loads a scalar
	calc(o op, dst, a reg, b any)           // dst = a o b, where b is an int, a symbol or a reg other than dst
	jumpIf(below bool, a, b reg, to string) // if a < b, or else if a ≥ b
	prefetch(m mem, far bool)               // into the first-level cache, or if far the second
	ret()

	load(m mem) vec
	store(m mem, v vec)
	broadcast(m mem) vec
	splat(r reg) vec
	literal(bits uint64) vec
	zero() vec
	binary(o op, a, b vec) vec // shifts by 64 give 0
	shift(o op, a vec, n int) vec
	fused(o op, c, a, b vec) vec
	exchange(distance int, a, b vec) (vec, vec) // one round of a transposition
	laneUp(v, below vec) vec                    // the top lane of below, then all but the top lane of v
	negator(sign mem) func(vec) vec             // negates if the word at sign is all ones
}

// A reg is a scalar register.
type reg string

// A symbol is a size or an offset that the compiler defines for the assembler.
type symbol string

// operand formats the second input of a scalar operation.
func operand(b any) (text string, immediate bool) {
	if r, ok := b.(reg); ok {
		return string(r), false
	}
	return fmt.Sprint("$", b), true
}

// A mem is an address: a register plus an offset plus, if named, a field's offset.
type mem struct {
	base   reg
	field  string
	offset int
}

func (r reg) at(offset int) mem            { return mem{base: r, offset: offset} }
func (r reg) field(name string) mem        { return r.at(0).dot(name) }
func (m mem) plus(offset int) mem          { return mem{m.base, m.field, m.offset + offset} }
func (m mem) dot(name string) mem          { return mem{m.base, m.field + name + "+", m.offset} }
func (m mem) index(size string, i int) mem { return m.dot(fmt.Sprintf("%d*%s", i, size)) }

func (m mem) displacement() string {
	if m.field == "" {
		return fmt.Sprint(m.offset)
	}
	return "(" + strings.TrimSuffix(m.field+fmt.Sprint(m.offset), "+0") + ")"
}

func (m mem) String() string { return fmt.Sprintf("%s(%s)", m.displacement(), m.base) }

// A kernel is a vector function while it is being written.
type kernel struct {
	*code
	isa
	field
	width, chains, groups int
	step                  int // bytes in a register
	scalars               []reg
}

func newKernel(c *code, t target) *kernel {
	c.registers = t.registers
	k := &kernel{code: c, isa: t.isa(c), width: t.width, chains: t.chains, groups: t.groups, step: 8 * t.width, scalars: t.scalars}
	k.field = t.field(k)
	return k
}

// vectorKernels returns a whole kernel.Set for t.
func vectorKernels(t target) *file {
	out := &file{path: fmt.Sprintf("kernel/%s_%s", t.name, t.arch), usesLayout: true}
	set := fmt.Sprintf("\nvar %s = Set{\nName: %[1]q,\nformat: %s,\nwidth: %d,\n", t.name, t.format, t.width)
	for _, d := range slices.Concat(innerKernels, ringKernels, digitKernels) {
		name := t.name + d.name
		out.function(name+"("+d.parameters+")", 0, func(c *code) {
			k := newKernel(c, t)
			d.body(k)
			k.ret()
		})
		set += fmt.Sprintf("%s: %s,\n", d.name, name)
	}
	out.decls.WriteString(set + "}\n")
	return out
}

// A definition is one field of kernel.Set, which documents it.
type definition struct {
	name, parameters string
	body             func(*kernel)
}

// scalar returns an unused scalar register.
func (k *kernel) scalar() reg {
	r := k.scalars[0]
	k.scalars = k.scalars[1:]
	return r
}

// param loads an argument into a new register.
func (k *kernel) param(name string) reg {
	r := k.scalar()
	k.fetch(r, k.arg(name))
	return r
}

// loaded loads a word into a new register.
func (k *kernel) loaded(m mem) reg {
	r := k.scalar()
	k.fetch(r, m.String())
	return r
}

// scaled loads an argument times a size into a new register.
func (k *kernel) scaled(name string, size int) reg {
	r := k.param(name)
	k.calc(mul, r, r, size)
	return r
}

// slice returns the start and end of a slice argument with elements of the given size.
func (k *kernel) slice(name string, size int) (start, end reg) {
	start, end = k.param(name+"_base"), k.scaled(name+"_len", size)
	k.calc(add, end, end, start)
	return start, end
}

// sum returns a new register that holds a + b.
func (k *kernel) sum(a reg, b any) reg {
	r := k.scalar()
	k.calc(add, r, a, b)
	return r
}

func (k *kernel) advance(by any, regs ...reg) {
	for _, r := range regs {
		k.calc(add, r, r, by)
	}
}

// repeat runs body once, and again while p < end.
func (k *kernel) repeat(p, end reg, body func()) {
	top, start := k.label("loop"), len(k.instrs)
	k.line("%s:", top)
	body()
	k.jumpIf(true, p, end, top)
	k.loops = append(k.loops, span{start, len(k.instrs) - 1})
}

// while runs body while p < end.
func (k *kernel) while(p, end reg, body func()) {
	done := k.label("done")
	k.jumpIf(false, p, end, done)
	k.repeat(p, end, body)
	k.line("%s:", done)
}

// hoist makes a constant now if registers are plentiful, and otherwise at each use.
func (k *kernel) hoist(load func() vec) vec {
	if k.registers >= 32 {
		return load()
	}
	return &value{reload: load}
}

// onUse is a constant that is loaded at each use, however many registers there are.
func (k *kernel) onUse(m mem) vec { return &value{reload: func() vec { return k.broadcast(m) }} }

func (k *kernel) constant(m mem) vec   { return k.hoist(func() vec { return k.broadcast(m) }) }
func (k *kernel) word(bits uint64) vec { return k.hoist(func() vec { return k.literal(bits) }) }
func (k *kernel) real(x float64) vec   { return k.word(math.Float64bits(x)) }

func (k *kernel) plus(a, b vec) vec  { return k.binary(add, a, b) }
func (k *kernel) minus(a, b vec) vec { return k.binary(sub, a, b) }
func (k *kernel) negate(a vec) vec   { return k.minus(k.zero(), a) }

// transpose transposes, in place, each square of k.width registers in v.
func (k *kernel) transpose(v []vec) {
	for distance := 1; distance < k.width; distance *= 2 {
		for i := range v {
			if i&distance == 0 {
				v[i], v[i+distance] = k.exchange(distance, v[i], v[i+distance])
			}
		}
	}
}
