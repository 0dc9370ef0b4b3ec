package floating

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss"
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
)

// math/big's square root is not always rounded correctly. It takes t = 1/√x in float64, improves that by Newton's
// step t·(3 − x·t²)/2 at precisions p = 53·2^i until p is 32 bits more than the result has, and rounds x·t.
//
// Let t have a relative error of at most c·2^−p. At first c is 2.5, from three roundings of which the first is halved.
// A step turns an error e into 1.5·e², and its four roundings add 3·2^−p at the new p, so the next c is 1.5·c² + 3
// and a trifle. That gives 12.4, 233 and 81,500, and from there on 1.5·c is squared each time. So c < 2^(2.12·2^i) < 2^(p/24).
// For a result of up to 53 bits, x is cut off and not rounded. Then c starts at 3, and is 16.5 after the one step there can be.
//
// The integer root therefore gives math/big's result, unless it lies that close to a point where the rounding
// changes. Only then do we take the same steps as math/big.

// newtonPrecision returns the last p for a result of the given precision.
func newtonPrecision(prec uint32) int64 { return 53 << bits.Len64((uint64(prec)+31)/53) }

// rootGuard is the least number of bits that the integer root has beyond the precision.
const rootGuard = 10

// Sqrt sets z to the square root of x. It is rounded correctly if z has a precision of
// correctFrom or more, and otherwise as math/big rounds it. As there, z takes the mode of x, and its accuracy is Exact.
func Sqrt(z, x *big.Float, correctFrom uint) *big.Float {
	p, a := Of(z), Of(x)
	if !Finite(x) || a.Negative || max(p.Prec, a.Prec) > big.MaxExp/2 && uint(p.Prec) < correctFrom {
		return z.Sqrt(x)
	}
	p.adopt(a.Prec)
	m, odd, exp := a.Mantissa, uint(a.Exp&1), (int64(a.Exp)+1)>>1
	if len(m) > 1 && p.overlaps(m) {
		p.Mantissa = nil // math/big's last product spares them
	}
	p.Mode, p.Negative = a.Mode, false

	k := int((uint64(p.Prec) + rootGuard + arith.W - 1) / arith.W)
	if k <= 4 {
		var room [4 * 4]word
		p.root(room[:4*k], m, odd, exp, uint(p.Prec) >= correctFrom)
	} else {
		buffer := scratch.Get(4 * k)
		defer buffer.Release()
		p.root(buffer.Words, m, odd, exp, uint(p.Prec) >= correctFrom)
	}
	p.Acc = big.Exact
	return z
}

// root sets z to √(0.m/2^odd)·2^exp. The memory has four times the words of the integer root.
func (z *Parts) root(memory, m nat, odd uint, exp int64, correct bool) {
	k := len(memory) / 4
	u, s := memory[:2*k], memory[2*k:3*k]
	inexact := radicand(u, m, odd)
	if k <= number.MaxSchoolbookRoot {
		number.SchoolbookRoot(s, u, memory[3*k:])
	} else {
		longRoot(s, u)
	}

	sure := int64(k)*arith.W - int64(z.Prec) // the bits after the last place that math/big's root shares
	if p := newtonPrecision(z.Prec); !correct {
		sure = min(sure, p-p/24-1-int64(z.Prec))
	}
	switch {
	case !z.nearBoundary(s, sure):
	case correct:
		radicand(u, m, odd)
		if inexact != 0 || !isProduct(u, s, s) {
			s[0] |= 1
		}
	default:
		z.newtonRoot(m, odd, exp)
		return
	}
	z.take(s, exp)
}

// longRoot sets s to the root of u, which is twice as long.
func longRoot(s, u nat) {
	buffer := scratch.Get(len(s) + 1)
	defer buffer.Release()
	arith.Copy(s, dkss.Sqrt(integer.View(buffer.Words[:0]), integer.View(u)).Bits())
}

// radicand sets u to the top words of 0.m/2^odd, and returns a sticky bit for the rest.
func radicand(u, m nat, odd uint) word {
	cut := max(0, len(m)-len(u))
	raise(u, m[cut:])
	inexact := sticky(m[:cut]) | u[0]&word(odd)
	used := u[max(0, len(u)-len(m)-1):]
	arith.Rsh(used, used, odd)
	return inexact
}

// nearBoundary reports whether s is within 2^−n of z's last place from a number at which the rounding changes.
// Those are the ties in the modes that round to nearest, and otherwise the numbers that z can hold.
func (z *Parts) nearBoundary(s nat, n int64) bool {
	if n < 3 { // below a power of two, those numbers lie closer together
		return true
	}
	after := uint(int64(len(s))*arith.W - int64(z.Prec))
	lost := s[0] << (-after % arith.W)
	if after > arith.W {
		lost = s[1]<<(-after%arith.W) | s[0]>>(after%arith.W)
	}
	if z.Mode <= big.ToNearestAway {
		lost ^= topBit
	}
	lead := int(lost) >> (arith.W - min(n, arith.W))
	return lead == 0 || lead == -1
}

// newtonRoot is root with the steps and the roundings of math/big.
func (z *Parts) newtonRoot(m nat, odd uint, exp int64) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	x, t, u, v := &w.floats[0], &w.floats[1], &w.floats[2], &w.floats[3]
	own := Of(x)
	own.Mantissa, own.Prec, own.form, own.Exp = own.Mantissa.Set(m), z.Prec, finite, -int32(odd)
	estimate, _ := FloatToFloat64(x)
	if z.Prec <= 53 { // then math/big takes x to fit a float64, and cuts it off
		estimate = math.Ldexp(float64(m.Top64()>>11), int(own.Exp)-53)
	}
	Of(t).Prec = 53
	t.SetFloat64(1 / math.Sqrt(estimate))
	for last := newtonPrecision(z.Prec); int64(Of(t).Prec) < last; t, u = u, t {
		Of(u).Prec, Of(v).Prec = 2*Of(t).Prec, 2*Of(t).Prec
		Mul(u, t, t)
		Mul(v, x, u)
		Sum(u, three, v, true)
		Mul(v, t, u)
		Of(v).Exp--
		u, v = v, u
	}
	z.product(own.Mantissa, Of(t).Mantissa, exp+int64(own.Exp)+int64(Of(t).Exp))
}

var three = big.NewFloat(3)
