package bigfloat

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/tuning"
)

// textBits returns the length of all that math/big expands to print an ordinary x. That is the whole mantissa,
// whatever is asked for, and for the shortest digits it first fills that up to the precision.
func textBits(x *big.Float, shortest bool) int64 {
	exp, length := int64(floating.Of(x).Exp), int64(storedWords(x))*arith.W
	if shortest {
		length = int64(x.Prec())
	}
	return length + max(exp, -exp)
}

// shortText reports whether math/big prints x as quickly.
func shortText(x *big.Float, shortest bool) bool {
	switch {
	case x == nil || !ordinary(x):
		return true
	case shortest:
		return textBits(x, true) < int64(tuning.Handover.FloatText)
	}
	return textBits(x, false) < int64(tuning.Handover.FloatDigits)
}

// slowFormat reports whether a format has decimal digits of the mantissa.
func slowFormat(format byte) bool {
	return format|0x20 == 'e' || format|0x20 == 'g' || format == 'f' || format == 'b'
}

// appendLong appends x in a slow format.
func appendLong(x *big.Float, text []byte, format byte, prec int) []byte {
	if x.Signbit() {
		text = append(text, '-')
	}
	var room [20]byte
	if d, ok := wordDecimal(x, room[:0], prec < 0); ok && format != 'b' {
		return d.append(text, format, prec)
	}
	var a *arena
	size := textBits(x, true)
	if prec >= 0 && format != 'b' {
		size = textBits(x, false) - floating.Of(x).Mantissa.TrailingZeros()
	}
	if size <= arenaBits {
		a = arenas.Get().(*arena)
		defer a.release()
	}
	value := magnitude(x, a)
	switch {
	case format == 'b':
		value = value.at(value.top() - int64(x.Prec()))
		text = append(dkss.Append(value.m, text, 10), 'p')
		if value.exp >= 0 {
			text = append(text, '+')
		}
		return strconv.AppendInt(text, value.exp, 10)
	case prec < 0:
		return value.shortest(x.Prec()).append(text, format, prec)
	case format == 'f':
		return value.toPlaces(int64(prec)+1).append(text, format, prec)
	}
	return value.toDigits(min(prec, math.MaxInt-1)+1).append(text, format, prec)
}

// wordDecimal returns all the digits of an ordinary |x|, if they fit 64 bits, as those of small integers and of halves do.
// For the shortest text they must also be too few to be rounded.
func wordDecimal(x *big.Float, room []byte, shortest bool) (d decimal, ok bool) {
	parts := floating.Of(x)
	length := int64(len(parts.Mantissa))*arith.W - parts.Mantissa.TrailingZeros()
	places := max(0, length-int64(parts.Exp))
	if length > 64 || parts.Exp > 64 || places > radix.MaxFives {
		return d, false
	}
	over, digits := bits.Mul64(parts.Mantissa.Top64()>>(64-int64(parts.Exp)-places), radix.Fives[places])
	// With that many bits, the neighbours of x are nearer than an eighth of its last decimal place.
	if over != 0 || shortest && uint32(bits.Len64(digits)+4) > parts.Prec {
		return d, false
	}
	room = strconv.AppendUint(room, digits, 10)
	return decimal{trimmed(room, '0'), len(room) - int(places)}, true
}

// textRoom holds a short text on the stack.
type textRoom [240]byte

// Text returns x in a format of [math/big.Float.Text], with prec digits or, if that is negative, the fewest that tell x
// from its neighbours. It panics with [dkss.ErrTooLarge] if the digits would spell more than [dkss.MaxBits] bits.
func Text(x *big.Float, format byte, prec int) string {
	return string(Append(x, new(textRoom)[:0], format, prec))
}

// Append appends what [Text] returns to buf.
func Append(x *big.Float, buf []byte, fmt byte, prec int) []byte {
	switch {
	case prec < dkss.MaxBits/4 || x.IsInf():
	case fmt == 'x':
		panic(dkss.ErrTooLarge)
	case fmt == 'e' || fmt == 'E' || fmt == 'f':
		radix.CheckDigits(prec, math.Log2(10))
	}
	if prec > len(textRoom{})/2 && prec > cap(buf)-len(buf) && !x.IsInf() && (fmt == 'e' || fmt == 'f') {
		buf = slices.Grow(buf, prec+32)
	}
	if shortText(x, prec < 0 || fmt == 'b') || !slowFormat(fmt) {
		return x.Append(buf, fmt, prec)
	}
	return appendLong(x, buf, fmt, prec)
}

// String returns Text(x, 'g', 10).
func String(x *big.Float) string { return Text(x, 'g', 10) }

// AppendText appends Text(x, 'g', -1) to b, or "<nil>".
func AppendText(x *big.Float, b []byte) ([]byte, error) {
	if shortText(x, true) {
		return x.AppendText(b)
	}
	return appendLong(x, b, 'g', -1), nil
}

// MarshalText returns what [AppendText] appends.
func MarshalText(x *big.Float) (text []byte, err error) { return AppendText(x, nil) }

// Format writes x as [fmt.Formatter] asks.
func Format(x *big.Float, s fmt.State, format rune) {
	_, given := s.Precision()
	shortest := format == 'b' || !given && strings.ContainsRune("gGv", format)
	if shortText(x, shortest) || format == 'x' || format == 'p' {
		x.Format(s, format)
		return
	}
	at := strings.IndexRune("beEfFgGv", format)
	if at < 0 {
		fmt.Fprintf(s, "%%!%c(*big.Float=%s)", format, String(x))
		return
	}
	letter := "beEffgGg"[at]
	prec, _ := s.Precision()
	if !given {
		prec = 6
		if letter == 'g' || letter == 'G' {
			prec = -1
		}
	}
	sign, digits := radix.Sign(s, x.Signbit()), strings.TrimPrefix(Text(x, letter, prec), "-")
	width, _ := s.Width()
	switch missing := max(0, width-len(sign)-len(digits)); {
	case s.Flag('0'):
		fmt.Fprint(s, sign, strings.Repeat("0", missing), digits)
	case s.Flag('-'):
		fmt.Fprint(s, sign, digits, strings.Repeat(" ", missing))
	default:
		fmt.Fprint(s, strings.Repeat(" ", missing), sign, digits)
	}
}
