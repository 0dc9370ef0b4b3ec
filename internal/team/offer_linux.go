package team

import "syscall"

// offerProcessor lets other threads that wait for this processor run first, and reports whether any did.
// That tells their turns from those of the collector, and of the host of a virtual machine.
func offerProcessor() (taken bool) {
	var before, after syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_THREAD, &before)
	_, _, _ = syscall.RawSyscall(syscall.SYS_SCHED_YIELD, 0, 0, 0)
	_ = syscall.Getrusage(syscall.RUSAGE_THREAD, &after)
	return after.Nivcsw != before.Nivcsw
}
