package team

import (
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

// sendUntilTaken sends errands until a helper has begun one. A helper that has started late leaves without it.
func sendUntilTaken(t *testing.T, call Budget, do func()) *Errand {
	for range 1000 {
		e := call.Send(do)
		time.Sleep(5 * time.Millisecond)
		if !e.taken.CompareAndSwap(false, true) {
			return e
		}
		close(e.done)
		e.Drop()
	}
	t.Fatal("no helper has taken an errand")
	return nil
}

func TestAnErrandIsOverWhenTheLeaderGoesOn(t *testing.T) {
	setProcessors(t, 2)
	call := Budget{}.Open()
	defer call.Close()
	for _, end := range []func(*Errand){(*Errand).Finish, (*Errand).Drop} {
		var runs atomic.Int32
		e := sendUntilTaken(t, call, func() {
			time.Sleep(30 * time.Millisecond)
			runs.Add(1)
		})
		end(e)
		if runs.Load() != 1 || call.crew.errand.Load() != nil {
			t.Errorf("the errand has run %d times, and the list has %v", runs.Load(), call.crew.errand.Load())
		}
		e.Drop()
	}
}

func TestTheLeaderDoesOrDropsWhatNoHelperTakes(t *testing.T) {
	setProcessors(t, 1)
	call := Budget{}.Open()
	defer call.Close()
	var done []string
	outer := call.Send(func() { done = append(done, "outer") })
	dropped := call.Send(func() { done = append(done, "dropped") })
	if call.crew.nextErrand() != dropped {
		t.Error("the newest errand is not the next")
	}
	dropped.Drop()
	dropped.run()
	outer.Finish()
	outer.Drop()
	if !slices.Equal(done, []string{"outer"}) || call.crew.nextErrand() != nil {
		t.Errorf("these have run: %v", done)
	}
}

func TestPanicOfAnErrandReachesTheLeader(t *testing.T) {
	setProcessors(t, 2)
	call := Budget{}.Open()
	defer call.Close()
	e := sendUntilTaken(t, call, func() { panic("errand") })
	defer func() {
		if got := recover(); got != "errand" {
			t.Errorf("the leader has recovered %v", got)
		}
	}()
	e.Finish()
}
