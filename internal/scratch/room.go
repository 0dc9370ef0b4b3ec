package scratch

import "slices"

// This file gives idle scratch back when memory is short: under a cap, or near a limit of the system.

// heapStep is the addresses that the runtime takes when the heap has to grow, with its records of them.
const heapStep = 68 << 20

// trim gives back what each region has above its last loan.
func trim() {
	for _, r := range large.regions {
		if len(r.loans) > 0 && r.mapped {
			end := min(len(r.words), (r.loans[len(r.loans)-1].end+largeWords-1)&^(largeWords-1))
			unmap(r.words[end:])
			r.words = r.words[:end:end]
		}
	}
}

// Reserve has one region made for the loans of a call, unless there is one. They then take each other's
// places in it, and only the pages that they reach take memory. In a region for each size, all would add up.
func Reserve(bytes int64) {
	if n := int(bytes / wordSize); n >= largeWords {
		large.Lock()
		defer large.Unlock()
		i := slices.IndexFunc(large.regions, func(r *region) bool { return len(r.words) >= n })
		if i < 0 {
			newRegion(n)
		} else if large.regions[i].needed(n) {
			large.regions[i].idle = 0
		}
	}
}

// GiveBackIdle returns all large scratch that is not on loan to the system.
func GiveBackIdle() {
	large.Lock()
	defer large.Unlock()
	giveBackIdle()
}

func giveBackIdle() {
	freeIdle(0)
	trim()
}

// MakeWay is for a call that has done its products, and is about to allocate a result of the given length.
// It gives back as many idle pages, so that the result does not raise the peak. Under a cap, it gives back all.
func MakeWay(words int) {
	switch {
	case words < largeWords:
	case MaxMemory.Load() > 0:
		GiveBackIdle()
	default:
		dropPages(words)
	}
	BeforeAllocating(words)
}

// dropPages takes those of up to some words from the top of what the regions have lent.
func dropPages(words int) {
	large.Lock()
	defer large.Unlock()
	for _, r := range large.regions {
		from := max(0, r.lent-words) &^ (largeWords - 1)
		if n := len(r.loans); n > 0 {
			from = max(from, (r.loans[n-1].end+largeWords-1)&^(largeWords-1))
		}
		if end := min(r.lent, len(r.words)); r.mapped && from < end && words > 0 {
			discard(r.words[from:end])
			words, r.lent = words-(end-from), from
		}
	}
}

// BeforeAllocating gives idle scratch back, if the heap could not otherwise grow by the given length.
func BeforeAllocating(words int) {
	if words >= largeWords/8 {
		makeRoomOnHeap(int64(words) * wordSize)
	}
}

func makeRoomOnHeap(bytes int64) {
	if held, _ := Usage(); held > 0 && !mappable(bytes+2*heapStep) {
		GiveBackIdle()
	}
}
