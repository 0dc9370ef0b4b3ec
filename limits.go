package dkss

import (
	"sync/atomic"

	"example.com/dkss/internal/team"
)

// SetMaxWorkers caps the goroutines that one call uses, the caller's included, and
// returns the old cap. It holds for every call in the process, except in a [Plan]
// with Workers of its own. 0 lifts the cap, and a negative n leaves it as it is.
func SetMaxWorkers(n int) int { return int(swapCap(&team.MaxWorkers, int64(n))) }

// SetMaxMemory caps the bytes of scratch that one product uses, not counting its
// operands and result, and returns the old cap. It holds for every product in the
// process, except in a [Plan] with MaxMemory of its own. A product meets it by working
// in pieces, which is slower, and uses the least that it can if the cap is too small.
// 0 lifts the cap, and a negative value leaves it as it is.
func SetMaxMemory(bytes int64) int64 { return swapCap(&team.MaxMemory, bytes) }

func swapCap(limit *atomic.Int64, n int64) int64 {
	if n < 0 {
		return limit.Load()
	}
	return limit.Swap(n)
}
