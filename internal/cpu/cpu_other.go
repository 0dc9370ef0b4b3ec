//go:build purego || !(amd64 || arm64)

package cpu

func detect() Features { return Features{} }

// Plain Go does not depend on the rounding mode, and cannot set it.
const directionShift, trapsOn, trapsOff = 0, 0, 0

func control() uint64   { return 0 }
func setControl(uint64) {}
