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

// A trail is what the Jacobi symbol needs of all the steps so far, modulo B.
type trail struct {
	m10, m11 uint // the second row of their matrix
	turns    uint // the multiples taken from a, less those taken from b
}

func (t *trail) follow(w wordMatrix, turns uint) {
	*t = trail{t.m10*w.m00 + t.m11*w.m10, t.m10*w.m01 + t.m11*w.m11, t.turns + turns}
}

// A euclid is two numbers, which it owns, on their way down.
type euclid struct {
	*Calc
	v      [2]nat
	spare  [2]nat
	room   nat // for its last matrix
	trail  trail
	streak streak
	log    *stepLog // nil unless the quotients are wanted

	stopsShort bool // where a GCD in registers can take over
}

func (e *euclid) words() int { return max(len(e.v[0]), len(e.v[1])) }

// reduce reduces the numbers above B^s, and appends the steps to m.
//
// Unless waiting is nil, these are the top of longer numbers, and the caller will multiply its rows by m. Then the last
// few words are left to the caller's next half-GCD. Here they would take passes over all of the numbers and of m.
func (e *euclid) reduce(s int, m *matrix, waiting *matrixProduct) {
	longestEntry, slack := e.words()-s, 0
	if waiting != nil {
		slack = longestEntry / tuning.SlackShare
	}
	for most := min(e.words()-s, e.words()/2+1); min(len(e.v[0]), len(e.v[1])) > s+slack; {
		if waiting != nil && longest(m.entry[:]...) > longestEntry/4 { // not sooner, since a descent may end at once
			e.Calc = waiting.anticipate(e.Calc, longestEntry)
		}
		goal := s
		if k := min(most, 2*(e.words()-s), e.words()*3/4); k >= e.leastTop() {
			goal = e.words() - k/2
			e.reduceTop(k, m)
		} else {
			e.lehmerSteps(int64(s)*arith.W, m)
		}
		if e.words() > goal+slack && !e.step(s, m) { // a long quotient is in the way, or the end has come
			return
		}
	}
}

// reduceTop does the steps that the top k words show, and appends them to m. It reports whether there were any.
func (e *euclid) reduceTop(k int, m *matrix) bool {
	p, top := e.words()-k, euclid{Calc: e.Calc, log: e.log, streak: e.streak}
	size, entries := max(k, p+k/2)+2, 8*(k/2+4)
	buffer := scratch.Get(4*size + entries)
	defer buffer.Release()
	var low [2]nat
	for i, v := range e.v {
		memory := nat(buffer.Words[2*i*size:])
		top.v[i], top.spare[i] = memory[:0:size].Set(v[min(p, len(v)):]), memory[size:size:2*size]
		low[i] = v[:min(p, len(v))].Trim()
	}
	var steps matrix
	steps.setIdentity(buffer.Words[4*size:][:entries/2])
	steps.spare = quarters(buffer.Words[4*size+entries/2:])
	complement := low[1].Extend(p) // see join
	arith.Complement(complement)
	var earlier []row
	if m != nil && !m.isIdentity() {
		earlier = m.rows()
	}
	product := newMatrixProduct(row{complement.Trim(), low[0]}, earlier)
	defer product.release()

	top.reduce(k/2+1, &steps, &product)
	e.streak = top.streak
	if steps.isIdentity() {
		arith.Complement(complement) // which restores the number
		return false
	}
	e.join(&top, p, &product, &steps.entry, m)
	lowWord := func(i, j int) uint { return uint(steps.entry[i][j].Uint64()) }
	e.trail.follow(wordMatrix{lowWord(0, 0), lowWord(0, 1), lowWord(1, 0), lowWord(1, 1)}, top.trail.turns)
	return true
}

// join takes the p low words of the numbers through the steps f that their top has taken, puts the parts together, and appends f to m.
//
// With the complement B^p − 1 − low₁, the differences f₁₁·low₀ − f₀₁·low₁ and f₀₀·low₁ − f₁₀·low₀ become
// sums. They are then a row times f, as the rows of m·f are, so all of these share the transforms of f.
// product has those rows: first that of the low words, and then any of m.
func (e *euclid) join(top *euclid, p int, product *matrixProduct, f *[2]row, m *matrix) {
	results := [MaxPairs]row{top.spare}
	if product.n > 1 {
		copy(results[1:], m.spare[:])
	}
	results = product.times(e.Calc, results, f)
	if product.n > 1 {
		copy(m.spare[:], m.rows())
		copy(m.rows(), results[1:])
	} else if m != nil {
		m.set(f)
	}
	sums, shift := results[0], int64(p)*arith.W
	a := e.v[0].Lsh(top.v[0], shift)
	a = a.Add(a, sums[1])
	a = a.Add(a, f[0][1])
	a = a.Sub(a, sums[1].Lsh(f[0][1], shift))
	b := top.v[1].Add(top.v[1], f[0][0])
	b = e.v[1].Lsh(b, shift)
	b = b.Sub(b, sums[0])
	e.v = [2]nat{a, b.Sub(b, f[0][0])}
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
	e.record(i, q, m)
	large = large.Extend(max(len(large), s) + 1)
	arith.Increment(large[s:], 1)
	e.v[i] = large.Trim()
	return true
}

// record appends to m the step that has taken q times the other number from number i. q is in e.spare[1].
func (e *euclid) record(i int, q nat, m *matrix) {
	for r := range m.rows() {
		entry := &m.rows()[r]
		e.spare[0] = e.Mul(e.spare[0], q, entry[i])
		entry[1-i] = entry[1-i].Add(entry[1-i], e.spare[0])
	}
	e.spare[1] = q
	if i == 0 {
		e.trail.follow(wordMatrix{1, uint(q[0]), 0, 1}, uint(q[0]))
	} else {
		e.trail.follow(wordMatrix{1, 0, uint(q[0]), 1}, -uint(q[0]))
	}
	if e.log != nil {
		e.log.addStep(i, q)
	}
}
