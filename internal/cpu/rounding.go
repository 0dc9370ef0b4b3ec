package cpu

import "runtime"

// A Mode is the floating-point control word of a thread. Go never sets it, so a
// thread has whatever C code in the process left there, or in the thread that started it.
type Mode uint64

// RoundToNearest makes float64 arithmetic round to nearest, without traps, until
// Restore is called on the result. The goroutine stays on its thread until then.
func RoundToNearest() Mode { return Round(0) }

// Round is RoundToNearest for any of the processor's four directions. Tests use the others.
func Round(direction int) Mode {
	runtime.LockOSThread()
	old := control()
	setControl(old&^(3<<directionShift|trapsOn) | trapsOff | uint64(direction)<<directionShift)
	return Mode(old)
}

// Restore gives the thread back the mode that it had.
func (m Mode) Restore() {
	setControl(uint64(m))
	runtime.UnlockOSThread()
}
