package number

import (
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

// ProbablyPrime is the test of Baillie, Pomerance, Selfridge and Wagstaff (see Baillie and Wagstaff, "Lucas pseudoprimes", 1980),
// with further rounds of Miller and Rabin's. Their bases are drawn from a generator that n seeds. It needs n > 2^32.
func (c *Calc) ProbablyPrime(n nat, rounds int) bool {
	return n[0]&1 == 1 && !hasSmallFactor(n) && c.passesTests(n, rounds)
}

// passesTests is ProbablyPrime without the trial division.
func (c *Calc) passesTests(n nat, rounds int) bool {
	t := c.newField(n, nat(nil).Sub(n, natural.One).TrailingZeros()+nat(nil).Add(n, natural.One).TrailingZeros())
	defer t.release()
	return t.probablyPrime(rounds)
}

func (t *field) probablyPrime(rounds int) bool {
	return t.strong(nat{2}) && t.strongToRandomBases(rounds) && t.lucas()
}

// strongToRandomBases is the further rounds.
func (t *field) strongToRandomBases(rounds int) bool {
	n, c := t.m, t.calc
	random, span := rand.New(rand.NewPCG(n.Uint64(), uint64(len(n)))), nat(nil).Sub(n, nat{3})
	for range rounds {
		base := make(nat, len(n)+1)
		for i := range base {
			base[i] = word(random.Uint64())
		}
		base = c.Rem(base, base.Trim(), span)
		if !t.strong(base.Add(base, nat{2})) {
			return false
		}
	}
	return true
}

// A primeGroup is primes whose product fits a word.
type primeGroup struct {
	product arith.Divisor
	primes  []word
}

// primeGroups yields the odd primes up to limit, but for the last few. Each group's list lasts until the next.
func primeGroups(limit uint64) iter.Seq[primeGroup] {
	return func(yield func(primeGroup) bool) {
		var primes []word
		product := uint(1)
		for p := range oddPrimes(0, limit) {
			if hi, _ := bits.Mul(product, uint(p)); hi != 0 {
				if !yield(primeGroup{arith.NewDivisor(word(product)), primes}) {
					return
				}
				primes, product = primes[:0], 1
			}
			primes, product = append(primes, word(p)), product*uint(p)
		}
	}
}

var trialGroups = sync.OnceValue(func() (groups []primeGroup) {
	for g := range primeGroups(1000) {
		groups = append(groups, primeGroup{g.product, slices.Clone(g.primes)})
	}
	return groups
})

func hasSmallFactor(n nat) bool {
	for _, g := range trialGroups() {
		rest := g.product.Remainder(n)
		for _, p := range g.primes {
			if rest%p == 0 {
				return true
			}
		}
	}
	return false
}

// plusOrMinus reports whether x = ±y.
func (t *field) plusOrMinus(x, y nat) bool {
	return t.equal(x, y) || t.equal(x, t.negative(y))
}

// strong reports whether n is a strong probable prime: with n − 1 = d·2^s, base^d is ±1, or
// one of its next s − 1 squares is −1.
func (t *field) strong(base nat) bool {
	d := nat(nil).Sub(t.m, natural.One)
	minusOne, s := t.from(d), d.TrailingZeros()
	x := t.power(t.from(base), d.Rsh(d, s))
	if t.plusOrMinus(x, minusOne) {
		return true
	}
	for range s - 1 {
		x = t.squared(x)
		if t.equal(x, minusOne) {
			return true
		}
	}
	return false
}

// lucas reports whether n is an extra strong Lucas probable prime (Grantham, "Frobenius pseudoprimes", 2001), for Q = 1 and
// the least P ≥ 3 such that P² − 4 has the Jacobi symbol −1. With n + 1 = d·2^s, either
// V(d) = ±2 and U(d) = 0, or V(d·2^r) = 0 for some r < s − 1.
func (t *field) lucas() bool {
	var p nat
	for P := uint64(3); p == nil; P++ {
		switch t.calc.Jacobi(nat(nil).SetUint64(P*P-4), t.m) {
		case 0:
			return false
		case -1:
			p = t.from(nat(nil).SetUint64(P))
		}
		if P == 30 && t.calc.IsSquare(t.m) { // which has no such P
			return false
		}
	}
	d, two := nat(nil).Add(t.m, natural.One), t.from(nat{2})
	s := d.TrailingZeros()

	// v holds V(k) and V(k+1), with V(2k) = V(k)² − 2 and V(2k+1) = V(k)·V(k+1) − P.
	v := [2]nat{nat(nil).Set(two), nat(nil).Set(p)}
	double := func(x nat) nat {
		x = t.squared(x)
		return t.difference(x, x, two)
	}
	for i := d.BitLen() - 1; i >= s; i-- {
		bit := d.Bit(i)
		mixed := t.product(v[1-bit], v[0], v[1])
		v[1-bit], v[bit] = t.difference(mixed, mixed, p), double(v[bit])
	}
	// U(d) is a unit times 2·V(d+1) − P·V(d).
	if t.plusOrMinus(v[0], two) && t.equal(t.product(nil, two, v[1]), t.product(nil, p, v[0])) {
		return true
	}
	zero := t.from(nil)
	for range s - 1 {
		if t.equal(v[0], zero) {
			return true
		}
		v[0] = double(v[0])
	}
	return false
}
