package scratch

// One account says how much more scratch the process can have:
//
//	room = 7/8·pool − lent − claimed
//
// The pool is the memory that all scratch together could have, and the last eighth of it is left to the rest of
// the program. Every loan and every claim counts in full. A product that has borrowed what it claimed counts twice,
// which errs on the safe side. Idle regions do not count at all: if room is short, they are given back first.
//
// The system counts a loan as free until its pages are touched, and does not tell which have been. So the pool lies
// between what is free and that plus the loans. It keeps its last value as far as those bounds allow.
// It is updated before each new region is made, and is exact whenever nothing is on loan.

// free is changed only by tests.
var free = unused

// room returns the balance of the account, after asking the system.
func room() int64 {
	var lent int64
	for _, r := range large.regions {
		for _, b := range r.loans {
			lent += b.Bytes()
		}
	}
	now := free()
	large.pool = now + min(max(0, large.pool-now), lent)
	return large.pool/8*7 - lent - large.claimed
}

// A Claim is bytes that one product may borrow, and that no other is granted until it ends.
type Claim int64

// NewClaim claims as many of the wanted bytes as there is room for. It does not ask the
// system again for as long as the regions stay as they were when there was plenty.
func NewClaim(want int64) Claim {
	large.Lock()
	defer large.Unlock()
	if large.claimed+want > large.ample {
		want = grant(want)
	}
	large.claimed += want
	return Claim(want)
}

func grant(want int64) int64 {
	left := room()
	if want <= left/2 && mappable(2*want) {
		large.ample = large.claimed + want
		return want
	}
	if want > left || !mappable(want) {
		giveBackIdle()
		left = room()
	}
	granted := min(want, max(want/16, left)) // the system's figure may be too low, so a plan is never starved
	for granted > hugePage && !mappable(granted) {
		granted -= granted / 4
	}
	return granted
}

// End gives the claim up.
func (c Claim) End() {
	if c != 0 {
		large.Lock()
		defer large.Unlock()
		large.claimed -= int64(c)
	}
}

// Claimed returns the bytes in all claims that have not ended.
func Claimed() int64 {
	large.Lock()
	defer large.Unlock()
	return large.claimed
}

// Room returns how many of the wanted bytes can be borrowed without running the process out of memory.
func Room(want int64) int64 {
	c := NewClaim(want)
	c.End()
	return int64(c)
}
