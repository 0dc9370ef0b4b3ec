package radix

import (
	"strings"

	"example.com/dkss/internal/arith"
)

// Most numbers in a program's text are short decimals. These read them in one pass.

// MaxFives is the exponent of the greatest power of five that fits 64 bits.
const MaxFives = 27

// Fives has those powers.
var Fives = func() (powers [MaxFives + 1]uint64) {
	powers[0] = 1
	for i := range MaxFives {
		powers[i+1] = 5 * powers[i]
	}
	return powers
}()

// FivesBits returns the length of 5^k or a little more, for 0 ≤ k < 2^40.
func FivesBits(k int64) int64 { return k*2_434_719>>20 + 1 }

// A Decimal is the number ±Digits·10^Tens.
type Decimal struct {
	Negative bool
	Digits   uint64
	Tens     int
}

// ShortDecimal reads all of s, if that is a sign, up to 19 decimal digits with a point, and an exponent of up to three digits.
// Only the digits are required.
func ShortDecimal(s string) (d Decimal, ok bool) {
	if len(s) > len("-.e-999")+19 {
		return d, false
	}
	d.Negative, s = cutSign(s)
	i, digits, point := 0, 0, -1
	for ; i < len(s); i++ {
		if v := s[i] - '0'; v <= 9 {
			d.Digits = 10*d.Digits + uint64(v)
			digits++
		} else if s[i] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if point >= 0 {
		d.Tens = point - digits
	}
	ok = 0 < digits && digits <= 19
	if i == len(s) {
		return d, ok
	}
	negative, rest := cutSign(s[i+1:])
	ok = ok && s[i]|0x20 == 'e' && 0 < len(rest) && len(rest) <= 3
	exponent := 0
	for _, c := range []byte(rest) {
		exponent = 10*exponent + int(c-'0')
		ok = ok && c-'0' <= 9
	}
	if negative {
		exponent = -exponent
	}
	d.Tens += exponent
	return d, ok
}

// ShortAbs returns the value of l's digits in z, if they are decimal, have no underscore, and are few enough to be read a word at a time.
func (l *Literal) ShortAbs(z nat) (abs nat, ok bool) {
	r, digits := &radices[10], len(l.whole)+len(l.fraction)
	if l.Base != 10 || digits > parseLeaf*r.digits || strings.IndexByte(l.whole, '_') >= 0 || strings.IndexByte(l.fraction, '_') >= 0 {
		return z, false
	}
	z = z.Room(digits/r.digits + 1)[:0]
	for _, text := range [...]string{l.whole, l.fraction} {
		for text != "" {
			size := min(len(text), r.digits)
			if carry := arith.MulAdd(z, z, word(Fives[size]<<size), r.groupValue(text[:size])); carry != 0 {
				z = append(z, carry)
			}
			text = text[size:]
		}
	}
	return z, true
}
