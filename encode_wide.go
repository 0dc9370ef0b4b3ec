package dkss

import (
	"math"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
)

// This file turns integers into polynomials in k variables over a wide ring, and back (the paper's section 2.1).
//
// An integer is written in base q = 2^(u·m/2), and the position of each block in
// base M, whose digits are the exponents of X_1 … X_k. A block is m/2 digits of u
// bits, the coefficients of a polynomial in α. The integer is then the value at
// X_s = q^(M^(s−1)) and α = 2^u.

// position returns the bit at which the element with index i counts, and whether
// all of its exponents are below M, as those of an operand are.
func (s *wideShape) position(i int) (bit int64, inOperand bool) {
	block, inOperand := int64(0), true
	for v := s.Vars - 1; v >= 0; v-- {
		exponent := s.variable(i, v)
		block = block*int64(s.Degree) + int64(exponent)
		inOperand = inOperand && exponent < s.Degree
	}
	return block * s.u * int64(s.RingDegree/2), inOperand
}

func (p *widePipeline) encode(t team.Task) {
	c := p.coset(t)
	if c.side >= p.inputs {
		return
	}
	for i := range c.members(0) {
		z := p.at(c.values, i)
		clear(z)
		if bit, ok := p.position(i); ok {
			for j := range p.RingDegree / 2 {
				p.coefficient(z, j).Field(p.operands[c.side], bit+int64(j)*p.u, p.u)
			}
		}
	}
	c.passed(encodingStage)
}

// evaluate divides each coefficient by (2M)^k, which finishes the inverse transform,
// and adds it to z at its place. Exponents reach 2M − 2, so the places overlap.
func (p *widePipeline) evaluate() {
	w := &p.workers[0]
	arith.Clear(p.z)
	for i := 0; i < int(p.elements()) && !p.Cancelled(); i++ {
		x := p.at(p.sides[0], i)
		p.Scale(&w.Work, x, p.scale)
		bit, _ := p.position(i)
		for j := 0; j < p.RingDegree && bit < int64(len(p.z))*arith.W; j, bit = j+1, bit+p.u {
			c, z := p.coefficient(x, j).Trim(), p.z[bit/arith.W:]
			if len(c) > len(z) {
				return // only a cancelled product has such a coefficient
			}
			carry := arith.AddMul(z, c, 1<<(bit%arith.W))
			arith.Increment(z[len(c):], carry)
		}
	}
	p.passed(evaluationStage, 0, math.MaxInt)
}
