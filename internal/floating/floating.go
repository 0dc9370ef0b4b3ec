// Package floating is arithmetic on math/big's Float, done on its own fields.
//
// Each exported function is the one entry of its operation. It gives the same value, accuracy and length of
// mantissa as math/big, and leaves zeros, infinities and exponents near the limits to math/big.
// Every operation finds the top words of its exact result, and ends in Parts.round.
package floating

import (
	"math/big"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
)

type (
	nat  = natural.Nat
	word = big.Word
)

const topBit word = 1 << (arith.W - 1)

// Parts are the fields of a Float, which has no method that lends its mantissa.
// A finite Float other than 0 is ±0.Mantissa·2^Exp, with the top bit set. The mantissa may end in words of zeros.
type Parts struct {
	Prec     uint32
	Mode     big.RoundingMode
	Acc      big.Accuracy
	form     uint8
	Negative bool
	Mantissa nat
	Exp      int32
}

// The values of form.
const (
	zero = iota
	finite
	infinite
)

// known reports whether this release of Go lays a Float out so.
var known = func() bool {
	if !integer.Known || !integer.HasLayout[big.Float, Parts]("prec", "mode", "acc", "form", "neg", "mant", "exp") {
		return false
	}
	p := Of(big.NewFloat(-1.5))
	return p.form == finite && p.Exp == 1 && p.Mantissa[len(p.Mantissa)-1] == 3<<(arith.W-2)
}()

// Of returns the fields of x. They may be used once some Float has been found to be Finite.
func Of(x *big.Float) *Parts { return (*Parts)(unsafe.Pointer(x)) }

// Finite reports whether x is neither 0 nor infinite. If its layout is not known, no Float is, and all work is left to math/big.
func Finite(x *big.Float) bool { return known && Of(x).form == finite }

// inRange reports whether a result is sure to be finite and not 0, if its exponent is within 2 of exp.
func inRange(exp int64) bool { return big.MinExp+2 <= exp && exp <= big.MaxExp-2 }

// adopt gives z a precision if it has none.
func (z *Parts) adopt(prec uint32) {
	if z.Prec == 0 {
		z.Prec = prec
	}
}

// words returns the most words that z's mantissa can have.
func (z *Parts) words() int { return int((uint64(z.Prec) + arith.W - 1) / arith.W) }

// resize gives z a mantissa of n words with any values, in its own memory if that has room.
func (z *Parts) resize(n int) nat {
	if n > cap(z.Mantissa) {
		z.Mantissa = z.Mantissa.Fresh(n)
	}
	z.Mantissa = z.Mantissa[:n]
	return z.Mantissa
}

// overlaps reports whether z's memory holds any of x.
func (z *Parts) overlaps(x nat) bool { return arith.Overlap(z.Mantissa[:cap(z.Mantissa)], x) }

// Set sets z to the rounded value of x.
func Set(z, x *big.Float) *big.Float {
	p, a := Of(z), Of(x)
	if !Finite(x) || p.Prec == 0 || p.Prec >= a.Prec { // there is nothing to round
		return z.Set(x)
	}
	p.Negative = a.Negative
	p.take(a.Mantissa, int64(a.Exp))
	return z
}

// SetInt sets z to the rounded value of x.
func SetInt(z *big.Float, x *big.Int) *big.Float {
	p, abs := Of(z), nat(x.Bits())
	if !known || len(abs) == 0 || len(abs) > big.MaxExp/arith.W {
		return z.SetInt(x)
	}
	if p.Prec == 0 {
		p.Prec = uint32(max(64, abs.BitLen()))
	}
	p.Negative = x.Sign() < 0
	p.take(abs, int64(len(abs))*arith.W)
	return z
}
