package team

import (
	"math"
	"runtime"
	"sync/atomic"
)

// MaxWorkers and MaxMemory are the caps of a Budget that has none of its own. 0 means none.
var MaxWorkers, MaxMemory atomic.Int64

const (
	// WordsPerWorker is the least share of a product that repays starting a goroutine.
	WordsPerWorker = 8192

	// Addressable is the most scratch that a port can be expected to find.
	Addressable int64 = math.MaxInt / 2
)

// A Budget is what a caller grants to one job. The zero value has the caps of the process.
type Budget struct {
	Workers int             // the most goroutines
	Memory  int64           // the most bytes of scratch for a product
	Done    <-chan struct{} // closed to abandon the job; may be nil

	counted bool // the calling goroutine is in busy already
}

// Share returns the budget inside a task, of which the given number run at once.
func (b Budget) Share(tasks int) Budget {
	return Budget{Workers: 1, Memory: max(1, b.Bytes()/int64(tasks)), Done: b.Done, counted: true}
}

// Less returns what is left of b once some bytes are taken.
func (b Budget) Less(bytes int64) Budget {
	b.Memory = max(1, b.Bytes()-bytes)
	return b
}

// Cancelled reports whether the job has been abandoned.
func (b Budget) Cancelled() bool {
	if b.Done == nil {
		return false
	}
	select {
	case <-b.Done:
		return true
	default:
		return false
	}
}

// Bytes returns the most scratch that a product may use.
func (b Budget) Bytes() int64 {
	limit := b.Memory
	if limit == 0 {
		limit = MaxMemory.Load()
	}
	if limit == 0 {
		return Addressable
	}
	return min(limit, Addressable)
}

// WorkersFor returns how many goroutines are worth starting for a job of the given size in words.
func (b Budget) WorkersFor(words int) int {
	n := words / WordsPerWorker
	if n < 2 || b.Workers == 1 {
		return 1
	}
	limit := b.Workers
	if limit == 0 {
		limit = int(MaxWorkers.Load())
	}
	if limit > 0 {
		n = min(n, limit)
	}
	return min(n, runtime.GOMAXPROCS(0))
}

// Affordable returns how many of the wanted workers have room, and at least one, given the bytes that some number of them need.
func (b Budget) Affordable(wanted int, memory func(workers int) float64) int {
	return int(max(1, min(float64(wanted), 1+(float64(b.Bytes())-memory(1))/(memory(2)-memory(1)))))
}
