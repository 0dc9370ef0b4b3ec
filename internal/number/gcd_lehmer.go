package number

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Lehmer's method ("Euclid's algorithm for large numbers", 1938): the steps that the top two words of the numbers
// show are found on those words alone, and then applied to the whole numbers in one pass.
// gcd_limbs.go has a faster form of that pass for long numbers.

// A wordMatrix is a run of steps whose entries fit a word. The run's turns (see trail) are passed separately,
// because the compiler keeps a struct of five fields in memory. That would cost a short GCD a tenth of its speed.
type wordMatrix struct{ m00, m01, m10, m11 uint }

func (w wordMatrix) isIdentity() bool { return w.m01|w.m10 == 0 }

// halfWord is the bound above which single words are reduced: just over the root of B.
const halfWord = 1 << (arith.W/2 + 1)

// reduceWords returns the steps that reduce two words above a bound. Each division waits only for the
// remainder of the one before. The last one goes too far, so it takes one multiple fewer.
func reduceWords(a, b, bound uint) (w wordMatrix, turns uint) {
	var m00, m01, m10, m11 uint = 1, 0, 0, 1
	if a < bound || b < bound {
		return wordMatrix{m00, m01, m10, m11}, turns
	}
	for {
		if a >= b {
			q := a / b
			a %= b
			if a < bound {
				q--
				return wordMatrix{m00, m01 + q*m00, m10, m11 + q*m10}, turns + q
			}
			m01, m11, turns = m01+q*m00, m11+q*m10, turns+q
		}
		q := b / a
		b %= a
		if b < bound {
			q--
			return wordMatrix{m00 + q*m01, m01, m10 + q*m11, m11}, turns - q
		}
		m00, m10, turns = m00+q*m01, m10+q*m11, turns-q
	}
}

// reduceDoubles returns steps that keep two doubles above 3B: those of their top words, twice over.
func reduceDoubles(a, b double) (w wordMatrix, turns uint) {
	f, turns := reduceWords(a.hi, b.hi, halfWord)
	a, b = a.timesLess(f.m11, b, f.m01), b.timesLess(f.m00, a, f.m10)
	s := uint(max(bits.Len(a.hi|b.hi), arith.W/2+1))
	g, more := reduceWords(a.from(s), b.from(s), halfWord)
	return wordMatrix{
		f.m00*g.m00 + f.m01*g.m10, f.m00*g.m01 + f.m01*g.m11,
		f.m10*g.m00 + f.m11*g.m10, f.m10*g.m01 + f.m11*g.m11,
	}, turns + more
}

// lehmerSteps does steps above 2^floor for as long as the top words show any, and appends them to m.
func (e *euclid) lehmerSteps(floor int64, m *matrix) {
	limbFloor, pays := e.limbFloor(floor, m)
	if !pays {
		e.wordSteps(floor, m, math.MaxInt)
		return
	}
	before := e.words()
	if e.wordSteps(floor, m, e.streak.trialPasses()) {
		e.limbSteps(limbFloor, m)
		e.wordSteps(floor, m, math.MaxInt)
	}
	e.noteStreak(before, limbFloor)
}

// wordSteps is lehmerSteps on words, for at most the given number of passes. It reports whether it has used them all.
func (e *euclid) wordSteps(floor int64, m *matrix, passes int) bool {
	n := e.words()
	a, b := e.v[0].Extend(n), e.v[1].Extend(n)
	rows := m.padded(n - int(floor/arith.W))
	for ; passes > 0 && (n > 2 || !e.stopsShort); passes-- {
		var w wordMatrix
		var turns uint
		if top := uint(a[n-1] | b[n-1]); n == 1 && top < 1<<(arith.W-1) { // these steps are the last
			w, turns = reduceWords(uint(a[0]), uint(b[0]), 1<<floor)
		} else {
			at := max(int64(n-2)*arith.W-int64(bits.LeadingZeros(top)), floor-arith.W)
			w, turns = reduceDoubles(doubleAt(a[:n], at), doubleAt(b[:n], at))
		}
		if w.isIdentity() {
			break
		}
		inverse := arith.Matrix{{word(w.m11), word(w.m01)}, {word(w.m10), word(w.m00)}}
		inverse.Differences(a[:n], b[:n])
		if a[n-1]|b[n-1] == 0 {
			n--
		}
		e.recordRun(w, turns)
		for i := range rows {
			row := &rows[i]
			transpose := arith.Matrix{{word(w.m00), word(w.m10)}, {word(w.m01), word(w.m11)}}
			if x, y := transpose.Sums(row[0], row[1]); x|y != 0 {
				row[0], row[1] = append(row[0], x), append(row[1], y)
			}
		}
	}
	e.v = [2]nat{a[:n].Trim(), b[:n].Trim()}
	for i, row := range rows {
		rows[i] = [2]nat{row[0].Trim(), row[1].Trim()}
	}
	return passes == 0
}

// recordRun adds steps to the trail, and to the log if there is one.
func (e *euclid) recordRun(w wordMatrix, turns uint) {
	e.trail.follow(w, turns)
	if e.log != nil {
		e.log.addRun(w)
	}
}

// padded returns the rows of m that are kept, each with entries of one length and with room for more words.
func (m *matrix) padded(more int) [][2]nat {
	rows := m.rows()
	for i := range rows {
		n := max(len(rows[i][0]), len(rows[i][1]))
		for j, entry := range rows[i] {
			if cap(entry) < n+more {
				entry = append(make(nat, 0, n+more), entry...)
			}
			rows[i][j] = entry.Extend(n)
		}
	}
	return rows
}
