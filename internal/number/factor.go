package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A Factor is a number that is multiplied by others of a known length. Where it
// pays, its transform is computed once and kept, and a product of which only the
// low words are unknown is taken modulo B^L − 1, by a transform that wraps around.
type Factor struct {
	calc      *Calc
	y         nat
	known     int       // a difference from SubtractProduct is below B^known
	wrap      int       // L, or 0
	transform Transform // nil for whole products
}

// NewFactor prepares y for about the given number of products with operands of up to xWords.
func (c *Calc) NewFactor(y nat, xWords, uses int) Factor {
	return Factor{calc: c, y: y, transform: c.Transform(y, xWords, 0, uses, c.Budget)}
}

// NewWrappedFactor is NewFactor for SubtractProduct, with differences of up to the given length.
func (c *Calc) NewWrappedFactor(y nat, xWords, known, uses int) Factor {
	f := Factor{calc: c, y: y, known: known, transform: c.Transform(y, xWords, known+1, uses, c.Budget)}
	if f.transform != nil {
		f.wrap = f.transform.Wrap()
	}
	return f
}

// Release ends the use of f.
func (f *Factor) Release() {
	if f.transform != nil {
		f.transform.Release()
	}
}

// Times sets z = x·y, for a Factor from NewFactor. z has len(x) + len(y) words.
func (f *Factor) Times(z, x nat) {
	if f.transform == nil || 2*len(x) < tuning.Current.PipelineShort {
		f.calc.Whole(z, x, f.y, f.calc.Budget)
	} else {
		f.transform.Times(z, x)
	}
}

// SubtractProduct returns u − x·y, which must be in [0, B^known), in u[:known].
func (f *Factor) SubtractProduct(u, x nat) nat {
	size := f.wrap
	if size == 0 {
		size = len(x) + len(f.y)
	}
	buffer := scratch.Get(size)
	defer buffer.Release()
	p, r := nat(buffer.Words), u[:f.known]
	if f.wrap == 0 {
		f.Times(p, x)
		arith.Sub(r, r, p[:f.known])
		return r
	}

	// Modulo B^L − 1, −p is the complement of p, and a carry comes in at the bottom.
	f.transform.Times(p, x)
	for i := range p {
		p[i] = ^p[i]
	}
	for ; len(u) > 0; u = u[min(len(u), len(p)):] {
		for carry := arith.Add(p, p, u[:min(len(u), len(p))]); carry != 0; {
			carry = arith.Increment(p, carry)
		}
	}
	if p[f.known] != 0 { // too long to be the difference: it is B^L − 1, which is 0
		arith.Clear(p)
	}
	arith.Copy(r, p[:f.known])
	return r
}
