package bigrat

import (
	"fmt"
	"math/big"
	"reflect"
	"testing"

	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

var agree = oracle.Functions(map[string]any{
	"Add": Add, "Sub": Sub, "Mul": Mul, "Quo": Quo, "Cmp": Cmp, "SetFrac": SetFrac,
	"String": String, "RatString": RatString, "MarshalText": MarshalText, "FloatPrec": FloatPrec, "FloatString": FloatString, "SetString": SetString,
})

func TestRat(t *testing.T) { oracle.AtBothThresholds(t, 2000, agree.Rats) }
func FuzzRat(f *testing.F) { oracle.FuzzSeeds(f, agree.Rats) }

func TestRatRefusesHugeExponents(t *testing.T) {
	for _, text := range []string{"1e1000001", "1p-10000001", "0e99999999999", "1.5e-9223372036854775807", "1e9223372036854775808"} {
		agree(t, "SetString", new(big.Rat), text)
	}
}

func sealed(x *big.Rat) bool {
	a, b := x.Num().Bits(), x.Denom().Bits()
	return isSealed(a, b, sealOf(a, b))
}

func TestOnlyLowestTermsAreSealed(t *testing.T) {
	r := sample.Rand(1)
	words := max(40, tuning.Handover.Rat)
	x := SetFrac(new(big.Rat), sample.Big(sample.Random.Words(r, words)), sample.Big(sample.Random.Words(r, words)))
	Add(x, x, big.NewRat(3, 7)).Neg(x).Inv(x)
	if !sealed(x) || !sealed(Set(new(big.Rat), x)) || !sealed(Mul(new(big.Rat), x, x)) {
		t.Error("the next sum would need a long GCD")
	}
	if sealed(new(big.Rat).SetFrac(x.Num(), x.Denom())) {
		t.Error("another variable can tell that this value has been used")
	}
	common := sample.Big(sample.Random.Words(r, 3))
	x.Num().Mul(x.Num(), common)
	x.Denom().Mul(x.Denom(), common)
	for _, x := range []*big.Rat{x, Set(new(big.Rat), x), Mul(new(big.Rat), x, x)} {
		if got, want := Add(new(big.Rat), x, big.NewRat(3, 7)), new(big.Rat).Add(x, big.NewRat(3, 7)); got.String() != want.String() {
			t.Errorf("a sum is %v, want %v", got, want)
		}
	}
}

// The oracle's copies have no seals. Here each operand is sealed or has a common factor, and either may be much the longer.
func TestSealedAndUnreducedOperands(t *testing.T) {
	t.Cleanup(oracle.Lower())
	r := sample.Rand(1)
	smooth := func(words int) *big.Int { // so that much cancels
		x := sample.Big(sample.Random.Words(r, words))
		return x.Mul(x, big.NewInt(oracle.Pick[int64](r, 1, 6, -35, 30030)))
	}
	operand := func() *big.Rat {
		words := oracle.Pick(r, 1, 2, 3, 12)
		x := SetFrac(new(big.Rat), smooth(words), smooth(words))
		if r.IntN(2) == 0 {
			x.Num().Mul(x.Num(), big.NewInt(1001))
			x.Denom().Mul(x.Denom(), big.NewInt(1001))
		}
		return x
	}
	for range 2000 {
		x, y := operand(), operand()
		for name, f := range map[string][2]func(z, x, y *big.Rat) *big.Rat{
			"+": {Add, (*big.Rat).Add}, "−": {Sub, (*big.Rat).Sub}, "·": {Mul, (*big.Rat).Mul}, "÷": {Quo, (*big.Rat).Quo},
		} {
			if got, want := f[0](new(big.Rat), x, y), f[1](new(big.Rat), x, y); !reflect.DeepEqual(got, want) {
				t.Fatalf("%v %s %v is %v, want %v", x, name, y, got, want)
			}
		}
	}
}

func TestSquareOfAnUnreducedZero(t *testing.T) {
	x := big.NewRat(1, 5)
	x.Num().SetInt64(0)
	if got := Mul(new(big.Rat), x, x).String(); got != "0/25" {
		t.Errorf("the square of 0/5 is %s, and 0/25 in math/big", got)
	}
}

// The products of these agree in their top words, or just do not.
func TestCmpOfNeighbours(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		x, y := oracle.AnyRat(r, 3), big.NewRat(1, 2)
		scale := sample.Big(sample.Any(r, 1+r.IntN(3)))
		y.Denom().Mul(x.Denom(), scale)
		top := y.Num().Mul(x.Num(), scale)
		off := new(big.Int).Rsh(top, 58+r.UintN(9))
		top.Add(top, off.Mul(off, big.NewInt(r.Int64N(3)-1)))
		agree(t, "Cmp", x, y)
	}
}

func TestShortText(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		a, b := r.Uint64()>>r.IntN(64), r.Uint64()>>r.IntN(64)
		agree(t, "SetString", oracle.AnyRat(r, 1), oracle.Pick(r, oracle.AnyDecimal(r, 22), fmt.Sprint(oracle.Pick(r, "", "-", "+", "0"), a, oracle.Pick(r, "/", "/", "/0", "/-", "/+"), b)))
		x := new(big.Rat).SetFrac(new(big.Int).SetUint64(a), new(big.Int).SetUint64(oracle.Pick(r, b|1, 8, 1, a+1|1)))
		agree(t, "FloatString", oracle.Pick(r, x, new(big.Rat).Neg(x)), r.IntN(22))
	}
}
