package main

// A rowKind says what a row of a product does with the words that z holds.
type rowKind int

const (
	overwrite rowKind = iota // z = x·y + c
	addTo                    // z += x·y
	takeFrom                 // z −= x·y
)

// Package arith has the same constants.
const (
	doubt     = 256 // how short of the truth the guard word of a quotient's estimate can be
	foldWords = 8   // in a step of foldAsm
)

// A wordPort emits package arith's scalar kernels for one port. It keeps fixed
// registers for the pointers z, x and y, a count n, a multiplier and a carry.
type wordPort interface {
	chain(c *code, subtract bool) // the whole of addAsm or subAsm
	start(c *code)                // loads z, x and n = len(x)
	multiplier(c *code, src string)
	carryIn(c *code, src string)
	carry() string                          // its register
	carryOut(c *code)                       // returns the carry
	block(c *code, kind rowKind, words int) // advances z and x
	runs(c *code, block func(words int))    // covers n words with blocks
	funnel(c *code, down bool)              // the whole of funnelUpAsm or funnelDownAsm
	mix(c *code, subtract bool)             // the whole of mixSumsAsm or mixDifferencesAsm
	products(out *file)                     // schoolbookAsm, and the kernels that not every port has
}

func wordKernels(arch string, p wordPort) *file {
	out := &file{path: "arith/words_" + arch}
	out.function("addAsm(z, x, y []Word, r Word, vectorWords int) (c Word)", 0, func(c *code) { p.chain(c, false) })
	out.function("subAsm(z, x, y []Word, r Word, vectorWords int) (c Word)", 0, func(c *code) { p.chain(c, true) })
	out.function("funnelUpAsm(z, x []Word, s uint)", 0, func(c *code) { p.funnel(c, false) })
	out.function("funnelDownAsm(z, x []Word, s uint)", 0, func(c *code) { p.funnel(c, true) })
	out.function("mixSumsAsm(z, x []Word, m *Matrix, carry *[2]Word)", 0, func(c *code) { p.mix(c, false) })
	out.function("mixDifferencesAsm(z, x []Word, m *Matrix, carry *[2]Word)", 0, func(c *code) { p.mix(c, true) })
	row := func(c *code, kind rowKind) { p.runs(c, func(words int) { p.block(c, kind, words) }) }
	for kind, signature := range []string{
		overwrite: "mulAddAsm(z, x []Word, y, r Word) (c Word)",
		addTo:     "addMulAsm(z, x []Word, y Word) (c Word)",
		takeFrom:  "subMulAsm(z, x []Word, y Word) (c Word)",
	} {
		out.function(signature, 0, func(c *code) {
			p.start(c)
			p.multiplier(c, c.arg("y"))
			carry := "$0"
			if rowKind(kind) == overwrite {
				carry = c.arg("r")
			}
			p.carryIn(c, carry)
			row(c, rowKind(kind))
			p.carryOut(c)
		})
	}
	p.products(out)
	return out
}
