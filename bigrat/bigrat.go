// Package bigrat does the slow work of [math/big.Rat] on the arithmetic of package dkss, and keeps math/big's types.
//
// Each function replaces the method of the same name, and takes the receiver as its first argument:
//
//	z.Add(x, y)         // math/big
//	bigrat.Add(z, x, y) // the same result
//
// The command "dkss migrate" makes that change throughout a module. Short numbers are left to math/big.
package bigrat

import (
	"cmp"
	"math/big"
	"sync"

	"example.com/dkss"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/tuning"
)

func words(x *big.Rat) int { return len(x.Num().Bits()) + len(x.Denom().Bits()) }

// short reports whether work on x and y is left to math/big, unless both are in words.
func short(x, y *big.Rat) bool { return words(x)+words(y) < tuning.Handover.Rat }

// A workspace is the temporaries of one operation on a/b and c/d.
type workspace struct{ a, b, c, d, g, t big.Int }

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// load returns a workspace with x and y in lowest terms.
func load(x, y *big.Rat) *workspace {
	w := workspaces.Get().(*workspace)
	w.lowest(w.a.Set(x.Num()), w.b.Abs(x.Denom()))
	w.lowest(w.c.Set(y.Num()), w.d.Abs(y.Denom()))
	return w
}

// cancel divides a and b by their GCD, which it leaves in g.
func (w *workspace) cancel(a, b *big.Int) {
	if dkss.GCD(&w.g, nil, nil, a, b).BitLen() > 1 {
		dkss.Quo(a, a, &w.g)
		dkss.Quo(b, b, &w.g)
	}
}

// store sets z to a/b, which is in lowest terms, and ends the use of w.
func (w *workspace) store(z *big.Rat, a, b *big.Int) *big.Rat {
	if b.Sign() < 0 {
		a.Neg(a)
	}
	rememberCoprime(a, b)
	z.SetInt(a).Denom().Abs(b)
	workspaces.Put(w)
	return z
}

// SetFrac sets z to a/b and returns z. It panics if b is 0.
func SetFrac(z *big.Rat, a, b *big.Int) *big.Rat {
	switch top, bottom := a.Bits(), b.Bits(); {
	case len(top) == 1 && len(bottom) == 1:
		return setRatio(z, number.RatioProduct(top[0], bottom[0], 1, 1).Lowest(), a.Sign() != b.Sign())
	case len(top)+len(bottom) < tuning.Handover.Rat || len(top) == 0 || len(bottom) == 0:
		return z.SetFrac(a, b)
	}
	w := workspaces.Get().(*workspace)
	w.lowest(w.a.Set(a), w.b.Set(b))
	return w.store(z, &w.a, &w.b)
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func Cmp(x, y *big.Rat) int {
	a, b, xOK := inWords(x)
	c, d, yOK := inWords(y)
	switch {
	case x.Sign()*y.Sign() <= 0:
		return cmp.Compare(x.Sign(), y.Sign())
	case xOK && yOK:
		_, sign := number.RatioDifference(a, b, c, d)
		return x.Sign() * sign
	case short(x, y):
		return x.Cmp(y)
	}
	// A product has the bits of its factors, or one fewer.
	excess := int64(x.Num().BitLen()-x.Denom().BitLen()) - int64(y.Num().BitLen()-y.Denom().BitLen())
	switch {
	case max(excess, -excess) > 1:
		return x.Sign() * cmp.Compare(excess, 0)
	case x.Denom().CmpAbs(y.Denom()) == 0:
		return x.Num().Cmp(y.Num())
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	return x.Sign() * dkss.Mul(&w.a, x.Num(), y.Denom()).CmpAbs(dkss.Mul(&w.c, y.Num(), x.Denom()))
}

// Add sets z to x + y and returns z.
func Add(z, x, y *big.Rat) *big.Rat { return sum(z, x, y, false) }

// Sub sets z to x − y and returns z.
func Sub(z, x, y *big.Rat) *big.Rat { return sum(z, x, y, true) }

// sum takes the GCD of the denominators out first. Only its factors can then cancel (Knuth, "The Art of Computer Programming", 1997, section 4.5.1).
func sum(z, x, y *big.Rat, subtract bool) *big.Rat {
	switch {
	case wordSum(z, x, y, subtract):
		return z
	case x.IsInt() && y.IsInt():
		return z.SetInt(integer.Sum(z.Num(), x.Num(), y.Num(), subtract))
	case short(x, y) && subtract:
		return z.Sub(x, y)
	case short(x, y):
		return z.Add(x, y)
	case x.Denom().CmpAbs(y.Denom()) == 0:
		w := workspaces.Get().(*workspace)
		if integer.Sum(&w.a, x.Num(), y.Num(), subtract).Sign() == 0 {
			integer.EmptyIfNil(z.Num())
		}
		w.lowest(&w.a, w.b.Abs(x.Denom()))
		return w.store(z, &w.a, &w.b)
	}
	w := load(x, y)
	w.cancel(&w.b, &w.d)
	integer.Sum(&w.a, dkss.Mul(&w.t, &w.a, &w.d), dkss.Mul(&w.a, &w.c, &w.b), subtract)
	if w.a.Sign() == 0 {
		integer.EmptyIfNil(z.Num())
	}
	w.cancel(&w.a, w.c.Set(&w.g))
	return w.store(z, &w.a, dkss.Mul(&w.g, dkss.Mul(&w.t, &w.c, &w.d), &w.b))
}

// Mul sets z to x·y and returns z.
func Mul(z, x, y *big.Rat) *big.Rat {
	a, b, xOK := inWords(x)
	c, d, yOK := inWords(y)
	switch {
	case xOK && x == y:
		return setRatio(z, number.RatioProduct(a, b, a, b), false)
	case xOK && yOK:
		return setRatio(z, number.RatioProduct(a, b, c, d).Lowest(), x.Sign() != y.Sign())
	case x.Sign() == 0 || y.Sign() == 0:
		return z.SetInt(z.Num().SetInt64(0))
	case short(x, y):
		return z.Mul(x, y)
	case x.IsInt() && y.IsInt():
		return z.SetInt(dkss.Mul(z.Num(), x.Num(), y.Num()))
	case x == y:
		return square(z, x)
	}
	w := load(x, y)
	return w.product(z, &w.c, &w.d)
}

// square cancels nothing, as in math/big.
func square(z, x *big.Rat) *big.Rat {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	a, b := dkss.Mul(&w.a, x.Num(), x.Num()), dkss.Mul(&w.b, x.Denom(), x.Denom())
	if knownCoprime(x.Num(), x.Denom()) {
		rememberCoprime(a, b)
	}
	z.SetInt(a).Denom().Set(b)
	return z
}

// Quo sets z to x/y and returns z. It panics if y is 0.
func Quo(z, x, y *big.Rat) *big.Rat {
	a, b, xOK := inWords(x)
	c, d, yOK := inWords(y)
	switch {
	case xOK && yOK:
		return setRatio(z, number.RatioProduct(a, b, d, c).Lowest(), x.Sign() != y.Sign())
	case x.Sign() == 0 && y.Sign() != 0:
		return z.SetInt(z.Num().SetBits(nil))
	case short(x, y) || y.Sign() == 0:
		return z.Quo(x, y)
	}
	w := load(x, y)
	return w.product(z, &w.d, &w.c)
}

// product sets z to a/b times top/bottom.
func (w *workspace) product(z *big.Rat, top, bottom *big.Int) *big.Rat {
	w.cancel(&w.a, bottom)
	w.cancel(top, &w.b)
	return w.store(z, dkss.Mul(&w.t, &w.a, top), dkss.Mul(&w.g, &w.b, bottom))
}
