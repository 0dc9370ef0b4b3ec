package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
)

// A shape is a method, and the kinds of its operands at one length. A method that starts with = works in place.
type shape struct {
	Method   string
	Operands []string
	Bits     int
}

func (s shape) String() string {
	return fmt.Sprintf("%s(%s) %d", s.Method, strings.Join(s.Operands, ", "), s.Bits)
}

var (
	integers  = strings.Fields("0 1 3 word x -x y x+1 3x long xy 2^n ones")
	divisors  = integers[1:]
	naturals  = slices.DeleteFunc(slices.Clone(integers), func(kind string) bool { return kind[0] == '-' })
	exponents = strings.Fields("0 1 2 3 65537 word")
	fractions = strings.Fields("0/1 1/1 3/7 x/1 1/y x/y -x/y x+1/y y/x y'/x' x/2^n")
	floats    = strings.Fields("0/1 1/1 3/2 3/7 x/1 x/y -x/y x+1/y y'/x' ones/2^n")
)

// crossings list the kinds that each operand of some methods goes through, up to a length in bits.
var crossings = []struct {
	methods string
	most    int
	kinds   [][]string
}{
	{"Mul =Mul", 1e9, [][]string{integers, integers}},
	{"Quo Rem Div Mod QuoRem DivMod =Quo =Mod", 1e9, [][]string{integers, divisors}},
	{"GCD Cofactors", 2e4, [][]string{integers, integers}},
	{"ModInverse", 2e4, [][]string{integers, divisors}},
	{"Jacobi", 2e4, [][]string{integers, strings.Fields("1 3 word x y 3x ones")}},
	{"Square =Square String Hex SetString SetHex Scan", 1e9, [][]string{integers}},
	{"Sqrt", 2e4, [][]string{append(naturals, "xx")}},
	{"Exp", 5e3, [][]string{integers, exponents, strings.Fields("1 3 word y x x+1 xx 2^n ones")}},
	{"Exp", 1300, [][]string{integers, {"y"}, strings.Fields("3 word y x+1 xx 2^n")}},
	{"Exp", 2e4, [][]string{integers, exponents[:4], {"0"}}},
	{"ProbablyPrime", 1300, [][]string{append(naturals, "prime", "53000159", "53x")}},
	{"ModSqrt", 600, [][]string{strings.Fields("0 1 3 x xx"), {"prime", "p224"}}},
	{"MulRange Binomial", 5e3, [][]string{strings.Fields("0 1 3 n"), strings.Fields("0 1 3 n")}},
	{"Rat.Add Rat.Sub Rat.Mul Rat.Cmp Rat.=Add Rat.=Mul Rat.DecodedAdd Rat.DecodedMul", 2e4, [][]string{fractions, fractions}},
	{"Rat.Quo", 2e4, [][]string{fractions, fractions[1:]}},
	{"Rat.SetFrac", 2e4, [][]string{integers, divisors}},
	{"Rat.Square Rat.Float64 Rat.String Rat.FloatString Rat.FloatPrec Rat.SetString Rat.SetDecimal", 2e4, [][]string{fractions}},
	{"Float.Add Float.Sub Float.Mul Float.=Mul", 1e9, [][]string{floats, floats}},
	{"Float.Quo Float.=Quo", 1e9, [][]string{floats, floats[1:]}},
	{"Float.Square Float.Text Float.Places Float.Shortest Float.Rat Float.SetRat", 2e4, [][]string{floats}},
}

func allShapes(bits int) (all []shape) {
	for _, c := range crossings {
		lists := [][]string{nil}
		for _, kinds := range c.kinds {
			var longer [][]string
			for _, list := range lists {
				for _, kind := range kinds {
					longer = append(longer, append(slices.Clip(list), kind))
				}
			}
			lists = longer
		}
		for _, method := range strings.Fields(c.methods) {
			for i := 0; i < len(lists) && bits <= c.most; i++ {
				all = append(all, shape{method, lists[i], bits})
			}
		}
	}
	return all
}

// integer returns the number of a kind. x, y and those with a prime are odd and random, of the given length.
func integer(kind string, bits int, seed uint64) *big.Int {
	z, one := new(big.Int), big.NewInt(1)
	of := func(kind string) *big.Int { return integer(kind, bits, seed) }
	random := func(bits int) *big.Int {
		var key [32]byte
		copy(key[:], fmt.Sprint(kind, seed))
		bytes := make([]byte, (bits+7)/8)
		_, _ = rand.NewChaCha8(key).Read(bytes) // which cannot fail
		z.Rsh(z.SetBytes(bytes), uint(-bits&7))
		return z.SetBit(z.SetBit(z, 0, 1), bits-1, 1)
	}
	switch kind {
	case "x", "y", "x'", "y'":
		return random(bits)
	case "long":
		return random(2 * bits)
	case "word":
		return random(63)
	case "n":
		return z.SetInt64(int64(bits))
	case "-x":
		return z.Neg(of("x"))
	case "x+1":
		return z.Add(of("x"), one)
	case "3x", "53x", "xx", "xy":
		return z.Mul(of(kind[:len(kind)-1]), of(kind[len(kind)-1:]))
	case "2^n":
		return z.Lsh(one, uint(bits))
	case "ones":
		return z.Sub(of("2^n"), one)
	case "p224":
		return z.Add(z.Sub(z.Lsh(one, 224), new(big.Int).Lsh(one, 96)), one)
	case "prime":
		for random(bits); !z.ProbablyPrime(0); {
			z.Add(z, big.NewInt(2))
		}
		return z
	}
	z.SetString(kind, 10)
	return z
}

// fraction returns a kind such as x/y.
func fraction(kind string, bits int, seed uint64) *big.Rat {
	a, b, _ := strings.Cut(kind, "/")
	return new(big.Rat).SetFrac(integer(a, bits, seed), integer(b, bits, seed))
}
