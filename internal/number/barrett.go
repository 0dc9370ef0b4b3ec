package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Division by multiplying with a reciprocal (Barrett), which Newton's method finds.
//
// For v of n words, let I be at most B^(n+k)/v and within 7 of it. The top k words of
// u times I give k words of the quotient, short by at most 9. The remainder is
// then known to be small, so a product that wraps around is enough to find it.

const maxShortfall = 9

// A barrett divides by one normalized v. The zero value stands for none.
type barrett struct {
	block      int // k
	reciprocal Factor
	divisor    Factor
}

// newBarrett returns the zero value if the reciprocal would not repay its cost.
func (c *Calc) newBarrett(v nat, quotientWords, uses int) barrett {
	n := len(v)
	quotientWords++ // for the guard word of a quotient alone
	blocks := natural.CeilDiv(quotientWords, n+4)
	threshold := tuning.Current.BarrettReused
	if uses*blocks < 4 {
		threshold = tuning.Current.Barrett
		if blocks == 1 && uses == 1 && 3*quotientWords > n {
			blocks = 2 // a reciprocal of half the length costs less than the second block
		}
	}
	if min(n, quotientWords) < threshold {
		return barrett{}
	}
	k := natural.CeilDiv(quotientWords, blocks)
	return barrett{k, c.NewFactor(c.reciprocal(v, k), Use{XWords: k, Times: uses * blocks}), c.NewWrappedFactor(v, k, n+1, uses*blocks)}
}

func (b *barrett) Release() {
	b.reciprocal.Release()
	b.divisor.Release()
}

// divide is DivideNormalized. If guarded, neither the lowest word of q nor the remainder is wanted.
func (b *barrett) divide(c *Calc, q, u, v nat, guarded bool) {
	n := len(v)
	buffer := scratch.Get(2*b.block + 1)
	defer buffer.Release()
	for end := len(q); end > 0; end -= b.block {
		start := max(0, end-b.block)
		q, u := q[start:end], u[start:end+n]
		if len(q) < tuning.Current.BarrettReused/2 {
			c.DivideNormalized(q, u, v)
			continue
		}
		estimate := buffer.Words[:len(q)+b.block+1]
		b.reciprocal.Times(estimate, u[n:])
		arith.Copy(q, estimate[b.block:][:len(q)])
		if guarded && start == 0 && q[0] <= ^word(0)-maxShortfall {
			return // no correction could carry out of that word
		}
		r := b.divisor.SubtractProduct(u, q)
		for steps := 1; arith.Cmp(r, v) >= 0; steps++ {
			checkCorrections(steps, maxShortfall, "Barrett's quotient")
			arith.Sub(r, r, v)
			arith.Increment(q, 1)
		}
	}
}

// reciprocal returns the I above, in k + 1 words, for a normalized v.
// It holds for any v that starts with the same k words.
func (c *Calc) reciprocal(v nat, k int) nat {
	if len(v) < k {
		v = append(make(nat, k-len(v), k), v...)
	}
	v = v[len(v)-k:]
	if k >= tuning.Current.Barrett/2 {
		return c.newtonStep(v, c.reciprocal(v, k/2+1))
	}
	z, u := make(nat, k+1), make(nat, 2*k+1)
	u[2*k] = 1
	c.DivideNormalized(z, u, v)
	arith.Decrement(z, droppedWords)
	return z
}

// droppedWords is how much further words of v can lower B^2k/v.
const droppedWords = 4

// newtonStep returns the reciprocal of v's k words from y, a reciprocal to h > k/2 words. With
// e = B^(k+h) − v·y, which is below 7·B^k, y·B^(k−h) + y·e/B^2h is within 2 below B^2k/v.
func (c *Calc) newtonStep(v, y nat) nat {
	k, h := len(v), len(y)-1
	buffer := scratch.Get(k + h + 1 + k + 3)
	defer buffer.Release()
	power, correction := nat(buffer.Words[:k+h+1]), nat(buffer.Words[k+h+1:])
	arith.Clear(power)
	power[k+h] = 1
	e := c.subtractProduct(power, y, v, k+1)

	c.Whole(correction, y, e[h-1:], c.Budget)
	z := make(nat, k+1)
	arith.Copy(z[k-h:], y)
	arith.Add(z, z, correction[h+1:])
	arith.Decrement(z, droppedWords)
	return z
}
