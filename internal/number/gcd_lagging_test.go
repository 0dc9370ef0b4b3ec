package number

import (
	"runtime"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

func TestLaggingRows(t *testing.T) {
	needLimbs(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	budget := team.Budget{}.Open()
	defer budget.Close()
	r := sample.Rand(1)
	for passes := range 4*tuning.PassesPerErrand + 2 {
		words := passes + 1
		identity := func() limbRows {
			memory := func() nat { return make(nat, arith.LimbPairWords(words)) }
			return limbRows{[2]arith.LimbPair{arith.NewLimbPair(memory(), nat{1}, nat{0}), arith.NewLimbPair(memory(), nat{0}, nat{1})}, 2}
		}
		want, lagging := identity(), laggingRows{rows: identity(), budget: budget}
		for range passes {
			w, _ := reduceWords(uint(r.Uint64()), uint(r.Uint64()), halfWord)
			want.times(w)
			lagging.times(w)
		}
		got := lagging.finish()
		lagging.drop()
		for i := range 2 {
			x := inWords(&got.pair[i], row{make(nat, words), make(nat, words)})
			y := inWords(&want.pair[i], row{make(nat, words), make(nat, words)})
			if !slices.Equal(x[0], y[0]) || !slices.Equal(x[1], y[1]) {
				t.Fatalf("row %d is wrong after %d passes", i, passes)
			}
		}
	}
}
