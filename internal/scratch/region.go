package scratch

import (
	"math/big"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Large buffers are cut from regions, which on Linux lie outside the Go heap. There
// they can have huge pages, and the advice that asks for those ends with the mapping.

const (
	hugePage   = 2 << 20
	largeWords = hugePage / wordSize

	// A region goes when half of it has been enough for idleCycles. A cycle ends at
	// each collection, or after longestCycle in a program that makes no garbage.
	idleCycles   = 2
	longestCycle = 2 * time.Second
)

type region struct {
	words  []big.Word
	mapped bool      // or else on the heap
	loans  []*Buffer // in the order of their places
	lent   int       // the words that loans have ever reached
	idle   int       // cycles since a loan last reached into its upper half
}

var large struct {
	sync.Mutex
	regions  []*region // the shortest first
	headers  []*Buffer // spare ones
	watching bool      // whether afterCollection is due
	began    time.Time // the current cycle
	obtained int64

	// These belong to account.go.
	pool, claimed int64
	ample         int64 // the claims for which there was plenty of room, since the regions last changed
}

// MaxMemory is the cap of the process on the scratch of one call, or 0. Under a cap, regions are kept short.
var MaxMemory = new(atomic.Int64)

// Usage returns the bytes in regions now, and in all that there have ever been.
func Usage() (held, obtained int64) {
	large.Lock()
	defer large.Unlock()
	for _, r := range large.regions {
		held += int64(len(r.words)) * wordSize
	}
	return held, large.obtained
}

// Reached returns the bytes of those regions that loans have reached, and which so take memory.
func Reached() (bytes int64) {
	large.Lock()
	defer large.Unlock()
	for _, r := range large.regions {
		bytes += int64(min(r.lent, len(r.words))) * wordSize
	}
	return bytes
}

// carve lends n words from the shortest region that has room, or from a new one.
func carve(n int) *Buffer {
	const line = Align / wordSize
	size := (n + line - 1) &^ (line - 1)
	large.Lock()
	defer large.Unlock()
	for _, r := range large.regions {
		if b := r.lend(n, size); b != nil {
			return b
		}
	}
	return newRegion(size).lend(n, size)
}

// newRegion takes the place of all that are idle, since it can serve their uses too.
func newRegion(size int) *region {
	freeIdle(0)
	if MaxMemory.Load() > 0 || !mappable(int64(size)*wordSize+heapStep) {
		trim()
	}
	room() // while the system's figure does not yet hide untouched pages of this region
	large.ample = 0
	r := &region{words: obtain(size), mapped: true}
	if r.words == nil {
		r = &region{words: onHeap(size)} // which may still have room
	}
	large.obtained += int64(len(r.words)) * wordSize
	large.regions = append(large.regions, r)
	slices.SortFunc(large.regions, func(a, b *region) int { return len(a.words) - len(b.words) })
	watch()
	return r
}

// onHeap is obtain where memory cannot be mapped.
func onHeap(n int) []big.Word { return Aligned(make([]big.Word, n+Align/wordSize))[:n] }

// needed reports whether a loan that ends at the given word needs as many pages as r has.
func (r *region) needed(end int) bool { return end > min(r.lent, len(r.words))/2 }

// lend returns n words in the first gap of the given size, or nil. A region that is due to go takes no small loans.
func (r *region) lend(n, size int) *Buffer {
	i, start := 0, 0
	for ; i < len(r.loans) && r.loans[i].start-start < size; i++ {
		start = r.loans[i].end
	}
	if len(r.words)-start < size || r.idle >= idleCycles && !r.needed(start+size) {
		return nil
	}
	if len(large.headers) == 0 {
		large.headers = append(large.headers, new(Buffer))
	}
	b := large.headers[len(large.headers)-1]
	large.headers = large.headers[:len(large.headers)-1]
	*b = Buffer{Words: r.words[start : start+n : start+n], region: r, start: start, end: start + size}
	b.Untouched = b.Words[min(n, max(0, r.lent-start)):]
	r.lent = max(r.lent, b.end)
	r.loans = slices.Insert(r.loans, i, b)
	return b
}

func (b *Buffer) giveBack() {
	large.Lock()
	defer large.Unlock()
	r, i := b.region, slices.Index(b.region.loans, b)
	if time.Since(large.began).Abs() > longestCycle {
		endCycle()
	}
	r.loans = slices.Delete(r.loans, i, i+1)
	if r.needed(b.end) {
		r.idle = 0
	}
	*b = Buffer{}
	large.headers = append(large.headers, b)
	freeIdle(idleCycles)
}

func endCycle() {
	for _, r := range large.regions {
		if n := len(r.loans); n == 0 || !r.needed(r.loans[n-1].end) {
			r.idle++
		}
	}
	large.began = time.Now()
}

// freeIdle frees the regions that have no loan, and have been idle for the given number of cycles.
func freeIdle(cycles int) {
	large.regions = slices.DeleteFunc(large.regions, func(r *region) bool {
		stale := len(r.loans) == 0 && r.idle >= cycles
		if stale {
			if r.mapped {
				unmap(r.words)
			}
			large.ample = 0
		}
		return stale
	})
}

// watch has afterCollection run once the collector has found an object that is garbage from the start.
// A cleanup would not do: the runtime loses one that is queued on a processor which GOMAXPROCS then takes away.
func watch() {
	if !large.watching && len(large.regions) > 0 {
		large.watching = true
		runtime.SetFinalizer(new(*byte), afterCollection)
	}
}

func afterCollection(**byte) {
	large.Lock()
	defer large.Unlock()
	endCycle()
	freeIdle(idleCycles)
	large.watching = false
	watch()
}
