package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// Euclid's algorithm by halves, in Möller's form. A step takes a multiple of the smaller of two
// numbers from the larger, and to reduce them above B^s is to step while both stay at least B^s.
// The steps make a matrix M with no negative entry and determinant 1:
//
//	(a; b) before = M·(a; b) after.
//
// If numbers of k words are reduced above B^s for an s > k/2, the entries are below B^(k−s). So
// the same steps are right for any numbers that start with those k words, and with p further
// words they leave those above B^(p+s−1).

// A matrix is a run of steps.
type matrix struct {
	entry [2][2]nat
	turns word // the multiples taken from a, less those taken from b, modulo B
	spare [2]nat
}

func newMatrix() *matrix { return &matrix{entry: [2][2]nat{{{1}, nil}, {nil, {1}}}} }

func (m *matrix) isIdentity() bool { return len(m.entry[0][1]) == 0 && len(m.entry[1][0]) == 0 }

// A euclid is two numbers, which it owns, on their way down.
type euclid struct {
	*Calc
	v     [2]nat
	spare [2]nat
}

func (e *euclid) words() int { return max(len(e.v[0]), len(e.v[1])) }

// sumOfProducts returns x0·y0 + x1·y1 in z.
func (e *euclid) sumOfProducts(z, x0, y0, x1, y1 nat) nat {
	z, e.spare[0] = e.Mul(z, x0, y0), e.Mul(e.spare[0], x1, y1)
	return z.Add(z, e.spare[0])
}

// follow appends the steps of next to m, which may be nil.
func (e *euclid) follow(m, next *matrix) {
	switch {
	case m == nil:
	case m.isIdentity():
		*m = *next
	default:
		for i, row := range m.entry {
			for j := range row {
				m.entry[i][j] = e.sumOfProducts(m.spare[j], row[0], next.entry[0][j], row[1], next.entry[1][j])
			}
			m.spare = row
		}
		m.turns += next.turns
	}
}

// reduce reduces the numbers above B^s, and appends the steps to m.
func (e *euclid) reduce(s int, m *matrix) {
	for most := e.words() - s; min(len(e.v[0]), len(e.v[1])) > s; {
		if k := min(most, 2*(e.words()-s)); k >= tuning.Current.HalfGCD {
			e.follow(m, e.reduceTop(k))
		} else if e.wordSteps(s, m) {
			continue
		}
		if !e.step(s, m) {
			return
		}
	}
}

// reduceTop does and returns the steps that the top k words show.
func (e *euclid) reduceTop(k int) *matrix {
	p, m, top := e.words()-k, newMatrix(), euclid{Calc: e.Calc}
	var low [2]nat
	for i, v := range e.v {
		top.v[i], low[i] = nat(nil).Set(v[min(p, len(v)):]), v[:min(p, len(v))].Trim()
	}
	if top.reduce(k/2+1, m); m.isIdentity() {
		return m
	}
	for i := range e.v {
		z := e.spare[i].Lsh(top.v[i], int64(p)*arith.W)
		product := e.Mul(top.v[i], m.entry[1-i][1-i], low[i])
		z = z.Add(z, product)
		e.spare[i] = z.Sub(z, e.Mul(product, m.entry[i][1-i], low[1-i]))
	}
	e.v, e.spare = e.spare, e.v
	return m
}

// step does one step by division, and reports whether there was room for one.
func (e *euclid) step(s int, m *matrix) bool {
	i := (1 - arith.Cmp(e.v[0], e.v[1])) / 2 // the larger
	large, small := e.v[i], e.v[1-i]
	arith.Decrement(large[s:], 1)
	if arith.Cmp(large, small) < 0 {
		arith.Increment(large[s:], 1)
		return false
	}
	var q nat
	if m == nil {
		large = e.Rem(large, large.Trim(), small)
	} else {
		q, large = e.QuoRem(e.spare[1], large, large.Trim(), small)
		for row := range m.entry {
			e.spare[0] = e.Mul(e.spare[0], q, m.entry[row][i])
			m.entry[row][1-i] = m.entry[row][1-i].Add(m.entry[row][1-i], e.spare[0])
		}
		m.turns += q[0] * word(1-2*i)
		e.spare[1] = q
	}
	large = large.Extend(max(len(large), s) + 1)
	arith.Increment(large[s:], 1)
	e.v[i] = large.Trim()
	return true
}
