//go:build !purego

package arith

import (
	"math"

	"example.com/dkss/internal/cpu"
)

var (
	useMulAsm   = cpu.Use.ADX
	useShiftAsm = cpu.Use.ADX && cpu.Use.AVX2
	hasFloat    = cpu.Use.AVX2
	useIFMA     = cpu.Use.IFMA
)

// vectorWords is the length from which sums take vectors. It is at least 8.
var vectorWords = func() int {
	if cpu.Use.AVX2 {
		return 24
	}
	return math.MaxInt
}()

// triangleWords is the length from which a scalar square skips half of its products.
const triangleWords = 4

const hasBlocks = true
