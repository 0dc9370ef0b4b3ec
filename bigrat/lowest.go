package bigrat

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
)

// A sum or a product needs only short GCDs if its operands are in lowest terms. Nearly every Rat is, but a
// program can change one through Num and Denom, and math/big then reduces the result.
//
// So each result gets a seal: a hash of its numerator and denominator, in the spare capacity behind the
// denominator's words. An operand whose seal fits is in lowest terms, and any other costs a long GCD. Nothing is
// remembered outside the variable, so the time of an operation tells nothing of what other variables have held.
// If a seal fitted by chance, a result could keep a common factor. Its value would still be right.

// sealWords is the length of a seal, which has 64 bits.
const sealWords = 64 / arith.W

var seeds = [...]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64()}

// hashWords folds the product of each two words with secret ones. hash/maphash would not do:
// under some build tags it imports math/big, of which "dkss go" makes this package a part.
func hashWords(x nat) uint64 {
	fold := func(a, b uint64) uint64 {
		hi, lo := bits.Mul64(a, b)
		return hi ^ lo
	}
	hash := seeds[0] + uint64(len(x))
	for ; len(x) >= 2; x = x[2:] {
		hash = fold(uint64(x[0])^seeds[1], uint64(x[1])^hash)
	}
	if len(x) == 1 {
		hash = fold(uint64(x[0])^seeds[1], hash)
	}
	return fold(hash, seeds[2])
}

// sealOf ignores the signs and the order, so that it also holds after Neg and Inv.
func sealOf(a, b nat) uint64 { return hashWords(a) + hashWords(b) }

// behind returns the place for a seal behind x, or nil if there is no room.
func behind(x nat) nat {
	if cap(x)-len(x) < sealWords {
		return nil
	}
	return x[len(x):][:sealWords]
}

// isSealed reports whether a/b has its seal. After Inv, the seal is behind a.
func isSealed(a, b nat, seal uint64) bool {
	return behind(b).Uint64() == seal || behind(a).Uint64() == seal
}

// setSealed sets z to the magnitude x, with a seal behind it.
func setSealed(z *big.Int, x nat, seal uint64) {
	words := nat(z.Bits()).Room(len(x) + sealWords)
	arith.Copy(words, x)
	for i := range sealWords {
		words[len(x)+i] = big.Word(seal >> (i * arith.W))
	}
	z.SetBits(words[:len(x)])
}

// Set sets z to x and returns z. Unlike z.Set(x), it lets z inherit what is known of x's lowest
// terms, which saves a GCD when z is next used.
func Set(z, x *big.Rat) *big.Rat {
	z.Set(x)
	if to, from := integer.OfRat(z), integer.OfRat(x); integer.Known && z != x {
		copySeal(to.Top.Bits(), from.Top.Bits())
		copySeal(to.Bottom.Bits(), from.Bottom.Bits())
	}
	return z
}

// copySeal copies whatever is in the place of a seal. It is checked when it is used.
func copySeal(z, x nat) {
	if to, from := behind(z), behind(x); to != nil && from != nil && len(x) > 0 {
		*(*[sealWords]big.Word)(to) = [sealWords]big.Word(from)
	}
}
