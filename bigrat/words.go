package bigrat

import (
	"math/big"
	"math/bits"
	"strings"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/radix"
)

// Most fractions in a program have one word over one. For those, a workspace and seals would take longer than the work.

// inWords returns |x| as a/b, and whether it has that form, which 0 has not.
func inWords(x *big.Rat) (a, b big.Word, ok bool) {
	if !integer.Known {
		return 0, 0, false
	}
	top, bottom := parts(x)
	if len(top.Bits()) != 1 || len(bottom.Bits()) != 1 {
		return 0, 0, false
	}
	return top.Bits()[0], bottom.Bits()[0], true
}

// setRatio sets z to ±r.
func setRatio(z *big.Rat, r number.Ratio, negative bool) *big.Rat {
	to := integer.OfRat(z)
	integer.Set(&to.Top, r.Top(to.Top.Bits()), negative)
	to.Bottom.SetBits(r.Bottom(to.Bottom.Bits()))
	return z
}

// wordSum sets z to x + y or x − y and returns true, if both are in words and the result is a Ratio.
func wordSum(z, x, y *big.Rat, subtract bool) bool {
	a, b, xOK := inWords(x)
	c, d, yOK := inWords(y)
	if !xOK || !yOK {
		return false
	}
	negative := x.Sign() < 0
	if (x.Sign() != y.Sign()) != subtract {
		distance, sign := number.RatioDifference(a, b, c, d)
		if sign != 0 {
			setRatio(z, distance.Lowest(), negative != (sign < 0))
		}
		return sign != 0
	}
	total, fits := number.RatioSum(a, b, c, d)
	if fits {
		setRatio(z, total.Lowest(), negative)
	}
	return fits
}

// maxWordPlaces is the exponent of the greatest power of ten that fits 64 bits.
const maxWordPlaces = 19

// wordFloatString is FloatString for ±a/b.
func wordFloatString(a, b uint64, negative bool, places int) string {
	scale := radix.Fives[places] << places
	hi, lo := bits.Mul64(a%b, scale)
	fraction, rest := bits.Div64(hi, lo, b)
	whole := a / b
	if rest >= b-rest {
		fraction++
	}
	if fraction == scale {
		whole, fraction = whole+1, 0
	}
	var room [len("-.") + 20 + maxWordPlaces]byte
	at := len(room)
	for ; at > len(room)-places; fraction /= 10 {
		at--
		room[at] = '0' + byte(fraction%10)
	}
	if places > 0 {
		at--
		room[at] = '.'
	}
	for more := true; more; more = whole > 0 {
		at--
		room[at] = '0' + byte(whole%10)
		whole /= 10
	}
	if negative {
		at--
		room[at] = '-'
	}
	return string(room[at:])
}

// setShortDecimal sets z to d and returns true, if that is not 0 and its digits and power of ten each fit a word.
func setShortDecimal(z *big.Rat, d radix.Decimal) bool {
	places := max(d.Tens, -d.Tens)
	if d.Digits == 0 || places > maxWordPlaces || (d.Digits|radix.Fives[places]<<places)>>(arith.W-1) > 1 {
		return false
	}
	if d.Tens >= 0 {
		setRatio(z, number.RatioProduct(big.Word(d.Digits), 1, big.Word(radix.Fives[places]<<places), 1), d.Negative)
		return true
	}
	twos, fives := min(places, bits.TrailingZeros64(d.Digits)), places
	top := d.Digits >> twos
	for ; fives > 0 && top%5 == 0; fives-- {
		top /= 5
	}
	setRatio(z, number.RatioProduct(big.Word(top), big.Word(radix.Fives[fives]<<(places-twos)), 1, 1), d.Negative)
	return true
}

// setShortFraction sets z to a fraction and returns true, if both of its parts are decimal words other than 0.
func setShortFraction(z *big.Rat, top, bottom string) bool {
	top, negative := strings.CutPrefix(top, "-")
	a, aOK := decimalWord(top)
	b, bOK := decimalWord(bottom)
	if aOK && bOK {
		setRatio(z, number.RatioProduct(a, b, 1, 1).Lowest(), negative)
	}
	return aOK && bOK
}

// decimalWord returns the value of a few digits, of which the first is not 0. That would announce another base.
func decimalWord(s string) (w big.Word, ok bool) {
	if s == "" || s[0] == '0' || len(s) > arith.W*3/10 {
		return 0, false
	}
	for _, c := range []byte(s) {
		if c-'0' > 9 {
			return 0, false
		}
		w = 10*w + big.Word(c-'0')
	}
	return w, true
}
