package bigrat_test

import (
	"fmt"
	"math/big"

	"example.com/dkss/bigrat"
)

// The sum 1 + 1/2 + … + 1/1000, exactly.
func Example() {
	sum := new(big.Rat)
	for n := range int64(1000) {
		bigrat.Add(sum, sum, big.NewRat(1, n+1))
	}
	fmt.Println(bigrat.FloatString(sum, 10))
	// Output: 7.4854708606
}

func ExampleReconstruct() {
	m := big.NewInt(1_000_003)
	x := new(big.Int).ModInverse(big.NewInt(113), m)
	x.Mul(x, big.NewInt(-355)).Mod(x, m)
	fmt.Println(bigrat.Reconstruct(new(big.Rat), x, m))
	// Output: -355/113
}
