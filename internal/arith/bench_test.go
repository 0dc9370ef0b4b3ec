package arith

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkSchoolbook shows the thresholds in schoolbook.go.
func BenchmarkSchoolbook(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{2, 2}, {4, 4}, {6, 6}, {8, 8}, {11, 11}, {13, 13}, {16, 16}, {20, 20}, {24, 24}, {32, 32}, {48, 48}, {64, 64}, {128, 128}, {30, 6}, {30, 10}, {100, 4}, {100, 6}, {100, 8}, {30, 14}, {100, 12}, {100, 16}} {
		x, y, z := vector(r, size[0], 0), vector(r, size[1], 0), make([]Word, 2*size[0])
		run := func(name string, available bool, f func()) {
			if available {
				b.Run(fmt.Sprintf("words=%dx%d/method=%s", len(x), len(y), name), func(b *testing.B) {
					for b.Loop() {
						f()
					}
				})
			}
		}
		run("scalar", useMulAsm, func() { schoolbookAsm(z, x, y) })
		run("vector", useIFMA, func() { mulIFMA(z[:len(x)+len(y)], x, y, 0) })
		run("float", useFloat() && len(y) > 4, func() { mulFloat(z[:len(x)+len(y)], x, y, 0) })
		run("triangle", len(x) == len(y) && useMulAsm, func() { squareAsm(z, x) })
		run("vectorsquare", len(x) == len(y) && useIFMA, func() { squareIFMA(z, x) })
		run("floatsquare", len(x) == len(y) && useFloat() && len(y) > 4, func() { squareFloat(z, x) })
	}
}
