package team

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

func TestAbsencesCostProcessorsForAWhile(t *testing.T) {
	repaidAt.Store(0)
	defer repaidAt.Store(0)
	now := time.Now()
	for want := range int32(3) {
		if noteAbsence(now, time.Hour); foreign(now) != want {
			t.Errorf("%d absences cost %d processors, want %d", want+1, foreign(now), want)
		}
	}
	if later := now.Add(2 * repayment * debtUnit); foreign(later) != 0 {
		t.Errorf("%d are still lost after %v", foreign(later), later.Sub(now))
	}
}

// With more spinning threads than processors, some must take turns.
func TestSpinningNotesAbsences(t *testing.T) {
	if runtime.NumCPU() > 16 || testing.Short() {
		t.Skip("takes every processor")
	}
	setProcessors(t, 2*runtime.NumCPU()+1)
	defer repaidAt.Store(0)
	var stop atomic.Bool
	defer stop.Store(true)
	for range 2 * runtime.NumCPU() {
		go func() {
			for !stop.Load() {
			}
		}()
	}
	for tries := 0; repaidAt.Load() == 0; tries++ {
		if spinWhile(func() bool { return true }); tries == 20_000 {
			t.Fatal("the other threads have gone unnoticed")
		}
	}
}

func TestNoHelperStartsOnAForeignProcessor(t *testing.T) {
	setProcessors(t, 2)
	defer repaidAt.Store(0)
	call := Budget{}.Open(0)
	helped := call.Helped()
	repaidAt.Store(int64(time.Since(epoch) + time.Hour))
	if !helped || call.Helped() {
		t.Errorf("a helper is expected: %v on an idle machine, and %v on a busy one", helped, call.Helped())
	}
	call.Close()
	var own atomic.Int32
	runTasks(2, 10, func(k Task) {
		if time.Sleep(time.Millisecond); k.Worker == 0 {
			own.Add(1)
		}
	})
	if own.Load() != 10 {
		t.Errorf("the caller did %d tasks of 10", own.Load())
	}
}
