//go:build !purego

package cpu

// detect has nothing to ask: Go requires NEON of every arm64 processor.
func detect() Features { return Features{Scalar: true, NEON: true} }
