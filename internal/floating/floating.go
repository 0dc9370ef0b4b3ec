// Package floating is the work on math/big's Float and Rat that needs only their top words, or a Float's own fields.
package floating

import (
	"math/big"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
)

// Parts are the fields of a Float. No method lends its mantissa, and to copy that takes longer than a short product.
// A finite Float other than 0 is ±0.Mantissa·2^Exp, with the top bit set. The mantissa may end in words of zeros.
type Parts struct {
	Prec     uint32
	Mode     big.RoundingMode
	Acc      big.Accuracy
	form     uint8
	Negative bool
	Mantissa natural.Nat
	Exp      int32
}

const finite = 1

// known reports whether this release of Go lays a Float out so.
var known = func() bool {
	if !integer.HasLayout[big.Float, Parts]("prec", "mode", "acc", "form", "neg", "mant", "exp") {
		return false
	}
	p := Of(big.NewFloat(-1.5))
	return p.form == finite && p.Exp == 1 && p.Mantissa[len(p.Mantissa)-1] == 3<<(arith.W-2)
}()

// Of returns the fields of x. They may be used once some Float has been found to be Finite.
func Of(x *big.Float) *Parts { return (*Parts)(unsafe.Pointer(x)) }

// Finite reports whether x is neither 0 nor infinite. If its layout is not known, no Float is, and all work is left to math/big.
func Finite(x *big.Float) bool { return known && Of(x).form == finite }

// InRange reports whether a result is sure to be finite and not 0, if its exponent is within 2 of exp.
func InRange(exp int64) bool { return big.MinExp+2 <= exp && exp <= big.MaxExp-2 }

// Set sets z to ±0.m·2^exp, and has math/big round it. z has a precision, and keeps m, whose top word is not 0.
func Set(z *big.Float, negative bool, m natural.Nat, exp int64) *big.Float {
	if zeros := int64(len(m))*arith.W - m.BitLen(); zeros > 0 {
		arith.Lsh(m, m, uint(zeros))
		exp -= zeros
	}
	p := Of(z)
	prec := p.Prec
	p.form, p.Negative, p.Mantissa, p.Exp, p.Prec = finite, negative, m, int32(exp), big.MaxPrec
	return z.SetPrec(uint(prec))
}

// farApart is the distance of two exponents from which math/big's sum may be slow: it writes out all the zeros between them.
const farApart = 1024

// AreFarApart reports whether x and y are finite, and Sum may gain on them.
func AreFarApart(x, y *big.Float) bool {
	return known && uint64(int64(Of(x).Exp)-int64(Of(y).Exp)+farApart) > 2*farApart && Finite(x) && Finite(y)
}

// Sum sets z to x + y or x − y, which are far apart, in a time that does not depend on how far.
//
// An operand that lies wholly below both the other's mantissa and z's precision only decides which
// way the sum is rounded. Any other number of its sign that lies there decides the same, so a near one stands in.
func Sum(z, x, y *big.Float, subtract bool) *big.Float {
	large, small := x, y
	if Of(x).Exp < Of(y).Exp {
		large, small = y, x
	}
	prec := z.Prec()
	if prec == 0 {
		prec = max(x.Prec(), y.Prec())
	}
	// A difference may lose a bit, and needs one for rounding. The whole word is for math/big to keep as many as it would.
	below := int64(Of(large).Exp) - max(int64(prec), int64(len(Of(large).Mantissa))*arith.W) - arith.W
	var standIn big.Float
	if int64(Of(small).Exp) < below {
		*Of(&standIn) = Parts{Prec: Of(small).Prec, form: finite, Negative: Of(small).Negative, Mantissa: half, Exp: int32(below)}
		if small == x {
			x = &standIn
		} else {
			y = &standIn
		}
	}
	if subtract {
		return z.Sub(x, y)
	}
	return z.Add(x, y)
}

var half = natural.Nat{1 << (arith.W - 1)}
