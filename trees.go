package dkss

import (
	"fmt"
	"math/big"

	"example.com/dkss/internal/integer"
)

// Product sets z to the product of xs, which is 1 if there are none, and returns z. It multiplies
// in a balanced tree, on all processors. It panics if an element is nil, and with
// [ErrTooLarge] if none is 0 and their lengths add up to more than [MaxBits].
func Product(z *big.Int, xs []*big.Int) *big.Int {
	numbers, sign := magnitudes("Product", xs), 1
	for _, x := range xs {
		sign *= x.Sign()
	}
	if sign == 0 {
		return z.SetInt64(0)
	}
	return integer.Set(z, calc.Product(z.Bits(), numbers), sign < 0)
}

// Remainders returns x mod m, which is in [0, |m|), for each of the moduli in order. It takes
// about as long as four calls of [Product] on them. It panics if one is nil or 0.
func Remainders(x *big.Int, moduli []*big.Int) []*big.Int {
	numbers := divisors("Remainders", moduli)
	results := make([]*big.Int, len(moduli))
	for i, r := range calc.Remainders(x.Bits(), numbers) {
		if x.Sign() < 0 {
			r = r.Negate(numbers[i])
		}
		results[i] = new(big.Int).SetBits(r)
	}
	return results
}

// CRT undoes [Remainders], by the Chinese remainder theorem. It sets z to the least number ≥ 0 that is residues[i]
// modulo moduli[i] for each i, and returns z. Any of them may be negative, and a modulus may be 1. If two moduli
// share a factor, it leaves z as it was and returns nil. It takes quasi-linear time, on all processors.
//
// It panics if the lengths differ, an element is nil or a modulus is 0, and with [ErrTooLarge] as [Product] does.
func CRT(z *big.Int, residues, moduli []*big.Int) *big.Int {
	if len(residues) != len(moduli) {
		panic(fmt.Sprintf("dkss: CRT: %d residues for %d moduli", len(residues), len(moduli)))
	}
	reduced, numbers := magnitudes("CRT", residues), divisors("CRT", moduli)
	for i, m := range numbers {
		reduced[i] = calc.Rem(nil, reduced[i], m)
		if residues[i].Sign() < 0 {
			reduced[i] = reduced[i].Negate(m)
		}
	}
	x, ok := calc.CRT(reduced, numbers)
	if !ok {
		return nil
	}
	return integer.Set(z, calc.Set(z.Bits(), x), false)
}

func divisors(caller string, moduli []*big.Int) []nat {
	numbers := magnitudes(caller, moduli)
	for i, m := range numbers {
		if len(m) == 0 {
			panic(fmt.Sprintf("dkss: %s: the modulus at index %d is zero", caller, i))
		}
	}
	return numbers
}

func magnitudes(caller string, xs []*big.Int) []nat {
	numbers := make([]nat, len(xs))
	for i, x := range xs {
		if x == nil {
			panic(fmt.Sprintf("dkss: %s: the element at index %d is nil", caller, i))
		}
		numbers[i] = x.Bits()
	}
	return numbers
}
