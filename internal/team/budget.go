package team

import (
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// MaxWorkers, like scratch.MaxMemory, is the cap of a Budget that has none of its own. 0 means none.
var MaxWorkers = new(atomic.Int64)

// Addressable is the most scratch that a port can be expected to find.
const Addressable int64 = math.MaxInt / 2

// A Budget is what a caller grants to one job. The zero value has the caps of the process.
type Budget struct {
	Workers int             // the most goroutines
	Memory  int64           // the most bytes of scratch for a product
	Extra   int64           // bytes beyond that, only for the scratch of its further workers
	Done    <-chan struct{} // closed to abandon the job; may be nil
	Spare   *scratch.Buffer // for one step at a time, in place of a loan of its own; may be nil

	Claimed bool // the system is known to have Memory, for the product that this job is part of

	counted bool  // the calling goroutine is in busy already
	crew    *crew // between Open and Close
}

// Open starts a call of many jobs, which then share their helpers. It needs a deferred Close of its result.
// A call within another is part of that.
func (b Budget) Open() Budget {
	if !b.counted {
		b.crew, b.counted = new(crew), true
		busy.Add(1)
	}
	b.Reopen()
	return b
}

// Lean returns the budget for the products of an outermost call on the given number of words, which holds some more of its own.
//
// Their scratch follows the length, so that long work takes little memory on any system, and each further worker
// adds its own. It is less under a cap, or if the system is short. What the call holds comes off such a limit, though at most half of it.
func (b Budget) Lean(words, held int) Budget {
	own, limit := int64(held)*arith.W/8, b.Bytes()
	if words >= tuning.AlwaysFits {
		products := max(tuning.LeanScratch*int64(words)*arith.W/8, own, tuning.LeastLeanBytes)
		workers := int64(b.WorkersFor(math.MaxInt)-1) * int64(tuning.WorkerScratch*math.Sqrt(float64(words)))
		want := min(limit, own+products+workers)
		limit = scratch.Room(want)
		if limit == want {
			scratch.Reserve(want)
		}
		if limit >= own+products {
			b.Memory, b.Extra = products, limit-own-products
			return b
		}
		b.Memory = limit
	}
	return b.Less(min(own, limit/2))
}

// WorthOpening reports whether Lean and Open would do anything for a call on the given number of words.
func (b *Budget) WorthOpening(words int) bool {
	return words >= tuning.WordsPerWorker && !b.counted && (words >= tuning.AlwaysFits || b.Capped() || b.WorkersFor(2*words) > 1)
}

// Reopen is Open for a call that is not worth it, which may be within another.
func (b *Budget) Reopen() {
	if b.crew != nil {
		b.crew.opened++
	}
}

// Close ends what Open has started. After the outermost call, the helpers are dismissed.
func (b *Budget) Close() {
	if b.crew == nil {
		return
	}
	b.crew.opened--
	if b.crew.opened == 0 {
		b.crew.dismiss()
		busy.Add(-1)
		b.crew, b.counted = nil, false
	}
}

// Capped reports whether memory is limited.
func (b Budget) Capped() bool { return b.Bytes() < Addressable }

// Share returns the budget inside a task, of which the given number run at once.
func (b Budget) Share(tasks int) Budget {
	share := Budget{Workers: 1, Done: b.Done, counted: true}
	if b.Capped() {
		share.Memory = max(1, (b.Bytes()+b.Extra)/int64(tasks))
	}
	return share
}

// Less returns what is left of b once some bytes are taken.
func (b Budget) Less(bytes int64) Budget {
	if b.Capped() {
		b.Memory = max(1, b.Bytes()-bytes)
	}
	return b
}

// Cancelled reports whether the job has been abandoned.
func (b Budget) Cancelled() bool { return b.Done != nil && isClosed(b.Done) }

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// Bytes returns the most scratch that a product may use.
func (b Budget) Bytes() int64 {
	limit := b.Memory
	if limit == 0 {
		limit = scratch.MaxMemory.Load()
	}
	if limit == 0 {
		return Addressable
	}
	return min(limit, Addressable)
}

// WorkersFor returns how many goroutines are worth starting for a job of the given size in words.
func (b Budget) WorkersFor(words int) int {
	n := words / tuning.WordsPerWorker
	if b.crew != nil {
		n = words / tuning.WordsPerHelper
	}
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

// Helped reports whether a helper can be expected to take part in the next stage, however short that is.
func (b Budget) Helped() bool {
	return b.crew != nil && b.WorkersFor(math.MaxInt) > 1 && int(foreign(time.Now())) < runtime.GOMAXPROCS(0)-1
}

// Attended calls a helper, and reports whether one has come. It is for a choice of method that loses time if the program's own
// goroutines keep the helpers from running. Outside of Open and Close there is no way to know, and it reports true.
func (b Budget) Attended() bool {
	c := b.crew
	if c == nil || Simulate != nil {
		return true
	}
	c.callHelper()
	spinWhile(wakeSpin, func() bool { return c.started.Load() == 0 && len(c.present) > 1 && c.present[1].Load() })
	return c.started.Load() > 0
}

// Affordable returns how many of the wanted workers have room, and at least one, given the bytes that some number of them need.
func (b Budget) Affordable(wanted int, memory func(workers int) float64) int {
	limit := float64(b.Bytes() + b.Extra)
	n := int(max(1, min(float64(wanted), 1+(limit-memory(1))/(memory(2)-memory(1)))))
	for n > 1 && memory(n) > limit { // with more workers, another step of the job may be the largest
		n--
	}
	return n
}
