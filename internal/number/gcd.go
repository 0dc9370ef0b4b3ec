package number

import (
	"math/bits"
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// start returns a euclid on copies of a/2^i and b/2^j, in a buffer that must be released.
func (c *Calc) start(a, b nat, i, j int64) (euclid, *scratch.Buffer) {
	n := max(len(a), len(b)) + 2
	buffer := scratch.Get(2*n + 16)
	memory := nat(buffer.Words)
	return euclid{
		Calc: c, v: [2]nat{memory[:0:n].Rsh(a, i), memory[n:n:2*n].Rsh(b, j)},
		spare: [2]nat{memory[2*n:][:0:8], memory[2*n+8:][:0:8]}, trail: trail{m11: 1},
	}, buffer
}

// descend takes two numbers above 0 down until both are their GCD. If any rows of their matrix are
// wanted, it returns the steps, as matrices that get shorter and of which none is the identity.
func (e *euclid) descend(rows int) (steps []*matrix) {
	next := func(words int) *matrix {
		if rows == 0 {
			return nil
		}
		steps = append(steps, newMatrix(words))
		return steps[len(steps)-1]
	}
	// Each row of cofactors makes Lehmer's steps dearer.
	for more := true; more && e.words() >= max(tuning.Current.HalfGCD, tuning.Current.LongGCD/(1+rows)); {
		if m := e.reduceTop(e.words() * 2 / 3); rows > 0 {
			steps = append(steps, m)
		}
		more = e.step(0, next(1))
	}
	last := next(e.words() + 1)
	if rows == 1 && len(steps) == 1 {
		last.first = 1
	}
	for more := arith.Cmp(e.v[0], e.v[1]) != 0; more; more = e.step(0, last) {
		e.wordSteps(0, last)
	}
	if last != nil && last.first == 1 {
		return steps
	}
	return slices.DeleteFunc(steps, (*matrix).isIdentity)
}

// GCD returns the greatest common divisor of a > 0 and b > 0 in z, which may overlap them.
func (c *Calc) GCD(z, a, b nat) nat {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 1 {
		return append(z[:0], wordGCD(arith.RemainderByWord(a, b[0]), b[0]))
	}
	i, j := a.TrailingZeros(), b.TrailingZeros()
	e, buffer := c.start(a, b, i, j)
	defer buffer.Release()
	if arith.Cmp(e.v[1], natural.One) == 0 || arith.Cmp(e.v[0], natural.One) == 0 {
		return z.Lsh(natural.One, min(i, j))
	}
	e.descend(0)
	return z.Lsh(e.v[0], min(i, j))
}

// wordGCD halves and subtracts (Stein), for b > 0.
func wordGCD(a, b word) word {
	twos := bits.TrailingZeros(uint(a | b))
	for b >>= bits.TrailingZeros(uint(b)); a != 0; {
		a >>= bits.TrailingZeros(uint(a)) % arith.W
		a, b = max(a, b)-min(a, b), min(a, b)
	}
	return b << twos
}

// Bezout also returns the least x and y with g = a·x − b·y, or if negative is set g = b·y − a·x.
// Those are the cofactors that Euclid's algorithm gives. It leaves out y unless that is wanted.
func (c *Calc) Bezout(a, b nat, yWanted bool) (g, x, y nat, negative bool) {
	if arith.Cmp(a, b) == 0 {
		return g.Set(a), nil, nat{1}, true
	}
	e, buffer := c.start(a, b, 0, 0)
	defer buffer.Release()
	rows := 1
	if yWanted {
		rows = 2
	}
	steps := e.descend(rows)
	g = g.Set(e.v[0])
	// Both numbers end as g. The one that the last step left alone has the lesser cofactors.
	last := steps[len(steps)-1].entry
	if negative = arith.Cmp(last[1][1], last[1][0]) > 0; negative {
		x, y = last[1][0], last[0][0]
	} else {
		x, y = last[1][1], last[0][1]
	}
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
	rest := c.Rem(nil, a, n)
	switch {
	case len(rest) == 0:
		return nil, arith.Cmp(n, natural.One) == 0
	case (rest[0]|n[0])&1 == 0:
		return nil, false
	case n.IsPowerOfTwo():
		return c.binaryInverse(rest, n.BitLen()-1), true
	}
	g, x, _, negative := c.Bezout(rest, n, false)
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
	// 2 is a square modulo b = 8k ± 1, and is none modulo 8k ± 3.
	twos, sign := a.TrailingZeros(), 1
	if twos&1 == 1 && (b[0]+2)&4 != 0 {
		sign = -1
	}
	e, buffer := c.start(a, b, twos, 0)
	defer buffer.Release()
	if arith.Cmp(e.v[0], natural.One) == 0 {
		return sign
	}
	a0, b0 := uint(e.v[0][0]), uint(b[0])
	if e.descend(0); arith.Cmp(e.v[0], natural.One) != 0 {
		return 0
	}
	return sign * (2 - int((b0+1-a0-e.trail.m11+b0*(e.trail.turns+2))%8/2))
}
