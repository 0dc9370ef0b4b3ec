package dkss

import "testing"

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
