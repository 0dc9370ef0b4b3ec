package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// ShortDivision sets q to x/y and r to the remainder, unless they are nil. It reports whether they were short enough for that.
// Its arguments all fit registers, and it assigns no pointer unless it allocates.
func ShortDivision(q, r *nat, x, y nat) bool {
	switch n := len(y); {
	case q == r:
		return false
	case n == 1 && len(x) <= scratch.CopiedWords:
		divideByWord(q, r, x, y[0])
		return true
	case len(x) <= arith.MaxShort && (len(x) < n || len(x) == n && plainlyLess(x, y)):
		leaveWhole(q, r, x)
		return true
	case !arith.IsStraightDivision(len(x), n), y[0] == 0 && y.IsPowerOfTwo():
		return false
	}
	k, n := len(x)-len(y)+1, len(y)
	var quotient, rest nat
	if q != nil {
		if k > cap(*q) {
			*q = q.Fresh(k)
		}
		quotient = (*q)[:k]
	}
	if r != nil {
		if n > cap(*r) || q != nil && !arith.Misses(*r, n, quotient) {
			*r = r.Fresh(n)
		}
		rest = (*r)[:n]
	}
	arith.DivideStraight(quotient, rest, x, y)
	setLength(r, len(rest.Trim()))
	setLength(q, len(quotient.Trim()))
	return true
}

// plainlyLess is x < y for numbers of one length. Of long ones it reads only the top words.
func plainlyLess(x, y nat) bool {
	from := max(0, len(x)-arith.MaxStraightDividend)
	return arith.Less(x[from:], y[from:])
}

func setLength(z *nat, n int) {
	if z != nil {
		*z = (*z)[:n]
	}
}

// leaveWhole is ShortDivision for x < y.
func leaveWhole(q, r *nat, x nat) {
	if r != nil {
		if len(x) > cap(*r) {
			*r = r.Fresh(len(x))
		}
		*r = (*r)[:len(x)]
		copy(*r, x)
	}
	setLength(q, 0)
}

// divideByWord is ShortDivision for a y of one word.
func divideByWord(q, r *nat, x nat, d word) {
	var rest word
	switch k := len(x); {
	case q == nil:
		rest = arith.RemainderByWord(x, d)
	case k == 0 || k == 1 && x[0] < d:
		leaveWhole(q, r, x)
		return
	default:
		if !q.HasRoomOver(k, x) {
			*q = q.Fresh(k)
		}
		quotient := (*q)[:k]
		switch {
		case k == 1:
			quotient[0], rest = x[0]/d, x[0]%d
		case d&(d-1) == 0:
			rest = x[0] & (d - 1)
			arith.Rsh(quotient, x, uint(bits.TrailingZeros(uint(d))))
		default:
			rest = arith.DivideByWord(quotient, x, d)
		}
		setLength(q, len(quotient.Trim()))
	}
	if r == nil || rest == 0 {
		setLength(r, 0)
		return
	}
	if cap(*r) == 0 || q != nil && !arith.Misses(*r, 1, *q) {
		*r = make(nat, 1)
	}
	*r = (*r)[:1]
	(*r)[0] = rest
}
