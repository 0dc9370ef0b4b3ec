//go:build purego || !(amd64 || arm64)

package arith

// Without assembly, each kernel is its twin.

const useMulAsm = false

func addAsm(z, x, y []Word) Word            { return add(z, x, y) }
func subAsm(z, x, y []Word) Word            { return sub(z, x, y) }
func mulAddAsm(z, x []Word, y, r Word) Word { return mulAdd(z, x, y, r) }
func addMulAsm(z, x []Word, y Word) Word    { return addMul(z, x, y) }
func subMulAsm(z, x []Word, y Word) Word    { return subMul(z, x, y) }
func schoolbookAsm(z, x, y []Word)          { schoolbook(z, x, y) }
func squareAsm(z, x []Word)                 { squareTriangle(z, x) }

const triangleWords = plainTriangleWords
