//go:build purego || !amd64

package arith

const useIFMA, useFloat = false, false

func mulIFMA(z, x, y []Word)  { schoolbook(z, x, y) }
func squareIFMA(z, x []Word)  { schoolbook(z, x, x) }
func mulFloat(z, x, y []Word) { schoolbook(z, x, y) }
func squareFloat(z, x []Word) { schoolbook(z, x, x) }
