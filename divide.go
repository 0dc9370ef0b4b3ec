package dkss

import (
	"fmt"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// Division of u by v, in base B = 2^W.
//
// Every method works on a normalized problem: v has its top bit set, u has
// len(q) + len(v) words, and the top len(v) of them are less than v. It sets q and
// leaves the remainder in u[:len(v)].

// errDivisionByZero is the value that math/big panics with.
const errDivisionByZero = "division by zero"

// QuoRem sets z to x/y, rounded down, and r to x − y·z, and returns them.
// It panics if y is 0. If z and r are the same variable, its value is undefined.
func (z *Nat) QuoRem(x, y, r *Nat) (*Nat, *Nat) {
	z.abs, r.abs = z.abs.quoRem(r.abs, x.abs, y.abs)
	return z, r
}

// DivMod is the same as [Nat.QuoRem], since a Nat has no sign.
func (z *Nat) DivMod(x, y, m *Nat) (*Nat, *Nat) { return z.QuoRem(x, y, m) }

// Quo sets z to x/y, rounded down, and returns z. It panics if y is 0.
func (z *Nat) Quo(x, y *Nat) *Nat {
	z.abs, _ = z.abs.quoRem(nil, x.abs, y.abs)
	return z
}

// Div is the same as [Nat.Quo].
func (z *Nat) Div(x, y *Nat) *Nat { return z.Quo(x, y) }

// Rem sets z to the remainder of x/y and returns z. It panics if y is 0.
func (z *Nat) Rem(x, y *Nat) *Nat {
	_, z.abs = nat(nil).quoRem(z.abs, x.abs, y.abs)
	return z
}

// Mod is the same as [Nat.Rem].
func (z *Nat) Mod(x, y *Nat) *Nat { return z.Rem(x, y) }

// quoRem returns x/y in z and the remainder in r. Either may overlap an operand.
func (z nat) quoRem(r, x, y nat) (quotient, remainder nat) {
	switch {
	case len(y) == 0:
		panic(errDivisionByZero)
	case arith.Cmp(x, y) < 0:
		return z[:0], r.set(x)
	case len(y) == 1:
		d := arith.NewDivisor(y[0])
		z = z.over(len(x), x, nil)
		rest := d.Divide(z, x, 0)
		r = r.apart(1, z, nil)
		r[0] = rest
		return z.trim(), r.trim()
	}
	d := newDivisor(y, len(x)-len(y)+1, 1)
	defer d.release()
	return d.quoRem(z, r, x)
}

// checkCorrections panics if an estimate has needed more steps than it is proved to.
func checkCorrections(steps, bound int, estimate string) {
	if steps > bound {
		panic(fmt.Sprintf("dkss: %s is off by more than %d: a product was wrong, or an operand changed during the call", estimate, bound))
	}
}

// A divisor is a number prepared for dividing by.
type divisor struct {
	v       nat // normalized
	shift   uint
	buffer  *scratch.Buffer
	barrett barrett // if that is the faster method
}

// newDivisor prepares y > 0 for about the given number of divisions, with quotients of the given length.
func newDivisor(y nat, quotientWords, uses int) divisor {
	d := divisor{shift: uint(bits.LeadingZeros(uint(y[len(y)-1]))), buffer: scratch.Get(len(y))}
	d.v = d.buffer.Words
	arith.Lsh(d.v, y, d.shift)
	d.barrett = newBarrett(d.v, quotientWords, uses)
	return d
}

func (d *divisor) release() {
	d.barrett.release()
	d.buffer.Release()
}

// quoRem returns the quotient of x in q and the remainder in r. Either may overlap x.
func (d *divisor) quoRem(q, r, x nat) (quotient, remainder nat) {
	n := len(d.v)
	if len(x) < n {
		return q[:0], r.set(x)
	}
	buffer := scratch.Get(len(x) + 1)
	defer buffer.Release()
	u := nat(buffer.Words)
	u[len(x)] = arith.Lsh(u, x, d.shift)

	q = q.apart(len(u)-n, nil, nil)
	if d.barrett.block > 0 {
		d.barrett.divide(q, u, d.v)
	} else {
		divideNormalized(q, u, d.v)
	}
	r = r.apart(n, q, nil)
	arith.Rsh(r, u[:n], d.shift)
	return q.trim(), r.trim()
}

// divideNormalized divides by schoolbook, or by halves of the quotient
// (Burnikel and Ziegler). A short quotient comes from the top words of u and v
// alone; the rest of v can make it at most 2 too large.
func divideNormalized(q, u, v nat) {
	k, n := len(q), len(v)
	switch {
	case n == 1:
		d := arith.NewDivisor(v[0])
		u[0] = d.Divide(q, u[:k], u[k])
	case n < tuned.recursiveDivide || k < tuned.recursiveDivide/2 && n <= longestRow:
		divideSchoolbook(q, u, v)
	case k >= n:
		for block := min(n, (k+1)/2); k > 0; k -= block {
			at := max(0, k-block)
			divideNormalized(q[at:k], u[at:k+n], v)
		}
	default:
		divideShort(q, u, v)
	}
}

// longestRow keeps one step of schoolbook division, which cannot be preempted, short.
const longestRow = 1 << 15

// divideShort is divideNormalized for len(q) < len(v).
func divideShort(q, u, v nat) {
	k, n := len(q), len(v)
	uTop, vTop := u[n-k:], v[n-k:]
	var top word // of the partial remainder, which may pass through −1 and −2
	if arith.Cmp(uTop[k:], vTop) < 0 {
		divideNormalized(q, uTop, vTop)
	} else { // they are equal, and the estimate is B^k − 1
		for i := range q {
			q[i] = ^word(0)
		}
		top = arith.Add(uTop, uTop[:k], vTop)
	}
	product := scratch.Get(n)
	defer product.Release()
	multiply(product.Words, q, v[:n-k], team.Budget{})
	top -= arith.Sub(u, u[:n], product.Words)
	for steps := 1; top != 0; steps++ {
		checkCorrections(steps, 2, "a quotient from the top words")
		arith.Decrement(q, 1)
		top += arith.Add(u, u[:n], v)
	}
}

// divideSchoolbook finds one word of the quotient at a time (Knuth's Algorithm D), for len(v) ≥ 2.
func divideSchoolbook(q, u, v nat) {
	n := len(v)
	v1, v0 := uint(v[n-1]), uint(v[n-2])
	d := arith.NewDivisor(v[n-1])
	for j := len(q) - 1; j >= 0; j-- {
		u := u[j : j+n+1]
		guess := ^uint(0)
		if uint(u[n]) < v1 {
			var rest uint
			guess, rest = d.Step(uint(u[n]), uint(u[n-1]))
			// The next words catch nearly every guess that is too large.
			if hi, lo := bits.Mul(guess, v0); hi > rest || hi == rest && lo > uint(u[n-2]) {
				guess--
			}
		}
		for top, steps := u[n]-arith.SubMul(u, v, word(guess)), 1; top != 0; guess, steps = guess-1, steps+1 {
			checkCorrections(steps, 2, "a word of the quotient")
			top += arith.Add(u, u[:n], v)
		}
		q[j] = word(guess)
	}
}
