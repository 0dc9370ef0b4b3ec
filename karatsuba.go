package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// With x = x1·B + x0 and y = y1·B + y0, three products do the work of four:
//
//	x·y = x1·y1·B² + (x1·y1 + x0·y0 − (x0 − x1)·(y0 − y1))·B + x0·y0.
//
// For a square, all three are squares.

// multiplyKaratsuba is multiply for len(x) ≥ len(y), below the pipeline.
func multiplyKaratsuba(z, x, y nat) {
	if len(y) == 1 {
		z[len(x)] = arith.MulAdd(z, x, y[0], 0)
		return
	}
	// A level takes 2·⌈n/2⌉ words for operands of n, and n is below 2·len(y).
	tmp := scratch.Get(2*min(len(x), 2*len(y)) + 2*arith.W)
	defer tmp.Release()
	karatsuba(z, x, y, tmp.Words)
}

func karatsuba(z, x, y, tmp nat) {
	if len(x) < len(y) {
		x, y = y, x
	}
	threshold, half := tuned.karatsuba, (len(x)+1)/2
	if same(x, y) {
		threshold = tuned.karatsubaSquare
	}
	switch {
	case len(y) < threshold && len(x) <= arith.MaxSchoolbook:
		schoolbook(z, x, y)
	case len(y) < threshold:
		karatsubaPieces(z, x, y, tmp, arith.MaxSchoolbook)
	case len(y) <= half:
		karatsubaPieces(z, x, y, tmp, len(y))
	default:
		karatsubaHalves(z, x, y, tmp, half)
	}
}

func karatsubaHalves(z, x, y, tmp nat, half int) {
	low, high, middle, rest := z[:2*half], z[2*half:], tmp[:2*half], tmp[2*half:]
	dx, dy := low[:half], low[half:]
	negative := distance(dx, x[:half], x[half:])
	if same(x, y) {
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
func distance(z, x, y nat) bool {
	if arith.Cmp(x, y) >= 0 {
		arith.Sub(z, x, y)
		return false
	}
	arith.Sub(z, y, x[:len(y)])
	clear(z[len(y):])
	return true
}

// karatsubaPieces multiplies y by x in pieces of at most the given size.
func karatsubaPieces(z, x, y, tmp nat, size int) {
	size = evenPiece(len(x), size)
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

// evenPiece returns the size that cuts n into as few pieces of at most limit as can be, evenly.
func evenPiece(n, limit int) int { return ceilDiv(n, ceilDiv(n, limit)) }

func ceilDiv[T int | int64](n, d T) T { return (n + d - 1) / d }
