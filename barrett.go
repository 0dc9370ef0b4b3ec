package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// Division by multiplying with a reciprocal (Barrett), which Newton's method finds.
//
// For v of n words, let I be at most B^(n+k)/v and within 7 of it. The top k words of
// u times I give k words of the quotient, short by at most 9. The remainder is
// then known to be small, so a product that wraps around is enough to find it.

// A barrett divides by one normalized v. The zero value stands for none.
type barrett struct {
	block      int // k
	reciprocal factor
	divisor    factor
}

// newBarrett returns the zero value if the reciprocal would not repay its cost.
func newBarrett(v nat, quotientWords, uses int) barrett {
	n := len(v)
	blocks := ceilDiv(quotientWords, n)
	threshold := tuned.barrettReused
	if uses*blocks < 4 {
		threshold = tuned.barrett
		if blocks == 1 && uses == 1 && 3*quotientWords > n {
			blocks = 2 // a reciprocal of half the length costs less than the second block
		}
	}
	if min(n, quotientWords) < threshold {
		return barrett{}
	}
	k := ceilDiv(quotientWords, blocks)
	return barrett{k, newFactor(reciprocal(v, k), k, uses*blocks), newWrappedFactor(v, k, n+1, uses*blocks)}
}

func (b *barrett) release() {
	b.reciprocal.release()
	b.divisor.release()
}

func (b *barrett) divide(q, u, v nat) {
	n := len(v)
	buffer := scratch.Get(2*b.block + 1)
	defer buffer.Release()
	for end := len(q); end > 0; end -= b.block {
		start := max(0, end-b.block)
		q, u := q[start:end], u[start:end+n]
		if len(q) < tuned.barrettReused/2 {
			divideNormalized(q, u, v)
			continue
		}
		estimate := buffer.Words[:len(q)+b.block+1]
		b.reciprocal.multiply(estimate, u[n:])
		arith.Copy(q, estimate[b.block:][:len(q)])
		r := b.divisor.subtractProduct(u, q)
		for steps := 1; arith.Cmp(r, v) >= 0; steps++ {
			checkCorrections(steps, 9, "Barrett's quotient")
			arith.Sub(r, r, v)
			arith.Increment(q, 1)
		}
	}
}

// reciprocal returns the I above, in k + 1 words, for a normalized v and k ≤ len(v).
func reciprocal(v nat, k int) nat {
	v = v[len(v)-k:]
	z := make(nat, k+1)
	if k < tuned.barrett/2 {
		u := make(nat, 2*k+1)
		u[2*k] = 1
		divideNormalized(z, u, v)
	} else {
		newtonStep(z, v, reciprocal(v, k/2+1))
	}
	// z is within 2 below B^2k/v. The words of v that were dropped can lower that by 4.
	arith.Decrement(z, 4)
	return z
}

// newtonStep sets z to the reciprocal of v's k words from y, a reciprocal to h > k/2
// words. With e = B^(k+h) − v·y, which is below 7·B^k, it is y·B^(k−h) + y·e/B^2h.
func newtonStep(z, v, y nat) {
	k, h := len(v), len(y)-1
	buffer := scratch.Get(k + h + 1 + k + 3)
	defer buffer.Release()
	power, correction := nat(buffer.Words[:k+h+1]), nat(buffer.Words[k+h+1:])
	arith.Clear(power)
	power[k+h] = 1

	f := newWrappedFactor(v, len(y), k+1, 1)
	e := func() nat {
		defer f.release()
		return f.subtractProduct(power, y)
	}()

	multiply(correction, y, e[h-1:], team.Budget{})
	arith.Copy(z[k-h:], y)
	arith.Add(z, z, correction[h+1:])
}
