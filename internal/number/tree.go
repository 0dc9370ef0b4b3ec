package number

import (
	"bytes"
	"iter"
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

// oddPrimes yields the odd primes up to limit, by the sieve of Eratosthenes in pieces that fit the cache.
func oddPrimes(limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		type sieving struct{ p, next uint64 } // next is half of an odd multiple
		var small []sieving
		end := (limit + 1) / 2
		composite := make([]byte, min(end, 1<<15))
		for start := uint64(1); start < end; start += uint64(len(composite)) {
			piece := composite[:min(uint64(len(composite)), end-start)]
			clear(piece)
			strike := func(s *sieving) {
				i := s.next - start
				for ; i < uint64(len(piece)); i += s.p {
					piece[i] = 1
				}
				s.next = start + i
			}
			for i := range small {
				strike(&small[i])
			}
			for i := 0; ; i++ {
				skipped := bytes.IndexByte(piece[i:], 0)
				if skipped < 0 {
					break
				}
				i += skipped
				p := 2*(start+uint64(i)) + 1
				if p < 1<<32 && p*p <= limit {
					small = append(small, sieving{p, p * p / 2})
					strike(&small[len(small)-1])
				}
				if !yield(p) {
					return
				}
			}
		}
	}
}
