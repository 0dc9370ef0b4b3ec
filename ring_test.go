package dkss

import (
	"slices"
	"testing"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/planner"
)

// Real operands leave values well inside their ranges, so this follows the worst case
// instead: each kernel is replaced by its effect on IFMA's distance from the middle, the one set with loose passes.
func TestPassesStayInRange(t *testing.T) {
	step := func(x kernel.Values, limit uint64, out func(uint64) uint64) {
		for i := range x {
			if x[i][0] > limit {
				t.Fatalf("range %d reaches a kernel that takes %d", x[i][0], limit)
			}
			x[i][0] = out(x[i][0])
		}
	}
	to := func(n uint64) func(uint64) uint64 { return func(uint64) uint64 { return n } }
	looser := func(n uint64) uint64 { return n + 2 }
	set := kernel.Set{
		Split4:      func(x kernel.Values, _, _ int, _ *kernel.Ring) { step(x, 5, looser) },
		Split4Tight: func(x kernel.Values, _, _ int, _ *kernel.Ring) { step(x, 7, to(3)) },
		Square:      func(z, _ kernel.Values, _ int, _ *kernel.Twiddle, _ *kernel.Ring, _ *kernel.Vec) { step(z, 7, to(2)) },
		JoinFirst:   func(x kernel.Values, _ *kernel.Ring) { step(x, 2, to(7)) },
		Join4:       func(x kernel.Values, _ int, _ *kernel.Ring) { step(x, 5, looser) },
		Join4Tight:  func(x kernel.Values, _ int, _ *kernel.Ring) { step(x, 7, to(3)) },
	}
	for m := planner.MinRingDegree; m <= planner.MaxRingDegree; m *= 2 {
		o := outerDFT{wordPipeline: &wordPipeline{geometry: geometry{planner.Shape{RingDegree: m}}, wordRings: &wordRings{Set: &set}, job: squaring}, rows: 2}
		for i := range o.x {
			o.x[i] = slices.Repeat(kernel.Values{{7}}, m)
			o.y[i], o.upcoming[i] = o.x[i], o.x[i]
		}
		o.visit(0, m, m>>(log2(m)%2))
		step(o.x[0], 7, to(0))
	}
}
