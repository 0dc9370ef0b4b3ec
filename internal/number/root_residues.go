package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Most numbers show by a residue that they are no square. The tests below go from the cheapest to the dearest.

// wrappedSum returns a word that is congruent to x modulo B − 1. That takes only additions, and B − 1 is a multiple of 255 and 257.
func wrappedSum(x nat) uint {
	var sum, carry uint
	for ; len(x) >= 4; x = x[4:] {
		sum, carry = bits.Add(sum, uint(x[0]), carry)
		sum, carry = bits.Add(sum, uint(x[1]), carry)
		sum, carry = bits.Add(sum, uint(x[2]), carry)
		sum, carry = bits.Add(sum, uint(x[3]), carry)
	}
	for _, w := range x {
		sum, carry = bits.Add(sum, uint(w), carry)
	}
	sum, carry = bits.Add(sum, 0, carry)
	return sum + carry
}

// fermatSquares says which residues are squares. One number in ten passes both tests.
var fermatSquares = func() (squares [257]struct{ modulo255, modulo257 bool }) {
	for i := range 129 {
		squares[i*i%255].modulo255 = true
		squares[i*i%257].modulo257 = true
	}
	return squares
}()

// squareMasks has a bit for each square modulo each of some small numbers, as many as have a product that fits a word.
var squareMasks, smallModuli = func() (masks []squareMask, product word) {
	product = 1
	for _, m := range []word{63, 55, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47} {
		if product > ^word(0)/8/m {
			break
		}
		mask := squareMask{modulus: m}
		for i := range m {
			mask.squares |= 1 << (i * i % m)
		}
		masks, product = append(masks, mask), product*m
	}
	return masks, product
}()

type squareMask struct {
	modulus word
	squares uint64
}

// witnesses are primes. Half of all numbers are no square modulo each.
var witnesses = [...]word{
	1<<31 - 1, 1<<31 - 19, 1<<31 - 61, 1<<31 - 69, 1<<31 - 85, 1<<31 - 99, 1<<31 - 105, 1<<31 - 151,
	1<<31 - 159, 1<<31 - 171, 1<<31 - 225, 1<<31 - 249, 1<<31 - 295, 1<<31 - 325, 1<<31 - 379, 1<<31 - 399,
}

// IsSquare takes a root only of the few numbers that pass for a square modulo 8, some small numbers and the witnesses.
func (c *Calc) IsSquare(x nat) bool {
	if len(x) == 0 {
		return true
	}
	if twos := x.TrailingZeros(); twos%2 == 1 || x.Bit(twos+1)|x.Bit(twos+2) != 0 {
		return false
	}
	if sum := wrappedSum(x); !fermatSquares[sum%255].modulo255 || !fermatSquares[sum%257].modulo257 {
		return false
	}
	residue := arith.RemainderByWord(x, smallModuli)
	for _, m := range squareMasks {
		if m.squares>>(residue%m.modulus%64)&1 == 0 {
			return false
		}
	}
	for i := range min(len(x)/16, len(witnesses)) { // these are for multiples of the small numbers, such as factorials
		if c.Jacobi(nat{arith.RemainderByWord(x, witnesses[i])}.Trim(), witnesses[i:i+1]) < 0 {
			return false
		}
	}
	_, rest := c.Root(nil, x, 2, true)
	return len(rest) == 0
}
