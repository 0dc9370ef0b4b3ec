package number

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// NegativeRange reports whether a … b is an odd number of negative integers.
func NegativeRange(a, b int64) bool { return a <= b && b < 0 && (b-a)%2 == 0 }

// MulRange returns the absolute value of the product.
func (c *Calc) MulRange(z nat, a, b int64) nat {
	switch {
	case a > b:
		return z.Set(natural.One)
	case a <= 0 && b >= 0:
		return z[:0]
	case b < 0:
		a, b = -b, -a // as a uint64, the least int64 is its own absolute value
	}
	first, last := uint64(a), uint64(b)
	if last-first >= natural.MaxBits/64 && rangeBits(first, last) > natural.MaxBits {
		panic(natural.ErrTooLarge)
	}
	if last-first >= max(tuning.PrimesFrom, last/4) {
		return c.fromPrimes(z, last, func(p uint64) uint64 { return inFactorial(p, last) - inFactorial(p, first-1) })
	}
	if count := last - first + 1; count <= tuning.RunningWords*arith.W/uint64(bits.Len64(last)) && last>>(arith.W-1) <= 1 {
		r := newRunning(z, int(count)*bits.Len64(last))
		for together := uint64(arith.W / bits.Len64(last)); first <= last; {
			group := word(1)
			for end := min(last+1, first+together); first < end; first++ {
				group *= word(first)
			}
			r.times(group)
		}
		return r.product()
	}
	var f factors
	for n := first; n <= last; n++ {
		f.add(n)
	}
	return z.Lsh(c.productOf(f), f.twos)
}

// rangeBits returns a close upper bound on the length of the product.
func rangeBits(first, last uint64) (sum float64) {
	for step := (last-first)/4096 + 1; first <= last; first += step {
		end := min(first+step-1, last)
		sum += float64(end-first+1) * math.Log2(float64(end))
	}
	return sum + 1
}

// Binomial returns n over k, for k ≤ n.
func (c *Calc) Binomial(z nat, n, k uint64) nat {
	k = min(k, n-k)
	// It is below (n/k)^k·(n/(n−k))^(n−k).
	N, K := float64(n), float64(k)
	if k >= natural.MaxBits/64 && K*math.Log2(N/K)-(N-K)*math.Log1p(-K/N)/math.Ln2 > natural.MaxBits {
		panic(natural.ErrTooLarge)
	}
	if k >= n/16 && n <= tuning.RunningWords*arith.W {
		r := newRunning(z, int(n))
		for range bits.OnesCount64(k) + bits.OnesCount64(n-k) - bits.OnesCount64(n) {
			r.times(2)
		}
		for _, p := range runningPrimes() {
			if uint64(p) > n {
				break
			}
			// Each borrow in n − k, in base p, is a factor p (Kummer).
			for a, b, borrow := uint32(n), uint32(k), uint32(0); a >= p; a, b = a/p, b/p {
				borrow = (a%p - b%p - borrow) >> 31
				r.times(word(1 + (p-1)*borrow))
			}
		}
		return r.product()
	}
	if k >= n/16 {
		return c.fromPrimes(z, n, func(p uint64) uint64 { return inFactorial(p, n) - inFactorial(p, k) - inFactorial(p, n-k) })
	}
	// For each prime power, k! has k/power multiples of it, and the k numbers up to n have at least as many.
	window := make([]uint64, k)
	for i := range window {
		window[i] = n - uint64(i)
	}
	for p := range oddPrimes(0, k) {
		for power, count := p, k/p; count > 0; power, count = power*p, count/p {
			for i, j := n%power, count; j > 0; i, j = i+power, j-1 {
				window[i] /= p
			}
		}
	}
	var f factors
	for _, factor := range window {
		f.add(factor)
	}
	return z.Lsh(c.productOf(f), f.twos-int64(inFactorial(2, k)))
}

// A running product takes a short number's factors one by one. It gathers as many as fit a word before each pass.
type running struct {
	z     nat
	group word
}

// newRunning starts a product of up to some bits in z.
func newRunning(z nat, bits int) running { return running{append(z.Room(bits/arith.W + 1)[:0], 1), 1} }

func (r *running) times(factor word) {
	hi, lo := arith.MulWords(r.group, factor)
	if hi != 0 {
		r.product()
		lo = factor
	}
	r.group = lo
}

func (r *running) product() nat {
	if carry := arith.MulAdd(r.z, r.z, r.group, 0); carry != 0 {
		r.z = append(r.z, carry)
	}
	return r.z
}

// runningPrimes are the odd primes that a binomial of tuning.RunningWords can have.
var runningPrimes = sync.OnceValue(func() (primes []uint32) {
	for p := range oddPrimes(0, tuning.RunningWords*arith.W) {
		primes = append(primes, uint32(p))
	}
	return primes
})

// inFactorial returns the exponent of the prime p in n!.
func inFactorial(p, n uint64) (e uint64) {
	for n >= p {
		n /= p
		e += n
	}
	return e
}

// fromPrimes returns the product of p^exponent(p) over the primes up to limit. It goes down the bits
// of the exponents, and at each squares what it has and multiplies by the primes that have that bit.
func (c *Calc) fromPrimes(z nat, limit uint64, exponent func(p uint64) uint64) nat {
	// Each goroutine takes a range of the primes. No exponent passes limit.
	work := int(limit / 32)
	c = c.Open(work, 0)
	defer c.Close()
	ranges, byBit := c.Parts(work), make([][]nat, bits.Len64(limit))
	for bit := range byBit {
		byBit[bit] = make([]nat, ranges)
	}
	c.Each(work, ranges, func(c *Calc, i int) {
		size, lists := limit/uint64(ranges)+1, make([]factors, len(byBit))
		for p := range oddPrimes(uint64(i)*size, min(uint64(i+1)*size, limit)) {
			for e := exponent(p); e > 0; e &= e - 1 {
				lists[bits.TrailingZeros64(e)].add(p)
			}
		}
		for bit, f := range lists {
			byBit[bit][i] = natural.One
			if f.last != 0 {
				byBit[bit][i] = c.productOf(f)
			}
		}
	})
	parts, length := make([]nat, len(byBit)), 0.0
	for bit := len(parts) - 1; bit >= 0; bit-- {
		parts[bit] = c.Product(nil, byBit[bit])
		length = 2*length + parts[bit].Log2()
	}
	words := int(length/arith.W) + 3
	buffer := scratch.Get(2*words + 2)
	defer buffer.Release()
	product, square := append(nat(buffer.Words[:0:words+1]), 1), nat(buffer.Words[words+1:])
	for _, part := range slices.Backward(parts) {
		product = c.Mul(product, c.Mul(square, product, product), part)
	}
	return c.shifted(z, product, int64(exponent(2)))
}

// factors are numbers to be multiplied, with their twos apart and the rest packed into groups of 64 bits.
type factors struct {
	groups []uint64
	last   uint64 // the group that is being filled, or 0
	twos   int64
}

func (f *factors) add(n uint64) {
	zeros := bits.TrailingZeros64(n)
	n, f.twos = n>>zeros, f.twos+int64(zeros)
	if hi, lo := bits.Mul64(max(f.last, 1), n); hi == 0 {
		f.last = lo
	} else {
		f.groups, f.last = append(f.groups, f.last), n
	}
}

// productOf returns the product of f without its twos.
func (c *Calc) productOf(f factors) nat {
	groups := append(f.groups, max(f.last, 1))
	if len(groups) <= leafGroups {
		return leafProduct(make(nat, 0, len(groups)*groupWords+1), groups)
	}
	const size = leafGroups*groupWords + 1
	leaves := make([]nat, natural.CeilDiv(len(groups), leafGroups))
	buffer := scratch.Get(len(leaves) * size)
	defer buffer.Release()
	parts := c.Parts(len(groups))
	c.Each(len(groups), parts, func(_ *Calc, part int) {
		for i := len(leaves) * part / parts; i < len(leaves)*(part+1)/parts; i++ {
			leaves[i] = leafProduct(buffer.Words[i*size:][:0:size], groups[i*leafGroups:min((i+1)*leafGroups, len(groups))])
		}
	})
	return c.Product(nil, leaves)
}

const (
	leafGroups = 16 // the most that are multiplied in one by one
	groupWords = 64 / arith.W
)

func leafProduct(z nat, groups []uint64) nat {
	z = append(z, 1)
	for _, g := range groups {
		if uint64(word(g)) != g {
			z = z.Set(Plain.Mul(nil, z, nat(nil).SetUint64(g)))
		} else if carry := arith.MulAdd(z, z, word(g), 0); carry != 0 {
			z = append(z, carry)
		}
	}
	return z
}
