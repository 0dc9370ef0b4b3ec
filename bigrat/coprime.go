package bigrat

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"sync/atomic"
)

// A sum or product with a short number needs no long GCD, provided that the long one is in lowest terms.
// Nearly every Rat is, but a program can change one through Num and Denom, and math/big then reduces
// the result. So the hashes of pairs that are known to be coprime are remembered, and any other pair is tested.
// Should two hashes be equal by chance, a result could keep a common factor. Its value would still be right.

var (
	coprimeHashes [1 << 13]atomic.Uint64
	seeds         = [...]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64()}
)

// worthRemembering reports whether the GCD of a and b costs more than their hash.
func worthRemembering(a, b *big.Int) bool { return min(len(a.Bits()), len(b.Bits())) > 1 }

// hashWords folds the product of each two words with secret ones. hash/maphash would not do:
// under some build tags it imports math/big, of which "dkss go" makes this package a part.
func hashWords(x []big.Word) uint64 {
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

// hashOf ignores the signs and the order, so that it also holds after Neg and Inv.
func hashOf(a, b *big.Int) (slot *atomic.Uint64, hash uint64) {
	hash = hashWords(a.Bits()) + hashWords(b.Bits())
	return &coprimeHashes[hash%uint64(len(coprimeHashes))], hash | 1
}

func knownCoprime(a, b *big.Int) bool {
	if !worthRemembering(a, b) {
		return false
	}
	slot, hash := hashOf(a, b)
	return slot.Load() == hash
}

func rememberCoprime(a, b *big.Int) {
	if worthRemembering(a, b) {
		slot, hash := hashOf(a, b)
		slot.Store(hash)
	}
}

// lowest brings a/b to lowest terms.
func (w *workspace) lowest(a, b *big.Int) {
	if !knownCoprime(a, b) {
		w.cancel(a, b)
		rememberCoprime(a, b)
	}
}
