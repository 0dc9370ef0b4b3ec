package number

import (
	"example.com/dkss/internal/arith"
)

// A Partial is two neighbouring remainders of Euclid's algorithm on a and b, and the sizes of their cofactors for b.
// The signs of the cofactors alternate.
type Partial struct {
	Remainders, Cofactors [2]nat
	LastIsNegative        bool // whether the second cofactor is below 0
}

// PartialGCD runs Euclid's algorithm on a ≥ b, up to the first remainder after a that is at most bound. It puts that one
// and the one before into z's memory, which may overlap the operands. It leaves the cofactors alone unless they are wanted.
func (c *Calc) PartialGCD(z Partial, a, b, bound nat, cofactors bool) Partial {
	// With b as the first number, the second row of the matrix has its cofactors: the first number is m₁₁·b modulo a, and the second −m₁₀·b.
	e, buffer := c.start(b, a, 0, 0, cofactors)
	defer buffer.Release()
	var steps matrix
	var m *matrix
	if cofactors {
		m, steps.first = &steps, 1
		m.setIdentity(e.room)
	}
	if len(a) >= 2*e.leastTop() && len(a)-len(bound) >= e.leastTop() {
		e.Calc = c.Open(euclidWeight*len(a), 14*len(a))
		defer e.Close()
		e.reduce(len(bound), m, nil)
	}
	last := 0 // the number that has been reduced last
	for bound.Less(e.v[last]) {
		if max(len(e.v[0]), len(e.v[1]))-min(len(e.v[0]), len(e.v[1])) <= 1 {
			e.lehmerSteps(bound.BitLen(), m)
		}
		last = e.nextToReduce(&steps)
		var q nat
		q, e.v[last] = e.QuoRem(e.spare[1], e.v[last], e.v[last], e.v[1-last])
		e.record(last, q, m)
	}
	for i, number := range [2]int{1 - last, last} {
		z.Remainders[i] = z.Remainders[i].Set(e.v[number])
		if cofactors {
			z.Cofactors[i] = z.Cofactors[i].Set(steps.entry[1][1-number])
		}
	}
	z.LastIsNegative = last == 1
	return z
}

// nextToReduce returns which number is the larger. If they are equal, the latest step has stopped one short of its
// quotient. So it returns the number that this step took from, which has the greater cofactor.
func (e *euclid) nextToReduce(m *matrix) int {
	order := arith.Cmp(e.v[0], e.v[1])
	if row := m.entry[1]; order == 0 && len(row[0]) > 0 {
		order = arith.Cmp(row[1], row[0])
	}
	if order > 0 {
		return 0
	}
	return 1
}
