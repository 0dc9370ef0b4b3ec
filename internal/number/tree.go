package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
)

// factors are numbers to be multiplied, with their twos apart and the rest packed into groups of 64 bits.
type factors struct {
	groups []uint64
	last   uint64 // the group that is being filled, or 0
	twos   int64
}

func (f *factors) add(n uint64) {
	zeros := bits.TrailingZeros64(n)
	n, f.twos = n>>zeros, f.twos+int64(zeros)
	if hi, lo := bits.Mul64(max(f.last, 1), n); hi == 0 {
		f.last = lo
	} else {
		f.groups, f.last = append(f.groups, f.last), n
	}
}

// productOf returns the product of f without its twos. Each goroutine takes a subtree.
func (c *Calc) productOf(f factors) nat {
	groups := append(f.groups, max(f.last, 1))
	if len(groups) <= treeLeaf {
		return c.tree(nil, nil, groups)
	}
	parts := make([]nat, c.Parts(4*len(groups)))
	c.Each(4*len(groups), len(parts), func(c *Calc, i int) {
		size := natural.CeilDiv(len(groups), len(parts))
		own := groups[min(i*size, len(groups)):min((i+1)*size, len(groups))]
		spare := scratch.Get(len(own) * groupWords)
		defer spare.Release()
		parts[i] = c.tree(make(nat, len(own)*groupWords), spare.Words, own)
	})
	return c.productOfAll(parts)
}

// productOfAll returns the product of a power of two of numbers, whose list it destroys.
func (c *Calc) productOfAll(parts []nat) nat {
	for ; len(parts) > 1; parts = parts[:len(parts)/2] {
		for i := range len(parts) / 2 {
			parts[i] = c.Mul(nil, parts[2*i], parts[2*i+1])
		}
	}
	return parts[0]
}

const (
	treeLeaf   = 16 // the most groups that are multiplied in one by one
	groupWords = 64 / arith.W
)

// tree returns the product of groups in z, by halves. Unless it is a leaf, z and spare have room for all the groups.
func (c *Calc) tree(z, spare nat, groups []uint64) nat {
	if half := len(groups) / 2; len(groups) > treeLeaf {
		at := half * groupWords
		return c.Mul(z, c.tree(spare[:at:at], z[:at:at], groups[:half]), c.tree(spare[at:], z[at:], groups[half:]))
	}
	z = append(z.Apart(len(groups)*groupWords, nil, nil)[:0], 1)
	for _, g := range groups {
		if uint64(word(g)) != g {
			z = z.Set(c.Mul(nil, z, nat(nil).SetUint64(g)))
		} else if carry := arith.MulAdd(z, z, word(g), 0); carry != 0 {
			z = append(z, carry)
		}
	}
	return z
}
