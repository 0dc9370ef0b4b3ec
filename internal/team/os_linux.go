package team

import (
	"fmt"
	"os"
	"runtime"
	"syscall"
)

// offerProcessor lets other threads that wait for this processor run first, and reports whether any did.
// That tells their turns from those of the collector, and of the host of a virtual machine.
func offerProcessor() (taken bool) {
	var before, after syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_THREAD, &before)
	_, _, _ = syscall.RawSyscall(syscall.SYS_SCHED_YIELD, 0, 0, 0)
	_ = syscall.Getrusage(syscall.RUSAGE_THREAD, &after)
	return after.Nivcsw != before.Nivcsw
}

// crowded reports whether more threads want to run than there are processors, or that is not known. Only tests change it.
var crowded = func() bool {
	var average float64
	var running int
	text, _ := os.ReadFile("/proc/loadavg")
	_, err := fmt.Sscanf(string(text), "%f %f %f %d/", &average, &average, &average, &running)
	return err != nil || running > runtime.NumCPU()
}
