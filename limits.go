package dkss

import (
	"sync/atomic"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// SetMaxWorkers caps the goroutines that one call uses, the caller's included, and
// returns the old cap. It holds for every call in the process, except in a [Plan]
// with Workers of its own. 0 lifts the cap, and a negative n leaves it as it is.
// The environment variable DKSS_MAX_WORKERS sets it at start-up.
func SetMaxWorkers(n int) int { return int(swapCap(team.MaxWorkers, int64(n))) }

// SetMaxMemory caps the bytes of scratch that one call uses on all its goroutines, not
// counting its operands and results, and returns the old cap. It holds for every call in
// the process, except in a [Plan] with MaxMemory of its own. A long product meets it by
// shorter transforms, which is slower. A call uses the least that it can if the cap is too small.
// 0 lifts the cap, and a negative value leaves it as it is.
// The environment variable DKSS_MAX_MEMORY sets it at start-up, in bytes or as in 512MiB.
func SetMaxMemory(bytes int64) int64 { return swapCap(scratch.MaxMemory, bytes) }

func swapCap(limit *atomic.Int64, n int64) int64 {
	if n < 0 {
		return limit.Load()
	}
	return limit.Swap(n)
}

// claimRoom claims the scratch for t, which the caller must end. If the system is short of
// that, it says so, and lowers b to what it has claimed. It may clear the result z.
func claimRoom(t *planner.Tiling, z nat, b *team.Budget) (claim scratch.Claim, scarce bool) {
	if t.Rows*t.RowWords() < tuning.AlwaysFits || b.Claimed {
		return 0, false
	}
	b.Claimed = true
	want := min(b.Bytes()+b.Extra, plans.Scratch(*t, b.WorkersFor(t.Rows*t.RowWords())))
	both := want + int64(len(z))*arith.W/8
	claim = scratch.NewClaim(both)
	if int64(claim) == both {
		return claim, false
	}
	claim.End()
	arith.Clear(z) // a new result takes no memory until it is written to
	claim = scratch.NewClaim(want)
	if int64(claim) == want {
		return claim, false
	}
	b.Memory, b.Extra = min(b.Bytes(), int64(claim)), 0
	return claim, true
}
