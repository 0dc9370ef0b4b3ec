package scratch

import (
	"math"
	"math/big"
	"os"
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

// resident estimates how many bytes of a long slice have pages, from some at equal steps.
func resident(words []big.Word) (bytes int64) {
	const samples = 64
	step, page := len(words)/samples, uintptr(os.Getpagesize())
	for i := range samples {
		var state byte
		address := uintptr(unsafe.Pointer(&words[i*step+step/2])) &^ (page - 1)
		_, _, errno := syscall.Syscall(syscall.SYS_MINCORE, address, page, uintptr(unsafe.Pointer(&state)))
		if errno == 0 && state&1 == 1 {
			bytes += int64(step) * wordSize
		}
	}
	return bytes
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
