package bigfloat

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"example.com/dkss"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/radix"
)

// A decimal is the number 0.digits·10^point. If it has been cut off, a last digit 1 stands for the rest.
type decimal struct {
	digits []byte
	point  int
}

const digitsPerBit = math.Ln2 / math.Ln10

// trimmed returns digits without a run of one digit at their end.
func trimmed(digits []byte, last byte) []byte {
	for len(digits) > 0 && digits[len(digits)-1] == last {
		digits = digits[:len(digits)-1]
	}
	return digits
}

// toPlaces returns d, cut off at the given number of places after the point, which may be negative.
func (d dyadic) toPlaces(places int64) decimal {
	places = min(places, max(0, -d.exp)) // only zeros follow
	if places < 0 && d.top() < 120 {     // further digits cost less than a division
		places = 0
	}
	digits, inexact, ok := d.wordToPlaces(places)
	if !ok {
		scaled := d.timesFives(places, max(4, d.top()+int64(float64(places)/digitsPerBit)+4))
		scaled.exp += places
		halves := scaled.at(-1).m
		inexact = halves.Bit(0) == 1
		if integer.Rsh(halves, halves, 1).Sign() > 0 {
			digits = dkss.Append(halves, d.arena.room(int(float64(halves.BitLen())*digitsPerBit)+3), 10)
		}
	}
	point := len(digits) - int(places)
	if inexact {
		return decimal{append(digits, '1'), point}
	}
	return decimal{trimmed(digits, '0'), point}
}

// wordToPlaces returns the digits of d·10^places before the point, and whether more follow. It does that in
// registers, and so only if d's mantissa and the power of five each fit 64 bits. That takes a third of the time.
func (d dyadic) wordToPlaces(places int64) (digits []byte, inexact, ok bool) {
	shift, raise := uint64(max(0, -d.exp-places)), uint64(max(0, d.exp))
	if !d.m.IsUint64() || uint64(places) > radix.MaxFives || shift >= 128 || d.top() >= 120 {
		return nil, false, false
	}
	m := d.m.Uint64()
	hi, lo := bits.Mul64(m, radix.Fives[places])
	// Only one of these shifts does anything. A count that has wrapped around gives 0.
	hi, lo = hi>>shift, lo>>shift|hi<<(64-shift)|hi>>(shift-64)
	hi, lo = hi|lo>>(64-raise)|lo<<(raise-64), lo<<raise
	if hi >= 1e18 {
		return nil, false, false
	}
	digits, inexact = d.arena.room(40), uint64(bits.TrailingZeros64(m)) < shift
	switch {
	case hi != 0:
		hi, lo = bits.Div64(hi, lo, 1e18)
		digits = strconv.AppendUint(digits, hi, 10)
		last := len(digits) - 1
		kept := digits[last]
		digits = strconv.AppendUint(digits[:last], 1e18+lo, 10) // whose 1 keeps the zeros after it
		digits[last] = kept
	case lo != 0:
		digits = strconv.AppendUint(digits, lo, 10)
	}
	return digits, inexact, true
}

// toDigits returns d, cut off after more than n digits.
func (d dyadic) toDigits(n int) decimal {
	return d.toPlaces(min(int64(n), 1<<40) + 2 - int64(math.Floor(float64(d.top())*digitsPerBit)))
}

func (d decimal) digit(i int) byte {
	if i < 0 || i >= len(d.digits) {
		return '0'
	}
	return d.digits[i]
}

// nearest rounds d to n digits, and a tie to even.
func (d decimal) nearest(n int) decimal {
	if n < 0 || n >= len(d.digits) {
		return d
	}
	if next := d.digits[n]; next > '5' || next == '5' && (n+1 < len(d.digits) || d.digit(n-1)&1 == 1) {
		return d.up(n)
	}
	return d.down(n)
}

func (d decimal) down(n int) decimal { return decimal{trimmed(d.digits[:n], '0'), d.point} }

func (d decimal) up(n int) decimal {
	digits := trimmed(d.digits[:n], '9')
	if len(digits) == 0 {
		return decimal{append(d.digits[:0], '1'), d.point + 1}
	}
	digits[len(digits)-1]++
	return decimal{digits, d.point}
}

// shortest returns the fewest digits that tell d from its neighbours in the given precision. It stops at the
// first digit where rounding stays between the midpoints to them, which count as d's own if d is even.
func (d dyadic) shortest(prec uint) decimal {
	d = d.at(d.top() - int64(prec) - 1)
	even, n := d.m.Bit(1) == 0, int(float64(prec)*digitsPerBit)+4
	midpoint := func(side int64) decimal {
		return dyadic{integer.Sum(d.arena.int(), d.m, big.NewInt(side), false), d.exp, d.arena}.toDigits(n)
	}
	below, exact, above := midpoint(-1), d.toDigits(n), midpoint(1)
	for kept := 1; kept < len(exact.digits); kept++ {
		digit, ceiling := exact.digit(kept-1), above.digit(kept-1)
		mayFall := below.digit(kept-1) != digit || even && kept == len(below.digits)
		pastZeros := risesPastZeros && kept > len(above.digits) && digit < '9'
		mayRise := ceiling != digit && (even || ceiling > digit+1 || kept < len(above.digits) || pastZeros)
		switch {
		case mayFall && mayRise:
			return exact.nearest(kept)
		case mayFall:
			return exact.down(kept)
		case mayRise:
			return exact.up(kept)
		}
	}
	return exact
}

// append rounds d and appends it in one of the formats e, E, f, g and G. A negative prec takes all its digits.
func (d decimal) append(text []byte, format byte, prec int) []byte {
	switch {
	case prec < 0:
	case format == 'f':
		return d.nearest(d.point+prec).appendFixed(text, prec)
	case format == 'e' || format == 'E':
		return d.nearest(prec+1).appendScientific(text, format, prec)
	default:
		prec = max(prec, 1)
		d = d.nearest(prec)
	}
	if format == 'g' || format == 'G' {
		if prec < 0 {
			prec = 6
		}
		format -= 'g' - 'e'
		if -4 < d.point && d.point <= prec {
			format = 'f'
		}
	}
	if format == 'f' {
		return d.appendFixed(text, len(d.digits)-d.point)
	}
	return d.appendScientific(text, format, len(d.digits)-1)
}

// appendDigits appends the digits from one position up to another, with zeros where d has none.
func (d decimal) appendDigits(buf []byte, from, to int) []byte {
	buf, from = radix.AppendZeros(buf, min(0, to)-from), max(from, min(0, to))
	if end := min(to, len(d.digits)); from < end {
		buf, from = append(buf, d.digits[from:end]...), end
	}
	return radix.AppendZeros(buf, to-from)
}

// appendFixed appends d as %f does.
func (d decimal) appendFixed(buf []byte, places int) []byte {
	if d.point > 0 {
		buf = d.appendDigits(buf, 0, d.point)
	} else {
		buf = append(buf, '0')
	}
	if places > 0 {
		buf = d.appendDigits(append(buf, '.'), d.point, d.point+places)
	}
	return buf
}

// appendScientific appends d as %e does.
func (d decimal) appendScientific(buf []byte, mark byte, places int) []byte {
	buf, exp := append(decimal{d.digits, 1}.appendFixed(buf, places), mark, '+'), d.point-1
	if exp < 0 {
		buf[len(buf)-1], exp = '-', -exp
	}
	if exp < 10 {
		buf = append(buf, '0')
	}
	return strconv.AppendInt(buf, int64(exp), 10)
}
