package natural

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// A short product is the schoolbook method, without the choice among methods that would take as
// long as the work. Every way into the library comes here after one test. No operand escapes.

// IsShortProduct reports whether ShortProduct is the way to multiply x and y words.
func IsShortProduct(x, y int) bool {
	return x+y <= tuning.Handover.ShortProduct || uint64(x)*uint64(y) <= 4*uint64(tuning.Handover.ShortProduct)
}

// ShortProduct returns x·y, in z's memory if that will do, and may leave zeros on top. It also takes any x times one word.
// A product by one word, and one that is done in registers, may overwrite an operand.
func (z Nat) ShortProduct(x, y Nat) Nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch n := len(x) + len(y); {
	case len(y) == 0:
		return z[:0]
	case n > cap(z):
		return z.Fresh(n).ShortProduct(x, y)
	case n == 2:
		z = z[:2]
		z[1], z[0] = arith.MulWords(x[0], y[0])
		return z
	case len(y) == 1 && !arith.OverlapsOutOfStep(z[:n], x):
		z = z[:n]
		if len(x) < tuning.Handover.KernelRow {
			z[len(x)] = arith.MulRow(z, x, y[0])
		} else {
			z[len(x)] = arith.MulAdd(z, x, y[0], 0)
		}
		return z
	case len(x) == 2 && len(y) == 2:
		arith.MulTwo((*[4]word)(z[:4]), x[0], x[1], y[0], y[1])
		return z[:4]
	case len(x) == len(y) && arith.HasStraight(len(x)) && y[0] != 0 && arith.Misses(z, n, x) && arith.Misses(z, n, y):
		arith.MulStraight(z[:n], x, y)
		return z[:n]
	}
	return z.anyShortProduct(x, y)
}

// ShortSquare is ShortProduct for x times itself.
func (z Nat) ShortSquare(x Nat) Nat {
	switch n := 2 * len(x); {
	case n == 0:
		return z[:0]
	case n > cap(z):
		return z.Fresh(n).ShortSquare(x)
	case n == 2:
		z = z[:2]
		z[1], z[0] = arith.MulWords(x[0], x[0])
		return z
	case n == 4:
		arith.SquareTwo((*[4]word)(z[:4]), x[0], x[1])
		return z[:4]
	case n == 6:
		arith.SquareThree((*[6]word)(z[:6]), x[0], x[1], x[2])
		return z[:6]
	case arith.HasStraightSquare(len(x)) && arith.Misses(z, n, x):
		arith.SquareStraight(z[:n], x)
		return z[:n]
	}
	return z.anyShortProduct(x, x)
}

// anyShortProduct is the general case of both, for len(x) ≥ len(y).
func (z Nat) anyShortProduct(x, y Nat) Nat {
	z = z.RoomApartFrom(len(x)+len(y), x, y)
	switch {
	case len(y) == 1:
		z[len(x)] = arith.MulAdd(z, x, y[0], 0)
	case len(y) > 3 && MaybeSparse(y) && MostlyZeros(y):
		Rows(z, x, y)
	case len(y) > 3 && MaybeSparse(x) && MostlyZeros(x):
		Rows(z, y, x)
	case Same(x, y):
		arith.Square(z, x)
	default:
		arith.Mul(z, x, y)
	}
	return z
}
