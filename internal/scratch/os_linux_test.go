package scratch

import (
	"math/big"
	"os"
	"slices"
	"syscall"
	"testing"
	"unsafe"
)

func TestPrefault(t *testing.T) {
	const pages = 16
	size := os.Getpagesize()
	mapping, err := syscall.Mmap(-1, 0, pages*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(mapping)
	words := unsafe.Slice((*big.Word)(unsafe.Pointer(&mapping[0])), len(mapping)/wordSize)
	words[size/wordSize] = 7
	Prefault(nil)
	Prefault(words[1:2])
	Prefault(words[1:]) // which starts within a page
	if words[size/wordSize] != 7 {
		t.Error("a word has changed")
	}

	resident := func(first int) bool {
		present := make([]byte, pages-first)
		_, _, errno := syscall.Syscall(syscall.SYS_MINCORE, uintptr(unsafe.Pointer(&mapping[first*size])), uintptr(len(present)*size), uintptr(unsafe.Pointer(&present[0])))
		return errno == 0 && !slices.Contains(present, 0)
	}
	if !resident(1) && syscall.Madvise(mapping, populateWrite) == nil && resident(0) {
		t.Error("the pages were not mapped, though the system can do that")
	}
}

func TestRoomFollowsFailedMappings(t *testing.T) {
	const most = 40 << 20
	defer func(old func(_, _ uintptr) (uintptr, bool)) { mapBytes = old }(mapBytes)
	real := mapBytes
	mapBytes = func(n, protection uintptr) (uintptr, bool) {
		if n > most {
			return 0, false
		}
		return real(n, protection)
	}
	large.Lock()
	freeIdle(0)
	large.ample = 0
	large.Unlock()
	if got := Room(4 * most); got > most || got < most/2 {
		t.Errorf("there is room for %d bytes, where a mapping may have %d", got, most)
	}
	if got := Room(most / 2); got != most/2 {
		t.Errorf("only %d of %d bytes are granted", got, most/2)
	}
}

func TestTrimGivesAddressesBack(t *testing.T) {
	GiveBackIdle()
	Get(40 * largeWords).Release()
	b := Get(largeWords)
	defer b.Release()
	mapped := func(words []big.Word) bool {
		_, _, errno := syscall.Syscall(syscall.SYS_MSYNC, uintptr(unsafe.Pointer(&words[0])), uintptr(len(words)*wordSize), syscall.MS_ASYNC)
		return errno == 0
	}
	tail := b.region.words[largeWords:]
	GiveBackIdle()
	if mapped(tail) || !mapped(b.Words) {
		t.Errorf("the idle end is mapped: %v, and the loan: %v", mapped(tail), mapped(b.Words))
	}
}
