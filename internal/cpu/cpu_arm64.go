//go:build !purego

package cpu

// detect has nothing to ask: Go requires NEON of every arm64 processor.
func detect() Features { return Features{Scalar: true, NEON: true} }

// Bits of FPCR.
const directionShift, trapsOn, trapsOff = 22, 0x9f00, 0
