package number

import (
	"math/bits"

	"example.com/dkss/internal/arith"
)

// A wordMatrix is a matrix whose entries fit a word.
type wordMatrix struct {
	entry [2][2]uint
	turns uint
}

// halfWord is the bound above which single words are reduced: just over the root of B.
const halfWord = 1 << (arith.W/2 + 1)

// reduceWords returns the steps that reduce two words above halfWord.
func reduceWords(a, b uint) wordMatrix {
	var m00, m01, m10, m11, turns uint = 1, 0, 0, 1, 0
	if a >= halfWord && b >= halfWord {
		if a-halfWord >= b {
			m01 = (a - halfWord) / b
			a, turns = a-m01*b, m01
		}
		for b-halfWord >= a {
			q := (b - halfWord) / a
			b, m00, m10, turns = b-q*a, m00+q*m01, m10+q*m11, turns-q
			if a-halfWord < b {
				break
			}
			q = (a - halfWord) / b
			a, m01, m11, turns = a-q*b, m01+q*m00, m11+q*m10, turns+q
		}
	}
	return wordMatrix{[2][2]uint{{m00, m01}, {m10, m11}}, turns}
}

// A double is a number of two words.
type double struct{ hi, lo uint }

// doubleAt returns the two words of x from a bit on, which may be up to W below the lowest.
func doubleAt(x nat, at int64) double {
	at += arith.W
	var w [3]uint
	for i := range w {
		if j := int(at/arith.W) + i - 1; j >= 0 && j < len(x) {
			w[i] = uint(x[j])
		}
	}
	s := uint(at % arith.W)
	return double{double{w[2], w[1]}.from(s), double{w[1], w[0]}.from(s)}
}

// from returns the word of x from bit s ≤ W on.
func (x double) from(s uint) uint { return x.lo>>s | x.hi<<(arith.W-s) }

// timesLess returns x·f − y·g modulo B².
func (x double) timesLess(f uint, y double, g uint) double {
	xh, xl := bits.Mul(x.lo, f)
	yh, yl := bits.Mul(y.lo, g)
	lo, borrow := bits.Sub(xl, yl, 0)
	return double{xh + x.hi*f - yh - y.hi*g - borrow, lo}
}

// reduceDoubles returns steps that keep two doubles above 2B: those of their top words, twice over.
func reduceDoubles(a, b double) (m wordMatrix) {
	first := reduceWords(a.hi, b.hi)
	f := &first.entry
	a, b = a.timesLess(f[1][1], b, f[0][1]), b.timesLess(f[0][0], a, f[1][0])
	s := uint(max(bits.Len(a.hi|b.hi), arith.W/2+1))
	second := reduceWords(a.from(s), b.from(s))
	for i := range 4 {
		m.entry[i/2][i%2] = f[i/2][0]*second.entry[0][i%2] + f[i/2][1]*second.entry[1][i%2]
	}
	m.turns = first.turns + second.turns
	return m
}

// wordSteps does the steps above B^s that the top two words show (Lehmer), appends them to m, and reports whether there are any.
func (e *euclid) wordSteps(s int, m *matrix) bool {
	at := max(max(e.v[0].BitLen(), e.v[1].BitLen())-2*arith.W, int64(s-1)*arith.W)
	w := reduceDoubles(doubleAt(e.v[0], at), doubleAt(e.v[1], at))
	if w.entry[0][1] == 0 && w.entry[1][0] == 0 {
		return false
	}
	n := e.words()
	old := [2]nat{e.v[0].Extend(n), e.v[1].Extend(n)}
	for i := range old {
		z := e.spare[i].Apart(n, nil, nil)
		arith.MulAdd(z, old[i], word(w.entry[1-i][1-i]), 0)
		arith.SubMul(z, old[1-i], word(w.entry[i][1-i]))
		e.v[i] = z.Trim()
	}
	if e.spare = old; m == nil {
		return true
	}
	for i, row := range m.entry {
		left, n := n-s, max(len(row[0]), len(row[1]))
		row = [2]nat{row[0].Extend(n), row[1].Extend(n)}
		for j := range row {
			z := m.spare[j].Roomy(n+1, left) // an entry gains the words that the numbers lose
			z[n] = arith.MulAdd(z, row[0], word(w.entry[0][j]), 0)
			z[n] += arith.AddMul(z, row[1], word(w.entry[1][j])) // the entries are below B/2
			m.entry[i][j] = z.Trim()
		}
		m.spare = row
	}
	m.turns += word(w.turns)
	return true
}
