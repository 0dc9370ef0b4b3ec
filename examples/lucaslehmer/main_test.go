package main

import "fmt"

func Example() {
	var exponents []uint
	for p := range uint(700) {
		if mersennePrime(p) {
			exponents = append(exponents, p)
		}
	}
	fmt.Println(exponents)
	// Output: [2 3 5 7 13 17 19 31 61 89 107 127 521 607]
}
