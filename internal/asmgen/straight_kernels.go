package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The straight kernels have code without loops for each length: products, squares and Montgomery's reduction.

// Package arith has the same constants.
const (
	maxStraight         = 16
	maxWhole            = 12 // for whole products and for sums
	maxSquare           = 19 // beyond, too many words spill
	maxStraightDivisor  = 12
	maxStraightDividend = 26
	maxFused            = 8 // up to which a product and its reduction are one kernel
)

// A straightPort has the steps of those kernels for one port.
type straightPort interface {
	registers() []string
	move() string            // the instruction that copies a word
	frame(offset int) string // the operand of a word there

	jump(c *code, table, index string, first int) // to a part, in a table that starts with the given one
	branch(c *code, x, condition, y, goTo string) // EQ, NE, LT, LE or GT
	repeat(c *code, count, goTo string)           // counts down, and jumps unless that gives 0
	takeBit(c *code, word, goTo string)           // shifts a word down, and jumps if it was even
	sum(c *code, z, x, y string, shift int)       // z = x + y·2^shift

	shortRegisters() shortRegisters
	ifOverlap(c *code, operand, length, goTo string) // jumps if that shares a word with a short product

	// row returns the given number of low words of t + x·y. t is empty, or as long as x.
	row(s *straight, t, x []*scalar, y *scalar, words int) []*scalar
	// diagonal returns 2·B·t plus the square of each word of x, in its place.
	diagonal(s *straight, t, x []*scalar) []*scalar
	// chain returns x + y or x − y, and a word of ones if that carries or borrows.
	chain(s *straight, x, y []*scalar, subtract bool) (z []*scalar, mask *scalar)
	advance(s *straight, pointer string, bytes int)
	lowProduct(s *straight, x, y *scalar) *scalar
	or(s *straight, x, y *scalar) *scalar
	ifBelow(s *straight, x, y *scalar, goTo string)
	choose(s *straight, x, y *scalar, below, otherwise []*scalar) []*scalar // by x < y
}

func straightKernels(arch string, p straightPort, words wordPort) *file {
	out := &file{path: "arith/straight_" + arch}
	shortProducts(out, p, words)
	// A second step runs only for the ones among the bits of e.
	kernel := func(signature, operand string, least, most int, steps ...func(s *straight, n int)) {
		byLength(out, p, signature, operand, least, most, straightFrame, func(c *code, n int) {
			c.line("top:")
			writeStraight(c, p, func(s *straight) { steps[0](s, n) })
			if len(steps) > 1 {
				p.takeBit(c, c.arg("e"), "even")
				writeStraight(c, p, func(s *straight) { steps[1](s, n) })
				c.line("even:")
			}
			if _, repeats := c.args["times"]; repeats {
				p.repeat(c, c.arg("times"), "top")
			}
			c.line("RET")
		})
	}
	kernel("mulLowAsm(z, x, y []Word)", "z", 2, maxStraight, func(s *straight, n int) {
		s.store(s.words("z", n), s.product(s.words("x", n), s.words("y", n), n, nil))
	})
	kernel("powerLowAsm(z, x []Word, e Word, times int)", "x", 2, maxFused, func(s *straight, n int) {
		x := s.words("x", n)
		s.store(x, s.square(x, n))
	}, func(s *straight, n int) {
		z := s.words("z", n)
		s.store(z, s.product(z, s.words("x", n), n, nil))
	})
	kernel("reduceStraightAsm(z, t, m []Word, inverse Word, times int)", "m", 1, maxStraight, func(s *straight, n int) {
		s.reduce("z", s.words("t", 2*n))
		s.goOn(2*n, "z", "t")
	})
	kernel("mulModAsm(z, x, y, m []Word, inverse Word)", "m", 1, maxFused, func(s *straight, n int) {
		s.reduce("z", s.product(s.words("x", n), s.words("y", n), 2*n, nil))
	})
	kernel("powerModAsm(z, x, m []Word, inverse, e Word, times int)", "m", 1, maxFused, func(s *straight, n int) {
		s.reduce("x", s.square(s.words("x", n), 2*n))
	}, func(s *straight, n int) {
		s.reduce("z", s.product(s.words("z", n), s.words("x", n), 2*n, nil))
	})
	kernel("remainderAsm(z, x, m, r []Word)", "m", 2, maxStraight, (*straight).remainder)
	kernel("butterfliesAsm(sums, differences, x, y, m []Word, times int)", "m", 1, maxWhole, (*straight).butterfly)
	if x86, ok := p.(x86Straight); ok {
		x86.division(out)
	}
	return out
}

// remainder is arith.remainder.
func (s *straight) remainder(n int) {
	z, x, m, r := s.words("z", n), s.words("x", 2*n), s.words("m", n), s.words("r", n+2)
	var sum []*scalar
	for i, w := range x[n-2:] {
		sum = s.port.row(s, sum, r[n+1-i:], w, min(i+2, n+2))
	}
	rest, _ := s.port.chain(s, x[:n], s.product(m, sum[2:], n, nil), true)
	s.store(z, rest)

	done := s.label("done")
	s.port.ifBelow(s, sum[1], s.constant(-1-doubt), done)
	less, _ := s.port.chain(s, s.words("z", n), m, true)
	s.port.ifBelow(s, s.constant(math.MaxInt64), less[n-1], done)
	s.store(z, less)
	s.do(done+":", 0, 0)
}

func (s *straight) constant(c int64) *scalar {
	return s.value(fmt.Sprintf("%s $%d, {0}", s.port.move(), c), 0)
}

// butterfly stores x + y and x − y modulo m. It reads the operands first, since a result may be one.
func (s *straight) butterfly(n int) {
	x, y, m := s.words("x", n), s.words("y", n), s.words("m", n)
	difference, negative := s.port.chain(s, x, y, true)
	sum, carry := s.port.chain(s, x, y, false)
	less, borrow := s.port.chain(s, sum, m, true)
	s.store(s.words("sums", n), s.port.choose(s, carry, borrow, sum, less))
	more, _ := s.port.chain(s, difference, m, false)
	one := s.constant(1)
	s.store(s.words("differences", n), s.port.choose(s, one, negative, more, difference))
	s.goOn(n, "sums", "differences", "x", "y")
}

// goOn moves the named arguments on by n words.
func (s *straight) goOn(n int, names ...string) {
	for _, name := range names {
		s.port.advance(s, s.arg(name+"_base"), 8*n)
	}
}

// byLength adds a function with a part for each length of an operand, which it jumps to through a table.
func byLength(out *file, p straightPort, signature, operand string, least, most, frame int, body func(c *code, n int)) {
	name, _, _ := strings.Cut(signature, "Asm")
	var parts []string
	for n := least; n <= most; n++ {
		parts = append(parts, out.part(fmt.Sprint(name, n), signature, frame, func(c *code) { body(c, n) }))
	}
	table, index := out.jumpTable(name, parts), p.shortRegisters().place
	out.function(signature, 0, func(c *code) {
		c.line("%s %s, %s", p.move(), c.arg(operand+"_len"), index)
		p.jump(c, table, index, least)
	})
}

// product returns the given number of low words of x·y. If there is a z, each goes there as soon as it is final.
func (s *straight) product(x, y []*scalar, words int, z []*scalar) (t []*scalar) {
	for i, w := range y {
		width := min(len(x), words-i)
		t = append(t[:i:i], s.port.row(s, t[i:], x[:width], w, min(width+1, words-i))...)
		if z != nil {
			s.store(z[i:], t[i:i+1])
		}
	}
	if z != nil {
		s.store(z[len(y):], t[len(y):])
	}
	return t
}

// square returns the given number of low words of x². It sums the products x[i]·x[j] with i < j, and then adds the diagonal.
func (s *straight) square(x []*scalar, words int) []*scalar {
	var t []*scalar // from word 1 on
	for i := 0; i < len(x)-1 && 2*i+1 < words; i++ {
		wanted := min(len(x)-i, words-2*i-1)
		t = append(t[:2*i:2*i], s.port.row(s, t[2*i:], x[i+1:min(len(x), i+1+wanted)], x[i], wanted)...)
	}
	return s.port.diagonal(s, t, x[:(words+1)/2])[:words]
}

// reduce sets the named argument to t/B^n modulo m, for t below m·B^n. Each row clears one word of the low half.
func (s *straight) reduce(result string, t []*scalar) {
	n := len(t) / 2
	z, m, inverse := s.words(result, n), s.words("m", n), s.argument("inverse")
	low := slices.Clone(t[:n])
	for range n {
		low = s.port.row(s, low, m, s.port.lowProduct(s, inverse, low[0]), n+1)[1:]
	}
	sum, carry := s.port.chain(s, low, t[n:], false)
	s.store(z, sum)

	// The sum is below 2m, and its top word nearly always tells if it is below m. Where m fills
	// its top word that is hard to predict, and for the fewest words it is cheaper not to ask.
	done, top := s.label("done"), s.port.or(s, sum[n-1], carry)
	if n <= maxUnbranched {
		_, full := s.port.chain(s, []*scalar{s.constant(1 << 60)}, m[n-1:], true)
		top = s.port.or(s, full, top)
	}
	s.port.ifBelow(s, top, m[n-1], done)
	difference, borrow := s.port.chain(s, sum, m, true)
	if n <= maxUnbranched {
		difference = s.port.choose(s, carry, borrow, sum, difference)
	} else {
		s.port.ifBelow(s, carry, borrow, done)
	}
	s.store(z, difference)
	s.do(done+":", 0, 0)
}

const maxUnbranched = 4
