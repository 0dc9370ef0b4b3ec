package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
)

// A residueRing multiplies modulo one number. Its residues are in a form of its own, in which sums are plain.
type residueRing interface {
	enter(z, x nat) nat
	leave(z, x nat) nat
	mul(z, x, y nat) nat // z may be x or y
	release()
}

// newRing returns the fastest ring modulo m for about the given number of products.
func (c *Calc) newRing(m nat, uses int) residueRing {
	if m[0]&1 == 1 && uses > 4 && len(m) < tuning.Current.BarrettReused {
		inverse := m[0]
		for range 5 { // each step of Newton's method doubles the 3 correct bits
			inverse *= 2 - m[0]*inverse
		}
		return &montgomeryRing{c, m, -inverse, make(nat, 2*len(m)+1)}
	}
	return &dividingRing{Divisor: c.NewDivisor(m, len(m)+1, uses)}
}

// A dividingRing takes remainders.
type dividingRing struct {
	Divisor
	product nat
}

func (r *dividingRing) enter(z, x nat) nat { return r.Rem(z, x) }
func (r *dividingRing) leave(z, x nat) nat { return z.Set(x) }
func (r *dividingRing) release()           { r.Release() }

func (r *dividingRing) mul(z, x, y nat) nat {
	r.product = r.calc.Mul(r.product, x, y)
	return r.Rem(z, r.product)
}

// A montgomeryRing holds x as x·B^n modulo an odd m of n words. It divides a product
// by B^n, by adding the multiple of m that clears each low word in turn.
type montgomeryRing struct {
	calc    *Calc
	m       nat
	inverse word // −1/m modulo B
	product nat
}

func (r *montgomeryRing) enter(z, x nat) nat {
	return r.calc.Rem(z, r.product.Lsh(x, int64(len(r.m))*arith.W), r.m)
}

func (r *montgomeryRing) leave(z, x nat) nat { return r.mul(z, x, natural.One) }
func (r *montgomeryRing) release()           {}

func (r *montgomeryRing) mul(z, x, y nat) nat {
	if len(x) == 0 || len(y) == 0 {
		return z[:0]
	}
	n, t := len(r.m), r.product
	r.calc.Whole(t[:len(x)+len(y)], x, y, r.calc.Budget)
	for i := len(x) + len(y); i < 2*n; i++ {
		t[i] = 0
	}
	for i := range n { // the carries wait in the words that have been cleared
		t[i] = arith.AddMul(t[i:], r.m, t[i]*r.inverse)
	}
	z = z.Apart(n, nil, nil)
	if arith.Add(z, t[n:2*n], t[:n]) != 0 || arith.Cmp(z, r.m) >= 0 {
		arith.Sub(z, z, r.m)
	}
	return z.Trim()
}

// A binaryRing is modulo 2^bits.
type binaryRing struct {
	calc    *Calc
	bits    int64
	product nat
}

func (r *binaryRing) enter(z, x nat) nat { return z.Low(x, r.bits) }
func (r *binaryRing) leave(z, x nat) nat { return z.Set(x) }
func (r *binaryRing) release()           {}

func (r *binaryRing) mul(z, x, y nat) nat {
	p, whole := r.calc.Mul(r.product, x, y), int(r.bits/arith.W)
	if len(p) > whole {
		p[whole] &= 1<<(r.bits%arith.W) - 1
		p = p[:whole+1].Trim()
	}
	r.product = z // which spares a copy
	return p
}
