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
	join := func(limit uint64, out func(uint64) uint64) func([]kernel.Values, int, int, int, *kernel.Ring) {
		return func(xs []kernel.Values, at, n, _ int, _ *kernel.Ring) {
			for _, x := range xs {
				step(x[at:at+n], limit, out)
			}
		}
	}
	set := kernel.Set{
		JoinFirst: join(2, to(7)), Join4: join(5, looser), Join4Tight: join(7, to(3)),
		Square: func(z, _ kernel.Values, _ int, _ *kernel.Twiddle, _ *kernel.Ring, _ *kernel.Vec) { step(z, 7, to(2)) },
	}
	set.Split4 = func(xs []kernel.Values, at, n, _, _ int, _ *kernel.Ring) { set.Join4(xs, at, n, 0, nil) }
	set.Split4Tight = func(xs []kernel.Values, at, n, _, _ int, _ *kernel.Ring) { set.Join4Tight(xs, at, n, 0, nil) }
	for m := planner.MinRingDegree; m <= planner.MaxRingDegree; m *= 2 {
		rings := &wordRings{Set: &set, tree: tree{within: make([]kernel.Twiddle, 2)}}
		o := outerDFT{wordPipeline: &wordPipeline{geometry: geometry{planner.Shape{RingDegree: m}}, wordRings: rings, job: squaring}}
		for i := range o.values {
			o.values[i] = slices.Repeat(kernel.Values{{7}}, m)
		}
		o.visit(0, m, passesFor(&set, m))
		step(o.values[0], 7, to(0))
	}
}
