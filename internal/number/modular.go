package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
)

// A residueRing multiplies modulo one number. Its residues are in a form of its own.
type residueRing interface {
	enter(z, x nat) nat
	leave(z, x nat) nat
	mul(z, x, y nat) nat // z may be x or y
	release()
}

// newRing returns the fastest ring modulo a copy of m, for about the given number of products.
func (c *Calc) newRing(m nat, uses int) residueRing {
	if c.worthLimbs(m, uses) {
		return c.newLimbRing(m)
	}
	return c.newWordRing(m, uses)
}

// newWordRing is newRing for residues that are numbers below m, whose sums are plain.
func (c *Calc) newWordRing(m nat, uses int) residueRing {
	n := len(m)
	byRows := n < min(tuning.Current.VectorMontgomery, arith.MaxMontgomery)
	if m[0]&1 == 0 || uses <= 4 || uses <= 16 && !byRows || n < 2 || n >= tuning.Current.BarrettPower {
		return &dividingRing{Divisor: c.NewDivisor(m, n+1, uses)}
	}
	memory := make(nat, 3*n+1)
	r := &montgomeryRing{calc: c, m: memory[:0:n].Set(m), product: memory[n:]}
	if byRows {
		r.rows = arith.NewMontgomery(r.m)
		return r
	}
	r.inverse, r.spare = c.binaryInverse(r.m, int64(n)*arith.W).Extend(n), make(nat, 4*n)
	arith.Negate(r.inverse)
	return r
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

// A montgomeryRing holds x as x·B^n modulo an odd m of n words. It divides a
// product by B^n, by adding the multiple of m that clears the low words.
type montgomeryRing struct {
	calc           *Calc
	m, product     nat
	rows           arith.Montgomery // finds that multiple a few words at a time, unless there is
	inverse, spare nat              // −1/m modulo B^n, and room for two products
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
	r.calc.whole(t[:len(x)+len(y)], x, y)
	for i := len(x) + len(y); i < 2*n; i++ {
		t[i] = 0
	}
	z = z.Room(n)
	if r.inverse == nil {
		r.rows.Reduce(z, t)
		return z.Trim()
	}
	// The sum ends in n words of zeros. From word n − 1 on, it lacks at most 1 of the multiple and a carry.
	factor, multiple := r.spare[:2*n], r.spare[2*n:]
	r.calc.Part(factor, t[:n], r.inverse, n, 0)
	r.calc.Part(multiple, factor[:n], r.m, 2*n, n-1)
	sum := t[n-1 : 2*n]
	if arith.Add(sum, sum, multiple[n-1:])+arith.Increment(sum, 2) != 0 || !arith.Less(sum[1:], r.m) {
		arith.Sub(z, sum[1:], r.m)
	} else {
		copy(z, sum[1:])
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
