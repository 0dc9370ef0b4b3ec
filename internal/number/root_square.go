package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The square root by quarters (Zimmermann, "Karatsuba square root", 1999). Let b = B^l be at most the fourth root of
// x = h·b² + x1·b + x0, and let h = s² + r. With q and t the quotient and
// remainder of (r·b + x1)/2s,
//
//	x = (s·b + q)² + t·b + x0 − q²,
//
// and s·b + q is the root or one too large. x is shifted once, so that it has an even
// number of words and s has its top bit set. Every step then works on whole words, in place.

// Sqrt returns the square root of x, rounded down, in z, which may overlap x.
func (c *Calc) Sqrt(z, x nat) nat {
	n := (len(x) + 1) / 2
	shift := (2*int64(n)*arith.W - x.BitLen()) / 2
	if n <= 1 {
		if n == 0 {
			return z[:0]
		}
		top := doubleAt(x, -2*shift)
		s, _ := top.root()
		return append(z[:0], word(s>>shift))
	}
	if len(x) >= tuning.Current.NewtonSqrt {
		return c.newtonSqrt(z, x, shift)
	}
	buffer := scratch.Get(5*n + 4)
	defer buffer.Release()
	u, s := nat(buffer.Words).Lsh(x, 2*shift), nat(buffer.Words[2*n+1:][:n])
	w := rootFinder{divider: divider{calc: c}, spare: buffer.Words[3*n+1:]}
	if n < tuning.Current.RecursiveSqrt {
		w.find(s, u)
		return z.Rsh(s, shift)
	}
	l := (n - 1) / 2
	top := w.find(s[l:], u[2*l:])
	if !w.estimate(s, u, l, top) {
		w.extend(s, u, l, top)
	}
	return z.Rsh(s, shift)
}

// rootAndRest sets s to the root of a u that needs no shift. It returns u less the square, in u.
func (c *Calc) rootAndRest(s, u nat) nat {
	w := rootFinder{divider: divider{calc: c}, spare: make(nat, len(s))}
	u[len(s)] = w.find(s, u)
	return u[:len(s)+1].Trim()
}

// A rootFinder divides by ever longer tops of one root.
type rootFinder struct {
	divider
	prepared int // the length of the top that the divider is for
	spare    nat
}

// find sets s to the root of u, which is twice as long. It leaves the remainder in u[:len(s)], and returns its bit above those.
func (w *rootFinder) find(s, u nat) (top word) {
	if len(s) >= tuning.Current.RecursiveSqrt {
		l := len(s) / 2
		return w.extend(s, u, l, w.find(s[l:], u[2*l:]))
	}
	return SchoolbookRoot(s, u, w.spare[:len(s)])
}

// MaxSchoolbookRoot is the length of a root up to which SchoolbookRoot is as fast as Sqrt.
const MaxSchoolbookRoot = 18

// SchoolbookRoot sets s to the root of u, which is twice as long and has one of its top two bits set. It leaves the remainder
// in u[:len(s)], and returns its bit above those. It goes a word at a time. Each next word q takes (2s·B + q)·q from the
// remainder. That factor is built up in twice, without its top bit.
func SchoolbookRoot(s, u, twice nat) word {
	n := len(s)
	first, r := double{uint(u[2*n-1]), uint(u[2*n-2])}.root()
	s[n-1], twice[n-1], u[2*n-2] = word(first), word(first<<1), word(r.lo)
	top, divisor := r.hi, double{hi: first}
	for i := n - 2; i >= 0; i-- {
		rest, factor := u[2*i:n+i+1], twice[i:]
		r2, r1, r0 := uint(rest[len(rest)-1]), uint(rest[len(rest)-2]), uint(rest[len(rest)-3])
		q := ^uint(0)
		if hi := (double{top, r2}).from(1); hi < first {
			q, _ = divisor.divideThreeWords(hi, double{r2, r1}.from(1), double{r1, r0}.from(1))
		}
		factor[0] = word(q)
		top = r2 - q - uint(arith.SubMul(rest, factor, word(q))) // the true one is small, so a word is enough for it
		if int(top) < 0 {                                        // two words of s leave q at most one too large
			q--
			top += 1 + uint(arith.Add(rest, rest[:len(factor)], factor)+arith.Increment(rest[:len(factor)], word(q)))
		}
		s[i], factor[0], factor[1] = word(q), word(q<<1), factor[1]|word(q>>(arith.W-1))
		divisor.lo = uint(s[n-2])
	}
	return word(top)
}

// wholeQuotient takes the divisor high from r as often as it goes, which is at most twice, and returns how often.
func (w *rootFinder) wholeQuotient(r, high nat, top word) (times word) {
	for ; top != 0 || !arith.Less(r, high); times++ {
		checkCorrections(int(times)+1, 2, "a square root")
		top -= arith.Sub(r, r, high)
	}
	if w.prepared < len(w.reciprocal) {
		w.reciprocal.Set(high)
		w.prepared = len(high)
	}
	return times
}

// extend is find, once all but the low l words of s are known.
func (w *rootFinder) extend(s, u nat, l int, top word) word {
	n, q, high := len(s), s[:l], s[l:]
	if whole := w.wholeQuotient(u[2*l:l+n], high, top); whole == 2 { // q would be b, which is one too large
		fillWithOnes(q)
		top = arith.AddMul(u[l:], high, 2)
	} else {
		w.byHalves(q, u[l:l+n], high)
		top = 0
		if q[0]&1 == 1 {
			top = arith.Add(u[l:], u[l:n], high)
		}
		halve(q, whole)
	}
	w.calc.whole(w.spare[:2*l], q, q)
	top -= arith.Sub(u, u[:n], w.spare[:2*l])
	if int(top) < 0 {
		top += arith.AddMul(u, s, 2) - arith.Decrement(u[:n], 1)
		arith.Decrement(s, 1)
	}
	return top
}

// halve shifts q down by a bit, and the given one into its top.
func halve(q nat, bit word) {
	arith.Rsh(q, q, 1)
	q[len(q)-1] |= bit << (arith.W - 1)
}

// estimate is extend without the remainder, for l < len(s)/2. It finds q roughly, with a guard word in which
// q²/2sb is under 1. It reports whether the guard leaves no doubt, as it nearly always does unless x is a square.
func (w *rootFinder) estimate(s, u nat, l int, top word) bool {
	n, high := len(s), s[l:]
	dividend, q := w.spare[:n+1], w.spare[n+1:][:l+1]
	arith.Copy(dividend, u[l-1:l+n])
	whole := w.wholeQuotient(dividend[l+1:], high, top)
	if whole == 2 {
		return false
	}
	w.divideRoughly(q, dividend, high)
	halve(q, whole)
	arith.Copy(s, q[1:])
	return q[0] > maxExcess
}
