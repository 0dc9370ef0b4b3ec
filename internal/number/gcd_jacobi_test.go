package number

import (
	"math/big"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

func TestJacobiOfFewWords(t *testing.T) {
	r := sample.Rand(1)
	for i := range 20000 {
		a, b := either(r, 3), either(r, 3)
		b[0] |= 1
		if i%7 == 0 { // which share their low word
			a[0] = b[0]
		}
		if got, want := calc.Jacobi(a, b), big.Jacobi(sample.Big(a), sample.Big(b)); got != want {
			t.Fatalf("the symbol of %x over %x is %d, want %d", a, b, got, want)
		}
	}
}
