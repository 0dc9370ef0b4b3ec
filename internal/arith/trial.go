package arith

import (
	"math"
	"slices"
	"sync"
)

// The float64 kernels set a rounding mode of their own, which an emulator may ignore: valgrind does, in
// fused multiply-adds. So they are tried against their twins before their first use, and not used if they differ.

// useFloat reports whether the float64 kernels may run, and are right here.
func useFloat() bool { return hasFloat && floatTrial() }

var floatTrial = sync.OnceValue(func() bool { return agreesWithTwins(mulFloat, mulLimbsAsm) })

// agreesWithTwins multiplies irregular words, about half of whose products round differently in each mode.
func agreesWithTwins(mul func(z, x, y []Word, skip int), mulResidues func(z, x, y, table []Word)) bool {
	const limbs, words = 4, 5
	var x [(limbs + 2) * limbs]Word
	w := Word(1)
	for i := range x {
		w = (w + 1) * (math.MaxUint / 29)
		x[i] = w
	}
	var got, want [limbs + 1 + 2*limbPadding]Word
	mul(got[:2*words], x[:words], x[words:2*words], 0)
	schoolbook(want[:], x[:words], x[words:2*words])
	if got != want {
		return false
	}

	for i, w := range x {
		x[i] = toLimb(int64(w) >> (64 - LimbBits + limbHeadroom*(i%limbs/(limbs-1))))
	}
	clear(got[:])
	copy(limbsOf(got[:]), x[:limbs])
	want = got
	mulResidues(got[:], got[:], got[:], x[:])
	mulLimbs(want[:], want[:], want[:], x[:])
	return slices.Equal(got[:], want[:])
}
