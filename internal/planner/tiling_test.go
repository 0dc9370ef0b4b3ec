package planner

import (
	"math"
	"testing"

	"example.com/dkss/internal/testing/sample"
)

// Scratch counts the rows alone.
func (fixedRings) Scratch(t Tiling, _ int) int64 {
	return int64(t.Rows) * int64(t.RingDegree) * 64 * int64(1+t.Kept)
}

// forLengths calls a test with the words of two operands, the longer first.
func forLengths(test func(long, short int)) {
	r := sample.Rand(1)
	for range 200 {
		short := 100 + r.IntN(1<<(7+r.IntN(12)))
		test(short+r.IntN(1+short<<r.IntN(4)), short)
	}
}

func TestShapesHoldTheirProducts(t *testing.T) {
	p := Planner{fixedRings{}}
	forLengths(func(long, short int) {
		s, ok := p.BestShape(long, short)
		if !ok || !p.Holds(s, long, short) || s.Rows*s.RowWords() < long+short-s.ElementWords() {
			t.Fatalf("%d by %d words get %+v, %v", long, short, s, ok)
		}
		s, ok = p.WrappedShape(long, long, short)
		if ok && (s.WrapWords() < long || !p.Holds(s, long, short)) {
			t.Fatalf("a wrap of %d words gets %+v", long, s)
		}
		for w := range p.AllWraps(long, short) {
			if w.Basis().Words() < long+short {
				t.Fatalf("%+v do not determine %d words", w, long+short)
			}
		}
	})
}

func TestTilingsKeepToALimit(t *testing.T) {
	p := Planner{fixedRings{}}
	forLengths(func(long, short int) {
		free := p.BestTiling(long, short, math.MaxInt64)
		limit := p.Scratch(free, 1) * 2 / 3
		capped := p.BestTiling(long, short, limit)
		if short > 5000 && p.Scratch(capped, 1) > limit || capped.XPiece > long || capped.YPiece > short {
			t.Fatalf("%d by %d words get %+v, but %+v within %d bytes", long, short, free, capped, limit)
		}
	})
}
