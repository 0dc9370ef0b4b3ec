package dkss

import (
	"iter"
	"math/bits"

	"example.com/dkss/internal/team"
)

// This file is the transform over E = (Z/2M)^k in a wide ring (the paper's section 4).
//
// A level starts with transforms over (Z/n)^k to do, where n is 2M at level 0. It
// takes the subgroup A = (Z/r)^k with r = min(n, 2m). On each coset b of A it runs
// the inner DFT, whose roots are powers of α, and then multiplies frequency φ by
// the twiddle ρ^(b·φ·2M/n). What remains are the outer DFTs over (Z/(n/r))^k, which
// the next level does in the same way.
//
// In an element's index, a level owns log2 r bits of each variable's field, from
// the top down. The bits below them are b. The frequencies come out in place, with
// their bits reversed.

// A coset is the elements of one inner DFT.
type coset struct {
	*widePipeline
	worker    *wideWorker
	values    element
	level     int
	side      int // the operand that it belongs to
	low, high int // the level owns the bits from low up to high of each field
	mask      int // those bits, in an index
	first     int // the index of the first element
	empty     int // an element is known to be 0 if its index has any of these bits
}

// bitsOf returns the bits of a field that a level owns.
func (s *wideShape) bitsOf(level int) (low, high int) {
	each := log2(s.RingDegree) + 1
	high = s.fieldBits() - level*each
	return max(0, high-each), high
}

// groups counts the cosets of both operands.
func (p *widePipeline) groups(level int) int {
	low, high := p.bitsOf(level)
	return 2 << (p.indexBits() - p.Vars*(high-low))
}

// coset returns the coset of a task.
func (p *widePipeline) coset(t team.Task) coset {
	side := t.Index % 2
	c := coset{widePipeline: p, worker: &p.workers[t.Worker], values: p.sides[side], level: t.Level, side: side}
	c.low, c.high = p.bitsOf(t.Level)
	for v := range p.Vars {
		c.mask |= (1<<c.high - 1<<c.low) << (v * p.fieldBits())
	}
	for bit, rest := 1, t.Index/2; rest > 0; bit *= 2 {
		if c.mask&bit == 0 {
			c.first, rest = c.first|rest%2*bit, rest/2
		}
	}
	return c
}

// members yields the index of each element of the coset that has none of the
// bits in without. It stops early if the product is cancelled.
func (c *coset) members(without int) iter.Seq[int] {
	return func(yield func(int) bool) {
		mask := c.mask &^ without
		for i := 0; !c.Cancelled() && yield(c.first|i) && i != mask; {
			i = (i - mask) & mask
		}
	}
}

func (p *widePipeline) transform(t team.Task) {
	c := p.coset(t)
	if c.side >= p.inputs {
		return
	}
	if t.Level == 0 { // an operand has no exponent from M on
		for v := range c.Vars {
			c.empty |= c.Degree << (v * c.fieldBits())
		}
	}
	c.innerDFT(c.forward)
	c.passed(dftStage)
	c.twiddles(+1)
	c.passed(twiddleStage)
}

// invert undoes transform on the product, except for a factor that evaluate removes.
func (p *widePipeline) invert(t team.Task) {
	c := p.coset(t)
	if c.side > 0 {
		return
	}
	c.twiddles(-1)
	c.innerDFT(c.inverse)
	c.passed(inverseStage)
}

// A line is elements whose indices are a step apart. Their number is a power of two, up to 2m.
type line struct{ first, step, count int }

func (l line) halves() (lower, upper line) {
	half := l.count / 2
	return line{l.first, l.step, half}, line{l.first + half*l.step, l.step, half}
}

// innerDFT is a DFT in each variable: along every line on which only that one changes. It makes no ring product.
func (c *coset) innerDFT(dft func(line)) {
	count := 1 << (c.high - c.low)
	for v := range c.Vars {
		step := 1 << (v*c.fieldBits() + c.low)
		along := (count - 1) * step
		for first := range c.members(along | c.empty) {
			dft(line{first, step, count})
		}
		c.empty &^= along
	}
}

// forward is the DFT along a line, with the root α^(2m/count).
func (c *coset) forward(l line) {
	lower, upper := l.halves()
	root := c.RingDegree / lower.count
	for j := range lower.count {
		x, y := c.at(c.values, lower.first+j*l.step), c.at(c.values, upper.first+j*l.step)
		c.Split(c.worker.tmp, x, y, j*root) // x + y and α^(j·root)·(x − y)
	}
	if lower.count > 1 && !c.Cancelled() {
		c.forward(lower)
		c.forward(upper)
	}
}

// inverse undoes forward, times the count.
func (c *coset) inverse(l line) {
	lower, upper := l.halves()
	if lower.count > 1 && !c.Cancelled() {
		c.inverse(lower)
		c.inverse(upper)
	}
	root := c.RingDegree / lower.count
	for j := range lower.count {
		x, y := c.at(c.values, lower.first+j*l.step), c.at(c.values, upper.first+j*l.step)
		c.Join(c.worker.tmp, x, y, j*root) // x ± y/α^(j·root)
	}
}

// twiddles multiplies each element by its power of ρ, or with sign −1 divides it.
// The last level has no outer DFT after it, and so has none.
func (c *coset) twiddles(sign int) {
	if c.low == 0 {
		return
	}
	for i := range c.members(0) {
		e := 0
		for v := range c.Vars {
			field := c.variable(i, v)
			b, phi := field&(1<<c.low-1), bits.Reverse(uint(field>>c.low))>>(bits.UintSize-(c.high-c.low))
			e += b * int(phi)
		}
		c.twiddle(c.worker, c.at(c.values, i), sign*e<<(c.fieldBits()-c.high)&(2*c.Degree-1))
	}
}

// variable returns the field of variable v in index i.
func (s *wideShape) variable(i, v int) int { return i >> (v * s.fieldBits()) & (2*s.Degree - 1) }
