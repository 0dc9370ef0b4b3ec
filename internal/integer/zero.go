package integer

import "math/big"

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
	if len(abs) > 0 && !negative {
		return z.SetBits(abs)
	}
	Set(z, abs, negative)
	if xWords > 0 && yWords > 1 {
		EmptyIfNil(z)
	}
	return z
}

// SetCofactor is Set for the first cofactor of a GCD.
func SetCofactor(z *big.Int, abs nat, negative bool) {
	if len(abs) == 0 {
		new(big.Int).GCD(z, nil, oneWord, oneWord)
		return
	}
	Set(z, abs, negative)
}

// SetVanishedPower sets z to 0, as a power by y > 0 whose first product is a multiple of the modulus.
// That has the given length, and isOperand says whether z is the base or the exponent.
func SetVanishedPower(z *big.Int, y big.Word, modulusWords int, isOperand bool) *big.Int {
	if isOperand {
		z.SetBits(nil)
	}
	m := standIn(modulusWords)
	return z.Exp(m, new(big.Int).SetBits([]big.Word{y}), m)
}
