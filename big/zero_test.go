package big

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

// vanishing returns numbers among which sums, quotients, remainders and powers are often 0, in both of its forms.
func vanishing(r *rand.Rand, words int) []*big.Int {
	long := sample.Big(sample.Random.Words(r, words))
	all := []*big.Int{new(big.Int), new(big.Int).SetBits([]Word{}), negativeZero()}
	for _, x := range []*big.Int{
		big.NewInt(1), big.NewInt(2), big.NewInt(3), big.NewInt(6), big.NewInt(64), big.NewInt(65537),
		oracle.Power(2, arith.W), oracle.Power(2, 3*arith.W), oracle.Power(6, 50), oracle.Power(2, words*arith.W), long, new(big.Int).Mul(long, long),
	} {
		all = append(all, x, new(big.Int).Neg(x))
	}
	return all
}

// negativeZero returns a number that only gob lets in.
func negativeZero() *big.Int {
	x := new(big.Int)
	if err := x.GobDecode([]byte{3}); err != nil {
		panic(err)
	}
	return x
}

// anyArgument returns a value for a parameter of some method, or nil if there is none that suits it.
func anyArgument(r *rand.Rand, parameter reflect.Type, numbers []*big.Int) any {
	x := oracle.Pick(r, numbers...)
	ratio := new(big.Rat)
	if y := oracle.Pick(r, numbers...); y.Sign() != 0 {
		ratio.SetFrac(x, y)
	}
	text := oracle.Pick(r, x.String(), fmt.Sprintf("%#x", x), ratio.String(), "0000000000000000000000000000000.0")
	for _, v := range []any{
		sample.Clone(x), ratio, new(big.Float).SetPrec(oracle.Pick[uint](r, 0, 64, 2500)).SetInt(x),
		oracle.Pick(r, 0, 1, 2, 10, 16, 64), oracle.Pick[uint](r, 0, 1, 64, 200), r.Int64N(5) - 2, r.Uint64N(2), float64(r.IntN(2)),
		text, []byte(text), oracle.Pick(r, ToNearestEven, ToZero, ToNegativeInf, ToPositiveInf), oracle.Pick[byte](r, 'e', 'f', 'g'), r.IntN(2) == 0,
	} {
		if reflect.TypeOf(v) == parameter {
			return v
		}
	}
	return nil
}

// endless reports whether math/big is wrong on a call, or would not end it soon. Other tests have those.
func endless(method string, args []any) bool {
	number := func(i int) *big.Int { return args[i].(*big.Int) }
	switch method {
	case "And", "AndNot", "Or", "Xor": // where it panics on a negative zero
		return slices.ContainsFunc(args[1:], func(x any) bool { return x.(*big.Int).Sign() == 0 && x.(*big.Int).Cmp(new(big.Int)) < 0 })
	case "Exp":
		long := number(2).BitLen() > 7 && number(3).Sign() == 0 || number(2).BitLen() > 200 || number(1).BitLen()+number(3).BitLen() > 30000
		return long || number(1).Sign() < 0 && number(2).Sign() < 0
	case "ModSqrt":
		return number(2).BitLen() > 64 || !number(2).ProbablyPrime(0)
	case "ModInverse":
		return number(2).Sign() == 0
	case "ProbablyPrime":
		return number(0).BitLen() > 500
	case "DivMod", "QuoRem", "Divide":
		return args[0] == args[3] || args[2] == args[3] || args[0] == args[2]
	case "GCD":
		return args[0] == args[1] || args[0] == args[2] || args[1] == args[2]
	case "Sqrt", "Parse", "SetString", "UnmarshalText":
		_, isFloat := args[0].(*big.Float)
		return isFloat && (tuning.Handover.FloatRoot == 1 || args[0].(*big.Float).Prec() >= 1024 || method != "Sqrt" || args[1].(*big.Float).Prec() >= 1024) // which is rounded better here
	}
	return false
}

// Every method runs into fresh, zero and used receivers, and into its own operands.
func TestZerosHaveTheFormOfMathBig(t *testing.T) {
	oracle.AtBothThresholds(t, 120, func(t *testing.T, r *rand.Rand, words int) {
		numbers := vanishing(r, min(words, 100))
		for _, kind := range []reflect.Type{reflect.TypeFor[*big.Int](), reflect.TypeFor[*big.Rat](), reflect.TypeFor[*big.Float]()} {
			for i := range kind.NumMethod() {
				method := kind.Method(i)
				for range map[bool]int{false: 2, true: 30}[method.Type.NumIn() > 3] {
					args := make([]any, method.Type.NumIn())
					for j := range args {
						args[j] = anyArgument(r, method.Type.In(j), numbers)
					}
					if j := r.IntN(2 * len(args)); j < len(args) && method.Type.In(j) == kind {
						args[0] = args[j]
					} else if r.IntN(3) > 0 {
						args[0] = reflect.New(kind.Elem()).Interface()
					}
					if !slices.Contains(args, nil) && !endless(method.Name, args) {
						agree(t, method.Name, args...)
					}
				}
			}
		}
	})
}

// The form of such a power follows the bits of its exponent.
func TestPowersThatComeToZero(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for i := range 1200 {
		y := big.NewInt(int64(i / 8))
		if i >= 800 {
			y.SetUint64(r.Uint64() >> r.IntN(60))
		}
		x := []*big.Int{big.NewInt(-7), oracle.Power(3, 50), oracle.Power(6, 50), oracle.Power(7, 500)}[i%4]
		x.SetBit(x, 0, uint(i/4%2))
		for e := range int64(4) { // the product at which it does
			m := new(big.Int).Exp(x, big.NewInt(e+1), nil)
			agree(t, "Exp", oracle.Pick(r, new(big.Int), big.NewInt(5)), x, y, m)
			own := sample.Clone(x)
			agree(t, "Exp", own, own, y, m)
		}
	}
}

func TestSumsOfZeros(t *testing.T) {
	for _, method := range []string{"Add", "Sub", "Rem", "Mod"} {
		for _, n := range []int64{0, 1} {
			agree(t, method, new(big.Int), big.NewInt(n), big.NewInt(n))
		}
	}
}
