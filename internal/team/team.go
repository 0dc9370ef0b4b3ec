package dkss

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// busy counts the goroutines that are working on products, in the whole process.
// Helpers start and stay only while it is within GOMAXPROCS.
var busy atomic.Int32

// A task is one independent piece of a stage.
type task struct {
	level, index int
	worker       int // which of the team's goroutines runs it; the caller is 0
}

// A team runs the stages of one product, between begin and end.
type team struct {
	budget // with workers settled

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
	finished chan struct{}
}

type share struct {
	next atomic.Int64
	end  int64
	_    [112]byte // keeps shares in different cache lines
}

func (t *team) begin() {
	if !t.counted {
		busy.Add(1)
	}
	if t.workers > 1 {
		t.processors, t.present = int32(runtime.GOMAXPROCS(0)), make([]atomic.Bool, t.workers)
	}
}

// end returns when every helper has gone.
func (t *team) end() {
	t.stage.Store(nil)
	for i := range t.present {
		spinWhile(t.present[i].Load)
	}
	t.helpers.Wait()
	if !t.counted {
		busy.Add(-1)
	}
}

// each runs do for n tasks of a level and waits for them. It skips the rest once
// the product is cancelled. It passes arg along so that do need not be a closure,
// which would allocate.
func each[T any](t *team, arg T, level, n int, do func(T, task)) {
	if t.workers == 1 {
		for i := 0; i < n && !t.cancelled(); i++ {
			do(arg, task{level, i, 0})
		}
	} else if n > 0 {
		t.runStage(int64(n), func(index, worker int) { do(arg, task{level, index, worker}) })
	}
}

func (t *team) runStage(n int64, do func(index, worker int)) {
	s := &stage{do: do, shares: make([]share, t.workers), finished: make(chan struct{})}
	s.pending.Store(n)
	for i := range s.shares {
		s.shares[i].next.Store(n * int64(i) / int64(t.workers))
		s.shares[i].end = n * int64(i+1) / int64(t.workers)
	}
	t.stage.Store(s)
	t.work(s, 0)
	spinWhile(func() bool { return s.pending.Load() > 0 })
	<-s.finished
}

// work runs tasks until none is left to start. A helper stops early, and returns
// false, if the process has more products than processors.
func (t *team) work(s *stage, worker int) bool {
	for i := range s.shares {
		for share := &s.shares[(worker+i)%len(s.shares)]; ; {
			if worker > 0 && busy.Load() > t.processors {
				return false
			}
			index := share.next.Add(1) - 1
			if index >= share.end {
				break
			}
			if !t.cancelled() {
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
func (t *team) hire() {
	for worker := 1; worker < t.workers; worker++ {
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

func (t *team) help(worker int) {
	defer t.helpers.Done()
	defer t.present[worker].Store(false)
	defer busy.Add(-1)
	var done *stage
	for s := t.stage.Load(); s != nil && s != done && t.work(s, worker); s = t.stage.Load() {
		done = s
		spinWhile(func() bool { return t.stage.Load() == done })
	}
}

// maxSpin is about what it costs to put a thread to sleep and wake it again.
const maxSpin = 200 * time.Microsecond

// spinWhile waits for a condition to end, but for at most maxSpin.
func spinWhile(condition func() bool) {
	for start := time.Now(); condition() && time.Since(start) < maxSpin; {
	}
}
