package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// Remainders at both ends of their range leave the estimate at both ends of its own.
func TestDivideStraight(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for i := range 60000 {
		n := 2 + i%(MaxStraightDivisor-1)
		y := vector(r, n, r.IntN(3))
		y[n-1] = max(1, y[n-1]>>(r.IntN(2)*r.IntN(W)))
		divisor, quotient := new(big.Int).SetBits(y), new(big.Int).SetBits(vector(r, 1+r.IntN(MaxStraightDividend-n), r.IntN(3)))
		if words := quotient.Bits(); i%3 == 0 && len(words) > 0 { // a top word of 1 is taken without an estimate
			words[len(words)-1] = Word(1 + r.IntN(3))
		}
		rest := big.NewInt(r.Int64N(3) - 1)
		if i%4 == 0 {
			rest.SetBits(vector(r, n, 0))
		}
		rest.Mod(rest, divisor)
		x := new(big.Int).Mul(quotient, divisor)
		x.Add(x, rest)
		if !IsStraightDivision(len(x.Bits()), n) {
			continue
		}
		q, left := make([]Word, len(x.Bits())-n+1), make([]Word, n)
		DivideStraight(q, left, x.Bits(), y)
		if !slices.Equal(Trim(q), quotient.Bits()) || !slices.Equal(Trim(left), rest.Bits()) {
			t.Fatalf("%x / %x gives %x and %x", x, divisor, q, left)
		}
	}
}
