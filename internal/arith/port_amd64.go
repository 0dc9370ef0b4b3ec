//go:build !purego

package arith

import "example.com/dkss/internal/cpu"

var (
	useMulAsm = cpu.Use.ADX
	useIFMA   = cpu.Use.IFMA
)
