package team

import (
	"math"
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

func forgetAbsences() {
	repaidAt.Store(0)
	backAt.Store(0)
}

func TestOnlyFrequentAbsencesCostAProcessor(t *testing.T) {
	setProcessors(t, 2)
	defer func(old func() bool) { crowded = old }(crowded)
	now := time.Now()
	crowded = func() bool { return false }
	for range 10 {
		noteAbsence(now, time.Hour)
		if foreign(now) != 0 {
			t.Fatal("a processor is lost while another is idle")
		}
	}
	for i := range 30 { // the count of running threads is often too high for a moment
		crowded = func() bool { return i%3 != 0 }
		noteAbsence(now, time.Hour)
		if foreign(now) != 0 {
			t.Fatal("a processor is lost though another was idle just now")
		}
	}
	crowded, now = func() bool { return true }, now.Add(time.Second)
	for range 100 {
		now = now.Add(repayment * longestAbsence)
		noteAbsence(now, time.Hour)
		if foreign(now) != 0 {
			t.Fatal("rare absences have cost a processor")
		}
	}
	now = now.Add(time.Second)
	for i, want := range []int32{0, 0, 1, 1, 1, 2} {
		noteAbsence(now, time.Hour)
		if foreign(now) != want {
			t.Errorf("%d absences cost %d processors, want %d", i+1, foreign(now), want)
		}
	}
	if foreign(now.Add(retreat)) != 1 || foreign(now.Add(2*retreat)) != 0 {
		t.Error("they do not come back one by one")
	}
}

// With more spinning threads than processors, some must take turns.
func TestSpinningNotesAbsences(t *testing.T) {
	if runtime.NumCPU() > 4 || testing.Short() {
		t.Skip("takes every processor")
	}
	setProcessors(t, 2*runtime.NumCPU()+1)
	var stop atomic.Bool
	defer stop.Store(true)
	for range 2 * runtime.NumCPU() {
		go func() {
			for !stop.Load() {
			}
		}()
	}
	for tries := 0; backAt.Load() == 0; tries++ {
		spinWhile(maxSpin, func() bool { return true })
		if tries == 20_000 {
			t.Fatal("the other threads have gone unnoticed")
		}
	}
}

func TestNoHelperStartsOnAForeignProcessor(t *testing.T) {
	setProcessors(t, 2)
	call := Budget{}.Open()
	helped := call.Helped()
	backAt.Store(int64(time.Since(epoch) + time.Hour))
	if !helped || call.Helped() {
		t.Errorf("a helper is expected: %v on an idle machine, and %v on a busy one", helped, call.Helped())
	}
	call.Close()
	var own atomic.Int32
	runTasks(2, 10, func(k Task) {
		time.Sleep(time.Millisecond)
		if k.Worker == 0 {
			own.Add(1)
		}
	})
	if own.Load() != 10 {
		t.Errorf("the caller did %d tasks of 10", own.Load())
	}
}

func TestSpinningOnPoorClocks(t *testing.T) {
	setProcessors(t, 2)
	defer func() { clock = time.Now }()
	defer func(old func() bool) { crowded = old }(crowded)
	crowded = func() bool { return true }
	for name, looksPerTick := range map[string]int{"frozen": math.MaxInt, "coarse": 1000} {
		start, looks := time.Now(), 0
		clock = func() time.Time { return start.Add(time.Duration(looks/looksPerTick) * 600 * time.Microsecond) }
		spinWhile(maxSpin, func() bool { looks++; return looks < 1e6 })
		if looks > int(maxSpin/stalledLook)+2 || repaidAt.Load() != 0 {
			t.Errorf("a %s clock: %d looks, and a debt until %d", name, looks, repaidAt.Load())
		}
	}
}
