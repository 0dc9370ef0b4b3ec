package scratch

import (
	"math"
	"math/big"
	"runtime"
	"syscall"
	"unsafe"

	"example.com/dkss/internal/cpu"
)

// These call the system directly, since syscall.Munmap cannot give back a part of a mapping.

// obtain maps n words, on transparent huge pages unless the user has turned those off. It returns nil if the system refuses.
func obtain(n int) []big.Word {
	size := wholePages(uintptr(n) * wordSize)
	address, ok := mapBytes(size+hugePage, syscall.PROT_READ|syscall.PROT_WRITE)
	if !ok {
		return nil
	}
	slack := -address % hugePage
	unmapBytes(address, slack)
	address += slack
	unmapBytes(address+size, hugePage-slack)
	words := unsafe.Slice(*(**big.Word)(unsafe.Pointer(&address)), n)
	if cpu.HugePages() {
		_ = syscall.Madvise(View[byte](words), syscall.MADV_HUGEPAGE) // a refusal only costs time
	}
	return words
}

// unmap gives back what obtain has returned, or its end from the boundary of a huge page on.
func unmap(words []big.Word) {
	unmapBytes(uintptr(unsafe.Pointer(unsafe.SliceData(words))), uintptr(len(words))*wordSize)
}

// discard gives back the pages of a part of a mapping, from the boundary of a huge page on.
func discard(words []big.Word) {
	_ = syscall.Madvise(View[byte](words), syscall.MADV_DONTNEED) // a refusal only costs memory
}

// mappable reports whether the system grants a mapping of the given size. It tries one that
// cannot be accessed, since after mlockall the system would fill any other with pages.
func mappable(bytes int64) bool {
	if bytes > min(math.MaxInt, leftByLimits())-hugePage {
		return false
	}
	size := uintptr(bytes) + hugePage
	address, ok := mapBytes(size, syscall.PROT_NONE)
	if ok {
		unmapBytes(address, size)
	}
	return ok
}

func wholePages(bytes uintptr) uintptr { return bytes + -bytes%uintptr(syscall.Getpagesize()) }

// mapBytes is changed only by tests.
var mapBytes = func(size, protection uintptr) (address uintptr, ok bool) {
	const flags, noFile = syscall.MAP_ANON | syscall.MAP_PRIVATE, ^uintptr(0)
	call := uintptr(syscall.SYS_MMAP)
	switch runtime.GOARCH {
	case "386", "arm":
		call = 192 // mmap2
	case "s390x": // which takes the arguments from memory
		arguments := [...]uintptr{0, size, protection, flags, noFile, 0}
		address, _, errno := syscall.Syscall(call, uintptr(unsafe.Pointer(&arguments)), 0, 0)
		return address, errno == 0
	}
	address, _, errno := syscall.Syscall6(call, 0, size, protection, flags, noFile, 0)
	return address, errno == 0
}

func unmapBytes(address, size uintptr) {
	if size > 0 {
		_, _, _ = syscall.Syscall(syscall.SYS_MUNMAP, address, size, 0) // it fails only on a wrong address
	}
}
