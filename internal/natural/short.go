package natural

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// The shortest products leave out the choice among methods, which would take as long as the work.
// As in math/big, only a product by one word may overwrite an operand.

// MulShort is arith.MulShort, and is inlined. It leaves out one word by one, for which the call would take the time.
func (z *Nat) MulShort(x, y *Nat) bool {
	return len(*x)+len(*y) > 2 && arith.MulShort((*[]word)(z), (*[]word)(x), (*[]word)(y))
}

// ShortProduct sets z to x·y by the schoolbook method, in new memory if need be. It reports whether they are short enough for that.
func (z *Nat) ShortProduct(x, y *Nat) bool {
	a, b := *x, *y
	if len(a) == 1 && len(b) == 1 && cap(*z) >= 2 {
		product := (*z)[:2]
		product[1], product[0] = arith.MulWords(a[0], b[0])
		*z = (*z)[:1+min(1, product[1])]
		return true
	}
	if len(a) < len(b) {
		a, b = b, a
	}
	n, most := len(a)+len(b), tuning.Handover.ShortProduct
	row := len(b) == 1 && len(a) <= arith.MaxUnlike
	switch {
	case len(b) == 0:
		*z = (*z)[:0]
		return true
	case n > most && !row && (len(a) > 4*most || len(a)*len(b) > 4*most):
		return false
	case n > cap(*z):
		*z = z.Fresh(n)
	case len(b) == 1 && z.HasRoomOver(n, a):
	case !arith.Misses(*z, n, a) || !arith.Misses(*z, n, b):
		*z = z.Fresh(n)
	}
	product := (*z)[:n]
	switch {
	case row:
		product[len(a)] = arith.MulRow(product, a, b[0])
	case len(a) == 2 && len(b) == 2:
		arith.MulTwo((*[4]word)(product), a[0], a[1], b[0], b[1])
	case len(a) <= arith.MaxUnlike && z.MulShort(&a, &b): // x or y may be z, and so have changed
		return true
	case len(b) == 1:
		product[len(a)] = arith.MulAdd(product, a, b[0], 0)
	case len(b) > 3 && MaybeSparse(b) && MostlyZeros(b):
		Rows(product, a, b)
	case len(b) > 3 && MaybeSparse(a) && MostlyZeros(a):
		Rows(product, b, a)
	case Same(a, b):
		arith.Square(product, a)
	default:
		arith.Mul(product, a, b)
	}
	n = len(product.Trim())
	*z = (*z)[:n]
	return true
}
