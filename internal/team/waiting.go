package team

import (
	"sync/atomic"
	"time"
)

// A goroutine that waits for a moment spins, since a thread takes about 100 µs to wake.
//
// Other processes may want the processors too, and helpers then cost more than they save. So a spinning thread
// offers its processor to them. If it comes back much later, the offer was taken. Such absences add up to a
// debt, which time pays off slowly. For each unit of debt, one processor is taken to belong to others.

const (
	maxSpin   = time.Millisecond      // which outlasts the serial stretches of a call
	eagerSpin = 20 * time.Microsecond // before the first offer

	leastAbsence = 500 * time.Microsecond
	debtUnit     = 3 * time.Millisecond // one absence counts for at most that, so it alone changes nothing
	repayment    = 48                   // an absence is paid off in this many times its length
)

var (
	epoch    = time.Now()
	repaidAt atomic.Int64 // since epoch
)

// inBubble reports whether now is from the clock of a testing/synctest bubble, which stands still and has no monotonic part.
func inBubble(now time.Time) bool { return now == now.Round(0) }

// spinWhile waits for a condition to end, but for at most maxSpin. It does not wait in a bubble.
func spinWhile(condition func() bool) {
	start := time.Now()
	for spun := time.Duration(0); !inBubble(start) && spun < maxSpin && condition(); {
		before, taken := spun, spun > eagerSpin && offerProcessor()
		if spun = time.Since(start); taken && spun-before > leastAbsence {
			noteAbsence(start.Add(spun), spun-before)
		}
	}
}

func noteAbsence(now time.Time, length time.Duration) {
	repaidAt.Store(max(repaidAt.Load(), int64(now.Sub(epoch))) + int64(repayment*min(length, debtUnit)))
}

// foreign returns how many processors other processes seem to have.
func foreign(now time.Time) int32 {
	if inBubble(now) {
		return 0
	}
	return int32(max(0, time.Duration(repaidAt.Load())-now.Sub(epoch)-1) / (repayment * debtUnit))
}
