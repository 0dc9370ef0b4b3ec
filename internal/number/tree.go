package number

import (
	"slices"
	"sort"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
)

// A product tree has numbers as its leaves, and the product of its two halves at each node.
// The leaves are sorted by length, and each half has about half of the bits. So a long
// number among short ones is multiplied once, at the top.

// A tree is the leaves below one node.
type tree struct {
	leaves []nat
	before []int64 // for each leaf and for the end, the bits in all before it
	first  int     // the place of the first leaf in the whole tree
	nodes  []nat   // of the whole tree, each at the place of its right half; empty until it is found
}

// newTree needs leaves above 0, in order of their lengths in words.
func newTree(leaves []nat) tree {
	before := make([]int64, len(leaves)+1)
	for i, x := range leaves {
		before[i+1] = before[i] + x.BitLen()
	}
	return tree{leaves, before, 0, make([]nat, len(leaves))}
}

func byLength(x, y nat) int { return len(x) - len(y) }

// inOrder returns numbers as newTree needs them, and the place that each had.
func inOrder(numbers []nat) (leaves []nat, order []int) {
	leaves, order = make([]nat, len(numbers)), make([]int, len(numbers))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return byLength(numbers[i], numbers[j]) })
	for i, at := range order {
		leaves[i] = numbers[at]
	}
	return leaves, order
}

func (t tree) bits() int64 { return t.before[len(t.leaves)] - t.before[0] }

// words returns a length that holds the product.
func (t tree) words() int { return int(natural.CeilDiv(t.bits(), arith.W)) }

// room returns the node's part of memory that is laid out for a whole level. It has a word to spare.
func (t tree) room(level nat) nat {
	return level[t.offset(0):t.offset(0):t.offset(len(t.leaves))]
}

func (t tree) offset(leaf int) int { return int(t.before[leaf]/arith.W) + 2*(t.first+leaf) }

// levelWords returns the size of that memory, for the whole tree.
func (t tree) levelWords() int { return t.offset(len(t.leaves)) }

// halves needs two leaves or more.
func (t tree) halves() (left, right tree) {
	middle := t.before[0] + t.bits()/2
	i := 1 + sort.Search(len(t.leaves)-2, func(i int) bool { return t.before[i+1]+t.before[i+2] >= 2*middle })
	return tree{t.leaves[:i], t.before[:i+1], t.first, t.nodes}, tree{t.leaves[i:], t.before[i:], t.first + i, t.nodes}
}

// within reports whether t is one leaf, or has at most some bits.
func (t tree) within(bits int64) bool { return len(t.leaves) == 1 || t.bits() <= bits }

// cut appends the highest nodes that are within some bits.
func (t tree) cut(nodes []tree, bits int64) []tree {
	if t.within(bits) {
		return append(nodes, t)
	}
	left, right := t.halves()
	return right.cut(left.cut(nodes, bits), bits)
}

// share returns the bits of the subtrees to give to the goroutines. Leaves longer than that are no work for any.
func (c *Calc) share(t tree) int64 {
	parts, n := int64(c.Parts(t.words())), len(t.leaves)
	for parts > 1 && n > 1 && t.before[n]-t.before[n-1] > t.bits()/parts {
		n--
	}
	return (t.before[n] - t.before[0]) / parts * 9 / 8
}

// Product returns the product of numbers above 0 in z, which may overlap them. It reorders the list.
func (c *Calc) Product(z nat, numbers []nat) nat {
	if len(numbers) == 0 {
		return z.Set(natural.One)
	}
	slices.SortFunc(numbers, byLength)
	t := newTree(numbers)
	natural.CheckSize(t.bits())
	if len(numbers) == 1 {
		return z.Set(numbers[0])
	}
	c = c.Open(t.words(), 2*t.levelWords())
	defer c.Close()
	even, odd := scratch.Get(t.levelWords()), scratch.Get(t.levelWords())
	defer even.Release()
	defer odd.Release()
	left, right := t.halves()
	left.alternate(even.Words, odd.Words)
	right.alternate(even.Words, odd.Words)
	c.subtrees(t)
	return c.Mul(z, c.node(left), c.node(right))
}

// alternate places the nodes so that each overwrites those two levels below it.
func (t tree) alternate(own, below nat) {
	if len(t.leaves) > 1 {
		left, right := t.halves()
		t.nodes[right.first] = t.room(own)
		left.alternate(below, own)
		right.alternate(below, own)
	}
}

// subtrees finds the lower nodes side by side, if there are goroutines for that.
func (c *Calc) subtrees(t tree) {
	if bits := c.share(t); bits < t.bits() {
		subtrees := t.cut(nil, bits)
		c.Each(t.words(), len(subtrees), func(c *Calc, i int) { c.node(subtrees[i]) })
	}
}

// node returns the product of t's leaves, and finds it if need be.
func (c *Calc) node(t tree) nat {
	if len(t.leaves) == 1 {
		return t.leaves[0]
	}
	left, right := t.halves()
	node := &t.nodes[right.first]
	if len(*node) == 0 {
		*node = c.Mul(*node, c.node(left), c.node(right))
	}
	return *node
}
