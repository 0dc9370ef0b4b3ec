package floating

import (
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Mul sets z to the rounded value of x·y.
func Mul(z, x, y *big.Float) *big.Float {
	p, a, b := Of(z), Of(x), Of(y)
	exp := int64(a.Exp) + int64(b.Exp)
	if !Finite(x) || b.form != finite || !inRange(exp) || min(len(a.Mantissa), len(b.Mantissa)) < tuning.Handover.FloatMul {
		return z.Mul(x, y)
	}
	p.adopt(max(a.Prec, b.Prec))
	p.Negative = a.Negative != b.Negative
	switch {
	case len(a.Mantissa) == 2 && len(b.Mantissa) == 2 && p.words() == 2:
		p.twoWordProduct((*[2]word)(a.Mantissa), (*[2]word)(b.Mantissa), exp)
	case p.Mantissa.MulShort(&a.Mantissa, &b.Mantissa):
		p.take(p.Mantissa, exp)
	default:
		p.product(a.Mantissa, b.Mantissa, exp)
	}
	return z
}

// partWords is the length of a product from which it pays to leave out the lower half.
const partWords = 40

// product sets z's magnitude to 0.x·0.y·2^exp, rounded. Both have their top bits set.
// Like math/big, it overwrites an operand only in a product by one word.
func (z *Parts) product(x, y nat, exp int64) {
	n := len(x) + len(y)
	dense := x[0] != 0 && y[0] != 0
	if (n < partWords || !dense) && z.Mantissa.ShortProduct(&x, &y) {
		z.take(z.Mantissa, exp)
		return
	}
	if min(len(x), len(y)) > 1 && (z.overlaps(x) || z.overlaps(y)) {
		z.Mantissa = nil
	}
	buffer := scratch.Get(n)
	defer buffer.Release()
	m := nat(buffer.Words)
	if guard := n - z.words() - 1; guard > n/4 && dense && natural.Part(m, x, y, guard) {
		// The guard word may be short by 1, and lacks less than 1 more. Unless that comes close to its top two bits, they are right and the rest is not 0.
		if (m[guard]+1)<<2 > 1<<2 {
			z.take(m[guard:], exp)
			return
		}
	}
	z.take(dkss.Mul(integer.View(m[:0]), integer.View(x), integer.View(y)).Bits(), exp)
}
