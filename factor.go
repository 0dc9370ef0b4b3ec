package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// A factor is a number that is multiplied by others of a known length. Where it
// pays, its transform is computed once and kept, and a product of which only the
// low words are unknown is taken modulo B^L − 1, by a transform that wraps around.
type factor struct {
	y       nat
	known   int          // a difference from subtractProduct is below B^known
	wrap    int          // L, or 0
	product *wordProduct // nil if multiply is to be used
}

// maxKeptMemory is the scratch up to which a transform is kept. That doubles the
// scratch and saves less than a third of the time.
const maxKeptMemory = 512 << 20

// newFactor prepares y for about the given number of products with operands of up to xWords.
func newFactor(y nat, xWords, uses int) factor { return newWrappedFactor(y, xWords, 0, uses) }

// newWrappedFactor is newFactor for subtractProduct, with differences of up to the given length.
func newWrappedFactor(y nat, xWords, known, uses int) factor {
	f := factor{y: y, known: known}
	long, short := max(xWords, len(y)), min(xWords, len(y))
	if paperForm || short < tuned.pipelineShort || long > 4*short {
		return f
	}
	s, ok := bestShape(long, short)
	if !ok {
		return f
	}
	if known > 0 {
		if w, ok := wrappedShape(max(long, known+1), long, short); ok && w.cost() < s.cost() {
			s, f.wrap = w, w.n*w.rowWords()
		}
	}
	t, limit := tiling{shape: s, keep: true}, team.Budget{}.Bytes()
	t.keep = uses > 1 && t.memory(1) <= min(maxKeptMemory, limit)
	if (t.keep || f.wrap > 0) && t.memory(1) <= limit {
		f.product = newWordProduct(&t, nil, team.Budget{})
	} else {
		f.wrap = 0
	}
	return f
}

// wrappedShape returns the cheapest whole transform of at least the given length.
func wrappedShape(words, longWords, shortWords int) (shape, bool) {
	return cheapest(longWords, shortWords, words, func(s shape) shape {
		s = s.withRows(max(kernel.BandRows, ceilDiv(words, s.rowWords())))
		s.rows = s.n
		return s
	})
}

func (f *factor) release() {
	if f.product != nil {
		f.product.release()
	}
}

// multiply sets z = x·y, for a factor from newFactor. z has len(x) + len(y) words.
func (f *factor) multiply(z, x nat) {
	if f.product == nil || 2*len(x) < tuned.pipelineShort {
		multiply(z, x, f.y, team.Budget{})
	} else {
		f.product.run(z, x, f.y)
	}
}

// subtractProduct returns u − x·y, which must be in [0, B^known), in u[:known].
func (f *factor) subtractProduct(u, x nat) nat {
	size := f.wrap
	if size == 0 {
		size = len(x) + len(f.y)
	}
	buffer := scratch.Get(size)
	defer buffer.Release()
	p, r := nat(buffer.Words), u[:f.known]
	if f.wrap == 0 {
		f.multiply(p, x)
		arith.Sub(r, r, p[:f.known])
		return r
	}

	// Modulo B^L − 1, −p is the complement of p, and a carry comes in at the bottom.
	f.product.run(p, x, f.y)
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
