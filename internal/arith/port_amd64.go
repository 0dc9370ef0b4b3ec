//go:build !purego

package arith

import "example.com/dkss/internal/cpu"

var (
	useMulAsm   = cpu.Use.ADX
	useShiftAsm = cpu.Use.ADX && cpu.Use.AVX2
	useFloat    = cpu.Use.AVX2
	useIFMA     = cpu.Use.IFMA
)

// triangleWords is the length from which a scalar square skips half of its products.
const triangleWords = 4
