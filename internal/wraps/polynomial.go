package wraps

import "example.com/dkss/internal/arith"

// A polynomial in x has signed coefficients of one size, in two's complement. Those of the
// result fit that size, so it does no harm if others overflow on the way.
type polynomial struct {
	words nat
	size  int
}

func (p polynomial) len() int               { return len(p.words) / p.size }
func (p polynomial) at(k int) nat           { return p.words[k*p.size:][:p.size] }
func (p polynomial) first(n int) polynomial { return polynomial{p.words[:n*p.size], p.size} }
func (p polynomial) from(k int) polynomial  { return polynomial{p.words[k*p.size:], p.size} }

// The next three work modulo xⁿ − 1, where n is the length of p.

// setDifferences sets p = (1 − x^e)·a.
func (p polynomial) setDifferences(a polynomial, e int) {
	for k, n := 0, p.len(); k < n; k++ {
		arith.Sub(p.at(k), a.at(k), a.at((k+n-e)%n))
	}
}

// subtractWrapped sets p = p − a, for an a of any length.
func (p polynomial) subtractWrapped(a polynomial) {
	for k, n := 0, p.len(); k < a.len(); k++ {
		arith.Sub(p.at(k%n), p.at(k%n), a.at(k))
	}
}

// setQuotient finds a p with (x^d − 1)·p = a, where e is the greatest common divisor of d and n, and
// x^e − 1 divides a. Steps of d lead round e cycles, and each coefficient follows from the one a step before.
func (p polynomial) setQuotient(a polynomial, d, e int) {
	n := p.len()
	for start := range e {
		clear(p.at(start))
		for before, k := start, (start+d)%n; k != start; before, k = k, (k+d)%n {
			arith.Sub(p.at(k), p.at(before), a.at(k))
		}
	}
}

// hornerStep takes (1 − x^e)·t, in the first n coefficients, and v after those. It leaves t + F·v, in e fewer.
func (p polynomial) hornerStep(m Modulus) {
	for k := range p.len() - m.E {
		if k+m.N < p.len() {
			arith.Sub(p.at(k), p.at(k), p.at(k+m.N))
		}
		if k >= m.E {
			arith.Add(p.at(k), p.at(k), p.at(k-m.E))
		}
	}
}
