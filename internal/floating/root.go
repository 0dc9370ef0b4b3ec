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

	correct := uint(p.Prec) >= correctFrom
	var done bool
	switch n := p.words(); {
	case arith.W == 64 && n <= 2 && len(m) <= 2:
		done = p.twoWordRoot(m, odd, exp, correct)
	case n <= 4:
		var room [4*4 + 1]word
		done = p.quickRoot(room[:4*n+1], m, odd, exp, correct)
	case n <= number.MaxSchoolbookRoot:
		var room [4*number.MaxSchoolbookRoot + 1]word
		done = p.quickRoot(room[:4*n+1], m, odd, exp, correct)
	}
	if !done && !p.integerRoot(m, odd, exp, correct) {
		p.newtonRoot(m, odd, exp)
	}
	p.Acc = big.Exact
	return z
}

// quickRoot sets z to √(0.m/2^odd)·2^exp, unless that is in doubt. It is given zeros for four times z's words, and one more.
//
// With s the integer root and r its remainder, the next word is r/2s. From their top words, that is within 8 of the truth.
func (z *Parts) quickRoot(memory, m nat, odd uint, exp int64, correct bool) (done bool) {
	n := len(memory) / 4
	u, s := memory[:2*n], memory[3*n:]
	for i, j, above := len(u)-1, len(m)-1, word(0); i >= 0 && j >= -1; i, j = i-1, j-1 {
		var w word
		if j >= 0 {
			w = m[j]
		}
		u[i], above = w>>(odd&1)|above, w&word(odd)<<(arith.W-1)
	}
	top := number.SchoolbookRoot(s[1:], u, memory[2*n:3*n])
	hi, lo := top<<(arith.W-1)|u[n-1]>>1, u[n-1]<<(arith.W-1)
	if n > 1 {
		lo |= u[n-2] >> 1
	}
	next := ^uint(0)
	if hi < s[n] {
		next, _ = bits.Div(uint(hi), uint(lo), uint(s[n]))
	}
	s[0] = word(next)
	if z.inDoubt(s[1], s[0], arith.W-8, correct) {
		return false
	}
	z.take(s, exp)
	return true
}

// integerRoot is quickRoot with a whole word more in the integer root. It is never in doubt of a correct result.
func (z *Parts) integerRoot(m nat, odd uint, exp int64, correct bool) (done bool) {
	k := z.words() + 1
	buffer := scratch.Get(3*k + 1)
	defer buffer.Release()
	u, cut := nat(buffer.Words[:2*k]), max(0, len(m)-2*k)
	raise(u, m[cut:])
	inexact := sticky(m[:cut]) | u[0]&word(odd)
	used := u[max(0, len(u)-len(m)-1):]
	arith.Rsh(used, used, odd)
	s := nat(dkss.Sqrt(integer.View(buffer.Words[2*k:2*k]), integer.View(u)).Bits())
	if z.inDoubt(s[1], s[0], arith.W-8, correct) {
		if !correct {
			return false
		}
		if inexact != 0 || !isProduct(u, s, s) {
			s[0] |= 1
		}
	}
	z.take(s, exp)
	return true
}

// inDoubt reports whether a root is so close to a point where the rounding changes that the wanted root may lie
// on the other side. Those points are the ties in the modes that round to nearest, and otherwise the
// numbers that z can hold. The root ends in the words low and below, and is right to some bits after z's last place.
func (z *Parts) inDoubt(low, below word, right int64, correct bool) bool {
	sure := min(right, arith.W-8)
	if p := newtonPrecision(z.Prec); !correct {
		sure = min(sure, p-int64(uint64(p)/24)-1-int64(z.Prec))
	}
	if sure < 3 { // below a power of two, the points lie closer together
		return true
	}
	spare := uint(-z.Prec) % arith.W
	lost := low<<1<<(^spare%arith.W) | below>>spare
	if z.Mode <= big.ToNearestAway {
		lost ^= topBit
	}
	return uint(int(lost)>>(uint(arith.W-sure)%arith.W)+1) <= 1
}

// newtonRoot finds the root with the steps and the roundings of math/big.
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
