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
// Helpers are hired and stay only while it is within GOMAXPROCS.
//
// The program's own goroutines are not counted. If they have the other processors, a helper waits in the
// scheduler's queue, perhaps until long after its call. Nobody waits for it, and it keeps its place in busy, so that no more pile up.
var busy = new(atomic.Int32)

// A crew is the helpers of one call. They go from one of its stages to the next, also in
// another product, which saves waking a thread for each. Only the calling goroutine leads it.
type crew struct {
	opened     int // how many calls of Open await their Close
	processors int32
	stage      atomic.Pointer[stage]  // nil when there will be no more
	errand     atomic.Pointer[Errand] // the newest, or nil
	present    []atomic.Bool          // by worker
	started    atomic.Int32           // of those that are present
	helpers    sync.WaitGroup
}

// A stage deals its tasks out in equal runs, so that a worker meets the memory that
// it touched in the stage before. One that finishes its share helps with the others.
type stage struct {
	budget   Budget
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

// run does n tasks. When it returns or panics, none is running.
func (c *crew) run(t *Team, n int64, do func(index, worker int)) {
	s := &stage{budget: t.Budget, do: do, shares: make([]share, t.Workers), finished: make(chan struct{})}
	s.pending.Store(n)
	for i := range s.shares {
		s.shares[i].next.Store(n * int64(i) / int64(t.Workers))
		s.shares[i].end = n * int64(i+1) / int64(t.Workers)
	}
	defer func() {
		if s.pending.Load() > 0 {
			c.dismiss()
			c.helpers.Wait() // for the tasks that are running
		}
	}()
	c.stage.Store(s)
	c.work(s, 0)
	spinWhile(maxSpin, func() bool { return s.pending.Load() > 0 })
	<-s.finished
	if v := s.failure.Load(); v != nil {
		panic(*v)
	}
}

// work runs tasks until none is left to start. It stops early, and returns false, if
// a task has failed, or for a helper if the process has more jobs than processors.
func (c *crew) work(s *stage, worker int) bool {
	for i := 0; i < len(s.shares) && worker < len(s.shares); i++ {
		for share := &s.shares[(worker+i)%len(s.shares)]; ; {
			if s.failure.Load() != nil || c.stage.Load() == nil || worker > 0 && busy.Load() > c.free() {
				return false
			}
			index := share.next.Add(1) - 1
			if index >= share.end {
				break
			}
			if !s.budget.Cancelled() {
				if worker == 0 {
					c.hire(len(s.shares))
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

// free returns how many processors the process can count on.
func (c *crew) free() int32 { return c.processors - foreign(time.Now()) }

// hire starts the helpers that are missing, as far as processors are free.
func (c *crew) hire(workers int) {
	if c.present == nil {
		c.processors = int32(runtime.GOMAXPROCS(0))
		c.present = make([]atomic.Bool, c.processors)
	}
	for worker := 1; worker < min(workers, len(c.present)); worker++ {
		if c.present[worker].Load() {
			continue
		}
		if n := busy.Load(); n >= c.free() || !busy.CompareAndSwap(n, n+1) {
			return
		}
		c.present[worker].Store(true)
		c.helpers.Add(1)
		go c.help(worker, time.Now())
	}
}

// callHelper starts the first helper between two stages.
func (c *crew) callHelper() {
	if c.stage.Load() == nil { // a helper leaves if it finds no stage
		c.stage.Store(new(stage))
	}
	c.hire(2)
}

// help works until no stage or errand has come for maxSpin. A helper that has had to wait
// for a processor has taken it from another goroutine, perhaps its leader, and leaves at once.
func (c *crew) help(worker int, hired time.Time) {
	c.started.Add(1)
	defer c.helpers.Done()
	defer c.started.Add(-1)
	defer c.present[worker].Store(false)
	defer busy.Add(-1)
	if time.Since(hired) > latestStart {
		return
	}
	defer cpu.RoundToNearest().Restore()
	var s, done *stage
	debug.SetPanicOnFault(true) // an operand may be a mapped file that has gone
	defer func() {
		// The failed task stays pending, so nothing else closes the channel.
		v := recover()
		if v != nil && s.failure.CompareAndSwap(nil, &v) {
			close(s.finished)
		}
	}()
	wanted := func() bool { return c.stage.Load() != nil && busy.Load() <= c.free() }
	idle := func() bool { return c.stage.Load() == done && c.nextErrand() == nil && wanted() }
	for s = c.stage.Load(); s != nil; s = c.stage.Load() {
		switch e := c.nextErrand(); {
		case s != done && c.work(s, worker):
			done = s
		case s == done && e != nil && wanted():
			e.run()
		default:
			return
		}
		spinWhile(maxSpin, idle)
	}
}

// dismiss sends the helpers away, and gives those that are on a processor a moment to go. None starts another task.
func (c *crew) dismiss() {
	c.stage.Store(nil)
	spinWhile(farewellSpin, func() bool { return c.started.Load() > 0 })
}
