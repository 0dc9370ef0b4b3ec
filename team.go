package dkss

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// A budget is what a caller grants to one product.
type budget struct {
	workers int             // the most goroutines; 0 means GOMAXPROCS
	done    <-chan struct{} // closed to abandon the product; may be nil
	counted bool            // the calling goroutine is in busy already
}

// alone returns the budget for a product inside a task.
func (b budget) alone() budget { return budget{workers: 1, done: b.done, counted: true} }

func (b budget) cancelled() bool {
	select {
	case <-b.done:
		return true
	default:
		return false
	}
}

// workersFor returns how many goroutines are worth starting for a job of the given size in words.
func (b budget) workersFor(words int) int {
	n := words / wordsPerWorker
	if n < 2 || b.workers == 1 {
		return 1
	}
	n = min(n, runtime.GOMAXPROCS(0))
	if b.workers > 0 {
		n = min(n, b.workers)
	}
	return n
}

// busy counts the goroutines that are running tasks, in all products together.
// Helpers start and stay only while it is within GOMAXPROCS.
var busy atomic.Int32

// A task is one independent piece of a stage.
type task struct {
	level, index int
	worker       int // which of the team's goroutines runs it
}

// A team runs the stages of one product. Its helpers live for one stage.
type team struct {
	budget  // with workers settled
	next    atomic.Int64
	helpers sync.WaitGroup
}

// each runs do for n tasks of a level and waits for them. It skips the rest once
// the product is cancelled. It passes arg along so that do need not be a closure,
// which would allocate.
func each[T any](t *team, arg T, level, n int, do func(T, task)) {
	if !t.counted {
		busy.Add(1)
		defer busy.Add(-1)
	}
	if t.workers == 1 {
		for i := 0; i < n && !t.cancelled(); i++ {
			do(arg, task{level, i, 0})
		}
		return
	}
	share(t, n, func(index, worker int) { do(arg, task{level, index, worker}) })
}

func share(t *team, n int, do func(index, worker int)) {
	processors := int32(runtime.GOMAXPROCS(0))
	work := func(worker int) {
		for !t.cancelled() && (worker == 0 || busy.Load() <= processors) {
			i := t.next.Add(1) - 1
			if i >= int64(n) {
				return
			}
			do(int(i), worker)
		}
	}
	t.next.Store(0)
	for worker := 1; worker < min(t.workers, n) && hire(processors); worker++ {
		t.helpers.Add(1)
		go func() {
			defer t.helpers.Done()
			defer busy.Add(-1)
			work(worker)
		}()
	}
	work(0)
	t.helpers.Wait()
}

// hire counts one more goroutine as busy, if a processor is free for it.
func hire(processors int32) bool {
	for {
		n := busy.Load()
		if n >= processors {
			return false
		}
		if busy.CompareAndSwap(n, n+1) {
			return true
		}
	}
}
