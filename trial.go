package dkss

import (
	"math"
	"slices"
	"sync/atomic"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// An emulator may report instructions that it then computes wrongly: valgrind ignores the rounding mode, for one.
// So a kernel set must get one small product right before the pipeline uses it.

// lastTrial is the set that was last chosen, and the one that runs in its place.
var lastTrial atomic.Pointer[struct{ chosen, trusted *kernel.Set }]

// trustedKernels returns the chosen set, or plain Go if that set multiplies wrongly here, as it may under an emulator.
func trustedKernels() *kernel.Set {
	trial := lastTrial.Load()
	if trial == nil || trial.chosen != tuning.Kernels {
		trial = &struct{ chosen, trusted *kernel.Set }{tuning.Kernels, kernel.Sets[len(kernel.Sets)-1]}
		if trial.chosen != trial.trusted && multipliesRightly(trial.chosen) {
			trial.trusted = trial.chosen
		}
		lastTrial.Store(trial)
	}
	return trial.trusted
}

// multipliesRightly tries a set on irregular words, in the ring that the shortest products need anyway.
func multipliesRightly(set *kernel.Set) bool {
	const words = 40
	memory := make(nat, 6*words)
	x, y, got, want := memory[:words], memory[words:2*words], memory[2*words:4*words], memory[4*words:]
	w := word(1)
	for i := range 2 * words {
		w = (w + 1) * (math.MaxUint / 29)
		memory[i] = w
	}
	shape := planner.Shape{RingDegree: 32, DigitBits: 88}.Sized(words, words)
	p := newPipelineOn(set, &planner.Tiling{Shape: shape}, nil, team.Budget{Workers: 1})
	defer p.release()
	p.runJob(multiplying, got, x, y)
	natural.Karatsuba(want, x, y)
	return slices.Equal(got, want)
}
