package natural

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// With x = x1·B + x0 and y = y1·B + y0, three products do the work of four:
//
//	x·y = x1·y1·B² + (x1·y1 + x0·y0 − (x0 − x1)·(y0 − y1))·B + x0·y0.
//
// For a square, all three are squares.

// Karatsuba sets z = x·y for operands that are not empty. z has len(x) + len(y) words that overlap neither.
func Karatsuba(z, x, y Nat) {
	// A level takes 2·⌈n/2⌉ words for operands of n, and n is below 2·len(y).
	tmp := scratch.Get(2*min(max(len(x), len(y)), 2*len(x), 2*len(y)) + 2*arith.W)
	defer tmp.Release()
	karatsuba(z, x, y, tmp.Words)
}

func karatsuba(z, x, y, tmp Nat) {
	if len(x) < len(y) {
		x, y = y, x
	}
	threshold, half := tuning.Current.Karatsuba, (len(x)+1)/2
	if Same(x, y) {
		threshold = tuning.Current.KaratsubaSquare
	}
	switch {
	case len(y) == 1:
		z[len(x)] = arith.MulAdd(z, x, y[0], 0)
	case len(y) < threshold && len(x) <= arith.MaxSchoolbook:
		Schoolbook(z, x, y)
	case len(y) < threshold:
		karatsubaPieces(z, x, y, tmp, arith.MaxSchoolbook)
	case len(y) <= half:
		karatsubaPieces(z, x, y, tmp, len(y))
	default:
		karatsubaHalves(z, x, y, tmp, half)
	}
}

func karatsubaHalves(z, x, y, tmp Nat, half int) {
	low, high, middle, rest := z[:2*half], z[2*half:], tmp[:2*half], tmp[2*half:]
	dx, dy := low[:half], low[half:]
	negative := distance(dx, x[:half], x[half:])
	if Same(x, y) {
		dy, negative = dx, false
	} else {
		negative = negative != distance(dy, y[:half], y[half:])
	}
	karatsuba(middle, dx, dy, rest)
	karatsuba(low, x[:half], y[:half], rest)
	karatsuba(high, x[half:], y[half:], rest)

	var top word // of the middle term; it may pass through −1
	if negative {
		top = arith.Add(middle, low, middle)
	} else {
		top = -arith.Sub(middle, low, middle)
	}
	top += arith.Add(middle, middle, high)
	arith.Add(z[half:], z[half:], middle)
	arith.Increment(z[3*half:], top)
}

// distance sets z = |x − y|, where len(z) = len(x) ≥ len(y), and reports whether x < y.
func distance(z, x, y Nat) bool {
	if arith.Cmp(x, y) >= 0 {
		arith.Sub(z, x, y)
		return false
	}
	arith.Sub(z, y, x[:len(y)])
	clear(z[len(y):])
	return true
}

// karatsubaPieces multiplies y by x in pieces of at most the given size.
func karatsubaPieces(z, x, y, tmp Nat, size int) {
	size = EvenPiece(len(x), size)
	saved, rest := tmp[:len(y)], tmp[len(y):]
	karatsuba(z[:size+len(y)], x[:size], y, rest)
	for at := size; at < len(x); at += size {
		piece := x[at:min(at+size, len(x))]
		part := z[at : at+len(piece)+len(y)]
		copy(saved, part)
		karatsuba(part, piece, y, rest)
		arith.Add(part, part, saved)
	}
}

// Schoolbook sets z = x·y for len(y) ≤ len(x) ≤ arith.MaxSchoolbook.
func Schoolbook(z, x, y Nat) {
	if Same(x, y) {
		arith.Square(z, x)
	} else {
		arith.Mul(z, x, y)
	}
}

// Part sets z to the low words of x·y as arith.MulPart does, if that is faster than a whole product, which it reports.
func Part(z, x, y Nat, unwanted int) bool {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(z) <= 4 || !HasPart(len(x), len(y)) {
		return false
	}
	arith.MulPart(z, x, y, unwanted)
	return true
}

// HasPart reports whether Part takes operands of these lengths. Its caller leaves out about
// half of the product, so the schoolbook method lasts for longer than usual.
func HasPart(long, short int) bool {
	return short < 4*tuning.Current.Karatsuba && arith.HasParts(long, short)
}
