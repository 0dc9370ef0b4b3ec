package scratch

import (
	"math/big"
	"runtime"
	"unsafe"
)

// The compiler moves to the heap whatever could reach another goroutine, whether it does or not. If the operands
// of a long product could, so would the words of every big.NewInt(2). These functions break that link.

// MaxStackBytes is the size of the largest variable that the compiler puts on a stack.
const MaxStackBytes = 128 << 10

// MaxStackWords is the same in words.
const MaxStackWords = MaxStackBytes / wordSize

// OffStack returns s, without the compiler seeing that it is s. It panics unless s is too long to be on a stack.
func OffStack[T any](s []T) []T {
	if uintptr(len(s))*unsafe.Sizeof(s[0]) <= MaxStackBytes {
		panic("dkss: a slice could be on a stack")
	}
	address := uintptr(unsafe.Pointer(&s[0]))
	hidden := unsafe.Slice(*(**T)(unsafe.Pointer(&address)), len(s))
	runtime.KeepAlive(&s[0])
	return hidden
}

// Shareable returns the words of x for any goroutine to read: x itself if it is too long
// to be on a stack, and otherwise a copy. The buffer, which may be nil, must be released.
func Shareable(x []big.Word) ([]big.Word, *Buffer) {
	if len(x) > MaxStackWords {
		return OffStack(x), nil
	}
	b := Get(len(x))
	copy(b.Words, x)
	return b.Words, b
}
