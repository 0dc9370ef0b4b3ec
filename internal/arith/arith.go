// Package arith is arithmetic on vectors of words, low word first.
//
// Assembly cannot be preempted, and nor can the runtime's copy and clear, so
// the functions here work through a long vector in chunks, with a Go call for each
// whose prologue yields to the collector.
//
// Unless it says otherwise, a function needs len(z) ≥ len(x), and z may be x or y
// but must not overlap them in any other way.
package arith

import (
	"cmp"
	"math/big"
	"math/bits"
	"unsafe"

	"example.com/dkss/internal/cpu"
)

// A Word is a digit of W bits.
type Word = big.Word

const W = bits.UintSize

// chunk is the most words that one uninterruptible call touches.
const chunk = 1 << 15

// Assembly reports whether products of words run in assembly.
func Assembly() bool { return useMulAsm }

// bounded returns x, and panics if it is too long for one call.
func bounded(x []Word) []Word { return x[:len(x):min(cap(x), chunk)] }

// Add sets z = x + y, where len(y) ≤ len(x), and returns the carry out of len(x) words.
func Add(z, x, y []Word) (c Word) {
	for ; len(y) > chunk; z, x, y = z[chunk:], x[chunk:], y[chunk:] {
		c = Add(z, x[:chunk], y[:chunk]) + Increment(z[:chunk], c)
	}
	n := len(y)
	if cpu.Use.Scalar {
		c = addAsm(z[:n], x[:n], y, c, vectorWords)
	} else {
		c = add(z[:n], x[:n], y, c)
	}
	if n == len(x) {
		return c
	}
	return Ripple(z[n:], x[n:], c, ^Word(0))
}

// Sub sets z = x − y, where len(y) ≤ len(x), and returns the borrow out of len(x) words.
func Sub(z, x, y []Word) (c Word) {
	for ; len(y) > chunk; z, x, y = z[chunk:], x[chunk:], y[chunk:] {
		c = Sub(z, x[:chunk], y[:chunk]) + Decrement(z[:chunk], c)
	}
	n := len(y)
	if cpu.Use.Scalar {
		c = subAsm(z[:n], x[:n], y, c, vectorWords)
	} else {
		c = sub(z[:n], x[:n], y, c)
	}
	if n == len(x) {
		return c
	}
	return Ripple(z[n:], x[n:], c, 0)
}

// MaxShort is the longest operand of AddShort and SubShort.
const MaxShort = chunk

// InOneCall reports whether AddShort and SubShort can take x and y, and may run.
func InOneCall(x, y []Word) bool { return len(x) == len(y) && len(x) <= MaxShort && cpu.Use.Scalar }

// AddShort is Add for operands of one length, and is inlined. It runs the port's scalar assembly even if that is switched off.
func AddShort(z, x, y []Word) Word { return addAsm(z[:len(x)], x, y[:len(x)], 0, vectorWords) }

// SubShort is the same for Sub.
func SubShort(z, x, y []Word) Word { return subAsm(z[:len(x)], x, y[:len(x)], 0, vectorWords) }

// Ripple sets z = x + c or x − c for a c of 0 or 1, and returns the carry or borrow. That passes
// through words of one value, which is all ones for a sum and 0 for a difference.
func Ripple(z, x []Word, c, through Word) Word {
	z = z[:len(x)]
	i := 0
	if c != 0 {
		for ; i+4 <= len(x); i += 4 {
			from, to := (*[4]Word)(x[i:i+4]), (*[4]Word)(z[i:i+4])
			if from[0] != through || from[1] != through || from[2] != through || from[3] != through {
				break
			}
			to[0], to[1], to[2], to[3] = ^through, ^through, ^through, ^through
		}
		for ; i < len(x) && x[i] == through; i++ {
			z[i] = ^through
		}
		if i == len(x) {
			return 1
		}
		z[i] = x[i] - (through | 1)
		i++
	}
	if i < len(x) && &z[0] != &x[0] {
		Copy(z[i:], x[i:])
	}
	return 0
}

// Increment adds c to z and returns the carry.
func Increment(z []Word, c Word) Word {
	for i := 0; c != 0 && i < len(z); i++ {
		sum, carry := bits.Add(uint(z[i]), uint(c), 0)
		z[i], c = Word(sum), Word(carry)
	}
	return c
}

// Decrement subtracts c from z and returns the borrow.
func Decrement(z []Word, c Word) Word {
	for i := 0; c != 0 && i < len(z); i++ {
		difference, borrow := bits.Sub(uint(z[i]), uint(c), 0)
		z[i], c = Word(difference), Word(borrow)
	}
	return c
}

// Complement sets z = B^len(z) − 1 − z.
func Complement(z []Word) {
	for i := range z {
		z[i] = ^z[i]
	}
}

// Negate sets z = −z modulo B^len(z).
func Negate(z []Word) {
	Complement(z)
	Increment(z, 1)
}

// MulAdd sets z = x·y + r and returns the word above len(x).
func MulAdd(z, x []Word, y, r Word) Word {
	for ; len(x) > chunk; z, x = z[chunk:], x[chunk:] {
		r = MulAdd(z, x[:chunk], y, r)
	}
	if useMulAsm {
		return mulAddAsm(z[:len(x)], x, y, r)
	}
	return mulAdd(z, x, y, r)
}

// AddMul adds x·y to z and returns the word above len(x).
func AddMul(z, x []Word, y Word) Word {
	switch {
	case len(x) > chunk:
		return inChunks(z, x, y, false)
	case useMulAsm:
		return addMulAsm(z[:len(x)], x, y)
	}
	return addMul(z, x, y)
}

// SubMul is AddMul for z − x·y.
func SubMul(z, x []Word, y Word) Word {
	switch {
	case len(x) > chunk:
		return inChunks(z, x, y, true)
	case useMulAsm:
		return subMulAsm(z[:len(x)], x, y)
	}
	return subMul(z, x, y)
}

func inChunks(z, x []Word, y Word, subtract bool) (c Word) {
	for n := 0; len(x) > 0; z, x = z[n:], x[n:] {
		n = min(len(x), chunk)
		if subtract {
			c = SubMul(z, x[:n], y) + Decrement(z[:n], c)
		} else {
			c = AddMul(z, x[:n], y) + Increment(z[:n], c)
		}
	}
	return c
}

// Cmp returns the sign of x − y. The lengths are free.
func Cmp(x, y []Word) int {
	x, y = Trim(x), Trim(y)
	if len(x) != len(y) {
		return cmp.Compare(len(x), len(y))
	}
	const block = 32 // which the runtime compares in vectors
	n := len(x)
	for n > block && x[n-1] == y[n-1] && *(*[block]Word)(x[n-block:]) == *(*[block]Word)(y[n-block:]) {
		n -= block
	}
	for i := n - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return cmp.Compare(x[i], y[i])
		}
	}
	return 0
}

// Less reports whether x < y, where both have the same length.
func Less(x, y []Word) bool {
	y = y[:len(x)]
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return x[i] < y[i]
		}
	}
	return false
}

// Trim returns x without its leading zero words.
func Trim(x []Word) []Word {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// Copy copies all of x to z. They may overlap in any way.
func Copy(z, x []Word) {
	if len(x) <= chunk {
		copy(z[:len(x)], x)
	} else {
		copyInChunks(z, x)
	}
}

func copyInChunks(z, x []Word) {
	backwards := address(z) > address(x)
	for len(x) > chunk {
		if backwards {
			rest := len(x) - chunk
			copyChunk(z[rest:], x[rest:])
			x = x[:rest]
		} else {
			copyChunk(z, x[:chunk])
			z, x = z[chunk:], x[chunk:]
		}
	}
	copy(z[:len(x)], x)
}

// Clear sets z to zero.
func Clear(z []Word) {
	for ; len(z) > chunk; z = z[chunk:] {
		clearChunk(z[:chunk])
	}
	clear(z)
}

//go:noinline
func copyChunk(z, x []Word) { copy(z[:len(x)], x) }

//go:noinline
func clearChunk(z []Word) { clear(z) }

// Overlap reports whether x and y share a word.
func Overlap(x, y []Word) bool {
	const size = W / 8
	return len(x) > 0 && len(y) > 0 &&
		address(x) < address(y)+uintptr(len(y))*size && address(y) < address(x)+uintptr(len(x))*size
}

// OverlapsOutOfStep reports whether x and y may share a word, and do not start at the same one.
func OverlapsOutOfStep(x, y []Word) bool {
	apart := address(y) - address(x)
	return apart != 0 && (apart < uintptr(len(x))*(W/8) || -apart < uintptr(len(y))*(W/8))
}

func address(x []Word) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(x))) }

// Misses is !Overlap(z[:n], x) in one comparison, for n > 0 and an x that is not empty.
func Misses(z []Word, n int, x []Word) bool {
	const size = W / 8
	return address(z)-address(x)+uintptr(n)*size-1 >= uintptr(n+len(x))*size-1
}
