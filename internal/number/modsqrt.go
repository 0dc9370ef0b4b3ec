package number

import "example.com/dkss/internal/natural"

// ModSqrt returns a root of the square x modulo an odd prime p, for 0 < x < p. Of the two, it
// is the one that math/big gives. If p is not prime, the result means nothing.
func (c *Calc) ModSqrt(x, p nat) nat {
	twos := nat(nil).Sub(p, natural.One).TrailingZeros()
	f := c.newField(p, min(twos, manyUses)*twos/4)
	defer f.release()
	one, a := f.enter(nil, natural.One), f.enter(nil, nat(nil).Set(x))
	raise := func(x nat, shift int64) nat { // to the power of p/2^shift, rounded down
		if e := nat(nil).Rsh(p, shift); len(e) > 0 {
			return power(f, x, e, len(p))
		}
		return nat(nil).Set(one)
	}
	if twos == 2 { // Atkin: 2 is no square, so i below is a root of −1
		double := f.sub(nil, a, f.negative(a))
		v := raise(double, 3)
		i := f.mul(nil, double, f.mul(nil, v, v))
		return f.leave(nil, f.mul(nil, f.mul(nil, a, v), f.sub(i, i, one)))
	}

	// Tonelli and Shanks: root² = x·excess, and each step lowers the order of excess, a power of two.
	v := raise(a, twos+1)
	root := f.mul(nil, a, v)
	excess := f.mul(nil, root, v)
	var unit nat // of order 2^twos
	for twos > 1 && !f.equal(excess, one) {
		if unit == nil {
			nonSquare := c.nonSquare(f.n)
			if nonSquare == nil {
				return nil
			}
			unit = raise(f.enter(nil, nonSquare), twos)
		}
		order := int64(0) // of excess, as a power of two
		for v = v.Set(excess); !f.equal(v, one); order++ {
			v = f.mul(v, v, v)
			if order+1 == twos {
				return nil
			}
		}
		for ; twos > order; twos-- {
			if twos == order+1 {
				root = f.mul(root, root, unit)
			}
			unit = f.mul(unit, unit, unit)
		}
		excess = f.mul(excess, excess, unit)
	}
	return f.leave(root, root)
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
