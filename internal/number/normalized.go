package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Division of u by v, in base B = 2^W.
//
// Every method works on a normalized problem: v has its top bit set, u has
// len(q) + len(v) words, and the top len(v) of them are less than v. It sets q and
// leaves the remainder in u[:len(v)].

// DivideNormalized divides by schoolbook, or by halves of the quotient
// (Burnikel and Ziegler). A short quotient comes from the top words of u and v
// alone; the rest of v can make it at most 2 too large.
func (c *Calc) DivideNormalized(q, u, v nat) {
	k, n := len(q), len(v)
	switch {
	case n == 1:
		d := arith.NewDivisor(v[0])
		u[0] = d.Divide(q, u[:k], u[k])
	case n < tuning.Current.RecursiveDivide || k < tuning.Current.RecursiveDivide/2 && n <= longestRow:
		divideSchoolbook(q, u, v)
	case k >= n:
		for block := min(n, (k+1)/2); k > 0; k -= block {
			at := max(0, k-block)
			c.DivideNormalized(q[at:k], u[at:k+n], v)
		}
	default:
		c.divideShort(q, u, v)
	}
}

// longestRow keeps one step of schoolbook division, which cannot be preempted, short.
const longestRow = 1 << 15

// divideShort is DivideNormalized for len(q) < len(v).
func (c *Calc) divideShort(q, u, v nat) {
	k, n := len(q), len(v)
	uTop, vTop := u[n-k:], v[n-k:]
	var top word // of the partial remainder, which may pass through −1 and −2
	if arith.Cmp(uTop[k:], vTop) < 0 {
		c.DivideNormalized(q, uTop, vTop)
	} else { // they are equal, and the estimate is B^k − 1
		for i := range q {
			q[i] = ^word(0)
		}
		top = arith.Add(uTop, uTop[:k], vTop)
	}
	product := scratch.Get(n)
	defer product.Release()
	c.Whole(product.Words, q, v[:n-k], c.Budget)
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
