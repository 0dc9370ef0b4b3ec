package number

import (
	"slices"
	"sync/atomic"

	"example.com/dkss/internal/natural"
)

// Chinese remainders. Let M be the product of the moduli. The term w·M/m is 0 modulo all of them but m, so the number
// is a sum of such terms, each with the w that gives the residue modulo m. A product tree finds such a sum in quasi-linear time.
// With every w = 1, the sum's remainders are those of each M/m, and the true w follow from them by one inverse each.

// CRT returns the least number that has the given residues, each below its modulus. It fails if two moduli share a factor.
func (c *Calc) CRT(residues, moduli []nat) (z nat, ok bool) {
	if len(moduli) == 0 {
		return nil, true
	}
	leaves, order := inOrder(moduli)
	t := newTree(leaves)
	natural.CheckSize(t.bits())
	c = c.Open(t.words(), 16*t.words())
	defer c.Close()
	c.subtrees(t)
	weights := c.Remainders(c.sumOfTerms(t, slices.Repeat([]nat{natural.One}, len(leaves))), leaves)

	var shared atomic.Bool
	parts := min(len(leaves), c.Parts(t.words()))
	c.Each(t.words(), parts, func(c *Calc, part int) {
		for i := part; i < len(leaves) && !shared.Load(); i += parts {
			inverse, ok := c.ModInverse(nil, weights[i], leaves[i], false)
			if !ok {
				shared.Store(true)
				return
			}
			weights[i] = c.Rem(weights[i], c.Mul(nil, inverse, residues[order[i]]), leaves[i])
		}
	})
	if shared.Load() {
		return nil, false
	}
	return c.Rem(nil, c.sumOfTerms(t, weights), c.node(t)), true
}

// sumOfTerms returns the sum of w·M/m over the leaves m of the whole tree t. Its lower nodes must have been found.
func (c *Calc) sumOfTerms(t tree, weights []nat) nat {
	share, sums := c.share(t), slices.Clone(weights)
	subtrees := t.cut(nil, share)
	c.Each(t.words(), len(subtrees), func(c *Calc, i int) { sums[subtrees[i].first] = c.sumAbove(subtrees[i], weights, 0) })
	return c.sumAbove(t, sums, share)
}

// sumAbove finds the sum for t from those for its highest nodes within some bits. Each is at the place of its first leaf.
func (c *Calc) sumAbove(t tree, sums []nat, bits int64) nat {
	if t.within(bits) {
		return sums[t.first]
	}
	left, right := t.halves()
	z := c.Mul(nil, c.sumAbove(left, sums, bits), c.node(right))
	return z.Add(z, c.Mul(nil, c.sumAbove(right, sums, bits), c.node(left)))
}
