package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/testing/sample"
)

func TestModuliWithTwos(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	for i := range 1200 {
		m := nat(nil).Lsh([]nat{natural.One, either(r, 1), either(r, 14)}[i%3], int64(r.IntN(1<<r.IntN(10))))
		x, y := nat(nil).Lsh(either(r, 20), int64(i%2*r.IntN(70))), []nat{{word(1 + r.IntN(40))}, either(r, 3)}[r.IntN(2)]
		mustEqual(t, "the power", calc.Exp(nil, x, y, m), new(big.Int).Exp(sample.Big(x), sample.Big(y), sample.Big(m)))
	}
}

// At these lengths Montgomery's reduction leaves out the low part of a product, and must allow for its carry.
func TestOddModuliByPartsOfProducts(t *testing.T) {
	r := sample.Rand(1)
	for i := range 40 {
		m, x, y := sample.Any(r, 28+i), sample.Random.Words(r, 28+i), sample.Random.Words(r, 3)
		m[0] |= 1
		mustEqual(t, "the power", powerBy(byParts, x, y, m), new(big.Int).Exp(sample.Big(x), sample.Big(y), sample.Big(m)))
	}
}

func TestBinaryInverse(t *testing.T) {
	lowThresholds(t)
	r := sample.Rand(1)
	for i := range 3000 {
		x, k := either(r, 70), 1+r.Int64N(60*arith.W)
		x[0] |= 1
		if i%2 == 0 { // the inverse of a number near all ones or zeros is such a number
			x = new(big.Int).ModInverse(sample.Big(x), new(big.Int).Lsh(big.NewInt(1), uint(k))).Bits()
		}
		mustEqual(t, "the inverse", calc.binaryInverse(x, k), new(big.Int).ModInverse(sample.Big(x), new(big.Int).Lsh(big.NewInt(1), uint(k))))
	}
}

func TestInversesThatAreMostlyZerosOrOnes(t *testing.T) {
	lowThresholds(t)
	const k = 40*arith.W - 3
	modulus := new(big.Int).Lsh(big.NewInt(1), k)
	for n := uint(2); n < k+200; n += 37 {
		for _, d := range []int64{-1, 1} {
			x := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), n), big.NewInt(d))
			mustEqual(t, "the inverse", calc.binaryInverse(x.Bits(), k), new(big.Int).ModInverse(x, modulus))
		}
	}
}

func TestBasesJustBelowTheModulus(t *testing.T) {
	r := sample.Rand(1)
	for range 300 {
		m, y := sample.Any(r, 3+r.IntN(12)), either(r, 2)
		x := nat(nil).Sub(m, either(r, 2))
		mustEqual(t, "the power", calc.Exp(nil, x, y, m), new(big.Int).Exp(sample.Big(x), sample.Big(y), sample.Big(m)))
	}
}

// A base that is short once it has been reduced.
func TestBasesJustAboveTheModulus(t *testing.T) {
	r := sample.Rand(1)
	for i := range 300 {
		m, y := sample.Any(r, 3+r.IntN(12)), nat{word(2 + i%3)}
		x := nat(nil).Add(m, either(r, 2))
		mustEqual(t, "the power", calc.Exp(nil, x, y, m), new(big.Int).Exp(sample.Big(x), sample.Big(y), sample.Big(m)))
	}
}

// The order of 3 modulo 2^k is 2^(k−2), and no less. So its squares come to 1 as slowly as any.
func TestExponentsModuloTheOrder(t *testing.T) {
	for k := int64(3); k < 400; k++ {
		m := nat(nil).Lsh(natural.One, k)
		for _, y := range []nat{nat(nil).Rsh(m, 2), nat(nil).Rsh(m, 3), nat(nil).Sub(m, natural.One)} {
			mustEqual(t, "the power", calc.Exp(nil, nat{3}, y, m), new(big.Int).Exp(big.NewInt(3), sample.Big(y), sample.Big(m)))
		}
	}
}
