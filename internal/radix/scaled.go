package radix

import (
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Printing by a tree (Bernstein, "Scaled remainder trees", 2004) that multiplies where the plain tree divides.
//
// A block of n groups with the value v is held as a fraction f of n + 1 words, such that f·G^n is v
// plus between 1/8 and 7/8. The lower half of the block is then the fractional part λ of f·G^(n/2),
// of which only the middle words of the product are needed. The upper half is the top of f
// itself, which is worth its value plus λ. One bit, added if λ < 1/2 and subtracted if not, moves
// that back to between 1/8 and 7/8. Every rounding costs about 1/B, so the margins last.

// fractionLeaf is the most groups that are taken from a fraction by multiplying by a single word.
func fractionLeaf() int { return min(tuning.Current.PipelineShorter, maxFractionLeaf) }

const maxFractionLeaf = 48

// toGroupsScaled is toGroups for long numbers. The first split is a division, whose
// reciprocal also serves to turn both halves into fractions.
func (r *radix) toGroupsScaled(c *number.Calc, z, x nat) {
	t := r.balancedTree(c, len(z), fractionLeaf())
	top := t.powers[len(t.powers)-1]
	t.powers = t.powers[:len(t.powers)-1]
	stride := t.leaf + 1
	half := stride << len(t.powers)
	buffer := scratch.Get(2 * half)
	defer buffer.Release()
	fractions := nat(buffer.Words)
	if high, low, sparse := top.toFractions(c, fractions, z, x); sparse {
		r.toGroups(c, z[:top.n], low)
		r.toGroups(c, z[top.n:], high)
		return
	}

	parts, sub := tree{t.leaf, append(t.powers, top)}.subtrees(c)
	if parts == 1 {
		sub = t
	}
	for level := len(t.powers) - 1; level >= len(sub.powers); level-- {
		t.powers[level].splitFractions(c, fractions, stride<<level)
	}
	size := len(fractions) / parts
	c.Each(len(z), parts, func(c *number.Calc, part int) {
		own := fractions[part*size:][:size]
		for level, p := range slices.Backward(sub.powers) {
			p.splitFractions(c, own, stride<<level)
		}
		var groups [maxFractionLeaf]word
		for at := part * size / stride * t.leaf; len(own) > 0 && at < len(z); own, at = own[stride:], at+t.leaf {
			r.takeGroups(groups[:t.leaf], own[:stride])
			copy(z[at:], groups[:t.leaf])
		}
	})
}

// toFractions divides x by p, and puts the fractions of the remainder and of the quotient at the tops of the
// halves of z. If the remainder is short, as for a power of the base, it returns both as they are.
// They lie in the halves of spare if they fit, which may start with x.
func (p radixPower) toFractions(c *number.Calc, z, spare, x nat) (high, low nat, sparse bool) {
	d := c.NewDivisor(p.rest, p.n+2, 3)
	defer d.Release()
	below := min(p.zeros, len(x))
	high, low = d.QuoRem(spare[p.n:p.n:len(spare)], spare[below:below:p.n], x[below:])
	arith.Copy(spare, x[:below])
	low = spare[:below+len(low)].Trim()
	if len(low) < p.n/2 {
		return high, low, true
	}
	shift := p.n + 1 - p.zeros
	buffer := scratch.Get(shift + p.n)
	defer buffer.Release()
	for i, v := range [...]nat{low, high} {
		// The fraction is (v + 1/2)·B^(n+1)/G^n.
		u := nat(buffer.Words[:shift+len(v)])
		c.Clear(u[:shift])
		c.Copy(u[shift:], v)
		u[shift-1] = 1 << (arith.W - 1)
		f := z[(i+1)*len(z)/2-p.n-1:][: p.n+1 : p.n+1]
		q := d.Quo(f, u.Trim())
		arith.Clear(f[len(q):])
	}
	return nil, nil, false
}

// splitFractions replaces the fraction at the top of each block of 2·half words by those of its halves.
func (p radixPower) splitFractions(c *number.Calc, u nat, half int) {
	// The top words of a fraction become whole when they are multiplied by the zeros.
	words := 2*p.n + 1 - p.zeros
	f := c.NewFactor(p.rest, number.Use{
		XWords: words, Times: len(u) / (2 * half),
		Wrap: max(words, len(p.rest)+p.n+1), Unwanted: words - p.n - 1,
	})
	defer f.Release()
	buffer := scratch.Get(f.Words(words))
	defer buffer.Release()
	bit := int64(p.n+1)*arith.W - p.bitLen() - 2 // worth from 1/8 to 1/4
	for ; len(u) > 0; u = u[2*half:] {
		f.Wrapped(buffer.Words, u[2*half-2*p.n-1:][:words])
		low, high := u[half-p.n-1:half], u[2*half-p.n-1:2*half]
		c.Copy(low, buffer.Words[words-len(low):words])
		if low[p.n]>>(arith.W-1) == 0 {
			arith.Increment(high[bit/arith.W:], 1<<(bit%arith.W))
		} else {
			arith.Decrement(high[bit/arith.W:], 1<<(bit%arith.W))
		}
	}
}
