package bigfloat_test

import (
	"fmt"
	"math/big"

	"example.com/dkss/bigfloat"
)

// The square root of 2, to a million bits.
func Example() {
	root := bigfloat.Sqrt(new(big.Float).SetPrec(1_000_000), big.NewFloat(2))
	fmt.Println(bigfloat.Text(root, 'f', 20))
	// Output: 1.41421356237309504880
}
