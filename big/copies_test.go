package big

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
)

// A method with a value receiver works on a copy that shares its caller's words. So agree checks that
// those are left alone wherever math/big leaves them. Here every method runs into each of its operands, at each length.
func TestCopiesAreSparedAsInMathBig(t *testing.T) {
	oracle.AtBothThresholds(t, 40, func(t *testing.T, r *rand.Rand, words int) {
		numbers := []*big.Int{new(big.Int), big.NewInt(1), big.NewInt(-1), big.NewInt(3), big.NewInt(100), big.NewInt(103)}
		for _, n := range []int{1, 2, 2, 3, 4, 1 + r.IntN(14), 1 + r.IntN(min(words, 80))} {
			x := sample.Big(sample.Random.Words(r, n))
			numbers = append(numbers, x, new(big.Int).Neg(x))
		}
		for _, kind := range []reflect.Type{reflect.TypeFor[*big.Int](), reflect.TypeFor[*big.Rat](), reflect.TypeFor[*big.Float]()} {
			for i := range kind.NumMethod() {
				method := kind.Method(i)
				for round := range 3 * method.Type.NumIn() * (method.Type.NumIn() - 1) {
					args := make([]any, method.Type.NumIn())
					for j := range args {
						args[j] = anyArgument(r, method.Type.In(j), numbers)
					}
					for j := range args {
						if first := round % len(args); method.Type.In(j) == method.Type.In(first) && r.IntN(3) == 0 {
							args[j] = args[first]
						}
					}
					if !slices.Contains(args, nil) && !endless(method.Name, args) {
						agree(t, method.Name, args...)
					}
				}
			}
		}
	})
}

func TestValueReceivers(t *testing.T) {
	hundred, third, long := NewInt(100), NewRat(1, 3), new(Int).Add(new(Int).Lsh(NewInt(1), 64), NewInt(1))
	root := func(x Int) *Int { return x.Sqrt(&x) }
	cube := func(x Int) *Int { return x.Exp(&x, NewInt(3), nil) }
	square := func(x Int) *Int { return x.Mul(&x, &x) }
	half := func(x Rat) *Rat { return x.Quo(&x, NewRat(2, 1)) }
	if root(*hundred).Int64() != 10 || cube(*hundred).Int64() != 1e6 || half(*third).String() != "1/6" || square(*long).BitLen() != 129 {
		t.Error("a result is wrong")
	}
	if hundred.Int64() != 100 || third.String() != "1/3" || long.Text(16) != "10000000000000001" {
		t.Errorf("the caller's numbers have become %v, %v and %#x", hundred, third, long)
	}
}
