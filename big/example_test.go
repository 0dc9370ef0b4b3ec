package big_test

import (
	"fmt"
	stdbig "math/big"

	"example.com/dkss/big"
)

func Example() {
	factorial := new(big.Int).MulRange(1, 10_000)
	text := factorial.String()
	fmt.Println(text[:10], len(text))
	// Output: 2846259680 35660
}

// A pointer converts to math/big's type, and both then share one number.
func Example_mixing() {
	x := big.NewInt(6)
	shared := (*stdbig.Int)(x)
	shared.Mul(shared, stdbig.NewInt(7))
	fmt.Println(x)
	// Output: 42
}
