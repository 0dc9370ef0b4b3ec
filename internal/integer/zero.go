package integer

import (
	"math/big"
	"math/bits"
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

// oneWord stands for a number above 1, of one word.
var oneWord = big.NewInt(2)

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
	if len(abs) == 0 && xWords > 0 && yWords > 1 { // it keeps the memory of the division, for the next one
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

// VanishedPowerIsNil has the form of a power by y > 0 whose first product is a multiple of the modulus. Any later 0 is empty.
//
// math/big works in two pairs of slices, which change places at each bit of y below the top. One pair is then still nil:
// all of it if the modulus is one word, and otherwise half, which changes sides at each 0 that the pair meets.
func VanishedPowerIsNil(y big.Word, modulusWords int) bool {
	length := bits.Len(uint(y))
	if length%2 == 1 && y > 1 {
		return false
	}
	const oddPlaces = ^uint(0) / 3 << 1
	return modulusWords == 1 || bits.OnesCount(^uint(y)&oddPlaces&(1<<(length-1)-1))%2 == 1
}
