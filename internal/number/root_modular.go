package number

import "example.com/dkss/internal/natural"

// ModSqrt returns a root of the square x modulo an odd prime p, for 0 < x < p. Of the two, it
// is the one that math/big gives. If p is not prime, the result means nothing.
func (c *Calc) ModSqrt(x, p nat) nat {
	twos := nat(nil).Sub(p, natural.One).TrailingZeros()
	if twos == 1 {
		e := nat(nil).Rsh(p, 2)
		return c.Exp(nil, x, e.Add(e, natural.One), p)
	}
	f := c.newField(p, min(twos, manyUses)*twos/4)
	defer f.release()
	one, a := f.from(natural.One), f.from(x)
	raise := func(x nat, shift int64) nat { // to the power of p/2^shift, rounded down
		if e := nat(nil).Rsh(p, shift); len(e) > 0 {
			return f.power(x, e)
		}
		return nat(nil).Set(one)
	}
	if twos == 2 { // Atkin, "Probabilistic primality testing", 1992: 2 is no square, so i below is a root of −1
		double := f.difference(nil, a, f.negative(a))
		v := raise(double, 3)
		i := f.product(nil, double, f.product(nil, v, v))
		return f.leave(f.product(nil, f.product(nil, a, v), f.difference(i, i, one)))
	}

	// Tonelli's method (Shanks, "Five number-theoretic algorithms", 1973): root² = x·excess, and each step lowers the order of excess, a power of two.
	v := raise(a, twos+1)
	root := f.product(nil, a, v)
	excess := f.product(nil, root, v)
	var unit nat // of order 2^twos
	for twos > 1 && !f.equal(excess, one) {
		if unit == nil {
			nonSquare := c.nonSquare(f.m)
			if nonSquare == nil {
				return nil
			}
			unit = raise(f.from(nonSquare), twos)
		}
		order := int64(0) // of excess, as a power of two
		for v = v.Set(excess); !f.equal(v, one); order++ {
			v = f.squared(v)
			if order+1 == twos {
				return nil
			}
		}
		for ; twos > order; twos-- {
			if twos == order+1 {
				root = f.product(root, root, unit)
			}
			unit = f.squared(unit)
		}
		excess = f.product(excess, excess, unit)
	}
	return f.leave(root)
}

// nonSquare returns the least number whose Jacobi symbol over p is not 1. A square p may have none within reach, and gets nil.
func (c *Calc) nonSquare(p nat) nat {
	const suspicious = 24
	n := nat{2}
	for c.Jacobi(n, p) == 1 {
		n[0]++
		if n[0] == suspicious && c.IsSquare(p) {
			return nil
		}
	}
	return n
}
