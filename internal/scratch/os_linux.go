package scratch

import (
	"math"
	"math/big"
	"os"
	"sync"
	"syscall"
	"unsafe"
)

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

// unused returns the bytes that scratch could take now: what the machine has without swapping, within those same limits.
// Under a resource limit it leaves room for the heap to grow once, since the runtime dies if it cannot.
func unused() int64 {
	_, free := container(os.DirFS("/"))
	if n, ok := figure(os.DirFS("/"), "/proc/meminfo", "MemAvailable:"); ok {
		free = min(free, n)
	}
	return min(free, max(0, leftByLimits()-heapStep))
}

// leftByLimits returns how many more bytes of writable memory the process may map.
func leftByLimits() int64 {
	left := min(leftBy(syscall.RLIMIT_AS, "VmSize:"), leftBy(syscall.RLIMIT_DATA, "VmData:"))
	if neverOvercommits() {
		limit, _ := figure(os.DirFS("/"), "/proc/meminfo", "CommitLimit:")
		used, _ := figure(os.DirFS("/"), "/proc/meminfo", "Committed_AS:")
		left = min(left, max(0, limit-used))
	}
	return left
}

func leftBy(resource int, usage string) int64 {
	var r syscall.Rlimit
	if syscall.Getrlimit(resource, &r) != nil || r.Cur >= math.MaxInt64 {
		return math.MaxInt64
	}
	used, _ := figure(os.DirFS("/"), "/proc/self/status", usage)
	return max(0, int64(r.Cur)-used)
}

var neverOvercommits = sync.OnceValue(func() bool { return lines(os.DirFS("/"), "/proc/sys/vm/overcommit_memory")[0] == "2" })
