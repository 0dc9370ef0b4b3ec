package number

import (
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Many remainders, by a tree (Bernstein, "Scaled remainder trees", 2004) that multiplies where the plain tree divides.
//
// A node P of the product tree gets the fractional part of x/P, to a word more than P has. If
// P = L·R, then x/L is that times R, so the fraction of L is the middle words of one product. At
// a leaf, the fraction times the leaf is the remainder. Each level is off by under 4/B
// of one unit of the remainder, so rounding gives it exactly.

// A descent is the memory for the remainders by the leaves of one tree.
type descent struct {
	results []nat
	levels  [2]nat // fractions, each of which overwrites those two levels above it
}

// Remainders returns x modulo each of some numbers above 0.
func (c *Calc) Remainders(x nat, moduli []nat) []nat {
	leaves, order := inOrder(moduli)
	sorted := make([]nat, len(moduli))
	if len(leaves) > 0 {
		c.byForest(sorted, x, newTree(leaves))
	}
	for i, at := range order {
		leaves[at] = sorted[i]
	}
	return leaves
}

// byForest leaves out the nodes that have over half of x's length: to divide by their halves costs less than to find them.
func (c *Calc) byForest(results []nat, x nat, whole tree) {
	c = c.Open(whole.words()+len(x), 16*len(x))
	defer c.Close()
	roots := whole.cut(nil, x.BitLen()*9/16)
	x, loan := scratch.Shareable(x, true)
	defer loan.Release()
	if parts := c.Parts(whole.words()); len(roots) >= 8*parts || c.oneEach(roots, whole, parts) {
		parts = min(len(roots), 8*parts)
		c.Each(whole.words(), parts, func(c *Calc, part int) {
			for i := part; i < len(roots); i += parts {
				c.byTree(results, x, roots[i])
			}
		})
		return
	}
	for _, root := range roots {
		c.byTree(results, x, root)
	}
}

// oneEach reports whether each goroutine had best take one root. That needs even shares, and the memory of all at once.
func (c *Calc) oneEach(roots []tree, whole tree, parts int) bool {
	return len(roots) == parts && whole.words() < parts*tuning.LongShare && !c.Budget.Capped() &&
		!slices.ContainsFunc(roots, func(t tree) bool { return t.bits() > whole.bits()/int64(parts)*9/8 })
}

// byTree sets the results for the leaves of one tree.
func (c *Calc) byTree(results []nat, x nat, t tree) {
	if len(t.leaves) == 1 {
		results[t.first] = c.Rem(nil, x, t.leaves[0])
		return
	}
	results, t = results[t.first:], newTree(t.leaves)
	buffer := scratch.Get(2*t.levelWords() + t.keepAll(nil))
	defer buffer.Release()
	d := descent{results, [2]nat{buffer.Words[:t.levelWords()], buffer.Words[t.levelWords():]}}
	t.keepAll(buffer.Words[2*t.levelWords():])
	c.subtrees(t)
	if t.words() <= tuning.PlainRemainders {
		d.plainly(c, t, c.Rem(t.room(d.levels[0]), x, c.node(t)))
		return
	}
	c.fractionOf(d.fraction(t, 0), x, c.node(t))

	type start struct {
		tree
		depth int
	}
	var starts []start
	d.down(c, t, 0, c.share(t), func(t tree, depth int) { starts = append(starts, start{t, depth}) })
	c.Each(t.words(), len(starts), func(c *Calc, i int) {
		d.down(c, starts[i].tree, starts[i].depth, tuning.PlainRemainders*arith.W, func(t tree, depth int) { d.round(c, t, d.fraction(t, depth)) })
	})
}

// keepAll gives each node its own part of memory, unless that is nil, and returns the words that they take.
func (t tree) keepAll(memory nat) (words int) {
	if len(t.leaves) == 1 {
		return 0
	}
	left, right := t.halves()
	words = t.words() + 1
	if memory == nil {
		return words + left.keepAll(nil) + right.keepAll(nil)
	}
	t.nodes[right.first] = memory[:0:words]
	words += left.keepAll(memory[words:])
	return words + right.keepAll(memory[words:])
}

// fractionOf sets f to the first words after the point of x/p.
func (c *Calc) fractionOf(f, x, p nat) {
	buffer := scratch.Get(len(f) + len(x))
	defer buffer.Release()
	u := nat(buffer.Words)
	c.Clear(u[:len(f)])
	c.Copy(u[len(f):], x)
	q := c.Quo(u, u, p)
	q = q[:min(len(q), len(f))]
	c.Copy(f, q)
	c.Clear(f[len(q):])
}

func (d *descent) fraction(t tree, depth int) nat { return t.room(d.levels[depth%2])[:t.words()+1] }

// down finds the fractions of the highest nodes that are within some bits, and calls arrive for each.
func (d *descent) down(c *Calc, t tree, depth int, bits int64, arrive func(t tree, depth int)) {
	if t.within(bits) {
		arrive(t, depth)
		return
	}
	left, right := t.halves()
	c.splitFraction(d.fraction(t, depth), [2]nat{d.fraction(left, depth+1), d.fraction(right, depth+1)}, [2]nat{c.node(right), c.node(left)})
	d.down(c, left, depth+1, bits, arrive)
	d.down(c, right, depth+1, bits, arrive)
}

// splitFraction sets each z to the first words after the point of f times a factor. The two share the transform of f.
// What wraps around can reach the lowest word of z, but only if the top words of both factors together fit in one.
func (c *Calc) splitFraction(f nat, z, factors [2]nat) {
	longest := max(len(factors[0]), len(factors[1]))
	kept := c.NewFactor(f, Use{XWords: longest, Times: 2, Wrap: len(f), Unwanted: len(f) - max(len(z[0]), len(z[1]))})
	defer kept.Release()
	buffer := scratch.Get(kept.Words(longest))
	defer buffer.Release()
	for i, factor := range factors {
		kept.Wrapped(buffer.Words[:kept.Words(len(factor))], factor)
		c.Copy(z[i], buffer.Words[len(f)-len(z[i]):len(f)])
	}
}

// round turns the fraction of a node into its remainder, and finishes its leaves.
func (d *descent) round(c *Calc, t tree, f nat) {
	p := c.node(t)
	buffer := scratch.Get(len(f) + len(p))
	defer buffer.Release()
	c.Part(buffer.Words, f, p, len(buffer.Words), len(f)-1)
	arith.Increment(buffer.Words[len(f)-1:], 1<<(arith.W-1))
	d.plainly(c, t, nat(buffer.Words[len(f):]).Trim()) // which is p for a fraction just below 1
}

// plainly finishes the leaves of a node from a number that has the same remainder.
func (d *descent) plainly(c *Calc, t tree, r nat) {
	for i, m := range t.leaves {
		d.results[t.first+i] = c.Rem(nil, r, m)
	}
}
