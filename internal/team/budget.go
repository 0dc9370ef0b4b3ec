package dkss

import "runtime"

// A budget is what a caller grants to one product.
type budget struct {
	workers int             // the most goroutines; 0 means GOMAXPROCS
	done    <-chan struct{} // closed to abandon the product; may be nil
	counted bool            // the calling goroutine is in busy already
}

// alone returns the budget for a product inside a task.
func (b budget) alone() budget { return budget{workers: 1, done: b.done, counted: true} }

func (b budget) cancelled() bool {
	if b.done == nil {
		return false
	}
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
