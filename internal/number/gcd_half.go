package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Euclid's algorithm by halves (Möller, "On Schönhage's algorithm and subquadratic integer GCD computation", 2008).
// A step takes a multiple of the smaller of two numbers from the larger, and to reduce them above B^s is to step while both stay at least B^s.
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
	first int // 1 if only the second row is kept
	spare [2]nat
}

// newMatrix returns the identity. Its entries share the given memory, for as long as that has room.
func newMatrix(memory nat) *matrix {
	m := new(matrix)
	m.setIdentity(memory)
	return m
}

func (m *matrix) setIdentity(memory nat) {
	n := len(memory) / 4
	part := func(i int) nat { return memory[i*n:][:0:n] }
	m.entry = [2][2]nat{{append(part(0), 1), part(1)}, {part(2), append(part(3), 1)}}
}

// rows returns the rows that are kept, of which a nil m has none.
func (m *matrix) rows() [][2]nat {
	if m == nil {
		return nil
	}
	return m.entry[m.first:]
}

func (m *matrix) isIdentity() bool { return len(m.entry[0][1]) == 0 && len(m.entry[1][0]) == 0 }

// A trail is what the Jacobi symbol needs of all the steps so far, modulo B.
type trail struct {
	m10, m11 uint // the second row of their matrix
	turns    uint // the multiples taken from a, less those taken from b
}

func (t *trail) follow(w wordMatrix) {
	*t = trail{t.m10*w.m00 + t.m11*w.m10, t.m10*w.m01 + t.m11*w.m11, t.turns + w.turns}
}

// A euclid is two numbers, which it owns, on their way down.
type euclid struct {
	*Calc
	v     [2]nat
	spare [2]nat
	room  nat // for its last matrix
	trail trail

	stopsShort bool // where a GCD in registers can take over
}

func (e *euclid) words() int { return max(len(e.v[0]), len(e.v[1])) }

// pairs reports whether two jobs on products of the given length are best done side by side.
func (c *Calc) pairs(words int) bool {
	return words >= tuning.PairedWords && words < tuning.UnpairedWords && c.Budget.Helped()
}

func longest(x ...[2]nat) (words int) {
	for _, pair := range x {
		words = max(words, len(pair[0]), len(pair[1]))
	}
	return words
}

// sumsOfProducts returns the matrix x times the column y, in z's memory.
func (e *euclid) sumsOfProducts(z [2]nat, x [2][2]nat, y [2]nat) [2]nat {
	if e.pairs(longest(x[:]...) + longest(y)) {
		return e.rowsSideBySide(z, x, y)
	}
	e.timesColumn(z[:], x[:], y)
	return z
}

func (c *Calc) rowsSideBySide(z [2]nat, x [2][2]nat, y [2]nat) [2]nat {
	c.Each(tuning.UnpairedWords, 2, func(c *Calc, i int) { c.timesColumn(z[i:i+1], x[i:i+1], y) })
	return z
}

// timesColumn sets each z to a row of x times the column y.
func (c *Calc) timesColumn(z []nat, x [][2]nat, y [2]nat) {
	xWords := longest(x...)
	pair := c.Pair(y, xWords, c.Budget)
	if pair != nil {
		defer pair.Release()
	}
	for i, row := range x {
		if pair != nil && longest(row) > 0 {
			z[i] = z[i].Room(xWords + longest(y) + 1)
			if pair.Sum(z[i], row) {
				z[i] = z[i].Trim()
				continue
			}
		}
		z[i] = c.sumOfProducts(z[i], row, y)
	}
}

// sumOfProducts returns x₀·y₀ + x₁·y₁ in z's memory.
func (c *Calc) sumOfProducts(z nat, x, y [2]nat) nat {
	spare := scratch.Get(len(x[1]) + len(y[1]))
	defer spare.Release()
	z = c.Mul(z, x[0], y[0])
	return z.Add(z, c.Mul(spare.Words, x[1], y[1]))
}

// follow appends the steps of next to m, which may be nil.
func (e *euclid) follow(m, next *matrix) {
	switch {
	case m == nil:
	case m.isIdentity():
		*m = *next
	default:
		m.spare, m.entry = m.entry[0], e.matrixProduct(m.spare, m.entry, next.entry)
	}
}

// matrixProduct returns a·b, with its first column in z's memory.
func (c *Calc) matrixProduct(z [2]nat, a, b [2][2]nat) [2][2]nat {
	columns, words := [2][2]nat{z}, 0
	if c.pairs(longest(a[:]...) + longest(b[:]...)) {
		words = tuning.UnpairedWords
	}
	c.Each(words, 2, func(c *Calc, j int) { c.timesColumn(columns[j][:], a[:], [2]nat{b[0][j], b[1][j]}) })
	return [2][2]nat{{columns[0][0], columns[1][0]}, {columns[0][1], columns[1][1]}}
}

// reduce reduces the numbers above B^s, and appends the steps to m.
func (e *euclid) reduce(s int, m *matrix) {
	for most := e.words() - s; min(len(e.v[0]), len(e.v[1])) > s; {
		if k := min(most, 2*(e.words()-s)); k >= tuning.Current.HalfGCD {
			e.follow(m, e.reduceTop(k))
		} else {
			e.wordSteps(s, m)
		}
		if !e.step(s, m) {
			return
		}
	}
}

// reduceTop does and returns the steps that the top k words show.
func (e *euclid) reduceTop(k int) *matrix {
	p, m, top := e.words()-k, newMatrix(make(nat, 2*k+4)), euclid{Calc: e.Calc}
	size := max(k, p+k/2) + 2
	buffer := scratch.Get(4 * size)
	defer buffer.Release()
	var low [2]nat
	for i, v := range e.v {
		memory := nat(buffer.Words[2*i*size:])
		top.v[i], top.spare[i] = memory[:0:size].Set(v[min(p, len(v)):]), memory[size:size:2*size]
		low[i] = v[:min(p, len(v))].Trim()
	}
	top.reduce(k/2+1, m)
	if !m.isIdentity() {
		e.join(&top, p, low, m)
		low := func(i, j int) uint { return uint(m.entry[i][j].Uint64()) }
		e.trail.follow(wordMatrix{low(0, 0), low(0, 1), low(1, 0), low(1, 1), top.trail.turns})
	}
	return m
}

// join takes the p low words of the numbers through the steps that their top has taken, and puts the parts together.
// With the complement B^p − 1 − low₁, the differences m₁₁·low₀ − m₀₁·low₁ and m₀₀·low₁ − m₁₀·low₀ become sums.
func (e *euclid) join(top *euclid, p int, low [2]nat, m *matrix) {
	complement := low[1].Extend(p)
	arith.Complement(complement)
	f, shift := &m.entry, int64(p)*arith.W
	sums := e.sumsOfProducts(top.spare, [2][2]nat{{f[1][1], f[0][1]}, {f[1][0], f[0][0]}}, [2]nat{low[0], complement.Trim()})
	a := e.v[0].Lsh(top.v[0], shift)
	a = a.Add(a.Add(a, sums[0]), f[0][1])
	a = a.Sub(a, sums[0].Lsh(f[0][1], shift))
	b := e.v[1].Lsh(top.v[1].Add(top.v[1], f[0][0]), shift)
	e.v = [2]nat{a, b.Sub(b.Sub(b, sums[1]), f[0][0])}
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
	q, large := e.QuoRem(e.spare[1], large, large.Trim(), small)
	for row := range m.rows() {
		entry := &m.rows()[row]
		e.spare[0] = e.Mul(e.spare[0], q, entry[i])
		entry[1-i] = entry[1-i].Add(entry[1-i], e.spare[0])
	}
	e.spare[1] = q
	if i == 0 {
		e.trail.follow(wordMatrix{1, uint(q[0]), 0, 1, uint(q[0])})
	} else {
		e.trail.follow(wordMatrix{1, 0, uint(q[0]), 1, -uint(q[0])})
	}
	large = large.Extend(max(len(large), s) + 1)
	arith.Increment(large[s:], 1)
	e.v[i] = large.Trim()
	return true
}
