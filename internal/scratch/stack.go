package scratch

import (
	"math/big"
	"runtime"
	"runtime/metrics"
	"sync"
	"unsafe"
)

// The compiler moves to the heap whatever could reach another goroutine, whether it does or not. If the operands
// of a long product could, so would the words of every big.NewInt(2). These functions break that link.
//
// A stack moves when it grows or shrinks, and only the pointers on that stack move with it. So memory may be
// shared only once it is known to lie elsewhere. Its size does not tell: an array in a parameter or a result is on the stack, however long.

// CopiedWords is the length up to which a copy costs about as little as asking where a slice lies.
const CopiedWords = 128 << 10 / wordSize

// largestStack is the runtime's own limit, whatever debug.SetMaxStack is given.
const largestStack = 2e9

var stacks = struct {
	sync.Mutex
	sample [1]metrics.Sample
}{sample: [1]metrics.Sample{{Name: "/memory/classes/heap/stacks:bytes"}}}

// allStacks returns the bytes in the stacks of all goroutines.
func allStacks() uint64 {
	stacks.Lock()
	defer stacks.Unlock()
	metrics.Read(stacks.sample[:])
	if stacks.sample[0].Value.Kind() != metrics.KindUint64 {
		return largestStack
	}
	return stacks.sample[0].Value.Uint64()
}

// MayMove reports whether s could lie on the caller's stack. There it would end
// above a variable of this call, and be closer to that than all stacks together are long.
//
//go:noinline
func MayMove[T any](s []T) bool {
	var here byte
	end := uintptr(unsafe.Pointer(unsafe.SliceData(s))) + uintptr(len(s))*unsafe.Sizeof(s[0])
	distance := uint64(end - uintptr(unsafe.Pointer(&here)))
	return distance <= largestStack && distance <= allStacks()
}

// Unseen returns s, without the compiler seeing that it is s. MayMove(s) must be false.
func Unseen[T any](s []T) []T {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(s)))
	unseen := unsafe.Slice(*(**T)(unsafe.Pointer(&address)), len(s))
	runtime.KeepAlive(unsafe.SliceData(s))
	return unseen
}

// Shareable returns the words of x for any goroutine to read: x itself if the caller knows that it cannot
// move, or if it is long and proves so, and otherwise a copy. The buffer, which may be nil, must be released.
func Shareable(x []big.Word, mayMove bool) ([]big.Word, *Buffer) {
	if !mayMove || len(x) > CopiedWords && !MayMove(x) {
		return Unseen(x), nil
	}
	b := Get(len(x))
	for at := 0; at < len(x); at += CopiedWords { // a copy cannot be preempted
		copy(b.Words[at:], x[at:min(len(x), at+CopiedWords)])
	}
	return b.Words, b
}
