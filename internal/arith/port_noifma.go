//go:build purego || !amd64

package arith

const useIFMA = false

func mulIFMA(z, x, y []Word) { schoolbook(z, x, y) }
func squareIFMA(z, x []Word) { schoolbook(z, x, x) }
