package scratch

import (
	"math"
	"syscall"
)

// adviseHuge asks for transparent huge pages. A refusal only costs time.
func adviseHuge(b []byte) {
	if len(b) > 0 {
		_ = syscall.Madvise(b, syscall.MADV_HUGEPAGE)
	}
}

// Installed returns the bytes of memory and swap that the machine has, or
// math.MaxInt64 if that is not known.
func Installed() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return math.MaxInt64
	}
	return (int64(info.Totalram) + int64(info.Totalswap)) * int64(info.Unit)
}
