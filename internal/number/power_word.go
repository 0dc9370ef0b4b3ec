package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// A wordModulus is Montgomery's form modulo an odd word.
type wordModulus struct{ m, inverse, one uint }

func newWordModulus(m uint) wordModulus { return wordModulus{m, uint(arith.Inverse(word(m))), -m % m} }

// enter needs x below m.
func (r wordModulus) enter(x uint) uint {
	_, rest := bits.Div(x, 0, r.m)
	return rest
}

// mul takes away the multiple of m that has the product's low word.
func (r wordModulus) mul(x, y uint) uint {
	high, low := bits.Mul(x, y)
	multiple, _ := bits.Mul(low*r.inverse, r.m)
	z := high - multiple
	if high < multiple {
		z = high + r.m - multiple
	}
	return z
}

// power returns z·x^y, in z's form. It goes upwards through y, so that the two chains of products overlap.
func (r wordModulus) power(z, x uint, y nat) uint {
	for i, w := range y {
		for left := arith.W; left > 0 && (w != 0 || i < len(y)-1); left-- {
			factor := r.one
			if w&1 == 1 {
				factor = x
			}
			x, w = r.mul(x, x), w>>1
			z = r.mul(z, factor)
		}
	}
	return z
}

// lowPower returns x^y modulo 2^k, for k up to a word, and anything above that. Within k squares, x becomes 1 or 0.
func lowPower(x word, y nat, k uint) word {
	z, e, mask := word(1), y[0], word(1)<<k-1
	if x&1 == 0 && (len(y) > 1 || e >= word(k)) {
		return 0
	}
	for ; e != 0 && x&mask != 1; e >>= 1 {
		z *= 1 + (x-1)&-(e&1)
		x *= x
	}
	return z
}

// wordPower returns x^y mod m, from the powers modulo its odd part and its twos.
func wordPower(x, y nat, m word) word {
	k := uint(bits.TrailingZeros(uint(m)))
	r := newWordModulus(uint(m >> k))
	var z word
	if base := uint(arith.RemainderByWord(x, word(r.m))); base > 1 {
		z = word(r.power(1, r.enter(base), y))
	} else {
		z = word(base)
	}
	if k == 0 {
		return z
	}
	return z + (lowPower(x[0], y, k)-z)*word(r.inverse)&(1<<k-1)*word(r.m)
}

// IsPrime is exact. No composite below 4,759,123,141 is a strong probable prime to the first set of
// bases (Jaeschke, "On strong pseudoprimes to several bases", 1993), and none below 2^64 to the second
// (found by Jim Sinclair in 2011, from Jan Feitsma's list of all pseudoprimes to base 2).
func IsPrime(w word) bool {
	const primesBelow64 = 0x28208a20a08a28ac
	n := uint(w)
	if n < 64 {
		return uint64(primesBelow64)>>n&1 == 1
	}
	if n%2 == 0 || hasTinyFactor(n) {
		return false
	}
	r := newWordModulus(n)
	if uint64(n) < 4_759_123_141 {
		return r.strong(2) && r.strong(7) && r.strong(61)
	}
	return r.strong(2) && r.strong(325) && r.strong(9375) && r.strong(28178) && r.strong(450775) && r.strong(9780504) && r.strong(1795265022)
}

// hasTinyFactor reports whether an odd prime up to 53 divides n. Each test is one product.
func hasTinyFactor(n uint) bool {
	return n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 || n%17 == 0 || n%19 == 0 || n%23 == 0 ||
		n%29 == 0 || n%31 == 0 || n%37 == 0 || n%41 == 0 || n%43 == 0 || n%47 == 0 || n%53 == 0
}

// strong is field.strong for a base below m.
func (r wordModulus) strong(base uint) bool {
	s := bits.TrailingZeros(r.m - 1)
	x := r.power(r.one, r.enter(base), nat{word(r.m >> s)})
	if x == r.one {
		return true
	}
	for ; s > 1 && x != r.m-r.one; s-- {
		x = r.mul(x, x)
	}
	return x == r.m-r.one
}
