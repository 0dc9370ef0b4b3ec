package team

import "syscall"

// offerProcessor lets another thread that waits for this processor run first.
func offerProcessor() { _, _, _ = syscall.RawSyscall(syscall.SYS_SCHED_YIELD, 0, 0, 0) }
