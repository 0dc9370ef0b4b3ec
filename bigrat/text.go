package bigrat

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/tuning"
)

// The largest powers of 5 and of 2 that math/big accepts in the text of a Rat.
const maxFives, maxTwos = 1e6, 1e7

func appendFraction(x *big.Rat, buf []byte) []byte {
	buf = append(dkss.Append(x.Num(), buf, 10), '/')
	if x.IsInt() {
		return append(buf, '1')
	}
	return dkss.Append(x.Denom(), buf, 10)
}

func appendShortest(x *big.Rat, buf []byte) []byte {
	if x.IsInt() {
		return dkss.Append(x.Num(), buf, 10)
	}
	return appendFraction(x, buf)
}

// textRoom holds a short text on the stack.
type textRoom [96]byte

// String returns x as "a/b", also if b is 1.
func String(x *big.Rat) string { return string(appendFraction(x, new(textRoom)[:0])) }

// RatString returns x as "a/b", or as "a" if b is 1.
func RatString(x *big.Rat) string { return string(appendShortest(x, new(textRoom)[:0])) }

// AppendText appends what [RatString] returns to b.
func AppendText(x *big.Rat, b []byte) ([]byte, error) {
	return appendShortest(x, slices.Grow(b, 24)), nil
}

// MarshalText returns what [RatString] does.
func MarshalText(x *big.Rat) (text []byte, err error) { return AppendText(x, nil) }

// FloatString returns x with prec digits after the point. Halves round away from zero.
// It panics with [dkss.ErrTooLarge] if those digits spell more than [dkss.MaxBits] bits.
func FloatString(x *big.Rat, prec int) string {
	prec = max(prec, 0)
	if a, b, ok := inWords(x); ok && prec <= maxWordPlaces {
		return wordFloatString(uint64(a), uint64(b), x.Sign() < 0, prec)
	}
	if x.IsInt() && prec < len(textRoom{}) {
		text := append(dkss.Append(x.Num(), new(textRoom)[:0], 10), "."[:min(prec, 1)]...)
		return string(radix.AppendZeros(text, prec))
	}
	if words(x)+prec/(arith.W/4) < tuning.Handover.RatText {
		return x.FloatString(prec)
	}
	radix.CheckDigits(prec, math.Log2(10))
	places := prec // that are computed, since only zeros follow a binary fraction
	if twos := int(x.Denom().TrailingZeroBits()); twos == x.Denom().BitLen()-1 {
		places = min(prec, twos)
	}
	// Take twice the value, add 1 and halve that.
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	scaled := dkss.Mul(&w.a, x.Num(), floating.PowerOfFive(&w.t, int64(places)))
	dkss.Quo(scaled, integer.Lsh(scaled, scaled, uint(places)+1), x.Denom()).Abs(scaled)
	digits := dkss.Append(integer.Rsh(scaled, scaled.Add(scaled, big.NewInt(1)), 1), new(textRoom)[:0], 10)

	whole := max(0, len(digits)-places)
	text := make([]byte, 0, whole+prec+3)
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	text = append(radix.AppendZeros(text, 1-whole), digits[:whole]...)
	if prec > 0 {
		text = append(radix.AppendZeros(append(text, '.'), places-len(digits)), digits[whole:]...)
	}
	return radix.AsString(radix.AppendZeros(text, prec-places))
}

// FloatPrec returns how many digits after the point do not repeat, and whether x ends with those.
func FloatPrec(x *big.Rat) (n int, exact bool) {
	if len(x.Denom().Bits()) < max(12, tuning.Handover.RatText) {
		return x.FloatPrec()
	}
	twos := x.Denom().TrailingZeroBits()
	rest, q, r := integer.Rsh(new(big.Int), x.Denom(), twos), new(big.Int), new(big.Int)
	if rest.BitLen() == 1 {
		return int(twos), true
	}
	fives := 0
	takeOut := func(i int, p *big.Int) bool { // p = 5^(2^i), if that leaves nothing over
		dkss.QuoRem(q, rest, p, r)
		if r.Sign() == 0 {
			rest, q, fives = q, rest, fives+1<<i
		}
		return r.Sign() == 0
	}
	var powers []*big.Int
	for p := big.NewInt(5); takeOut(len(powers), p); p = dkss.Mul(new(big.Int), p, p) {
		powers = append(powers, p)
	}
	for i, p := range slices.Backward(powers) {
		takeOut(i, p)
	}
	return max(int(twos), fives), rest.BitLen() == 1
}

// SetString sets z to the value of s, a fraction "a/b" or a number with a point and an exponent, and reports whether s is one.
func SetString(z *big.Rat, s string) (*big.Rat, bool) {
	if !integer.Known {
		return z.SetString(s)
	}
	if d, ok := radix.ShortDecimal(s); ok && setShortDecimal(z, d) {
		return z, true
	}
	top, bottom, isFraction := strings.Cut(s, "/")
	if isFraction && setShortFraction(z, top, bottom) {
		return z, true
	}
	shortZero := top == "0" && len(s) < 20 // setFraction would read it twice
	if shortZero || len(s) < tuning.Handover.Characters && !radix.HasLongExponent(s) {
		return z.SetString(s)
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	if isFraction {
		return w.setFraction(z, top, bottom)
	}
	l, rest, err := radix.Lex(s, 0, true)
	switch {
	case err != nil || rest != "":
		return nil, false
	case l.IsZero(): // whose form depends on the base
		return z.SetString([...]string{2: "0b0", 8: "0o0", 10: "0", 16: "0x0"}[l.Base])
	case max(l.Fives, -l.Fives) > maxFives || max(l.Twos, -l.Twos) > maxTwos:
		return nil, false
	}
	return w.setLiteral(z, &l)
}

func (w *workspace) setFraction(z *big.Rat, top, bottom string) (*big.Rat, bool) {
	a, aOK := dkss.SetString(&w.a, top, 0)
	b, bOK := dkss.SetString(&w.b, bottom, 0)
	switch {
	case !aOK || !bOK || b.Sign() == 0 || bottom[0] == '+' || bottom[0] == '-':
		return nil, false
	case a.Sign() == 0: // whose form depends on the base
		return z.SetString(top + "/1")
	}
	a, b = w.cancel(a, b, a, b)
	return store(z, a, b), true
}

// setLiteral needs no GCD unless the digits end in 5 or 0, since the denominator has only twos and fives.
func (w *workspace) setLiteral(z *big.Rat, l *radix.Literal) (*big.Rat, bool) {
	if digits, ok := l.ShortAbs(w.a.Bits()); ok {
		w.a.SetBits(digits)
	} else if _, ok := dkss.SetString(&w.a, l.Digits(), l.Base); !ok {
		return nil, false
	}
	a, b := &w.a, floating.PowerOfFive(&w.b, max(l.Fives, -l.Fives))
	if l.Fives >= 0 {
		a, b = dkss.Mul(&w.c, a, b), b.SetInt64(1)
	} else if arith.RemainderByWord(a.Bits(), 5) == 0 {
		a, b = w.cancel(a, b, a, b)
	}
	if l.Twos >= 0 {
		integer.Lsh(a, a, uint(l.Twos))
	} else {
		common := min(a.TrailingZeroBits(), uint(-l.Twos))
		integer.Rsh(a, a, common)
		integer.Lsh(b, b, uint(-l.Twos)-common)
	}
	if l.Negative {
		a.Neg(a)
	}
	return store(z, a, b), true
}

// UnmarshalText is [SetString] with an error.
func UnmarshalText(z *big.Rat, text []byte) error {
	if _, ok := SetString(z, string(text)); !ok {
		return radix.Unreadable(text, "Rat")
	}
	return nil
}

// Scan reads z as [fmt.Scanner] asks, for the verbs e, E, f, F, g, G and v.
func Scan(z *big.Rat, s fmt.ScanState, ch rune) error {
	if !strings.ContainsRune("vefgEFG", ch) {
		return z.Scan(s, ch)
	}
	token, err := s.Token(true, func(c rune) bool { return '-' <= c && c <= '9' || c == '+' || c|0x20 == 'e' })
	if err != nil {
		return err
	}
	if _, ok := SetString(z, string(token)); !ok {
		return errors.New("Rat.Scan: invalid syntax")
	}
	return nil
}
