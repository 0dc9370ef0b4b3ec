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

// productOf returns the product of f without its twos.
func (c *Calc) productOf(f factors) nat {
	groups := append(f.groups, max(f.last, 1))
	if len(groups) <= leafGroups {
		return leafProduct(make(nat, 0, len(groups)*groupWords+1), groups)
	}
	const size = leafGroups*groupWords + 1
	leaves := make([]nat, natural.CeilDiv(len(groups), leafGroups))
	buffer := scratch.Get(len(leaves) * size)
	defer buffer.Release()
	parts := c.Parts(len(groups))
	c.Each(len(groups), parts, func(_ *Calc, part int) {
		for i := len(leaves) * part / parts; i < len(leaves)*(part+1)/parts; i++ {
			leaves[i] = leafProduct(buffer.Words[i*size:][:0:size], groups[i*leafGroups:min((i+1)*leafGroups, len(groups))])
		}
	})
	return c.Product(nil, leaves)
}

const (
	leafGroups = 16 // the most that are multiplied in one by one
	groupWords = 64 / arith.W
)

func leafProduct(z nat, groups []uint64) nat {
	z = append(z, 1)
	for _, g := range groups {
		if uint64(word(g)) != g {
			z = z.Set(Plain.Mul(nil, z, nat(nil).SetUint64(g)))
		} else if carry := arith.MulAdd(z, z, word(g), 0); carry != 0 {
			z = append(z, carry)
		}
	}
	return z
}
