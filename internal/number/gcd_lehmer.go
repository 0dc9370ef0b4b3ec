package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// Lehmer's method ("Euclid's algorithm for large numbers", 1938): the steps that the top two words of the numbers
// show are found on those words alone, and then applied to the whole numbers in one pass.

// A wordMatrix is a run of steps whose entries fit a word.
type wordMatrix struct {
	m00, m01, m10, m11 uint
	turns              uint // as in a trail
}

// halfWord is the bound above which single words are reduced: just over the root of B.
const halfWord = 1 << (arith.W/2 + 1)

// reduceWords returns the steps that reduce two words above a bound. Each division waits only for the
// remainder of the one before. The last one goes too far, so it takes one multiple fewer.
func reduceWords(a, b, bound uint) wordMatrix {
	var m00, m01, m10, m11, turns uint = 1, 0, 0, 1, 0
	if a < bound || b < bound {
		return wordMatrix{m00, m01, m10, m11, turns}
	}
	for {
		if a >= b {
			q := a / b
			a %= b
			if a < bound {
				q--
				return wordMatrix{m00, m01 + q*m00, m10, m11 + q*m10, turns + q}
			}
			m01, m11, turns = m01+q*m00, m11+q*m10, turns+q
		}
		q := b / a
		b %= a
		if b < bound {
			q--
			return wordMatrix{m00 + q*m01, m01, m10 + q*m11, m11, turns - q}
		}
		m00, m10, turns = m00+q*m01, m10+q*m11, turns-q
	}
}

// reduceDoubles returns steps that keep two doubles above 2B: those of their top words, twice over.
func reduceDoubles(a, b double) wordMatrix {
	f := reduceWords(a.hi, b.hi, halfWord)
	a, b = a.timesLess(f.m11, b, f.m01), b.timesLess(f.m00, a, f.m10)
	s := uint(max(bits.Len(a.hi|b.hi), arith.W/2+1))
	g := reduceWords(a.from(s), b.from(s), halfWord)
	return wordMatrix{
		f.m00*g.m00 + f.m01*g.m10, f.m00*g.m01 + f.m01*g.m11,
		f.m10*g.m00 + f.m11*g.m10, f.m10*g.m01 + f.m11*g.m11, f.turns + g.turns,
	}
}

// wordSteps does steps above 2^floor for as long as the top words show any, and appends them to m.
func (e *euclid) wordSteps(floor int64, m *matrix) {
	n := e.words()
	a, b := e.v[0].Extend(n), e.v[1].Extend(n)
	rows := m.padded(n - int(floor/arith.W))
	for n > 2 || !e.stopsShort {
		var w wordMatrix
		if top := uint(a[n-1] | b[n-1]); n == 1 && top < 1<<(arith.W-1) { // these steps are the last
			w = reduceWords(uint(a[0]), uint(b[0]), 1<<floor)
		} else {
			at := max(int64(n-2)*arith.W-int64(bits.LeadingZeros(top)), floor-arith.W)
			w = reduceDoubles(doubleAt(a[:n], at), doubleAt(b[:n], at))
		}
		if w.m01|w.m10 == 0 {
			break
		}
		inverse := arith.Matrix{{word(w.m11), word(w.m01)}, {word(w.m10), word(w.m00)}}
		inverse.Differences(a[:n], b[:n])
		if a[n-1]|b[n-1] == 0 {
			n--
		}
		e.trail.follow(w)
		if e.log != nil {
			e.log.addRun(w)
		}
		for i := range rows {
			row, transpose := &rows[i], arith.Matrix{{word(w.m00), word(w.m10)}, {word(w.m01), word(w.m11)}}
			if carry := transpose.Sums(row[0], row[1]); carry[0]|carry[1] != 0 {
				row[0], row[1] = append(row[0], carry[0]), append(row[1], carry[1])
			}
		}
	}
	e.v = [2]nat{a[:n].Trim(), b[:n].Trim()}
	for i, row := range rows {
		rows[i] = [2]nat{row[0].Trim(), row[1].Trim()}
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
