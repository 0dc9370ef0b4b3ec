package number

import (
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// A field is the ring modulo an odd m that is taken for a prime. Its methods return their results, in z unless that is nil.
type field struct{ ring }

// newField prepares for a power or more, and for about the given number of comparisons. Those are slow in limbs.
func (c *Calc) newField(n nat, comparisons int64) *field {
	f, uses := new(field), int(min(n.BitLen(), manyUses))
	how := wordReductionFor(n, uses)
	if comparisons <= n.BitLen()/2 {
		how = c.reductionFor(n, uses)
	}
	f.prepare(c, nat(nil).Set(n), how, uses)
	f.spare = make(nat, f.spareWords())
	return f
}

func (f *field) residue(z nat) nat {
	if z == nil {
		return make(nat, f.words)
	}
	return z
}

// from returns the residue of x.
func (f *field) from(x nat) nat {
	z := f.residue(nil)
	f.enter(z, f.calc.Rem(nil, x, f.m))
	return z
}

func (f *field) product(z, x, y nat) nat {
	z = f.residue(z)
	f.mul(z, x, y)
	return z
}

// squared squares x in place.
func (f *field) squared(x nat) nat {
	f.square(x, 1)
	return x
}

// power needs y > 0.
func (f *field) power(x, y nat) nat {
	z := f.residue(nil)
	width, _ := bestWindows(y, f.words)
	table := scratch.Get(f.words << (width - 1))
	defer table.Release()
	arith.Copy(table.Words[:f.words], x)
	f.byWindows(z, table.Words, y, width)
	return z
}

func (f *field) difference(z, x, y nat) nat {
	z = f.residue(z)
	if f.how == inLimbs {
		f.limbs.Sub(z, x, y)
	} else if arith.Sub(z, x, y) != 0 {
		arith.Add(z, z, f.m)
	}
	return z
}

func (f *field) negative(x nat) nat {
	z := f.residue(nil)
	return f.difference(z, z, x)
}

func (f *field) equal(x, y nat) bool {
	if f.how == inLimbs {
		return len(f.leave(f.difference(nil, x, y))) == 0
	}
	return slices.Equal(x, y)
}
