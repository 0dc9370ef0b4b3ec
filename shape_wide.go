package dkss

import (
	"fmt"
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/tuning"
	"example.com/dkss/internal/wide"
)

// A wideShape is a choice of the paper's parameters (its sections 3 and 5).
type wideShape struct {
	Params
	u    int64 // bits in a digit
	zmod       // Z/p^c

	coefficientWords int // holds a number below p^c
	strideWords      int // the d of α = 2^d, in words
}

const (
	// maxTransformBits is log2 of the most coefficients in a transform. It keeps every size within an int64.
	maxTransformBits = 36

	// maxModulusBits limits p^c, whose roots take time that is quadratic in its length.
	maxModulusBits = 1 << 24
)

// newWideShape completes the given parameters for operands of up to N bits:
// m is near log N, M^k is near N/log² N, and c is the least that rules out overflow.
func newWideShape(N int, given Params) (wideShape, error) {
	s := wideShape{Params: given}
	logN := math.Log2(float64(max(N, 4)))
	if s.Vars == 0 {
		s.Vars = 1
	}
	if s.RingDegree == 0 {
		s.RingDegree = 1 << log2(int(logN*4/3))
	}
	if s.Degree == 0 {
		s.Degree = 1 << max(1, int(math.Round((logN-2*math.Log2(logN))/float64(s.Vars))))
	}
	if s.Vars > maxTransformBits || s.indexBits()+log2(s.RingDegree) > maxTransformBits {
		return s, fmt.Errorf("dkss: the transform is too large to hold: (2M)^k·m is over 2^%d for k = %d, M = %d, m = %d",
			maxTransformBits, s.Vars, s.Degree, s.RingDegree)
	}

	var bound int64
	s.u, bound = s.digitsFor(N)
	p := leastPrime(2 * uint64(s.Degree))
	least := int64(float64(bound)/math.Log2(float64(p))) + 1
	c := int64(s.Power)
	if c == 0 {
		c = least
	}
	if float64(c)*math.Log2(float64(p)) > maxModulusBits {
		return s, fmt.Errorf("dkss: the coefficients are too large to hold: p^c = %d^%d has over %d bits; raise M or m, or lower c",
			p, c, maxModulusBits)
	}
	s.Power, s.zmod = int(c), newZmod(p, int(c))
	if int64(s.n.BitLen()) <= bound {
		return s, fmt.Errorf("dkss: p^c = %d^%d is too small for operands of %d bits: it must be over M^k·m·2^2u = 2^%d, which takes c ≥ %d",
			p, c, N, bound, least)
	}
	s.coefficientWords = len(s.n.Bits())
	s.strideWords = wide.Stride(s.n.BitLen(), s.RingDegree)
	return s, nil
}

// smallestFor fills in M and m, where they are not given, so that p^c is over the bound and the transform is as small as can be.
// It tries no m below leastRingDegree. The paper's rules hold only up to constants, so for a fixed c their M and m may be too small.
func smallestFor(N int, given Params, leastRingDegree int) (best Params, found bool) {
	candidates := func(given, least int) (list []int) {
		if given != 0 {
			return []int{given}
		}
		for n := least; n < 1<<30; n *= 2 {
			list = append(list, n)
		}
		return list
	}
	leastWords := math.Inf(1)
	for _, M := range candidates(given.Degree, 2) {
		s := wideShape{Params: Params{Vars: max(1, given.Vars), Degree: M, Power: given.Power}}
		if s.Vars > maxTransformBits || s.indexBits() >= maxTransformBits || float64(s.elements()) > leastWords {
			break
		}
		modulusBits := float64(s.Power) * math.Log2(float64(leastPrime(2*uint64(M))))
		for _, s.RingDegree = range candidates(given.RingDegree, leastRingDegree) {
			if s.indexBits()+log2(s.RingDegree) > maxTransformBits {
				break
			}
			words := float64(s.elements()) * float64(s.RingDegree) * math.Ceil(modulusBits/arith.W)
			if _, bound := s.digitsFor(N); float64(bound) < modulusBits && words < leastWords {
				best, found, leastWords = s.Params, true, words
			}
		}
	}
	return best, found
}

// digitsFor returns u, and the bound such that p^c must be over 2^bound = M^k·m·2^2u.
func (p Params) digitsFor(N int) (u, bound int64) {
	digitBits := p.Vars*log2(p.Degree) + log2(p.RingDegree) // log2(M^k·m)
	u = natural.CeilDiv(2*int64(max(N, 1)), 1<<digitBits)
	return u, int64(digitBits) + 2*u
}

// check returns an error for parameters that no operands could make work.
func (p Params) check() error {
	for _, f := range []struct {
		name       string
		value      int
		powerOfTwo bool
	}{{"Vars (k)", p.Vars, false}, {"Degree (M)", p.Degree, true}, {"RingDegree (m)", p.RingDegree, true}, {"Power (c)", p.Power, false}} {
		if f.value < 0 {
			return fmt.Errorf("dkss: %s = %d is negative", f.name, f.value)
		}
		if f.powerOfTwo && bits.OnesCount(uint(f.value)) > 1 {
			return fmt.Errorf("dkss: %s = %d is not a power of two", f.name, f.value)
		}
	}
	if p.RingDegree == 1 {
		return fmt.Errorf("dkss: RingDegree (m) = 1 is below 2: an element holds m/2 digits")
	}
	return nil
}

// An element of E = (Z/2M)^k is stored at the index that has one field of
// fieldBits for each variable, the first variable lowest.

func (s *wideShape) fieldBits() int    { return log2(s.Degree) + 1 }
func (s *wideShape) indexBits() int    { return s.Vars * s.fieldBits() }
func (s *wideShape) elements() int64   { return 1 << s.indexBits() }
func (s *wideShape) elementWords() int { return s.RingDegree * s.coefficientWords }

// ringWords returns the length of the integers that a product in R multiplies.
func (s *wideShape) ringWords() int { return s.RingDegree * s.strideWords }

// levels returns the depth of the recursion. Each level but the last takes 2m points in each variable.
func (s *wideShape) levels() int { return natural.CeilDiv(s.fieldBits(), log2(s.RingDegree)+1) }

// ringProducts returns how many products in R a multiplication makes at most: for each
// element, one pointwise, and in each of three transforms one between any two levels.
func (s *wideShape) ringProducts() int64 { return s.elements() * int64(3*(s.levels()-1)+1) }

// memory returns an upper bound on the bytes of scratch. It is a float64 because
// it may be absurd.
func (s *wideShape) memory(workers int) float64 {
	m, size := float64(s.RingDegree), float64(s.coefficientWords)
	polynomials := 2 * float64(s.elements()) * m * size
	powers := float64(s.Degree) * size
	// A worker has an element, the integers of a ring product and the scratch of their product, which
	// is at most 16 times its size when short and less when long.
	worker := m*size + (14+32)*m*float64(s.strideWords) + 256
	return (polynomials + powers + float64(workers)*worker) * arith.W / 8
}

// The build tag dkss_paper fixes k, and chooses M and m by cost. The paper's rules for them are meant for
// far longer operands. M is at least 2m, so there are two levels or more, with twiddles by ρ between them.

const paperVars = 2

func paperShape(words int) *wideShape { return mustBeShape(words*arith.W, paperParams(words*arith.W)) }

// paperParams returns the fastest that take no more memory than the paper's rules would, or else the smallest.
func paperParams(bits int) Params {
	byRules, err := newWideShape(bits, Params{Vars: paperVars})
	if err != nil {
		return byRules.Params
	}
	allowed := float64(byRules.elements()) * float64(byRules.elementWords())
	var best Params
	leastExcess, leastCost := math.Inf(1), math.Inf(1)
	for M := 4; M <= 4*max(byRules.Degree, 4); M *= 2 {
		primeBits := math.Log2(float64(leastPrime(2 * uint64(M))))
		for m := 2; 2*m <= M; m *= 2 {
			s := wideShape{Params: Params{Vars: paperVars, Degree: M, RingDegree: m}}
			_, bound := s.digitsFor(bits)
			modulusBits := int((math.Floor(float64(bound)/primeBits)+1)*primeBits) + 1
			s.coefficientWords, s.strideWords = natural.CeilDiv(modulusBits, arith.W), wide.Stride(modulusBits, m)
			excess, cost := max(0, float64(s.elements())*float64(s.elementWords())-allowed), s.cost()
			if excess < leastExcess || excess == leastExcess && cost < leastCost {
				best, leastExcess, leastCost = s.Params, excess, cost
			}
		}
	}
	return best
}

func mustBeShape(bits int, given Params) *wideShape {
	s, err := newWideShape(bits, given)
	if err != nil {
		panic(err)
	}
	return &s
}

// cost estimates the time of a product, from the sums of its inner DFTs and from its ring products.
func (s *wideShape) cost() float64 {
	products := 1.0
	for level := range s.levels() - 1 {
		low, _ := s.bitsOf(level)
		products += 3 * (1 - 1.35/float64(int64(1)<<low)) // the other twiddles are powers of α
	}
	butterflies := 3 * float64(s.indexBits()) / 2
	ring := tuning.RingProductCost(s.RingDegree, s.strideWords)
	return float64(s.elements()) * (products*ring + butterflies*tuning.ButterflyCost(s.RingDegree, s.coefficientWords))
}
