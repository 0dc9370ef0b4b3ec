// Package wraps finds a number from its remainders modulo several B^L − 1, in linear time.
//
// Cut the words into chunks, and let x be the weight of one. A number is then a polynomial in
// x, and each modulus is xⁿ − 1 for some n. The moduli have a factor in common, x^e − 1. What is left of each,
//
//	F = (xⁿ − 1)/(1 − x^e) = −(1 + x^e + x^2e + … + x^(n−e)),
//
// has an inverse modulo the others, and it takes only sums to multiply or divide by it. So
// the Chinese remainder theorem, in the form of Garner ("The residue number system", 1959), gives the number as
//
//	t₀ + F₀·(t₁ + F₁·(t₂ + … + F_last·κ)).
//
// Each t is found from a remainder and the t before it. No coefficient is reduced on the way, so the sum
// is off by a small multiple of all the F. The lowest words of the number, which are known, give that κ.
//
// Sums act on each word of the chunks by itself, but for carries. So a goroutine takes one
// column, which is the same few words of every chunk, through all of this in its cache:
//
//	          chunk 0       chunk 1       chunk 2
//	words   │ a  b  c  d  │ a  b  c  d  │ a  b  c  d  │ …      four columns, a to d
package wraps

import (
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

type nat = natural.Nat

const (
	// MaxModuli is the most for which the guard words are proved to be enough. A division by an earlier modulus sums at most 128 terms
	// whose total is 0, so no partial sum passes 64 of them, and a product by one sums at most 128. TestGuardWordsHoldEveryJoin
	// follows these magnitudes through the planner's sets of moduli, and finds them under 2^120.
	MaxModuli = 8

	// GuardWords follow each coefficient of a column, and hold its sign and what it has grown by.
	GuardWords = 128 / arith.W

	columnWords = 128
)

// A Modulus is xⁿ − 1. Its e is the greatest common divisor of its n with that of each modulus before it,
// and divides the e of those. The quotient n/e is at most 128.
type Modulus struct{ N, E int }

// A Basis is some moduli, and the words in a chunk: a power of two, and at least 4·GuardWords.
type Basis struct {
	Chunk  int
	Moduli []Modulus
}

// Words returns the length of the longest number that b determines.
func (b Basis) Words() (words int) {
	for _, m := range b.Moduli {
		words += (m.N - m.E) * b.Chunk
	}
	return words
}

func (b Basis) width() int { return min(b.Chunk, columnWords) }

// coefficients returns how many a column has: those of each remainder, and κ.
func (b Basis) coefficients() int {
	n := 1
	for _, m := range b.Moduli {
		n += m.N
	}
	return n
}

func (b Basis) longest() int {
	return slices.MaxFunc(b.Moduli, func(a, b Modulus) int { return a.N - b.N }).N
}

// layOut takes the memory of a join.
func (j *join) layOut(l *scratch.Layout, workers int) {
	j.guards = scratch.Take[arith.Word](l, int64(j.Words()/j.width()*GuardWords))
	for i := range workers {
		j.memory[i] = scratch.Take[arith.Word](l, int64((j.coefficients()+j.longest())*(j.width()+GuardWords)))
	}
}

// Scratch returns the bytes that Join borrows.
func (b Basis) Scratch(workers int) int64 {
	var l scratch.Layout
	(&join{Basis: b, memory: make([]nat, workers)}).layOut(&l, workers)
	return l.Bytes + scratch.Align
}

// A join is one call of Join.
type join struct {
	Basis
	z          nat
	remainders []nat
	low        [GuardWords]arith.Word
	guards     nat   // of each run of z that a column has written
	memory     []nat // of each worker
}

// Join sets z to the number that has the given remainders and lowest words. It has at most b.Words() words.
// A remainder has all the words of its modulus, and may lie in z at the start of a chunk.
func (b Basis) Join(z nat, remainders []nat, low [GuardWords]arith.Word, budget team.Budget) {
	t := &team.Team{Budget: budget}
	t.Workers = budget.Affordable(budget.WorkersFor(len(z)), func(n int) float64 { return float64(b.Scratch(n)) })
	j, l := &join{Basis: b, z: z, remainders: remainders, low: low, memory: make([]nat, t.Workers)}, scratch.Layout{}
	j.layOut(&l, t.Workers)
	l.BorrowFrom(budget.Spare)
	j.layOut(&l, t.Workers)
	defer l.Buffer.Release()

	t.Begin()
	defer t.End()
	team.Each(t, j, 0, b.Chunk/b.width(), (*join).column)
	if !t.Cancelled() {
		j.addGuards()
	}
}

// column takes one column from the remainders to z.
func (j *join) column(task team.Task) {
	width, at := j.width(), task.Index*j.width()
	all := polynomial{j.memory[task.Worker], width + GuardWords}
	rest, spare := all.from(j.longest()), all

	// Each t is held as (1 − x^e)·t modulo xⁿ − 1, which is the same for all t that agree modulo F.
	var terms [MaxModuli]polynomial
	for i, m := range j.Moduli {
		t, d := rest.first(m.N), spare.first(m.N)
		terms[i], rest = rest, rest.from(m.N)
		for k := range m.N {
			clear(d.at(k)[copy(d.at(k), j.remainders[i][k*j.Chunk+at:][:width]):])
		}
		for k, earlier := range j.Moduli[:i] { // d = (d − tₖ)/Fₖ
			t.setDifferences(d, earlier.E)
			t.subtractWrapped(terms[k].first(earlier.N))
			d.setQuotient(t, earlier.N, m.E)
		}
		t.setDifferences(d, m.E)
	}
	clear(rest.at(0))
	if task.Index == 0 {
		j.setKappa(rest.at(0), terms[:len(j.Moduli)])
	}

	degree := 0
	for i, m := range slices.Backward(j.Moduli) {
		terms[i].first(m.N + degree + 1).hornerStep(m)
		degree += m.N - m.E
	}
	for k := 0; k*j.Chunk+at < len(j.z); k++ {
		c, start := terms[0].at(k), k*j.Chunk+at
		copy(j.z[start:], c[:width])
		copy(j.guards[start/width*GuardWords:], c[width:])
	}
}

// setKappa sets z to the κ that makes the lowest words right. The constant term of each F is −1.
func (j *join) setKappa(z nat, terms []polynomial) {
	kappa := z[:copy(z, j.low[:])]
	for _, t := range terms {
		arith.Sub(kappa, t.at(0)[:GuardWords], kappa)
	}
	if negative(kappa) {
		arith.Complement(z[GuardWords:])
	}
}

func negative(x nat) bool { return x[len(x)-1]>>(arith.W-1) == 1 }

// addGuards adds the guard words of each run to the next run. No carry goes further
// than that by itself, or sums of both signs could each ripple through all of z.
func (j *join) addGuards() {
	var carry, borrow arith.Word
	for at, guards := j.width(), j.guards; at < len(j.z); at, guards = at+j.width(), guards[GuardWords:] {
		run, guard := j.z[at:min(at+j.width(), len(j.z))], guards[:GuardWords]
		arith.Increment(guard, carry)
		arith.Decrement(guard, borrow)
		n := min(len(run), GuardWords)
		c := arith.Add(run, run[:n], guard[:n])
		if negative(guard) {
			carry, borrow = 0, arith.Decrement(run[n:], 1-c)
		} else {
			carry, borrow = arith.Increment(run[n:], c), 0
		}
	}
}
