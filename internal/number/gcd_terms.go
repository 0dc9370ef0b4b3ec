package number

import (
	"example.com/dkss/internal/arith"
)

// The quotients of Euclid's algorithm are the terms of a continued fraction. The half-GCD's steps may stop short
// of a quotient, so a term is the sum of neighbouring steps that take from the same number.

// A stepLog lists steps in their order.
type stepLog struct {
	runs []stepRun
	long []nat // the multiples of the runs that are one step
}

// A stepRun is the steps that take the pair of words (a, b) down to (1, 1). If
// a is 0, it is one step instead, which takes the next long multiple from number b.
type stepRun struct{ a, b uint }

func (l *stepLog) addRun(w wordMatrix) {
	l.runs = append(l.runs, stepRun{w.m00 + w.m01, w.m10 + w.m11})
}

func (l *stepLog) addStep(i int, q nat) {
	l.runs = append(l.runs, stepRun{0, uint(i)})
	l.long = append(l.long, nat(nil).Set(q))
}

// An expansion turns steps into terms.
type expansion struct {
	yield func(term nat) bool
	side  int // the number that the latest step took from
	term  nat // the sum of such steps that is not yet yielded
}

// add takes one more step, and reports whether more terms are wanted.
func (x *expansion) add(side int, q nat) bool {
	if side == x.side && len(x.term) > 0 {
		x.term = x.term.Add(x.term, q)
		return true
	}
	more := x.flush()
	x.side, x.term = side, append(x.term, q...)
	return more
}

// flush yields the term in hand, if there is one.
func (x *expansion) flush() bool {
	term := x.term
	x.term = term[:0]
	return len(term) == 0 || x.yield(term)
}

// addRun is add for each step that takes the words a ≠ b down to 1.
func (x *expansion) addRun(a, b uint) bool {
	side := 0
	if a < b {
		a, b, side = b, a, 1
	}
	q := (a - 1) / b
	if !x.add(side, nat{word(q)}) {
		return false
	}
	// The later steps take turns, so each of them ends a term.
	term := x.term
	for a, b = b, a-q*b; a > 1; a, b = b, a-q*b {
		if !x.yield(term) {
			return false
		}
		q = (a - 1) / b
		term, side = term[:1], 1-side
		term[0] = word(q)
	}
	x.term, x.side = term, side
	return true
}

// addAll is add for each step of a log.
func (x *expansion) addAll(l *stepLog) bool {
	more, long := true, l.long
	for i := 0; i < len(l.runs) && more; i++ {
		if run := l.runs[i]; run.a == 0 {
			more, long = x.add(int(run.b), long[0]), long[1:]
		} else {
			more = x.addRun(run.a, run.b)
		}
	}
	return more
}

// Terms yields the quotients of Euclid's algorithm on a > b > 0, which it overwrites. A term is
// valid until yield returns. While yield runs, no scratch is on loan and no helper is hired.
func (c *Calc) Terms(a, b nat, yield func(term nat) bool) {
	var log stepLog
	e, x := euclid{Calc: c, v: [2]nat{a, b}, log: &log}, expansion{yield: yield}
	// The first rounds are short, so that the first terms come after a few passes over the numbers.
	for k := 6; e.round(k); k = min(8*k, e.words()) {
		if !x.addAll(&log) {
			return
		}
		if e.v[x.side].Less(e.v[1-x.side]) && !x.flush() {
			return
		}
		log = stepLog{log.runs[:0], nil}
	}
	// Both numbers are now the GCD, so the last quotient is 1 more than its steps.
	if x.addAll(&log) && x.add(x.side, nat{1}) {
		x.flush()
	}
}

// round does some steps, from up to k top words. It reports whether the numbers still differ.
func (e *euclid) round(k int) bool {
	c := e.Calc
	e.Calc = c.Open(euclidWeight*min(k, e.words()), 10*e.words())
	defer func() {
		e.Close()
		e.Calc = c
	}()
	before := len(e.log.runs)
	if e.words() >= e.longGCD() {
		e.reduceTop(min(k, e.topWords(0)), nil)
	} else {
		e.lehmerSteps(0, nil)
	}
	if len(e.log.runs) == before {
		e.step(0, nil)
	}
	return arith.Cmp(e.v[0], e.v[1]) != 0
}
