package big

import (
	"math/big"
	"slices"
	"strings"

	"example.com/dkss"
	"example.com/dkss/internal/radix"
)

// The largest powers of 5 and of 2 that math/big accepts in the text of a Rat.
const maxRatFives, maxRatTwos = 1e6, 1e7

func power(base, n int64) *big.Int {
	return dkss.Exp(new(big.Int), big.NewInt(base), big.NewInt(n), nil)
}

func (x *Rat) shortText() bool { return x.words() < 2*handover.text }

func (x *Rat) appendFraction(buf []byte) []byte {
	buf = append(x.Num().Append(buf, 10), '/')
	if x.IsInt() {
		return append(buf, '1')
	}
	return x.Denom().Append(buf, 10)
}

func (x *Rat) appendShortest(buf []byte) []byte {
	if x.IsInt() {
		return x.Num().Append(buf, 10)
	}
	return x.appendFraction(buf)
}

// String is [math/big.Rat.String].
func (x *Rat) String() string { return string(x.appendFraction(new(textRoom)[:0])) }

// RatString is [math/big.Rat.RatString].
func (x *Rat) RatString() string { return string(x.appendShortest(new(textRoom)[:0])) }

// AppendText is [math/big.Rat.AppendText].
func (x *Rat) AppendText(b []byte) ([]byte, error) {
	if x.shortText() {
		return x.std().AppendText(b)
	}
	return x.appendShortest(b), nil
}

// MarshalText is [math/big.Rat.MarshalText].
func (x *Rat) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// FloatString is [math/big.Rat.FloatString].
func (x *Rat) FloatString(prec int) string {
	if x.shortText() && (prec < 40*handover.text || x.IsInt()) {
		return x.std().FloatString(prec)
	}
	prec = max(prec, 0)
	// Halves round away from zero, so take twice the value, add 1 and halve that.
	scaled := product(x.numerator(), power(5, int64(prec)))
	dkss.Quo(scaled, scaled.Lsh(scaled.Abs(scaled), uint(prec)+1), x.denominator())
	digits := dkss.Append(scaled.Rsh(scaled.Add(scaled, big.NewInt(1)), 1), nil, 10)
	var text []byte
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	return radix.AsString(decimal{digits, len(digits) - prec}.appendFixed(text, prec))
}

// FloatPrec is [math/big.Rat.FloatPrec].
func (x *Rat) FloatPrec() (n int, exact bool) {
	if x.Denom().words() < 4*handover.divisor {
		return x.std().FloatPrec()
	}
	twos := x.Denom().TrailingZeroBits()
	rest := new(big.Int).Rsh(x.denominator(), twos)
	fives := 0
	divide := func(i int, p *big.Int) bool { // by p = 5^(2^i), if that leaves nothing over
		q, r := dkss.QuoRem(new(big.Int), rest, p, new(big.Int))
		if r.Sign() == 0 {
			rest, fives = q, fives+1<<i
		}
		return r.Sign() == 0
	}
	var powers []*big.Int
	for p := big.NewInt(5); divide(len(powers), p); p = product(p, p) {
		powers = append(powers, p)
	}
	for i, p := range slices.Backward(powers) {
		divide(i, p)
	}
	return max(int(twos), fives), rest.BitLen() == 1
}

// SetString is [math/big.Rat.SetString].
func (z *Rat) SetString(s string) (*Rat, bool) {
	if shortLiteral(s) {
		x, ok := z.std().SetString(s)
		return (*Rat)(x), ok
	}
	if top, bottom, found := strings.Cut(s, "/"); found {
		a, aOK := dkss.SetString(new(big.Int), top, 0)
		b, bOK := dkss.SetString(new(big.Int), "+"+bottom, 0)
		if !aOK || !bOK || b.Sign() == 0 {
			return nil, false
		}
		return z.reduce(a, b), true
	}
	l, ok := parseLiteral(s, 0)
	if ok && l.digits.Sign() == 0 {
		return z.SetInt64(0), true
	}
	if !ok || max(l.fives, -l.fives) > maxRatFives || max(l.twos, -l.twos) > maxRatTwos {
		return nil, false
	}
	a, b := product(l.digits, power(5, l.fives)), power(5, -l.fives) // a negative power is 1
	if l.negative {
		a.Neg(a)
	}
	return z.reduce(a.Lsh(a, uint(max(l.twos, 0))), b.Lsh(b, uint(max(-l.twos, 0)))), true
}

// UnmarshalText is [math/big.Rat.UnmarshalText].
func (z *Rat) UnmarshalText(text []byte) error {
	if _, ok := z.SetString(string(text)); !ok {
		return unreadable(text, "Rat")
	}
	return nil
}
