package floating

import (
	"math/big"
	"math/bits"
	"sync"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/radix"
)

// math/big reads a number as its digits times 2^a·5^b. It finds 5^|b| to 64 bits more than the
// result has, and multiplies or divides by that. If the power fits those bits, the result is rounded correctly.

// A workspace holds the temporaries of one call.
type workspace struct {
	digits, power big.Int
	floats        [4]big.Float
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// maxScale bounds a, b and the number of digits, so that no step leaves the range of a Float.
const maxScale = 1 << 27

// Parse sets z to the value of s as math/big does, and returns the base of its digits. It does nothing, and reports
// that it is not done, for text that is malformed, infinite or near the limits. So it does if the result must be correct and may not be.
func Parse(z *big.Float, s string, base int, correct bool) (digitBase int, done bool) {
	p := Of(z)
	if !known || len(s) > maxScale || p.Prec > maxScale*8 {
		return 0, false
	}
	if d, ok := radix.ShortDecimal(s); ok && (base == 0 || base == 10) && max(d.Tens, -d.Tens) <= radix.MaxFives {
		p.setShort(d)
		return 10, true
	}
	if base != 0 && base != 2 && base != 8 && base != 10 && base != 16 {
		return 0, false
	}
	l, rest, err := radix.Lex(s, base, true)
	fives := max(l.Fives, -l.Fives)
	if err != nil || rest != "" || l.IsZero() || max(fives, l.Twos, -l.Twos) > maxScale {
		return 0, false
	}
	exact := radix.FivesBits(fives) <= int64(z.Prec())+64
	if correct && !exact {
		return 0, false
	}

	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	if short, ok := l.ShortAbs(w.digits.Bits()); ok {
		w.digits.SetBits(short)
	} else {
		dkss.SetString(&w.digits, l.Digits(), l.Base)
	}
	p.adopt(64)
	p.Negative = l.Negative
	digits := nat(w.digits.Bits())
	if fives == 0 {
		p.take(digits, int64(len(digits))*arith.W+l.Twos)
		return l.Base, true
	}
	exp := digits.BitLen() + l.Twos
	normalize(digits)
	var power *Parts
	if exact {
		power = w.exactPower(fives, p.words(), l.Fives > 0)
	} else {
		power = w.roundedPower(fives, p.Prec+64)
	}
	p.scale(digits, power.Mantissa, exp, int64(power.Exp), l.Fives < 0)
	return l.Base, true
}

// scale sets z's magnitude to 0.x·2^xExp, times or divided by 0.y·2^yExp.
func (z *Parts) scale(x, y nat, xExp, yExp int64, divide bool) {
	if divide {
		z.quotient(x, y, xExp-yExp)
	} else {
		z.product(x, y, xExp+yExp)
	}
}

// normalize shifts x up until its top bit is set.
func normalize(x nat) { arith.Lsh(x, x, uint(int64(len(x))*arith.W-x.BitLen())) }

// setShort is Parse for digits and a power of five that each fit 64 bits.
func (z *Parts) setShort(d radix.Decimal) {
	z.adopt(64)
	z.Negative = d.Negative
	var room [2][64 / arith.W]word
	digits, power := nat(room[0][:]), nat(room[1][:])
	for i := range digits {
		digits[i] = word(d.Digits >> (i * arith.W))
	}
	digits = digits.Trim()
	switch {
	case d.Digits == 0:
		z.form, z.Acc, z.Mantissa = zero, big.Exact, z.Mantissa[:0]
	case d.Tens == 0:
		z.take(digits, int64(len(digits))*arith.W)
	default:
		fives := radix.Fives[max(d.Tens, -d.Tens)]
		length := bits.Len64(fives)
		for i := range power {
			power[i] = word(fives << (64 - length) >> (i * arith.W))
		}
		exp := digits.BitLen() + int64(d.Tens)
		normalize(digits)
		z.scale(digits, power, exp, int64(length), d.Tens < 0)
	}
}

// exactPower returns 5^k. For a product, it has the length that math/big's has, up to the given one.
// That looks a power of up to radix.MaxFives up and multiplies it by further fives, each of which adds 64 bits.
func (w *workspace) exactPower(k int64, words int, forProduct bool) *Parts {
	power, p := nat(PowerOfFive(&w.power, k).Bits()), Of(&w.floats[0])
	n := len(power)
	if forProduct {
		n = max(n, int(min(int64(words), (1+max(0, k-radix.MaxFives))*(64/arith.W))))
	}
	p.Exp = int32(power.BitLen())
	raise(p.resize(n), power)
	normalize(p.Mantissa)
	return p
}

// PowerOfFive sets z to 5^k and returns z.
func PowerOfFive(z *big.Int, k int64) *big.Int {
	if k <= radix.MaxFives {
		return z.SetUint64(radix.Fives[k])
	}
	return dkss.Exp(z, big.NewInt(5), big.NewInt(k), nil)
}

// roundedPower returns 5^k with the roundings of math/big. That starts from the greatest power that it looks
// up, and multiplies by 5^(2^i) for each bit of the rest of k. Those squares have another 64 bits.
func (w *workspace) roundedPower(k int64, prec uint32) *Parts {
	power, next, square, nextSquare := &w.floats[0], &w.floats[1], &w.floats[2], &w.floats[3]
	Of(power).Prec, Of(next).Prec, Of(square).Prec, Of(nextSquare).Prec = prec, prec, prec+64, prec+64
	power.SetUint64(radix.Fives[min(k, radix.MaxFives)])
	square.SetUint64(5)
	for k -= radix.MaxFives; k > 0; k >>= 1 {
		if k&1 == 1 {
			power, next = Mul(next, power, square), power
		}
		if k > 1 {
			square, nextSquare = Mul(nextSquare, square, square), square
		}
	}
	return Of(power)
}
