package kernel

import (
	"math"
	"math/big"
	"math/bits"
)

// A Basis is the constants with which Combine joins the rings, each in all words of its Quad.
//
// Let Q be the product of the moduli and v[k] ≡ c/(Q/q[k]) modulo q[k]. Then
// c = Σ v[k]·Q/q[k] − t·Q, and t is the whole part of Σ v[k]/q[k].
//
// The vector kernels hold c in four limbs of 48 bits. So that none is negative, they add
// start·(2^u − 1) to every c. A carry that begins as start then always has just that too much.
type Basis struct {
	u          int
	reciprocal [Rings]Quad    // 1/q: with fractionBits + 52 bits after the point, or as a float64
	cofactor   [Rings][3]Quad // Q/q
	total      [4]Quad        // Q
	bias       [4]Quad        // what the sum of each limb begins with
	start      [3]Quad

	upperBits, spareBits, restBits Quad // u − 48, 96 − u, and the same as a mask above 64 bits

	// For plain Go.
	cofactorWords             [Rings]triple
	negTotalWords, startWords triple
}

// fractionBits is the precision of Σ v[k]/q[k] in the integer formats.
const fractionBits = 36

// The floating format sums low and high halves of products onto these. Their bits are most of the bias.
const lowRounder, highRounder = 0x1.8p52, 0x1.8p100

// NewBasis returns the constants that join the rings and carry at digits of u bits.
func (r *Ring) NewBasis(u int) *Basis {
	c := &Basis{u: u, upperBits: same(uint64(u - 48)), spareBits: same(uint64(96 - u)), restBits: same(1<<(u-64) - 1)}
	limb := func(x *big.Int, l int) uint64 { return field(x, 48*l) & (1<<48 - 1) }
	number := func(x uint64, shift int) Quad {
		if r.format == floating {
			return same(real(x))
		}
		return same(x << shift)
	}
	total := big.NewInt(1)
	for _, q := range r.modulus {
		total.Mul(total, new(big.Int).SetUint64(q))
	}
	for k, q := range r.modulus {
		cofactor := new(big.Int).Quo(total, new(big.Int).SetUint64(q))
		for l := range c.cofactor[k] {
			c.cofactor[k][l] = number(limb(cofactor, l), 4) // so that IFMA's products part at bit 48
		}
		reciprocal, _ := bits.Div64(1<<(fractionBits+52-64), 0, q)
		if r.format == floating {
			reciprocal = r.reciprocal[k]
		}
		c.reciprocal[k], c.cofactorWords[k] = same(reciprocal), words(cofactor)
	}
	c.negTotalWords = words(new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 192), total))

	low, high := math.Float64bits(lowRounder), math.Float64bits(highRounder)
	limbs, bias := [4]uint64{low, low + high, low + high, high}, new(big.Int)
	for l := range limbs {
		bias.Add(bias, new(big.Int).Lsh(new(big.Int).SetUint64(limbs[l]), uint(48*l)))
	}
	period := new(big.Int).Lsh(big.NewInt(1), uint(u))
	start, excess := new(big.Int).QuoRem(bias, period.Sub(period, big.NewInt(1)), new(big.Int))
	for l := range limbs {
		if r.format == floating {
			limbs[l] = [4]uint64{low, low, low, high}[l]
		}
		c.bias[l], c.total[l] = same(limbs[l]-limb(excess, l)), number(limb(total, l), 0)
	}
	if r.format == floating { // the top limb is summed among high halves
		c.total[3] = same(math.Float64bits(float64(limb(total, 3)) * 0x1p48))
	}
	c.start, c.startWords = [3]Quad{same(limb(start, 0)), same(limb(start, 1)), same(limb(start, 2))}, words(start)
	return c
}

// field returns the 64 bits of x ≥ 0 from the given one on.
func field(x *big.Int, at int) uint64 {
	var padded [6 * WordsPer64]big.Word
	copy(padded[:], x.Bits())
	return bitsAt(padded[:], uint(at))
}

func words(x *big.Int) triple { return triple{field(x, 0), field(x, 64), field(x, 128)} }
