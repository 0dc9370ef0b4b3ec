package dkss

import (
	"testing"

	"example.com/dkss/internal/team"
)

func TestSparseOperands(t *testing.T) {
	r := newRand(1)
	sparse := func() nat {
		x := make(nat, 1+r.IntN(1<<r.IntN(12)))
		for range 1 + r.IntN(5) {
			copy(x[r.IntN(len(x))*r.IntN(2):], anyPattern(r, 1+r.IntN(1+len(x)/6)))
		}
		x[len(x)-1] |= 1
		return x
	}
	for range pick(200, 3000) {
		x := sparse()
		checkMul(t, x, x)
		checkMul(t, x, sparse())
		checkMul(t, x, ones.Words(r, 1+r.IntN(2*len(x))))
	}
}

// A piece of a longer operand may be all zeros.
func TestOperandOfZerosAlone(t *testing.T) {
	x, zeros := random.Words(newRand(1), 100), make(nat, 50)
	z := dirty(150)[:150]
	wholeProduct(z, x, zeros, team.Budget{})
	if len(z.Trim()) > 0 {
		t.Error("the product is not 0")
	}
}
