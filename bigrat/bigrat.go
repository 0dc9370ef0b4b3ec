// Package bigrat does the slow work of [math/big.Rat] on the arithmetic of package dkss, and keeps math/big's types.
//
// Each function replaces the method of the same name, and takes the receiver as its first argument:
//
//	z.Add(x, y)         // math/big
//	bigrat.Add(z, x, y) // the same result
//
// The command "dkss migrate" makes that change throughout a module.
package bigrat

import (
	"cmp"
	"math/big"
	"sync"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/tuning"
)

type nat = natural.Nat

// one must not be written to.
var one = big.NewInt(1)

// parts returns x's own numerator and denominator. The sign of the second means nothing.
func parts(x *big.Rat) (a, b *big.Int) {
	f := integer.OfRat(x)
	if len(f.Bottom.Bits()) == 0 {
		return &f.Top, one
	}
	return &f.Top, &f.Bottom
}

func words(x *big.Rat) int { return len(x.Num().Bits()) + len(x.Denom().Bits()) }

// short reports whether work on x and y is left to math/big, unless both are one word over one.
func short(x, y *big.Rat) bool {
	return !integer.Known || tuning.Handover.Rat > 0 && words(x)+words(y) < tuning.Handover.Rat
}

// A workspace holds the temporaries of one operation on a/b and c/d.
type workspace struct {
	a, b, c, d, g, t, u, v big.Int
	remainders, cofactors  [2]big.Int // for Reconstruct
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func isOne(x *big.Int) bool { return nat(x.Bits()).IsOne() }

// cancel returns a and b divided by their GCD, which it leaves in g. They are in the given temporaries, unless the GCD is 1.
func (w *workspace) cancel(a, b, aRoom, bRoom *big.Int) (*big.Int, *big.Int) {
	w.v.Set(b) // since GCD, like math/big's, makes the words of its last operand escape to the heap
	if isOne(dkss.GCD(&w.g, nil, nil, a, &w.v)) {
		return a, b
	}
	return dkss.Quo(aRoom, a, &w.g), dkss.Quo(bRoom, b, &w.g)
}

// positive returns x's numerator and its positive denominator, and reports whether they are known to be in lowest terms.
func positive(x *big.Rat, bRoom *big.Int) (a, b *big.Int, lowest bool) {
	a, b = parts(x)
	if b.Sign() < 0 {
		b = bRoom.Abs(b)
	}
	return a, b, isOne(b) || isSealed(a.Bits(), b.Bits(), sealOf(a.Bits(), b.Bits()))
}

// operands returns x and y as a/b and c/d, and reports whether both are in lowest terms. It reduces an operand
// without a seal only if that is much the shorter one. Otherwise a single GCD of the result is quicker.
func (w *workspace) operands(x, y *big.Rat) (a, b, c, d *big.Int, lowest bool) {
	a, b, xLowest := positive(x, &w.b)
	c, d, yLowest := positive(y, &w.d)
	switch {
	case xLowest && yLowest:
	case yLowest && 2*words(x) <= words(y):
		a, b = w.cancel(a, b, &w.a, &w.b)
	case xLowest && 2*words(y) <= words(x):
		c, d = w.cancel(c, d, &w.c, &w.d)
	default:
		return a, b, c, d, false
	}
	return a, b, c, d, true
}

// store sets z to a/b, which is in lowest terms. b must not be z's numerator.
func store(z *big.Rat, a, b *big.Int) *big.Rat {
	to, negative := integer.OfRat(z), a.Sign()*b.Sign() < 0
	seal := sealOf(a.Bits(), b.Bits())
	integer.Set(&to.Top, nat(to.Top.Bits()).Set(a.Bits()), negative)
	setSealed(&to.Bottom, b.Bits(), seal)
	return z
}

// spares reports whether math/big leaves the words of z alone when it multiplies x by y into z.
func spares(z, x, y *big.Int) bool {
	memory := z.Bits()[:cap(z.Bits())]
	return min(len(x.Bits()), len(y.Bits())) > 1 && (arith.Overlap(memory, x.Bits()) || arith.Overlap(memory, y.Bits()))
}

// spareProducts takes those words from z that math/big leaves alone when it multiplies
// the denominators of x and y into z's, and if asked the numerators too.
func spareProducts(z, x, y *big.Rat, numerators bool) {
	to, p, q := integer.OfRat(z), integer.OfRat(x), integer.OfRat(y)
	if spares(&to.Bottom, &p.Bottom, &q.Bottom) {
		to.Bottom.SetBits(nil)
	}
	if numerators && spares(&to.Top, &p.Top, &q.Top) {
		to.Top.SetBits(nil)
	}
}

// renew gives z new memory for a numerator and a denominator of the given lengths, as math/big does in a quotient.
func renew(z *big.Rat, top, bottom int) {
	to, memory := integer.OfRat(z), make(nat, top+bottom)
	to.Top.SetBits(memory[:0:top])
	to.Bottom.SetBits(memory[top:top])
}

// SetFrac sets z to a/b and returns z. It panics if b is 0.
func SetFrac(z *big.Rat, a, b *big.Int) *big.Rat {
	switch top, bottom := a.Bits(), b.Bits(); {
	case !integer.Known || len(top) == 0 || len(bottom) == 0:
		return z.SetFrac(a, b)
	case len(top) == 1 && len(bottom) == 1:
		return setRatio(z, number.RatioProduct(top[0], bottom[0], 1, 1).Lowest(), a.Sign() != b.Sign())
	case len(top)+len(bottom) < tuning.Handover.Rat:
		return z.SetFrac(a, b)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	a, b = w.cancel(a, w.b.Set(b), &w.a, &w.b)
	return store(z, a, b)
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func Cmp(x, y *big.Rat) int {
	sign := x.Sign()
	switch {
	case sign == 0 || sign != y.Sign():
		return cmp.Compare(sign, y.Sign())
	case !integer.Known:
		return x.Cmp(y)
	}
	a, b := parts(x)
	c, d := parts(y)
	if order, sure := number.CompareProducts(a.Bits(), d.Bits(), c.Bits(), b.Bits()); sure {
		return sign * order
	}
	if b.CmpAbs(d) == 0 {
		return a.Cmp(c)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	return sign * dkss.Mul(&w.a, a, d).CmpAbs(dkss.Mul(&w.c, c, b))
}

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Rat) *big.Rat { return sum(z, x, y, false) }

// Sub sets z to x − y and returns z.
func Sub(z, x, y *big.Rat) *big.Rat { return sum(z, x, y, true) }

// sum takes the GCD of the denominators out first. Only its factors can then
// cancel (Knuth, "The Art of Computer Programming", 1997, section 4.5.1).
func sum(z, x, y *big.Rat, subtract bool) *big.Rat {
	left := short(x, y) || x.Sign() == 0 && y.Sign() == 0
	switch {
	case wordSum(z, x, y, subtract):
		return z
	case x.IsInt() && y.IsInt():
		return z.SetInt(integer.Sum(z.Num(), x.Num(), y.Num(), subtract))
	case left && subtract:
		return z.Sub(x, y)
	case left:
		return z.Add(x, y)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	a, b := parts(x)
	c, d := parts(y)
	if b.CmpAbs(d) == 0 {
		a, b = w.cancel(integer.Sum(&w.a, a, c, subtract), w.b.Abs(b), &w.a, &w.b)
	} else {
		a, b = w.unlikeSum(x, y, subtract)
	}
	if a.Sign() == 0 {
		integer.EmptyIfNil(z.Num())
	}
	spareProducts(z, x, y, false)
	return store(z, a, b)
}

// unlikeSum returns x ± y in lowest terms.
func (w *workspace) unlikeSum(x, y *big.Rat, subtract bool) (top, bottom *big.Int) {
	a, b, c, d, lowest := w.operands(x, y)
	if lowest {
		b, d = w.cancel(b, d, &w.b, &w.d)
	}
	top = integer.Sum(&w.t, dkss.Mul(&w.t, a, d), dkss.Mul(&w.u, c, b), subtract)
	bottom = dkss.Mul(&w.u, b, d)
	if !lowest {
		return w.cancel(top, bottom, &w.a, &w.b)
	}
	if isOne(&w.g) {
		return top, bottom
	}
	top, common := w.cancel(top, w.c.Set(&w.g), &w.a, &w.c)
	return top, dkss.Mul(&w.b, bottom, common)
}

// Mul sets z to x·y and returns z.
func Mul(z, x, y *big.Rat) *big.Rat {
	p, q, xOK := inWords(x)
	r, s, yOK := inWords(y)
	switch {
	case xOK && x == y:
		return setRatio(z, number.RatioProduct(p, q, p, q), false)
	case xOK && yOK:
		return setRatio(z, number.RatioProduct(p, q, r, s).Lowest(), x.Sign() != y.Sign())
	case short(x, y):
		return z.Mul(x, y)
	case x.IsInt() && y.IsInt():
		return z.SetInt(dkss.Mul(z.Num(), x.Num(), y.Num()))
	case x == y:
		return square(z, x)
	case x.Sign() == 0 || y.Sign() == 0:
		spareProducts(z, x, y, false)
		return z.SetInt(z.Num().SetInt64(0))
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	a, b := w.product(x, y, false)
	spareProducts(z, x, y, true)
	return store(z, a, b)
}

// square cancels nothing, as in math/big. So it is sealed only if x is.
func square(z, x *big.Rat) *big.Rat {
	a, b := parts(x)
	sealed := isSealed(a.Bits(), b.Bits(), sealOf(a.Bits(), b.Bits()))
	to := integer.OfRat(z)
	top, bottom := dkss.Mul(&to.Top, a, a).Bits(), dkss.Mul(&to.Bottom, b, b).Bits()
	if sealed {
		setSealed(&to.Bottom, bottom, sealOf(top, bottom))
	}
	return z
}

// Quo sets z to x/y and returns z. It panics if y is 0.
func Quo(z, x, y *big.Rat) *big.Rat {
	p, q, xOK := inWords(x)
	r, s, yOK := inWords(y)
	switch {
	case xOK && yOK:
		quotient, negative := number.RatioProduct(p, q, s, r).Lowest(), x.Sign() != y.Sign()
		renew(z, 2, 2)
		return setRatio(z, quotient, negative)
	case short(x, y) || y.Sign() == 0:
		return z.Quo(x, y)
	case x.Sign() == 0:
		*z = big.Rat{}
		return z.SetInt64(0)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	a, b := w.product(x, y, true)
	renew(z, len(a.Bits())+1, len(b.Bits())+1+sealWords)
	return store(z, a, b)
}

// product returns x·y or x/y in lowest terms.
func (w *workspace) product(x, y *big.Rat, divide bool) (top, bottom *big.Int) {
	cRoom, dRoom := &w.c, &w.d
	a, b, c, d, lowest := w.operands(x, y)
	if divide {
		c, d, cRoom, dRoom = d, c, dRoom, cRoom
	}
	if !lowest {
		return w.cancel(dkss.Mul(&w.t, a, c), dkss.Mul(&w.u, b, d), &w.a, &w.b)
	}
	a, d = w.cancel(a, d, &w.a, dRoom)
	c, b = w.cancel(c, b, cRoom, &w.b)
	return dkss.Mul(&w.t, a, c), dkss.Mul(&w.u, b, d)
}
