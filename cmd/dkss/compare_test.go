package main

import (
	"math"
	"testing"
	"time"
)

func TestBestTimeOnACoarseClock(t *testing.T) {
	const tick = 15625 * time.Microsecond
	for _, each := range []time.Duration{30 * time.Microsecond, 5400 * time.Microsecond, 20 * time.Millisecond, time.Second} {
		var passed time.Duration
		now := func() time.Time { return time.Time{}.Add(passed.Truncate(tick)) }
		if got := bestTime(now, func() { passed += each }); math.Abs(got/each.Seconds()-1) > 0.15 {
			t.Errorf("work of %v is timed at %s", each, formatSeconds(got))
		}
	}
}
