package main

import "fmt"

// The short product is one entry for all of the shortest shapes. It checks the room for the
// result, and jumps through a table to straight code for just those lengths. See arith.MulShort.

const shortSignature = "mulShortAsm(z, x, y *[]Word, squareWords int) (done bool)"

// Package arith has the same constants.
const (
	maxUnlike = 8       // the longest factor for which every length of the other has code
	maxRow    = 1 << 15 // the longest that is multiplied by one word
)

// Places in the table. The product of m ≥ k words is at m + 8k.
const (
	rowPlace    = maxUnlike + 8*maxUnlike + 1
	likePlaces  = rowPlace - maxUnlike      // plus the length of both
	squarePlace = likePlaces + maxWhole + 1 // plus the length
	shortPlaces = squarePlace + maxSquare + 1
)

// shortRegisters hold the operands, with the longer as x. Those for z, x and m are the ones of the wordPort.
type shortRegisters struct {
	z, x, y string
	m, k, n string // the lengths of x, y and the product
	place   string
	spare   string
}

func shortProducts(out *file, p straightPort, words wordPort) {
	refuse := out.part("refuse", shortSignature, 0, func(c *code) { report(c, p, 0) })
	parts := make([]string, shortPlaces)
	for i := range parts {
		parts[i] = refuse
	}
	for m := 1; m <= maxUnlike; m++ {
		for k := 1; k <= m; k++ {
			parts[m+8*k] = shortPart(out, p, m, k, false)
		}
	}
	parts[rowPlace] = out.part("row", shortSignature, 0, func(c *code) { shortRow(c, p, words) })
	for m := maxUnlike + 1; m <= maxWhole; m++ {
		parts[likePlaces+m] = shortPart(out, p, m, m, false)
	}
	for m := 2; m <= maxSquare; m++ {
		parts[squarePlace+m] = shortPart(out, p, m, m, true)
	}
	table := out.jumpTable("mulShort", parts)
	out.function(shortSignature, 0, func(c *code) { shortEntry(c, p, table) })
}

func shortEntry(c *code, p straightPort, table string) {
	r, move := p.shortRegisters(), p.move()
	// load sets two registers to the start of a slice, and to its length or capacity.
	load := func(name, start string, offset int, size string) {
		c.line("%s %s, %s; %[1]s %[4]d(%[3]s), %[5]s; %[1]s (%[3]s), %[3]s", move, c.arg(name), start, offset, size)
	}
	// place is for the shapes that are found by k alone.
	place := func(first int) {
		c.line("%s $%d, %s", move, first, r.place)
		p.sum(c, r.place, r.place, r.k, 0)
	}
	room := func() {
		load("z", r.z, 16, r.spare)
		p.sum(c, r.n, r.m, r.k, 0)
		p.branch(c, r.n, "GT", r.spare, "refused")
		p.ifOverlap(c, r.x, r.m, "overX")
	}
	c.line("%s %s, %s", move, c.arg("squareWords"), r.n)
	p.branch(c, r.n, "EQ", "$0", "refused")
	load("x", r.x, 8, r.m)
	load("y", r.y, 8, r.k)
	p.branch(c, r.x, "EQ", r.y, "square")
	c.line("product:")
	p.branch(c, r.m, "LT", r.k, "swap")
	c.line("ordered:")
	p.branch(c, r.m, "GT", immediate(maxUnlike), "long")
	p.sum(c, r.place, r.m, r.k, 3)
	c.line("placed:")
	room()
	p.ifOverlap(c, r.y, r.k, "overY")
	c.line("safe:")
	p.jump(c, table, r.place, 0)

	c.line("square:")
	p.branch(c, r.m, "NE", r.k, "product")
	p.branch(c, r.m, "GT", r.n, "refused")
	p.branch(c, r.m, "EQ", "$1", "product")
	place(squarePlace)
	room()
	p.jump(c, table, r.place, 0)

	c.line("swap:")
	for _, pair := range [][2]string{{r.x, r.y}, {r.m, r.k}} {
		c.line("%s %s, %s; %[1]s %[4]s, %[2]s; %[1]s %[3]s, %[4]s", move, pair[0], r.spare, pair[1])
	}
	c.line("JMP ordered; long:")
	p.branch(c, r.k, "NE", "$1", "like")
	p.branch(c, r.m, "GT", immediate(maxRow), "refused")
	place(rowPlace - 1)
	c.line("JMP placed; like:")
	p.branch(c, r.m, "GT", immediate(maxWhole), "refused")
	p.branch(c, r.m, "NE", r.k, "refused")
	c.line("%s (%s), %s", move, r.y, r.spare)
	p.branch(c, r.spare, "EQ", "$0", "refused")
	place(likePlaces)

	c.line("JMP placed; overX:")
	p.branch(c, r.z, "NE", r.x, "refused")
	c.line("overY:")
	p.branch(c, r.k, "EQ", "$1", "safe")
	c.line("refused:")
	report(c, p, 0)
}

func immediate(n int) string { return fmt.Sprint("$", n) }

// report returns from the short product.
func report(c *code, p straightPort, done int) {
	c.line("%s $%d, %s; MOVB %[3]s, %s; RET", p.move(), done, p.shortRegisters().spare, c.arg("done"))
}

// shortPart adds the code for m ≥ k words.
func shortPart(out *file, p straightPort, m, k int, square bool) string {
	name := fmt.Sprintf("mul%dx%d", m, k)
	if square {
		name = fmt.Sprint("square", m)
	}
	return out.part(name, shortSignature, straightFrame, func(c *code) {
		writeStraight(c, p, func(s *straight) {
			r := p.shortRegisters()
			z, x := wordsAt(s.given(r.z), m+k), wordsAt(s.given(r.x), m)
			var t []*scalar
			if square {
				t = s.square(x, 2*m)
				s.store(z, t)
			} else {
				t = s.product(x, wordsAt(s.given(r.y), k), m+k, z)
			}
			s.setLength(t[m+k-1], s.constant(int64(m+k-1)), s.constant(int64(m+k)))
		})
		report(c, p, 1)
	})
}

// shortRow multiplies any x by one word.
func shortRow(c *code, p straightPort, words wordPort) {
	r := p.shortRegisters()
	words.multiplier(c, "("+r.y+")")
	words.carryIn(c, "$0")
	words.runs(c, func(n int) { words.block(c, overwrite, n) })
	writeStraight(c, p, func(s *straight) {
		top := s.given(words.carry())
		s.store(wordsAt(s.given(r.z), 1), []*scalar{top})
		s.setLength(top, s.given(r.m), s.given(r.n))
	})
	report(c, p, 1)
}

// setLength gives z the shorter length if its top word is 0.
func (s *straight) setLength(top, shorter, longer *scalar) {
	length := s.port.choose(s, top, s.constant(1), []*scalar{shorter}, []*scalar{longer})
	s.store(wordsAt(s.argument("z"), 2)[1:], length)
}
