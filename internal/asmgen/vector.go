package main

import (
	"fmt"
	"strings"
)

// Sizes of package kernel's types, in lanes and bytes.
const (
	lanes      = 8
	rings      = 4
	vecSize    = 8 * lanes
	pairSize   = 2 * vecSize
	quadSize   = 8 * rings
	factorSize = 2 * quadSize
	sliceSize  = 24
)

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
	fetch(dst reg, src string)                  // loads a scalar
	calc(o op, dst, a reg, b any)               // dst = a o b, where b is an int, a symbol or a reg other than dst
	jumpIf(below bool, a reg, b any, to string) // if a < b, or else if a ≥ b
	prefetch(m mem, far bool)                   // into the first-level cache, or if far the second
	ret()

	load(m mem) vec
	store(m mem, v vec)
	broadcast(m mem) vec
	quad(m mem) vec // a register's worth of a Quad, or the Quad twice
	splat(r reg) vec
	literal(bits uint64) vec
	zero() vec
	binary(o op, a, b vec) vec // shifts by 64 give 0
	shift(o op, a vec, n int) vec
	fused(o op, c, a, b vec) vec
	exchange(distance int, a, b vec) (vec, vec)                           // one round of a transposition
	biasedShift(a vec, n int, word func(uint64) vec) (v vec, bias uint64) // a signed a >> n, plus a constant
	lowHalves(a, exponent vec, word func(uint64) vec) vec                 // the low 32 bits of a below the high 32 of exponent

	// Only for registers of a whole Vec.
	exchangeHalves(a, b vec) (lows, highs vec)
	permute(a, lanes vec) vec
	straddle(a, b vec) vec // the high half of a, then the low half of b

	// Only for the others: the first and the second word at each pointer.
	loadTwoWords(pointers []reg) (first, second vec)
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

func (r reg) at(offset int) mem     { return mem{base: r, offset: offset} }
func (r reg) field(name string) mem { return r.at(0).dot(name) }
func (m mem) plus(offset int) mem   { return mem{m.base, m.field, m.offset + offset} }
func (m mem) dot(name string) mem   { return mem{m.base, m.field + name + "+", m.offset} }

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
	fetchesTwiddles       bool
	step                  int // bytes in a register
	scalars               []reg
	body                  *span          // from the first label or jump on, once there is one
	asked                 map[string]int // how often, for each constant
	favourites            []string
	open                  []*span        // the loops that are being written, outermost first
	known                 map[string]vec // hoisted constants
}

func newKernel(c *code, t target) *kernel {
	c.registers = t.registers
	k := &kernel{code: c, isa: t.isa(c), fetchesTwiddles: t.fetchesTwiddles, width: t.width, chains: t.chains, groups: t.groups, asked: map[string]int{}, known: map[string]vec{}, step: 8 * t.width, scalars: t.scalars}
	k.field = t.field(k)
	return k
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
	r := k.scalar()
	k.rescale(r, name, size)
	return r
}

// rescale is scaled for a given register.
func (k *kernel) rescale(r reg, name string, size int) {
	k.fetch(r, k.arg(name))
	k.calc(mul, r, r, size)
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

func (k *kernel) endPrologue() {
	if k.body == nil {
		k.body = &span{start: len(k.instrs)}
	}
}

func (k *kernel) jumpIf(below bool, a reg, b any, to string) {
	k.endPrologue()
	k.isa.jumpIf(below, a, b, to)
}

// repeat runs body once, and again while p < end.
func (k *kernel) repeat(p, end reg, body func()) {
	k.endPrologue()
	top, loop := k.label("loop"), &span{start: len(k.instrs)}
	k.open = append(k.open, loop)
	k.line("%s:", top)
	body()
	k.jumpIf(true, p, end, top)
	loop.end = len(k.instrs) - 1
	k.open, k.loops = k.open[:len(k.open)-1], append(k.loops, loop)
}

// while runs body while p < end.
func (k *kernel) while(p, end reg, body func()) {
	done := k.label("done")
	k.jumpIf(false, p, end, done)
	k.repeat(p, end, body)
	k.line("%s:", done)
}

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

// narrow stands in for the methods that only registers of a whole Vec have.
type narrow struct{}

func (narrow) exchangeHalves(_, _ vec) (vec, vec) { panic("a register is not a whole Vec") }
func (narrow) permute(_, _ vec) vec               { panic("a register is not a whole Vec") }
func (narrow) straddle(_, _ vec) vec              { panic("a register is not a whole Vec") }

// A stage takes what the one before it has left. Its turn began the given number of advances ago.
type stage func(age int, in []residue) []residue

// pipelined runs the stages for each turn while p < end, and needs at least as many turns as stages.
// Each stage is a turn behind the one before it, so the loop has many short chains in place of one long.
func (k *kernel) pipelined(p, end reg, advance func(), stages ...stage) {
	left := make([][]residue, len(stages)+1) // for each stage
	turn := func(first, last, late int) (next [][]residue) {
		next = make([][]residue, len(left))
		for i := last; i >= first; i-- {
			next[i+1] = stages[i](i-late, left[i])
		}
		return next
	}
	for last := range len(stages) - 1 {
		left = turn(0, last, 0)
		advance()
	}
	k.repeat(p, end, func() {
		next := turn(0, len(stages)-1, 0)
		for i := range next {
			for j, v := range next[i] {
				k.assign(left[i][j].vec, v.within(left[i][j].interval))
			}
		}
		advance()
	})
	for first := 1; first < len(stages); first++ {
		left = turn(first, len(stages)-1, first-1)
	}
}
