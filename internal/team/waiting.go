package team

import (
	"runtime"
	"sync/atomic"
	"time"
)

// A goroutine that waits for a moment spins, since a thread takes about 100 µs to wake.
//
// Other processes may want the processors too, and helpers then cost more than they save. So a spinning thread
// offers its processor to them. If it comes back much later, the offer was taken. Such absences add up to a
// debt, which time pays off. Each time that it passes its limit, a processor is left to others for a while.
//
// Some absences are accidents: a new helper often starts on its leader's processor, until the system
// moves it. So one at which another processor is idle cancels the whole debt.

const (
	maxSpin      = time.Millisecond       // which outlasts the serial stretches of a call
	eagerSpin    = 4 * time.Microsecond   // before the first offer
	farewellSpin = 20 * time.Microsecond  // for helpers to go
	wakeSpin     = 200 * time.Microsecond // for one to come
	latestStart  = time.Millisecond       // of a helper that has found a processor idle

	// A clock may be coarse, as on Windows, or stand still. Each look that shows no change counts as this long.
	stalledLook = 20 * time.Nanosecond

	leastAbsence   = 500 * time.Microsecond
	longestAbsence = 4 * time.Millisecond  // a longer one counts as that
	debtLimit      = 10 * time.Millisecond // for each helper that there could be
	repayment      = 8                     // an absence is paid off in this many times its length
	retreat        = 500 * time.Millisecond
)

// These are times since epoch. An update that is lost to another only delays a retreat.
var (
	epoch            = time.Now()
	repaidAt, backAt atomic.Int64
)

// inBubble reports whether now is from the clock of a testing/synctest bubble, which stands still and has no monotonic part.
func inBubble(now time.Time) bool { return now == now.Round(0) }

// clock is changed only by tests.
var clock = time.Now

// spinWhile waits for a condition to end, but no longer than the limit. It does not wait in a bubble.
func spinWhile(limit time.Duration, condition func() bool) {
	if !condition() {
		return
	}
	start := clock()
	var spun, stalled time.Duration
	for !inBubble(start) && spun+stalled < limit && condition() {
		taken := spun > eagerSpin && offerProcessor()
		step := clock().Sub(start) - spun
		spun += step
		if taken && step > leastAbsence && stalled < eagerSpin { // which is no tick of a coarse clock
			noteAbsence(start.Add(spun), step)
		}
		stalled += stalledLook
		if step > 0 {
			stalled = 0
		}
	}
}

// postpone moves a time on by d, from now if it has passed, and returns how far off it then is.
func postpone(at *atomic.Int64, now time.Time, d time.Duration) time.Duration {
	d += max(0, time.Duration(at.Load())-now.Sub(epoch))
	at.Store(int64(now.Sub(epoch) + d))
	return d
}

func noteAbsence(now time.Time, length time.Duration) {
	helpers := time.Duration(max(1, runtime.GOMAXPROCS(0)-1))
	if !crowded() {
		repaidAt.Store(0)
	} else if postpone(&repaidAt, now, repayment*min(length, longestAbsence)) > repayment*debtLimit*helpers {
		repaidAt.Store(0)
		postpone(&backAt, now, retreat)
	}
}

// foreign returns how many processors are left to other processes.
func foreign(now time.Time) int32 {
	if inBubble(now) {
		return 0
	}
	return int32(max(0, time.Duration(backAt.Load())-now.Sub(epoch)+retreat-1) / retreat)
}
