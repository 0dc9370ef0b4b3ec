package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Division of u by v, in base B = 2^W.
//
// Every method works on a normalized problem: v has its top bit set, u has
// len(q) + len(v) words, and the top len(v) of them are less than v. It sets q and
// leaves the remainder in u[:len(v)].

// A divider divides by any v that starts with the words that its reciprocal was set for.
type divider struct {
	calc       *Calc
	reciprocal arith.Reciprocal
}

func (c *Calc) DivideNormalized(q, u, v nat) {
	d := divider{calc: c}
	d.reciprocal.Set(v)
	d.byHalves(q, u, v)
}

// byHalves goes by halves of the quotient (Burnikel and Ziegler, "Fast recursive division", 1998), down to schoolbook.
func (d *divider) byHalves(q, u, v nat) {
	switch k, n := len(q), len(v); {
	case n < tuning.Current.RecursiveDivide || k < tuning.Current.RecursiveDivide/2:
		d.reciprocal.Divide(q, u, v)
	case k >= n:
		for block := min(n, (k+1)/2); k > 0; k -= block {
			at := max(0, k-block)
			d.byHalves(q[at:k], u[at:k+n], v)
		}
	default:
		d.divideShort(q, u, v)
	}
}

func fillWithOnes(q nat) {
	for i := range q {
		q[i] = ^word(0)
	}
}

// divideShort is byHalves for 3 ≤ len(q) < len(v). The quotient comes from the top
// words of u and v alone; the rest of v can make it at most 2 too large.
func (d *divider) divideShort(q, u, v nat) {
	k, n := len(q), len(v)
	uTop, vTop := u[n-k:], v[n-k:]
	var top word // of the partial remainder, which may pass through −1 and −2
	if arith.Less(uTop[k:], vTop) {
		d.byHalves(q, uTop, vTop)
	} else { // they are equal, and the estimate is B^k − 1
		fillWithOnes(q)
		top = arith.Add(uTop, uTop[:k], vTop)
	}
	product := scratch.Get(n)
	defer product.Release()
	d.calc.whole(product.Words, q, v[:n-k])
	top -= arith.Sub(u, u[:n], product.Words)
	for steps := 1; top != 0; steps++ {
		checkCorrections(steps, 2, "a quotient from the top words")
		arith.Decrement(q, 1)
		top += arith.Add(u, u[:n], v)
	}
}

// maxExcess is how much too large a rough quotient can be: by 1 for each halving of its length.
const maxExcess = arith.W

// divideRoughly is byHalves without the remainder, and q may be up to maxExcess too large.
// For the low half of q it needs only as many words of v, and one more.
func (d *divider) divideRoughly(q, u, v nat) {
	for {
		if drop := len(v) - max(len(q)+1, len(d.reciprocal)); drop > 0 {
			u, v = u[drop:], v[drop:]
			if !arith.Less(u[len(q):], v) {
				fillWithOnes(q)
				return
			}
		}
		low := min(len(q)/2, len(v)/2)
		if low < tuning.Current.RecursiveDivide/8+1 {
			d.byHalves(q, u, v)
			return
		}
		d.byHalves(q[low:], u[low:], v)
		q, u = q[:low], u[:low+len(v)]
	}
}

// RoughQuotient sets q to u/v for a v whose top bit is set, and destroys u. q has len(u) − len(v) + 1 words. The lowest
// is a guard, which may be wrong. It reports whether the others are sure to be right, and the true guard is not 0.
func RoughQuotient(q, u, v nat) bool {
	k := len(q) - 1
	q[k] = 0
	if !arith.Less(u[k:], v) {
		arith.Sub(u[k:], u[k:], v)
		q[k] = 1
	}
	if len(v) >= tuning.Current.RecursiveDivide/2 && endsEarly(u, v) {
		return false
	}
	d := divider{calc: Plain}
	d.reciprocal.Set(v)
	d.divideRoughly(q[:k], u, v)
	return q[0] > maxExcess
}

// endsEarly reports whether the first word of u/v is likely to be followed by zeros or ones. Divisor.begin finds those without arithmetic.
func endsEarly(u, v nat) bool {
	u, v = u[len(u)-3:], v[len(v)-2:]
	if u[2] >= v[1] {
		return true
	}
	_, rest, _ := arith.DivideThreeWords(uint(u[2]), uint(u[1]), uint(u[0]), uint(v[1]), uint(v[0]))
	return rest == 0 || rest >= uint(v[1])-1
}
