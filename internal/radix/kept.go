package radix

import (
	"math/big"
	"sync/atomic"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
)

// What short numbers need of a base is made on first use and kept, in under 100 KiB.

const (
	// keptLeaf is the leaf of the trees that are kept, and keptGroups the most that they serve.
	keptLeaf   = 16
	keptGroups = 4096

	// keptDivisors is how many of their powers are kept ready to divide by. Longer ones gain more from a transform.
	keptDivisors = 6

	// textLeaf is the most groups that are printed from one fraction.
	textLeaf = 28
)

var kept [big.MaxBase + 1]struct {
	tree        atomic.Pointer[tree]
	divisors    [keptDivisors]atomic.Pointer[number.Divisor]
	reciprocals [textLeaf + 1]atomic.Pointer[nat]
}

// keptTree returns a tree for up to keptGroups. Its last block at each level may be short.
func (r *radix) keptTree(c *number.Calc, groups int) tree {
	slot := &kept[r.base].tree
	t, levels := slot.Load(), levelsFor(groups, keptLeaf)
	if t == nil || len(t.powers) < levels {
		grown := r.grow(c, tree{leaf: keptLeaf}, levels)
		t = &grown
		slot.Store(t)
	}
	return tree{keptLeaf, t.powers[:levels]}
}

// keptDivisor returns the power p of a level of the kept tree, without its zeros.
func (r *radix) keptDivisor(level int, p *radixPower) *number.Divisor {
	slot := &kept[r.base].divisors[level]
	if slot.Load() == nil {
		slot.Store(number.Plain.LastingDivisor(p.rest, p.n+1))
	}
	return slot.Load()
}

// keptReciprocal returns B^(2n+2)/G^n, rounded down.
func (r *radix) keptReciprocal(n int) nat {
	slot := &kept[r.base].reciprocals[n]
	if slot.Load() == nil {
		one := nat(nil).Lsh(natural.One, int64(2*n+2)*arith.W)
		reciprocal := number.Plain.Quo(nil, one, number.Plain.Exp(nil, nat{r.group}, nat{word(n)}, nil))
		slot.Store(&reciprocal)
	}
	return *slot.Load()
}
