// Package guard has what the guards of "dkss go" call, where that is not simply a function of dkss, bigrat or bigfloat.
//
// Under "dkss go", this library imports an untouched copy of math/big, so no call from here comes back to a guard.
// A function that ends its results with done may decline. math/big's own code then runs, for its error or its panic.
package guard

import (
	"fmt"
	"math"
	"math/big"
	"sync"

	"example.com/dkss"
	"example.com/dkss/bigfloat"
	"example.com/dkss/bigrat"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/floating"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/radix"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// Lower sends short numbers down the paths of long ones. It is for tests.
func Lower() {
	tuning.Lower(tuning.Handovers{ShortProduct: 1, FloatSum: math.MaxInt})
	ScanWords = 1
}

// Digits returns the text of ±x. It declines what dkss leaves to math/big, since that text would then be copied.
func Digits(x natural.Nat, negative bool, base int) (text []byte, done bool) {
	if tuning.Handover.LeavesText(len(x)) {
		return nil, false
	}
	signed := integer.View(x)
	integer.Of(signed).Negative = negative && signed.Sign() != 0
	return dkss.Append(signed, nil, base), true
}

// BitOfNegative declines other numbers, on which the call would be the only difference.
func BitOfNegative(x *big.Int, i int) (_ uint, done bool) {
	if !integer.Of(x).Negative {
		return 0, false
	}
	return integer.Bit(x, i), true
}

// signedZero tells, for a positive and a negative a, whether this release of math/big gives a's cofactor a sign when it is 0.
var signedZero = sync.OnceValue(func() (signed [2]bool) {
	for i := range signed {
		var x big.Int
		new(big.Int).GCD(&x, nil, big.NewInt(int64(1-2*i)), big.NewInt(1))
		signed[i] = x.Cmp(new(big.Int)) < 0
	}
	return signed
})

// GCD is dkss.GCD for operands other than 0. It keeps the negative zero that math/big may leave in x.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	i := (1 - a.Sign()) / 2
	dkss.GCD(z, x, y, a, b)
	if x != nil && x != z && x != y && x.Sign() == 0 {
		integer.Of(x).Negative = signedZero()[i]
	}
	return z
}

// SetString declines text that is malformed, of which math/big leaves a part in z, and a base for which it panics.
func SetString(z *big.Int, s string, base int) (_ *big.Int, ok, done bool) {
	if radix.CanParse(base) {
		_, ok = dkss.SetString(z, s, base)
	}
	return z, ok, ok
}

// UnmarshalText is the same for text in base 0.
func UnmarshalText(z *big.Int, text []byte) (_ error, done bool) {
	_, done = dkss.SetString(z, radix.AsString(text), 0)
	return nil, done
}

// Scan takes only the call by which another copy of this library asks to share its caps.
func Scan(_ *big.Int, s fmt.ScanState, _ rune) (_ error, done bool) {
	return nil, team.AnswerRequest(s)
}

// ScanWords is the length at which math/big's loop for reading a number stops
// multiplying, and appends each further group of digits as it is.
var ScanWords = tuning.ScanWords

// JoinGroups returns the number that z then stands for. Each group is below scale. It spells them out again, for dkss to read.
func JoinGroups(z natural.Nat, scale big.Word, base int) natural.Nat {
	if len(z) <= ScanWords || scale == 0 {
		return z
	}
	width := 0
	for ; scale > 1; scale /= big.Word(base) {
		width++
	}
	var part big.Int
	text := dkss.Append(part.SetBits(z[:ScanWords]), make([]byte, 0, (len(z)+ScanWords)*width), base)
	for i := ScanWords; i < len(z); i++ {
		var room [arith.W]byte
		digits := dkss.Append(part.SetBits(z[i:i+1]), room[:0], base)
		text = append(radix.AppendZeros(text, width-len(digits)), digits...)
	}
	if _, ok := dkss.SetString(part.SetBits(z), radix.AsString(text), base); !ok {
		panic(dkss.ErrTooLarge)
	}
	return part.Bits()
}

// ExpWithoutModulus declines a modular power, which may be of a secret.
func ExpWithoutModulus(z, x, y, m *big.Int) (_ *big.Int, done bool) {
	if m != nil && m.Sign() != 0 {
		return nil, false
	}
	return dkss.Exp(z, x, y, nil), true
}

// Exp takes modular powers too. It declines a negative power of a negative number, where dkss differs from math/big.
func Exp(z, x, y, m *big.Int) (_ *big.Int, done bool) {
	if x.Sign() < 0 && y.Sign() < 0 {
		return nil, false
	}
	return dkss.Exp(z, x, y, m), true
}

// ModSqrt declines where dkss finds no root modulo a composite, since math/big may.
func ModSqrt(z, x, p *big.Int) (_ *big.Int, done bool) {
	return z, p.Sign() > 0 && dkss.ModSqrt(z, x, p) != nil
}

// SetRatString declines text that is malformed, of which math/big leaves a part in z.
func SetRatString(z *big.Rat, s string) (_ *big.Rat, ok, done bool) {
	_, ok = bigrat.SetString(z, s)
	return z, ok, ok
}

// The untouched math/big would panic with an ErrNaN of its own type, so these decline what could panic.

// AddFloats is bigfloat.Add.
func AddFloats(z, x, y *big.Float) (_ *big.Float, done bool) {
	if x.IsInf() {
		return nil, false
	}
	return floating.Sum(z, x, y, false), true
}

// SubFloats is bigfloat.Sub.
func SubFloats(z, x, y *big.Float) (_ *big.Float, done bool) {
	if x.IsInf() {
		return nil, false
	}
	return floating.Sum(z, x, y, true), true
}

// MulFloats is bigfloat.Mul.
func MulFloats(z, x, y *big.Float) (_ *big.Float, done bool) {
	if x.IsInf() || y.IsInf() {
		return nil, false
	}
	return floating.Mul(z, x, y), true
}

// QuoFloats is bigfloat.Quo.
func QuoFloats(z, x, y *big.Float) (_ *big.Float, done bool) {
	if !floating.Finite(y) {
		return nil, false
	}
	return bigfloat.Quo(z, x, y), true
}

// SqrtFloat keeps math/big's last bits at every precision.
func SqrtFloat(z, x *big.Float) (_ *big.Float, done bool) {
	if x.Sign() < 0 {
		return nil, false
	}
	return floating.Sqrt(z, x, math.MaxUint), true
}

// ParseFloat keeps math/big's last bits at every length.
func ParseFloat(z *big.Float, s string, base int) (_ *big.Float, digitBase int, _ error, done bool) {
	digitBase, done = floating.Parse(z, s, base, false)
	return z, digitBase, nil, done
}
