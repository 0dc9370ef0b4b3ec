package integer

import (
	"math/big"
	"sync"
)

// math/big holds 0 in two forms, which reflect.DeepEqual tells apart: with nil words, and with empty ones.
// Most of its methods leave a receiver's words nil if they were, and so does Set. The others are here.
// Where the form differs between releases of Go, math/big itself is asked, with short operands that take the same path.

// EmptyIfNil gives a 0 the form that math/big leaves once it has had to compute.
func EmptyIfNil(z *big.Int) *big.Int {
	if z.Bits() == nil {
		z.SetBits([]big.Word{})
	}
	return z
}

// These stand for numbers above 1, of one word and of more.
var (
	oneWord   = big.NewInt(2)
	moreWords = new(big.Int).SetBits([]big.Word{0, 1})
)

func standIn(words int) *big.Int {
	if words == 1 {
		return oneWord
	}
	return moreWords
}

// SetQuotient is Set for the quotient of numbers of the given lengths. A call of Set would show in a short division.
func SetQuotient(z *big.Int, abs nat, negative bool, xWords, yWords int) *big.Int {
	switch {
	case len(abs) > 0 && !negative:
		return z.SetBits(abs)
	case len(abs) == 0 && z.Bits() == nil && xWords > 0 && yWords == 1:
		return z.Quo(big.NewInt(1), oneWord)
	}
	return Set(z, abs, negative)
}

// SetRemainder is the same for their remainder.
func SetRemainder(z *big.Int, abs nat, negative bool, xWords, yWords int) *big.Int {
	switch {
	case len(abs) > 0 && !negative:
		return z.SetBits(abs)
	case len(abs) == 0 && xWords > 0 && yWords > 1: // it keeps the memory of the division, for the next one
		return EmptyIfNil(z.SetBits(abs))
	}
	return Set(z, abs, negative)
}

// SetCofactor is Set for the first cofactor of a GCD.
func SetCofactor(z *big.Int, abs nat, negative bool) {
	switch {
	case len(abs) > 0:
		Set(z, abs, negative)
	case z.Bits() == nil && zeroCofactorIsNil()[0], z.Bits() != nil && zeroCofactorIsNil()[1]:
		z.SetBits(nil)
	default:
		EmptyIfNil(z.SetInt64(0))
	}
}

// zeroCofactorIsNil has the form of that, for a receiver without memory and for one with.
var zeroCofactorIsNil = sync.OnceValue(func() (isNil [2]bool) {
	for i, x := range []*big.Int{new(big.Int), big.NewInt(1)} {
		new(big.Int).GCD(x, nil, oneWord, oneWord)
		isNil[i] = x.Bits() == nil
	}
	return isNil
})

// SetVanishedPower sets z to 0, as a power by y > 0 whose first product is a multiple of the modulus.
// That has the given length, and isOperand says whether z is the base or the exponent.
func SetVanishedPower(z *big.Int, y big.Word, modulusWords int, isOperand bool) *big.Int {
	if isOperand {
		z.SetBits(nil)
	}
	m, exponent := standIn(modulusWords), big.NewInt(1)
	exponent.Bits()[0] = y // which keeps it on the stack
	return z.Exp(m, exponent, m)
}
