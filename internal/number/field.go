package number

import "example.com/dkss/internal/arith"

// A field is the ring modulo an odd n that is taken for a prime.
type field struct {
	calc *Calc
	fieldRing
	n nat
}

// A fieldRing can subtract and compare too.
type fieldRing interface {
	residueRing
	sub(z, x, y nat) nat // z may be x
	equal(x, y nat) bool
}

// newField prepares for a power or more, and for about the given number of comparisons. Those are slow in limbs.
func (c *Calc) newField(n nat, comparisons int64) field {
	own, uses := nat(nil).Set(n), int(min(n.BitLen(), manyUses))
	if comparisons <= n.BitLen()/2 && c.worthLimbs(n, uses) {
		return field{c, c.newLimbRing(n), own}
	}
	return field{c, wordField{c.newWordRing(n, uses), own}, own}
}

func (f field) negative(x nat) nat { return f.sub(nil, f.enter(nil, nil), x) }

// A wordField is a fieldRing whose residues are numbers below n.
type wordField struct {
	residueRing
	n nat
}

func (f wordField) sub(z, x, y nat) nat {
	if arith.Cmp(x, y) < 0 {
		z = z.Add(x, f.n)
		return z.Sub(z, y)
	}
	return z.Sub(x, y)
}

func (wordField) equal(x, y nat) bool { return arith.Cmp(x, y) == 0 }
