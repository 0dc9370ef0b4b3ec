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
	mapping, err := mapBytes(n * wordSize)
	if err != nil {
		return onHeap(n) // which may still have room
	}
	if cpu.HugePages() {
		_ = syscall.Madvise(mapping, syscall.MADV_HUGEPAGE) // a refusal only costs time
	}
	first := &mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage]
	return unsafe.Slice((*big.Word)(unsafe.Pointer(first)), n), func() { _ = syscall.Munmap(mapping) }
}

// mapBytes adds the slack before the first boundary of a huge page, which is never touched. Only tests change it.
var mapBytes = func(n int) ([]byte, error) {
	return syscall.Mmap(-1, 0, n+hugePage, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
}

// mappable reports whether the system grants a mapping of the given size.
func mappable(bytes int64) bool {
	if bytes > math.MaxInt-hugePage {
		return false
	}
	mapping, err := mapBytes(int(bytes))
	return err == nil && syscall.Munmap(mapping) == nil
}

// discard gives back the pages of a part of a mapping.
func discard(words []big.Word) { _ = syscall.Madvise(View[byte](words), syscall.MADV_DONTNEED) }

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
	limit, _ := container(os.DirFS("/"))
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) == nil {
		limit = min(limit, (int64(info.Totalram)+int64(info.Totalswap))*int64(info.Unit))
	}
	return min(limit, leftByLimits())
}

// unused returns the bytes that the process could take now: what the machine has without swapping, within those same limits.
func unused() int64 {
	_, free := container(os.DirFS("/"))
	if n, ok := figure(os.DirFS("/"), "/proc/meminfo", "MemAvailable:"); ok {
		free = min(free, n)
	}
	return min(free, leftByLimits())
}

func leftByLimits() int64 {
	left := int64(math.MaxInt64)
	for resource, usage := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var r syscall.Rlimit
		if syscall.Getrlimit(resource, &r) == nil && r.Cur < math.MaxInt64 {
			used, _ := figure(os.DirFS("/"), "/proc/self/status", usage)
			left = min(left, max(0, int64(r.Cur)-used))
		}
	}
	return left
}
