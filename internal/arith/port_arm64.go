//go:build !purego

package arith

import "example.com/dkss/internal/cpu"

var useMulAsm, useShiftAsm = cpu.Use.Scalar, cpu.Use.Scalar

// triangleWords is the length from which a scalar square skips half of its products.
const triangleWords = 26

func squareAsm(z, x []Word) { squareTriangle(z, x) }
