package main

import "fmt"

func Example() {
	for _, n := range []uint64{0, 1, 100, 1_000_000} {
		fmt.Println(describe(n))
	}
	// Output:
	// F(0) = 0
	// F(1) = 1
	// F(100) = 354224848179261915075
	// F(1000000) = 195328212870775…526838242546875 (208988 digits)
}
