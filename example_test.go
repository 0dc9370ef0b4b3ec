package dkss_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"time"

	"example.com/dkss"
)

// 3^1000000 has 1,584,963 bits.
func Example() {
	three, million := new(dkss.Nat).SetUint64(3), new(dkss.Nat).SetUint64(1_000_000)
	x := new(dkss.Nat).Exp(three, million, nil)
	square := new(dkss.Nat).Mul(x, x)
	fmt.Println(len(square.String()), "digits")
	fmt.Println(new(dkss.Nat).Sqrt(square).Cmp(x) == 0)
	// Output:
	// 954243 digits
	// true
}

func ExampleNat_Mul() {
	x, _ := new(dkss.Nat).SetString("123456789012345678901234567890", 10)
	y := new(dkss.Nat).SetUint64(1_000_000_007)
	fmt.Println(new(dkss.Nat).Mul(x, y))
	// Output: 123456789876543201987654320198641975230
}

// A cap makes long work slower, and leaves its results as they are.
func ExampleSetMaxMemory() {
	old := dkss.SetMaxMemory(4 << 20)
	defer dkss.SetMaxMemory(old)
	factorial := new(dkss.Nat).MulRange(1, 500_000)
	fmt.Println(factorial.BitLen(), "bits")
	// Output: 8744448 bits
}

func ExampleMul() {
	x := new(big.Int).Lsh(big.NewInt(3), 20_000)
	y := new(big.Int).Sub(big.NewInt(1), x)

	z := dkss.Mul(new(big.Int), x, y)

	fmt.Println(z.BitLen(), z.Cmp(new(big.Int).Mul(x, y)) == 0)
	// Output: 40004 true
}

func ExampleQuoRem() {
	x, _ := dkss.SetString(new(big.Int), "-1_000_000_000_000_000_000_000", 0)
	fmt.Println(dkss.QuoRem(new(big.Int), x, big.NewInt(7), new(big.Int)))
	// Output: -142857142857142857142 -6
}

// The square root of 2·100^n is the first n decimals of √2.
func ExampleSqrt() {
	x := dkss.Exp(new(big.Int), big.NewInt(100), big.NewInt(40), nil)
	dkss.Sqrt(x, x.Lsh(x, 1))
	fmt.Println(dkss.Text(x, 10))
	// Output: 14142135623730950488016887242096980785696
}

// Fermat's test, on the prime 2^521 − 1: squaring 521 times gives 3^(m+1), which is 3² modulo m.
func ExampleModulus() {
	m := new(big.Int).Lsh(big.NewInt(1), 521)
	modulus := dkss.NewModulus(m.Sub(m, big.NewInt(1)))
	x := big.NewInt(3)
	for range 521 {
		modulus.Mul(x, x, x)
	}
	fmt.Println(x)
	// Output: 9
}

func ExampleProduct() {
	fmt.Println(dkss.Product(new(big.Int), []*big.Int{big.NewInt(7), big.NewInt(-11), big.NewInt(13)}))
	// Output: -1001
}

func ExampleRemainders() {
	fmt.Println(dkss.Remainders(big.NewInt(1000), []*big.Int{big.NewInt(7), big.NewInt(11), big.NewInt(125)}))
	// Output: [6 10 0]
}

func ExampleRoot() {
	rest := new(big.Int)
	root := dkss.Root(new(big.Int), rest, big.NewInt(-1729), 3)
	fmt.Println(root, rest)
	// Output: -12 -1
}

// Brocard's problem asks for which n the number n! + 1 is a square.
func ExampleIsSquare() {
	for n := range int64(500) {
		if x := dkss.MulRange(new(big.Int), 1, n); dkss.IsSquare(x.Add(x, big.NewInt(1))) {
			fmt.Println(n)
		}
	}
	// Output:
	// 4
	// 5
	// 7
}

func ExampleNat() {
	factorial := new(dkss.Nat).MulRange(1, 10_000)
	text := factorial.String()
	fmt.Printf("10000! = %s… (%d digits)\n", text[:12], len(text))
	// Output: 10000! = 284625968091… (35660 digits)
}

// A server can bound the time, the goroutines and the memory of a product.
func ExamplePlan_Mul() {
	x := new(dkss.Nat).MulRange(1, 1000)
	plan, err := dkss.NewPlan(x.BitLen(), x.BitLen(), dkss.Options{Workers: 2, MaxMemory: 64 << 20})
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()

	z := new(dkss.Nat)
	err = plan.Mul(ctx, z, x, x)
	fmt.Println(z.BitLen(), err)
	// Output: 17059 <nil>
}

// Setting a parameter runs the algorithm as the paper has it.
func ExampleNewPlan() {
	plan, err := dkss.NewPlan(96, 96, dkss.Options{Params: dkss.Params{Degree: 16, RingDegree: 4}})
	if err != nil {
		log.Fatal(err)
	}
	ring := plan.Rings()[0]
	fmt.Printf("%+v\n", plan.Params())
	fmt.Println("p =", ring.Prime, "and ρ =", ring.Root)

	_, err = dkss.NewPlan(1000, 1000, dkss.Options{Params: plan.Params()})
	fmt.Println(err)
	// Output:
	// {Vars:1 Degree:16 RingDegree:4 Power:2}
	// p = 97 and ρ = [6229 8155 230 5289]
	// dkss: p^c = 97^2 is too small for operands of 1000 bits: it must be over M^k·m·2^2u = 2^70, which takes c ≥ 11
}

func ExampleModulus_Exp() {
	p := new(big.Int).Lsh(big.NewInt(1), 255)
	p.Sub(p, big.NewInt(19))
	field, z := dkss.NewModulus(p), new(big.Int)
	for _, x := range []int64{2, 3} { // Fermat's little theorem: x^p is x
		fmt.Println(field.Exp(z, big.NewInt(x), p))
	}
	// Output:
	// 2
	// 3
}

func ExampleNextPrime() {
	x := new(big.Int).Lsh(big.NewInt(1), 256)
	p := dkss.NextPrime(new(big.Int), x)
	fmt.Println("2^256 +", p.Sub(p, x))
	// Output: 2^256 + 297
}

func ExampleCRT() {
	moduli := []*big.Int{big.NewInt(3), big.NewInt(5), big.NewInt(7)}
	residues := []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(2)}
	fmt.Println(dkss.CRT(new(big.Int), residues, moduli))
	// Output: 23
}

func ExampleContinuedFraction() {
	for term := range dkss.ContinuedFraction(big.NewInt(103993), big.NewInt(33102)) {
		fmt.Print(term, " ")
	}
	// Output: 3 7 15 1 292
}

// Euclid's algorithm, stopped at the square root of a prime p, writes p as a sum of two squares.
func ExamplePartialGCD() {
	p := big.NewInt(1_000_000_009)
	i := dkss.ModSqrt(new(big.Int), big.NewInt(-1), p)
	var r, t [2]big.Int
	dkss.PartialGCD(&r, &t, p, i, dkss.Sqrt(new(big.Int), p))
	fmt.Printf("%v = %v² + %v²\n", p, &r[1], t[1].Abs(&t[1]))
	// Output: 1000000009 = 31400² + 3747²
}
