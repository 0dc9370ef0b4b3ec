package natural_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

func mustEqual(t *testing.T, what string, got natural.Nat, want *big.Int) {
	t.Helper()
	if !slices.Equal(got, want.Bits()) {
		t.Fatalf("%s is %.40s, want %.40s", what, sample.Big(got).Text(16), want.Text(16))
	}
}

func TestLinearWork(t *testing.T) {
	r := sample.Rand(1)
	for range 3000 {
		x, y, n := sample.Any(r, 1+r.IntN(40)), sample.Any(r, 1+r.IntN(40)), r.UintN(400)
		if arith.Cmp(x, y) < 0 {
			x, y = y, x
		}
		a, b := sample.Big(x), sample.Big(y)
		try := func(what string, f func(z, x natural.Nat) natural.Nat, want *big.Int) {
			mustEqual(t, what, f(nil, x), want)
			own := slices.Grow(slices.Clone(x), r.IntN(10))
			mustEqual(t, what+", in place,", f(own, own), want)
		}
		try("the sum", func(z, x natural.Nat) natural.Nat { return z.Add(x, y) }, new(big.Int).Add(a, b))
		try("the difference", func(z, x natural.Nat) natural.Nat { return z.Sub(x, y) }, new(big.Int).Sub(a, b))
		try("the left shift", func(z, x natural.Nat) natural.Nat { return z.Lsh(x, int64(n)) }, new(big.Int).Lsh(a, n))
		try("the right shift", func(z, x natural.Nat) natural.Nat { return z.Rsh(x, int64(n)) }, new(big.Int).Rsh(a, n))
		try("the low part", func(z, x natural.Nat) natural.Nat { return z.Low(x, int64(n)) }, new(big.Int).Mod(a, oracle.Power(2, int(n))))
		if x.BitLen() != int64(a.BitLen()) || x.TrailingZeros() != int64(a.TrailingZeroBits()) || x.Bit(int64(n)) != a.Bit(int(n)) {
			t.Fatalf("the bits of %x are miscounted", x)
		}
	}
}

// checkProduct gives a method a receiver that is not clear.
func checkProduct(t *testing.T, what string, x, y natural.Nat, method func(z, x, y natural.Nat)) {
	t.Helper()
	z := sample.Random.Words(sample.Rand(1), len(x)+len(y))
	method(z, x, y)
	mustEqual(t, what, z.Trim(), new(big.Int).Mul(sample.Big(x), sample.Big(y)))
}

func TestShortProduct(t *testing.T) {
	r := sample.Rand(2)
	for i := range 20_000 {
		most := 1 + i%24
		x, y := sample.Any(r, 1+r.IntN(most)), sample.Any(r, 1+r.IntN(most))
		x, y = slices.Grow(x, r.IntN(2*most)), slices.Grow(y, r.IntN(2*most))
		if i%5 == 0 {
			y = x
		}
		want := new(big.Int).Mul(sample.Big(x), sample.Big(y))
		z := []natural.Nat{nil, make(natural.Nat, r.IntN(50)), x, y, x[1:], y[len(y)-1:]}[r.IntN(6)]
		into := []*natural.Nat{&z, &z, &x, &y}[r.IntN(4)]
		if i%2 == 0 && into.MulShort(&x, &y) || into.ShortProduct(&x, &y) {
			mustEqual(t, "the product", *into, want)
		} else if len(x)+len(y) <= tuning.Handover.ShortProduct {
			t.Fatalf("%d words times %d are not short", len(x), len(y))
		}
	}
}

func TestKaratsuba(t *testing.T) {
	oracle.AtBothThresholds(t, 1000, func(t *testing.T, r *rand.Rand, words int) {
		x := sample.Any(r, 1+r.IntN(40+words))
		checkProduct(t, "the product", x, sample.Any(r, 1+r.IntN(len(x))), natural.Karatsuba)
		checkProduct(t, "the square", x, x, natural.Karatsuba)
	})
}

// anyOrder is a product by math/big.
func anyOrder(z, x, y natural.Nat) {
	clear(z[copy(z, new(big.Int).Mul(sample.Big(x), sample.Big(y)).Bits()):])
}

func TestMostlyOnes(t *testing.T) {
	r, taken := sample.Rand(1), 0
	for i := range 1000 {
		x, y := sample.Any(r, 1+r.IntN(400)), sample.Ones.Words(r, 40+r.IntN(400))
		copy(y, sample.Any(r, i%4*r.IntN(6)))
		high := sample.Any(r, i/4%4*r.IntN(6))
		copy(y[len(y)-len(high):], high)
		if natural.MostlyOnes(y, len(x)) {
			taken++
			checkProduct(t, "the product around ones", x, y, func(z, x, y natural.Nat) { natural.AroundOnes(z, x, y, anyOrder) })
		}
	}
	if taken < 100 || taken > 900 {
		t.Errorf("%d products of 1000 went around ones", taken)
	}
}

func TestMostlyZeros(t *testing.T) {
	r, rows, runs := sample.Rand(1), 0, 0
	for range 1000 {
		x, y := sample.Any(r, 1+r.IntN(2000)), make(natural.Nat, 1+r.IntN(2000))
		for range r.IntN(4) {
			copy(y[r.IntN(len(y)):], sample.Any(r, 1+r.IntN(1<<r.IntN(7))))
		}
		y[len(y)-1] |= 1
		checkProduct(t, "the product without low zeros", x, y, func(z, x, y natural.Nat) { anyOrder(natural.WithoutLowZeros(z, x, y)) })
		y[0] |= 1
		if natural.MostlyZeros(y) {
			rows++
			checkProduct(t, "the product by rows", x[:min(len(x), 1+r.IntN(arith.MaxSchoolbook))], y, natural.Rows)
		}
		if natural.WorthRuns(y, len(x)) {
			runs++
			checkProduct(t, "the product by runs", x, y, func(z, x, y natural.Nat) { natural.ByRuns(z, x, y, anyOrder) })
		}
	}
	if rows == 0 || runs == 0 {
		t.Errorf("%d products went by rows, and %d by runs", rows, runs)
	}
}
