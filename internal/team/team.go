// Package team runs the stages of a job on several goroutines, within the caps
// of the caller and of the process, and stops them when it is cancelled or fails.
package team

import (
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"example.com/dkss/internal/cpu"
)

// busy counts the goroutines that are working on jobs, in the whole process.
// Helpers start and stay only while it is within GOMAXPROCS.
var busy atomic.Int32

// A Task is one independent piece of a stage.
type Task struct {
	Level, Index int
	Worker       int // which of the team's goroutines runs it; the caller is 0
}

// A Team runs the stages of one job, between Begin and End.
type Team struct {
	Budget        // with Workers settled
	Floating bool // whether the tasks need float64 results rounded to nearest

	mode       cpu.Mode // of the caller's thread
	processors int32
	stage      atomic.Pointer[stage] // nil when there will be no more
	present    []atomic.Bool         // by worker
	helpers    sync.WaitGroup
}

// A stage deals its tasks out in equal runs, so that a worker meets the memory that
// it touched in the stage before. One that finishes its share helps with the others.
type stage struct {
	do       func(index, worker int)
	shares   []share
	pending  atomic.Int64
	failure  atomic.Pointer[any] // the first panic of a helper
	finished chan struct{}       // closed when nothing is pending, or at the failure
}

type share struct {
	next atomic.Int64
	end  int64
	_    [112]byte // keeps shares in different cache lines
}

// Begin must be followed by a deferred End.
func (t *Team) Begin() {
	if !t.counted {
		busy.Add(1)
	}
	if t.Workers > 1 {
		t.processors, t.present = int32(runtime.GOMAXPROCS(0)), make([]atomic.Bool, t.Workers)
	}
	if t.Floating {
		t.mode = cpu.RoundToNearest()
	}
}

// End returns when every helper has gone.
func (t *Team) End() {
	if t.Floating {
		t.mode.Restore()
	}
	if t.Workers > 1 {
		t.stage.Store(nil)
		for i := range t.present {
			spinWhile(t.present[i].Load)
		}
		t.helpers.Wait()
	}
	if !t.counted {
		busy.Add(-1)
	}
}

// Each runs do for n tasks of a level and waits for them. It skips the rest once
// the job is cancelled. If a task panics or faults, on any goroutine, so does Each.
// It passes arg along so that do need not be a closure, which would allocate.
func Each[T any](t *Team, arg T, level, n int, do func(T, Task)) {
	if t.Workers == 1 {
		for i := 0; i < n && !t.Cancelled(); i++ {
			do(arg, Task{level, i, 0})
		}
	} else if n > 0 {
		t.runStage(int64(n), func(index, worker int) { do(arg, Task{level, index, worker}) })
	}
}

func (t *Team) runStage(n int64, do func(index, worker int)) {
	s := &stage{do: do, shares: make([]share, t.Workers), finished: make(chan struct{})}
	s.pending.Store(n)
	for i := range s.shares {
		s.shares[i].next.Store(n * int64(i) / int64(t.Workers))
		s.shares[i].end = n * int64(i+1) / int64(t.Workers)
	}
	t.stage.Store(s)
	t.work(s, 0)
	spinWhile(func() bool { return s.pending.Load() > 0 })
	<-s.finished
	if v := s.failure.Load(); v != nil {
		panic(*v)
	}
}

// work runs tasks until none is left to start. It stops early, and returns false, if
// a task has failed, or for a helper if the process has more jobs than processors.
func (t *Team) work(s *stage, worker int) bool {
	for i := range s.shares {
		for share := &s.shares[(worker+i)%len(s.shares)]; ; {
			if s.failure.Load() != nil || t.stage.Load() == nil || worker > 0 && busy.Load() > t.processors {
				return false
			}
			index := share.next.Add(1) - 1
			if index >= share.end {
				break
			}
			if !t.Cancelled() {
				if worker == 0 {
					t.hire()
				}
				s.do(int(index), worker)
			}
			if s.pending.Add(-1) == 0 {
				close(s.finished)
			}
		}
	}
	return true
}

// hire starts the helpers that are missing, as far as processors are free.
func (t *Team) hire() {
	for worker := 1; worker < t.Workers; worker++ {
		if t.present[worker].Load() {
			continue
		}
		if n := busy.Load(); n >= t.processors || !busy.CompareAndSwap(n, n+1) {
			return
		}
		t.present[worker].Store(true)
		t.helpers.Add(1)
		go t.help(worker)
	}
}

func (t *Team) help(worker int) {
	defer t.helpers.Done()
	defer t.present[worker].Store(false)
	defer busy.Add(-1)
	if t.Floating {
		defer cpu.RoundToNearest().Restore()
	}
	var s, done *stage
	debug.SetPanicOnFault(true) // an operand may be a mapped file that has gone
	defer func() {
		// The failed task stays pending, so nothing else closes the channel.
		if v := recover(); v != nil && s.failure.CompareAndSwap(nil, &v) {
			close(s.finished)
		}
	}()
	for s = t.stage.Load(); s != nil && s != done && t.work(s, worker); s = t.stage.Load() {
		done = s
		spinWhile(func() bool { return t.stage.Load() == done })
	}
}

// maxSpin is about what it costs to put a thread to sleep and wake it again.
const maxSpin = 200 * time.Microsecond

// spinWhile waits for a condition to end, but for at most maxSpin. It does not wait
// in a testing/synctest bubble, whose clock stands still and has no monotonic part.
func spinWhile(condition func() bool) {
	start := time.Now()
	for start != start.Round(0) && condition() && time.Since(start) < maxSpin {
	}
}
