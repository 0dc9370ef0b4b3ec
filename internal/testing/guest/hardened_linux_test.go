//go:build amd64

package guest

import (
	"fmt"
	"math/big"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"example.com/dkss"
)

// serviceCalls are those of systemd's @system-service that a Go program and its test runner make.
var serviceCalls = []uint32{
	syscall.SYS_READ, syscall.SYS_WRITE, syscall.SYS_PREAD64, syscall.SYS_OPENAT, syscall.SYS_CLOSE, syscall.SYS_FSTAT, syscall.SYS_NEWFSTATAT,
	syscall.SYS_FCNTL, syscall.SYS_LSEEK, syscall.SYS_EPOLL_CREATE1, syscall.SYS_EPOLL_CTL, syscall.SYS_EPOLL_PWAIT, syscall.SYS_EVENTFD2,
	syscall.SYS_MMAP, syscall.SYS_MUNMAP, syscall.SYS_MADVISE, syscall.SYS_MPROTECT, syscall.SYS_BRK, syscall.SYS_PRCTL,
	syscall.SYS_CLONE, syscall.SYS_FUTEX, syscall.SYS_NANOSLEEP, syscall.SYS_CLOCK_GETTIME, syscall.SYS_SCHED_YIELD, syscall.SYS_SCHED_GETAFFINITY,
	syscall.SYS_RT_SIGACTION, syscall.SYS_RT_SIGPROCMASK, syscall.SYS_RT_SIGRETURN, syscall.SYS_SIGALTSTACK, syscall.SYS_TGKILL, syscall.SYS_RESTART_SYSCALL,
	syscall.SYS_GETPID, syscall.SYS_GETTID, syscall.SYS_GETRLIMIT, syscall.SYS_PRLIMIT64, syscall.SYS_GETRUSAGE, syscall.SYS_SYSINFO,
	syscall.SYS_EXIT, syscall.SYS_EXIT_GROUP, syscall.SYS_SET_ROBUST_LIST,
	334, 435, // rseq and clone3, for the threads of a program with cgo
}

// allowOnly has the kernel kill the process at any other system call, on any thread.
func allowOnly(t *testing.T, calls []uint32) {
	const kill, allow = 0x80000000, 0x7fff0000
	filter := []syscall.SockFilter{{Code: syscall.BPF_LD | syscall.BPF_W | syscall.BPF_ABS}} // the number of the call
	for i, call := range calls {
		filter = append(filter, syscall.SockFilter{Code: syscall.BPF_JMP | syscall.BPF_JEQ | syscall.BPF_K, Jt: uint8(len(calls) - i), K: call})
	}
	filter = append(filter, syscall.SockFilter{Code: syscall.BPF_RET, K: kill}, syscall.SockFilter{Code: syscall.BPF_RET, K: allow})
	program := syscall.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}

	const noNewPrivileges, seccomp, setFilter, allThreads = 38, 317, 1, 1
	runtime.LockOSThread()
	_, _, errno := syscall.RawSyscall6(syscall.SYS_PRCTL, noNewPrivileges, 1, 0, 0, 0, 0)
	if errno == 0 {
		_, _, errno = syscall.RawSyscall(seccomp, setFilter, allThreads, uintptr(unsafe.Pointer(&program)))
	}
	if errno != 0 {
		t.Skip("cannot filter system calls:", errno)
	}
}

func TestLongWorkInAHardenedService(t *testing.T) {
	if !inChild(t) {
		return
	}
	allowOnly(t, serviceCalls)
	x, y := random(1e7), random(5e6)
	q, r := dkss.QuoRem(new(big.Int), x, y, new(big.Int))
	if r.Add(r, dkss.Mul(q, q, y)).Cmp(x) != 0 {
		t.Error("the division is wrong")
	}
	defer dkss.SetMaxMemory(dkss.SetMaxMemory(8 << 20))
	if back, _ := dkss.SetString(r, dkss.String(dkss.Sqrt(q, dkss.Mul(q, y, y))), 10); back.Cmp(y) != 0 {
		t.Error("the root or its text is wrong")
	}
	defaultPlan(t)
	runtime.GC()
}

// peakMemory returns the most bytes that the process has had pages for.
func peakMemory(t *testing.T) (bytes int64) {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	if _, err := fmt.Sscan(rest, &bytes); err != nil {
		t.Skip(err)
	}
	return bytes << 10
}

// After mlockall, the system gives pages to every mapping that can be accessed.
func TestLockedMemoryIsNotProbedWithPages(t *testing.T) {
	if !inChild(t, "GOMAXPROCS=1", "GOGC=off") {
		return
	}
	x, y, long := random(33000*64), random(128), random(5e6)
	dkss.Mul(new(big.Int), long, long) // which leaves a region
	if err := syscall.Mlockall(syscall.MCL_FUTURE); err != nil || os.Geteuid() != 0 {
		t.Skip("cannot lock all memory:", err)
	}
	before := peakMemory(t)
	dkss.Mul(new(big.Int), x, y)
	if grown := peakMemory(t) - before; grown > 32<<20 {
		t.Errorf("a short product has taken %d MiB", grown>>20)
	}
}
