// Package scratch lends out working memory.
//
// A fresh page costs more than the arithmetic done in it, so memory is reused.
// What lies unused for two garbage collections is given back.
package scratch

import (
	"fmt"
	"math/big"
	"math/bits"
	"sync"
	"unsafe"
)

const (
	// Align is the size of a cache line, on which every part of a Buffer starts.
	Align = 64

	wordSize = bits.UintSize / 8
)

// A Buffer is memory on loan. Its contents are arbitrary.
type Buffer struct {
	Words     []big.Word // as many as were asked for, aligned
	Untouched []big.Word // the end of a long Words that has never been lent before, and has no pages yet

	region     *region // which a large buffer is part of
	start, end int     // its place there
	part       bool    // of another loan, so that Release does nothing
}

// pools hold the idle small buffers, by the number of bits in their lengths.
var pools [bits.UintSize]sync.Pool

// Get borrows n words. The collector does not free a large buffer, so defer its Release.
func Get(n int) *Buffer {
	if n >= largeWords {
		return carve(n)
	}
	b, _ := pools[bits.Len(uint(n))].Get().(*Buffer)
	if b == nil || cap(b.Words) < n {
		b = &Buffer{Words: Aligned(make([]big.Word, n+Align/wordSize))}
	}
	b.Words = b.Words[:n]
	return b
}

// Part returns a Buffer for aligned words that are on loan already.
func Part(words []big.Word) *Buffer { return &Buffer{Words: words, part: true} }

// Bytes returns the size of b, which may be nil.
func (b *Buffer) Bytes() int64 {
	if b == nil {
		return 0
	}
	return int64(len(b.Words)) * wordSize
}

// Release ends the loan, if b is not nil.
func (b *Buffer) Release() {
	switch {
	case b == nil || b.part:
	case b.region != nil:
		b.giveBack()
	default:
		pools[bits.Len(uint(len(b.Words)))].Put(b)
	}
}

// Aligned returns words from its first cache line boundary on. It must reach one.
func Aligned(words []big.Word) []big.Word {
	return words[-uintptr(unsafe.Pointer(unsafe.SliceData(words)))%Align/wordSize:]
}

// View returns the memory of words as Ts, which must hold no pointers.
func View[T any](words []big.Word) []T {
	var t T
	n := uintptr(len(words)) * wordSize / unsafe.Sizeof(t)
	if n == 0 {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&words[0])), n)
}

// A Layout cuts a buffer into parts. One without a buffer only adds up their
// sizes, so the same code can measure what it will later carve.
type Layout struct {
	Buffer *Buffer
	Bytes  int64 // taken so far
}

// Take returns the next n Ts, which must hold no pointers.
func Take[T any](l *Layout, n int64) []T {
	var t T
	start, size := l.Bytes, n*int64(unsafe.Sizeof(t))
	l.Bytes += (size + Align - 1) &^ (Align - 1)
	if l.Buffer == nil {
		return nil
	}
	return View[T](l.Buffer.Words[start/wordSize : (start+size)/wordSize])
}

// Borrow gets a buffer for all that has been measured, and starts again at its beginning.
func (l *Layout) Borrow() {
	*l = Layout{Buffer: Get(int(l.Bytes / wordSize))}
}

// BorrowFrom is Borrow, but takes a [Part] if that is not nil and has room.
func (l *Layout) BorrowFrom(part *Buffer) {
	if part != nil && part.Bytes() >= l.Bytes {
		*l = Layout{Buffer: part}
	} else {
		l.Borrow()
	}
}

// Allocate is Borrow for a buffer that is left to the collector, and is not to be released.
func (l *Layout) Allocate() {
	BeforeAllocating(int(l.Bytes / wordSize))
	*l = Layout{Buffer: &Buffer{Words: onHeap(int(l.Bytes / wordSize))}}
}

// ByteCount writes an amount of memory for people to read.
func ByteCount(n float64) string {
	unit := 0
	const units = "KMGTPE"
	for n /= 1024; n >= 1024 && unit < len(units)-1; n /= 1024 {
		unit++
	}
	return fmt.Sprintf("%.1f %ciB", n, units[unit])
}
