package floating

import (
	"cmp"
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Quo sets z to the rounded value of x/y.
func Quo(z, x, y *big.Float) *big.Float {
	p, a, b := Of(z), Of(x), Of(y)
	exp := int64(a.Exp) - int64(b.Exp)
	prec := cmp.Or(p.Prec, max(a.Prec, b.Prec))
	if !Finite(x) || b.form != finite || !inRange(exp) || leavesQuotient(len(b.Mantissa), prec) {
		return z.Quo(x, y)
	}
	p.Prec, p.Negative = prec, a.Negative != b.Negative
	p.quotient(a.Mantissa, b.Mantissa, exp)
	return z
}

// leavesQuotient reports whether math/big is faster. It counts a long quotient as a divisor of an eighth of its length.
func leavesQuotient(divisorWords int, prec uint32) bool {
	return max(divisorWords, int(prec/(8*arith.W))) < tuning.Handover.FloatQuo
}

// quotient sets z's magnitude to 0.x/0.y·2^exp, rounded. Both have their top bits set, and may be in z's memory.
func (z *Parts) quotient(x, y nat, exp int64) {
	if z.Prec <= 2*arith.W && len(x) <= 2 && len(y) <= 2 && z.twoWordQuotient(x, y, exp) {
		return
	}
	if y[0] == 0 {
		y = y[y.TrailingZeros()/arith.W:]
	}
	// The quotient is below 2. These words after its point hold the precision, a bit to round by and a sticky bit.
	k := int((uint64(z.Prec)+1)/arith.W) + 1
	var inexact word
	if cut := len(x) - len(y) - k; cut > 0 {
		x, inexact = x[cut:], sticky(x[:cut])
	}
	var q nat
	switch n := len(y) + k; {
	case len(y) == 1:
		d := y[0]
		q = z.resize(n)
		raise(q, x)
		inexact |= min(arith.DivideByWord(q, q, d), 1)
	case arith.IsStraightDivision(n, len(y)):
		var room [arith.MaxStraightDividend]word
		u, rest := room[:n], room[:len(y)]
		copy(u[n-len(x):], x)
		q = z.resize(k + 1)
		arith.DivideStraight(q, rest, u, y)
		inexact |= sticky(rest)
	default:
		z.longQuotient(x, y, exp, inexact)
		return
	}
	q[0] |= inexact
	whole := int(q[k])
	z.take(q[:k+whole], exp+int64(whole)*arith.W)
}

// raise sets z to x, followed by words of zeros. They may overlap.
func raise(z, x nat) {
	arith.Copy(z[len(z)-len(x):], x)
	arith.Clear(z[:len(z)-len(x)])
}

// longQuotient saves the remainder by finding a whole word more. Only if that is 0 can the quotient be exact.
func (z *Parts) longQuotient(x, y nat, exp int64, inexact word) {
	k := int(z.Prec/arith.W) + 2
	n := len(y) + k
	buffer := scratch.Get(2*n + 1)
	defer buffer.Release()
	u := nat(buffer.Words[:n:n])
	raise(u, x)
	if q := nat(buffer.Words[n:][:k+1]); len(y) < tuning.Current.Barrett/2 && k < tuning.Current.Barrett {
		if number.RoughQuotient(q, u, nat(buffer.Words[n+k+1:]).Set(y)) { // on a copy, so that y does not escape
			z.take(q[:k+int(q[k])], exp+int64(q[k])*arith.W)
			return
		}
		raise(u, x)
	}
	q := nat(dkss.Quo(integer.View(buffer.Words[n:n]), integer.View(u), integer.View(y)).Bits())
	if q[0] == 0 && (inexact != 0 || !isProduct(u, q, y)) {
		q[0] = 1
	}
	z.take(q, exp+int64(len(q)-k)*arith.W)
}

// isProduct reports whether z = x·y.
func isProduct(z, x, y nat) bool {
	buffer := scratch.Get(len(x) + len(y))
	defer buffer.Release()
	return dkss.Mul(integer.View(buffer.Words[:0]), integer.View(x), integer.View(y)).Cmp(integer.View(z)) == 0
}
