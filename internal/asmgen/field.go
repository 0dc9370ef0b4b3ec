package main

import "fmt"

// Facts that package kernel states as constants.
const (
	limbBits        = 46
	coefficientBits = 96
	fractionBits    = 36
	marginBits      = 16
	tightEvery      = 3
	twiddlesAhead   = 4
)

// An interval is a range of numbers in units of 2^48, which is above every q.
type interval struct{ lo, hi float64 }

func upTo(size float64) interval            { return interval{-size, size} }
func (x interval) size() float64            { return max(-x.lo, x.hi) }
func (x interval) plus(y interval) interval { return interval{x.lo + y.lo, x.hi + y.hi} }
func (x interval) negated() interval        { return interval{-x.hi, -x.lo} }

// highLimbs is the range of what a coefficient has above its low limb.
var highLimbs = upTo(1 << (coefficientBits - limbBits - 48))

// A residue is a register of numbers modulo q, with their range. Every operation works
// out the range of its result, so a kernel that could overflow is never emitted.
type residue struct {
	vec
	interval
}

// within stops the generator unless x is known to be in the given range.
func (x residue) within(r interval) vec {
	if x.lo < r.lo || x.hi > r.hi {
		panic(fmt.Sprintf("a residue of range %v must be within %v", x.interval, r))
	}
	return x.vec
}

// ranges are those that the kernels of one format pass to each other:
//
//	Reduce ─wide─► tight pass ─tight─► pass ─► … ─wide─► OuterSplit ─all─► Product
//	Product ─small─► OuterJoin ─small─► JoinFirst ─wide─► tight pass ─► … ─wide─► Store
type ranges struct {
	wide, tight, all, small interval
	loose                   interval // what a pass that is not tight takes, if the format has one
}

// A factor is a kernel.Factor in registers.
type factor struct{ w, ratio vec }

// A field is arithmetic in one of package kernel's formats.
type field interface {
	ranges() ranges
	// modulo prepares to compute in the kernel.Ring at r. Part is the offset in a Quad of a register's first ring.
	modulo(r reg, part int) modulus
	// carry moves what a coefficient's low limb has beyond limbBits to the high one, for enter.
	carry(low, high vec) (lo, hi vec)
	// combine joins the four rings, with the kernel.Basis at c, into four biased limbs.
	combine(c reg) func(v [rings]vec) [4]vec
}

// A modulus is arithmetic in the rings of one register.
type modulus interface {
	enter(low, high vec) residue                                 // a coefficient from its limbs
	enterSplit(low, high [2]vec, f factor) (residue, residue)    // split, for two of those
	split(x, y residue, f factor) (sum, difference residue)      // x ± f·y
	tighten(x residue) residue                                   // for x to have sums added to it
	splitSmall(x, y residue, f factor) (sum, difference residue) // split, for product
	product(x, y residue) residue                                // from here on, results are small
	join(x, y residue, f factor) (sum, difference residue)       // x + y and f·(y − x)
	add(x, y residue) residue
	reduce(x residue) residue                     // a sum of small ones
	joinFirst(x [4]residue, f factor) [4]residue  // from small to wide
	leave(sign vec) func(x residue, f factor) vec // f·x as a signed integer, negated if sign is all ones
	gather(x vec) vec                             // a signed integer of any size, for combine
}

// factorAt loads a register's part of the kernel.Factor at m with the given loader.
func factorAt(m mem, load func(mem) vec) factor { return factor{load(m), load(m.plus(quadSize))} }

// A ringConstants gives the Quads of a kernel.Ring.
type ringConstants struct {
	k    *kernel
	r    reg
	part int
}

func (c ringConstants) at(name string) mem  { return c.r.field("Ring_" + name).plus(c.part) }
func (c ringConstants) get(name string) vec { return c.k.constant(c.at(name)) }

// basisAt gives Quad i of a field of the kernel.Basis at c.
func (k *kernel) basisAt(c reg, name string, i int) vec {
	at := c.field("Basis_" + name).plus(i * quadSize)
	if k.step == vecSize { // its words are all the same, and one is cheaper to spread than four
		return &value{reload: func() vec { return k.loose(k.broadcast(at)) }}
	}
	return k.onUse(at)
}
