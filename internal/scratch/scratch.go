// Package scratch lends out working memory.
//
// A fresh page costs more than the arithmetic done in it, so buffers are reused.
// One that lies unused for two garbage collections is reclaimed.
package scratch

import (
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"
)

const (
	// Align is the size of a cache line, on which every part of a Buffer starts.
	Align = 64

	wordSize = bits.UintSize / 8
	hugePage = 2 << 20
)

// A Buffer is memory on loan. Its contents are arbitrary.
type Buffer struct {
	Words []big.Word // as many as were asked for, aligned
	lent  atomic.Bool
	self  weak.Pointer[Buffer] // set for large buffers
}

// A class holds the idle buffers whose lengths have the same number of bits.
type class struct {
	pool sync.Pool

	// A sync.Pool hides what one processor put there from the others. To miss a
	// large buffer that way could double the program's memory, so the latest is
	// also remembered here. A buffer can thus be found twice, and lent decides.
	mu     sync.Mutex
	latest weak.Pointer[Buffer]
}

var classes [bits.UintSize]class

// Get borrows n words.
func Get(n int) *Buffer {
	c := &classes[bits.Len(uint(n))]
	b, _ := c.pool.Get().(*Buffer)
	if b.claim(n) {
		return b
	}
	c.mu.Lock()
	b = c.latest.Value()
	c.mu.Unlock()
	if b.claim(n) {
		return b
	}
	b = &Buffer{Words: Aligned(New(n + Align/wordSize))[:n]}
	if n >= hugePage/wordSize {
		b.self = weak.Make(b)
	}
	b.lent.Store(true)
	return b
}

func (b *Buffer) claim(n int) bool {
	if b == nil || !b.lent.CompareAndSwap(false, true) {
		return false
	}
	if cap(b.Words) < n {
		return false // it stays marked as lent, and so is never used again
	}
	b.Words = b.Words[:n]
	return true
}

// Release ends the loan.
func (b *Buffer) Release() {
	c := &classes[bits.Len(uint(len(b.Words)))]
	b.lent.Store(false)
	if b.self != (weak.Pointer[Buffer]{}) {
		c.mu.Lock()
		c.latest = b.self
		c.mu.Unlock()
	}
	c.pool.Put(b)
}

// New returns n zero words for the caller to keep, on huge pages where that helps.
func New(n int) []big.Word {
	words := make([]big.Word, n)
	if n >= hugePage/wordSize {
		bytes := View[byte](words)
		bytes = bytes[-uintptr(unsafe.Pointer(&bytes[0]))%hugePage:]
		adviseHuge(bytes[:len(bytes)/hugePage*hugePage])
	}
	return words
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
