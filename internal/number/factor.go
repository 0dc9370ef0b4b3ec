package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A Factor is a number that is multiplied by others of a known length. Where it
// pays, its transform is computed once and kept, and a product of which only a
// part is wanted is taken modulo B^L − 1, by a transform that wraps around.
type Factor struct {
	calc      *Calc
	y         nat
	known     int       // a difference from SubtractProduct is below B^known
	wanted    int       // the Wrap of its Use
	unwanted  int       // as in a Use
	wrap      int       // L, or 0
	transform Transform // nil for whole products
}

// NewFactor prepares y for Times or, if the use allows wrapping, for Wrapped. It sets the use's YWords.
func (c *Calc) NewFactor(y nat, use Use) Factor {
	use.YWords = len(y)
	f := Factor{calc: c, y: y, unwanted: use.Unwanted, wanted: use.Wrap, transform: c.Transform(use, c.Budget)}
	if f.transform != nil {
		f.wrap = f.transform.Wrap()
	}
	return f
}

// NewWrappedFactor prepares y for SubtractProduct, with differences of up to the given length.
func (c *Calc) NewWrappedFactor(y nat, xWords, known, uses int) Factor {
	f := c.NewFactor(y, Use{XWords: xWords, Times: uses, Wrap: known + 1, Patch: true})
	f.known = known
	return f
}

// Release ends the use of f.
func (f *Factor) Release() {
	if f.transform != nil {
		f.transform.Release()
	}
}

// Times sets z = x·y, for a Factor that does not wrap. z has len(x) + len(y) words.
func (f *Factor) Times(z, x nat) {
	worthTransform := f.transform != nil && 2*len(x) >= tuning.Current.PipelineShorter
	switch {
	case worthTransform && f.transform.Times(z, x, f.y):
	case 4*f.unwanted > len(z):
		f.calc.Part(z, x, f.y, len(z), f.unwanted)
	default:
		f.calc.whole(z, x, f.y)
	}
}

// Words returns the room that Wrapped needs for an x of the given length.
func (f *Factor) Words(xWords int) int {
	if f.wrap > 0 {
		return f.wrap
	}
	return xWords + len(f.y)
}

// Wrapped sets z, of f.Words(len(x)) words, to x·y, in which the words from L on may have been added in at the bottom.
// Those from the use's Wrap on may be anything.
func (f *Factor) Wrapped(z, x nat) {
	switch {
	case f.transform == nil && f.wanted > 0:
		f.calc.Part(z, x, f.y, f.wanted, f.unwanted)
	case f.wrap == 0:
		f.Times(z, x)
	case !f.transform.Times(z, x, f.y):
		f.wrapWhole(z, x)
	}
}

// wrapWhole is Wrapped for when memory is too short for the transform.
func (f *Factor) wrapWhole(z, x nat) {
	whole := scratch.Get(len(x) + len(f.y))
	defer whole.Release()
	f.calc.Whole(whole.Words, x, f.y, f.calc.Budget.Less(whole.Bytes()))
	f.calc.Clear(z)
	f.calc.addWrapped(z, whole.Words)
}

// addWrapped adds x to z modulo B^len(z) − 1, where a carry comes in at the bottom. It cannot come twice.
func (c *Calc) addWrapped(z, x nat) {
	for ; len(x) > 0; x = x[min(len(x), len(z)):] {
		arith.Increment(z, c.Add(z, x[:min(len(x), len(z))]))
	}
}

// subtractProduct is SubtractProduct for a single use.
func (c *Calc) subtractProduct(u, x, y nat, known int) nat {
	f := c.NewWrappedFactor(y, len(x), known, 1)
	defer f.Release()
	return f.SubtractProduct(u, x)
}

// SubtractProduct returns u − x·y, which must be in [0, B^known), in u[:known].
//
// If d is that modulo B^L − 1, it is d + t·(B^L − 1) for a t below B^k, where k = known + 1 − L.
// So the low k words of the product give t.
func (f *Factor) SubtractProduct(u, x nat) nat {
	c, size, k := f.calc, f.Words(len(x)), 0
	if f.wrap > 0 {
		k = max(0, f.known+1-f.wrap)
	}
	buffer := scratch.Get(size + 2*k)
	defer buffer.Release()
	d, t, r := nat(buffer.Words[:size]), nat(buffer.Words[size:]), u[:f.known]
	f.Wrapped(d, x)
	if f.wrap == 0 {
		c.sub(r, d[:min(len(d), f.known)])
		return r
	}
	c.complement(d) // which is its negative
	c.addWrapped(d, u)
	if isAllOnes(d) {
		arith.Clear(d)
	}
	if k == 0 {
		c.Copy(r, d[:f.known])
		return r
	}
	xLow, yLow := x[:min(len(x), k)], f.y[:min(len(f.y), k)]
	arith.Clear(t[len(xLow)+len(yLow):])
	c.Part(t, xLow, yLow, k, 0)
	t = t[:k]
	c.sub(t, u[:k])
	c.Add(t, d[:k])
	c.Copy(r, d)
	c.Copy(r[size:], t[:k-1])
	c.sub(r, t)
	return r
}
