package arith

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestShortestSquares(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for i := range 3000 {
		x := vector(r, 3, i%3)
		var two [4]Word
		var three, want [6]Word
		SquareTwo(&two, x[0], x[1])
		schoolbook(want[:4], x[:2], x[:2])
		if !slices.Equal(two[:], want[:4]) {
			t.Fatalf("%x squared is not %x", x[:2], two)
		}
		SquareThree(&three, x[0], x[1], x[2])
		schoolbook(want[:], x, x)
		if three != want {
			t.Fatalf("%x squared is not %x", x, three)
		}
	}
}
