package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// A streak is a series of Lehmer's passes. It ends at a quotient of more than half a word, or at the GCD. Random numbers have
// almost no such quotients, but other numbers may be full of them. Limbs pay only in a long streak, so the
// choices in this file assume that the next streak will be like the latest.

// A streak value says whether the latest streak was short or long. Only those that could have been in limbs count.
type streak uint8

const (
	noStreak streak = iota
	shortStreak
	longStreak
)

// trialPasses returns how many passes must succeed in words before the numbers are cut into limbs. Cutting and
// joining them costs about three passes (see BenchmarkLimbPair), which should be a small part of a streak that then ends at once.
func (s streak) trialPasses() int {
	thirds := [...]int{noStreak: 1, shortStreak: 2, longStreak: 0}[s]
	return tuning.Current.LimbGCD / 3 * thirds
}

// noteStreak records a streak that has started at the given length. One that has come down to its floor counts as long.
func (e *euclid) noteStreak(words int, floor int64) {
	e.streak = shortStreak
	if words-e.words() >= shortStreak.trialPasses() || e.words() <= int(floor/arith.W)+2 {
		e.streak = longStreak
	}
}

// limbFloor returns the bit down to which the passes should be in limbs, and whether that repays the changes of base.
func (e *euclid) limbFloor(floor int64, m *matrix) (limbFloor int64, pays bool) {
	n, rows, least := e.words(), m.rows(), tuning.Current.LimbGCD
	if n < least/2 {
		return 0, false
	}
	if len(rows) == 0 { // then the last passes are too short for limbs
		floor = max(floor, int64(least)*arith.W*3/4)
	}
	passes, rowWords := n-int(floor/arith.W), longest(rows...)
	meanPass := n - passes/2 + len(rows)*(rowWords+passes/2)
	enough := passes >= e.streak.trialPasses()+least/4
	return floor, enough && meanPass >= least && n+rowWords <= arith.MaxLimbPair && arith.HasPairKernel()
}

// raised returns a threshold of the half-GCD, which is higher if Lehmer's passes can be expected to run in limbs.
func (e *euclid) raised(threshold int) int {
	if e.streak == shortStreak || e.words() > arith.MaxLimbPair/2 {
		return threshold
	}
	return threshold * tuning.Current.LimbFactor
}

// leastTop returns the fewest top words that are worth a half-GCD of their own.
func (e *euclid) leastTop() int { return e.raised(tuning.Current.HalfGCD) }

// longGCD returns the length from which a descent takes rounds of half-GCDs.
func (e *euclid) longGCD() int { return e.raised(tuning.Current.LongGCD) }
