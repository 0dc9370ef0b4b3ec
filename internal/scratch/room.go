package scratch

import "slices"

// What the process does when memory is short: under a cap, or near a limit of the system.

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
	if !mappable(bytes + 2*heapStep) {
		GiveBackIdle()
	}
}

// Room returns how many of the wanted bytes can be borrowed without running the process out of memory.
func Room(want int64) int64 {
	c := NewClaim(want)
	c.End()
	return int64(c)
}

// A Claim is bytes that one product may borrow, and that no other is granted until it ends.
type Claim int64

// NewClaim claims as many of the wanted bytes as there is room for. It does not
// ask the system again for as long as the regions stay as they were when there was plenty.
func NewClaim(want int64) Claim {
	large.Lock()
	defer large.Unlock()
	granted, ample := want, false
	if large.claimed+want > large.roomy {
		granted, ample = grant(want)
	}
	if granted < want {
		trim()
		granted, _ = grant(want)
	}
	large.claimed += granted
	if ample {
		large.roomy = large.claimed
	}
	return Claim(granted)
}

// End gives the claim up.
func (c Claim) End() {
	if c != 0 {
		large.Lock()
		defer large.Unlock()
		large.claimed -= int64(c)
	}
}

// pending returns the bytes that are claimed or on loan, and that the system still counts as free since they have no pages yet.
func pending() int64 {
	var lent, touched int64
	for _, r := range large.regions {
		for _, b := range r.loans {
			lent += b.Bytes()
			touched += resident(b.Words)
		}
	}
	return max(lent, large.claimed) - touched
}

func grant(want int64) (granted int64, ample bool) {
	var idle int64 // which a new region replaces
	for _, r := range large.regions {
		if len(r.loans) == 0 {
			idle += int64(len(r.words)) * wordSize
		}
	}
	// An eighth is left to the rest of the program. The system's figure may be too low, so a plan is never starved.
	spare := (unused()/8+idle/8)*7 - pending()
	granted = min(want, max(want/16, spare))
	for granted > max(idle, hugePage) && !mappable(granted-idle) {
		granted -= granted / 4
	}
	return granted, granted == want && want <= spare/2
}
