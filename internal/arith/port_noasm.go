//go:build purego || !(amd64 || arm64)

package arith

// Without assembly, each kernel is its twin.

const useMulAsm, useShiftAsm = false, false

func addAsm(z, x, y []Word, r Word, _ int) Word { return add(z, x, y, r) }
func subAsm(z, x, y []Word, r Word, _ int) Word { return sub(z, x, y, r) }

func funnelUpAsm(z, x []Word, s uint)       { funnelUp(z, x, s) }
func funnelDownAsm(z, x []Word, s uint)     { funnelDown(z, x, s) }
func mulAddAsm(z, x []Word, y, r Word) Word { return mulAdd(z, x, y, r) }
func addMulAsm(z, x []Word, y Word) Word    { return addMul(z, x, y) }
func subMulAsm(z, x []Word, y Word) Word    { return subMul(z, x, y) }
func schoolbookAsm(z, x, y []Word)          { schoolbook(z, x, y) }
func squareAsm(z, x []Word)                 { squareTriangle(z, x) }

func mixSumsAsm(z, x []Word, m *Matrix, carry *[2]Word)        { mix(z, x, m, carry, 0) }
func mixDifferencesAsm(z, x []Word, m *Matrix, carry *[2]Word) { mix(z, x, m, carry, ^Word(0)) }

const triangleWords = plainTriangleWords

// The short product would only refuse, since squareWords is 0.
func mulShortAsm(z, x, y *[]Word, squareWords int) bool { return false }

func mulLowAsm(z, x, y []Word) { mulLow(z, x, y) }
func reduceStraightAsm(z, t, m []Word, inverse Word, times int) {
	reduceStraight(z, t, m, inverse, times)
}
func mulModAsm(z, x, y, m []Word, inverse Word)              { mulMod(z, x, y, m, inverse) }
func powerModAsm(z, x, m []Word, inverse, e Word, times int) { powerMod(z, x, m, inverse, e, times) }
func powerLowAsm(z, x []Word, e Word, times int)             { powerLow(z, x, e, times) }

func butterfliesAsm(sums, differences, x, y, m []Word, times int) {
	butterflies(sums, differences, x, y, m, times)
}

func remainderAsm(z, x, m, r []Word) { remainder(z, x, m, r) }
