package number

import (
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
)

// descend takes two numbers above 0 down until both are their GCD. If steps are
// wanted, it returns them, as matrices that get shorter and of which none is the identity.
func (c *Calc) descend(a, b nat, wanted bool) (g nat, steps []*matrix) {
	e := euclid{Calc: c, v: [2]nat{nat(nil).Set(a), nat(nil).Set(b)}}
	next := func() *matrix {
		if !wanted {
			return nil
		}
		steps = append(steps, newMatrix())
		return steps[len(steps)-1]
	}
	for more := true; more && e.words() >= tuning.Current.HalfGCD; {
		if m := e.reduceTop(e.words() * 2 / 3); wanted {
			steps = append(steps, m)
		}
		more = e.step(0, next())
	}
	e.reduce(0, next())
	return e.v[0], slices.DeleteFunc(steps, (*matrix).isIdentity)
}

// GCD returns the greatest common divisor of a > 0 and b > 0.
func (c *Calc) GCD(a, b nat) nat {
	g, _ := c.descend(a, b, false)
	return g
}

// Bezout also returns the least x and y with g = a·x − b·y, or if negative is set g = b·y − a·x.
// Those are the cofactors that Euclid's algorithm gives. It leaves out y unless that is wanted.
func (c *Calc) Bezout(a, b nat, yWanted bool) (g, x, y nat, negative bool) {
	g, steps := c.descend(a, b, true)
	if len(steps) == 0 {
		return g, nil, nat{1}, true
	}
	// Both numbers end as g. The one that the last step left alone has the lesser cofactors.
	last := steps[len(steps)-1].entry
	if negative = arith.Cmp(last[1][1], last[1][0]) > 0; negative {
		x, y = last[1][0], last[0][0]
	} else {
		x, y = last[1][1], last[0][1]
	}
	e := euclid{Calc: c}
	for i, m := range slices.Backward(steps[:len(steps)-1]) {
		rows := m.entry
		if i == 0 && !yWanted {
			rows[0] = [2]nat{}
		}
		earlier := e.sumsOfProducts([2]nat{}, rows, [2]nat{y, x})
		y, x = earlier[0], earlier[1]
	}
	return g, x, y, negative
}

// ModInverse returns 1/a modulo n > 0, if there is one.
func (c *Calc) ModInverse(a, n nat) (inverse nat, ok bool) {
	if a = c.Rem(nil, a, n); len(a) == 0 {
		return nil, arith.Cmp(n, natural.One) == 0
	}
	g, x, _, negative := c.Bezout(a, n, false)
	if negative {
		x = x.Sub(n, x)
	}
	return x, arith.Cmp(g, natural.One) == 0
}

// Jacobi returns the Jacobi symbol of a over an odd b.
//
// Let the steps from (a, b) to (1, 1) have T turns, and let a′ be the inverse of a that is
// their last entry. Dedekind's sum has 12·b·s(a, b) = a + a′ − b·(T + 2), and that is
// b + 1 − 2·(a/b) modulo 8.
func (c *Calc) Jacobi(a, b nat) int {
	if len(a) == 0 {
		a = b
	}
	g, steps := c.descend(a, b, true)
	if arith.Cmp(g, natural.One) != 0 {
		return 0
	}
	row, turns := [2]word{0, 1}, word(0)
	for _, m := range steps {
		low := func(i, j int) word { return word(m.entry[i][j].Uint64()) }
		row, turns = [2]word{row[0]*low(0, 0) + row[1]*low(1, 0), row[0]*low(0, 1) + row[1]*low(1, 1)}, turns+m.turns
	}
	return 2 - int((b[0]+1-a[0]-row[1]+b[0]*(turns+2))%8/2)
}
