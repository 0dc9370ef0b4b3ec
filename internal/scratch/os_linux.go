package scratch

import (
	"math"
	"math/big"
	"os"
	"syscall"
	"unsafe"

	"example.com/dkss/internal/cpu"
)

// obtain maps n words, on transparent huge pages unless the user has turned those off.
func obtain(n int) (words []big.Word, free func()) {
	// The slack before the first boundary of a huge page is never touched.
	mapping, err := syscall.Mmap(-1, 0, n*wordSize+hugePage, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		return onHeap(n) // which may still have room
	}
	if cpu.HugePages() {
		_ = syscall.Madvise(mapping, syscall.MADV_HUGEPAGE) // a refusal only costs time
	}
	first := &mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage]
	return unsafe.Slice((*big.Word)(unsafe.Pointer(first)), n), func() { _ = syscall.Munmap(mapping) }
}

const populateWrite = 23 // MADV_POPULATE_WRITE, since Linux 5.14

// Prefault has the pages of heap memory mapped in one go, which costs about half as much as a fault for each.
// Unlike advice for huge pages, it leaves nothing behind.
func Prefault(words []big.Word) {
	bytes := View[byte](words)
	if skip := int(-uintptr(unsafe.Pointer(unsafe.SliceData(bytes))) % uintptr(os.Getpagesize())); skip < len(bytes) {
		_ = syscall.Madvise(bytes[skip:], populateWrite) // a refusal only costs time
	}
}

// Available returns the most bytes of memory that the process could get: the least of the
// machine's memory and swap, its container's limit, and what its resource limits leave.
func Available() int64 {
	limit := containerLimit(os.DirFS("/"))
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) == nil {
		limit = min(limit, (int64(info.Totalram)+int64(info.Totalswap))*int64(info.Unit))
	}
	for resource, usage := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var r syscall.Rlimit
		if syscall.Getrlimit(resource, &r) == nil && r.Cur < math.MaxInt64 {
			limit = min(limit, max(0, int64(r.Cur)-statusBytes(os.DirFS("/"), usage)))
		}
	}
	return limit
}
