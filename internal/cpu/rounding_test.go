//go:build !purego && (amd64 || arm64)

package cpu

import "testing"

//go:noinline
func tenths(sign float64) [2]float64 { return [2]float64{sign / 10, -sign / 10} }

func TestRoundToNearestAndBack(t *testing.T) {
	nearest := [2]float64{0.1, -0.1}
	for direction := 1; direction < 4; direction++ {
		original := Round(direction)
		before := tenths(1)
		host := RoundToNearest()
		inside := tenths(1)
		host.Restore()
		after := tenths(1)
		original.Restore()
		if before == nearest || inside != nearest || after != before || tenths(1) != nearest {
			t.Errorf("direction %d: ±1/10 is %v, then %v, then %v", direction, before, inside, after)
		}
	}
}
