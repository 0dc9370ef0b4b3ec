// Package number is the arithmetic that is built on products: division, roots, powers and the like.
//
// A file's name starts with its family: divide, power, gcd, prime, root or tree. divide.go and power.go open with a map of theirs.
package number

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

type (
	nat  = natural.Nat
	word = big.Word
)

// Products is all that this package and those above it need of the pipeline.
type Products interface {
	// Whole sets z = x·y. Neither operand is empty, and z has len(x) + len(y) words that overlap neither.
	Whole(z, x, y nat, b team.Budget)

	// Transform prepares products of one number with others. It returns nil if whole products are as good.
	Transform(use Use, b team.Budget) Transform

	// Pair makes room for the transforms of two numbers of up to keptWords, for sums of their products with
	// others of up to xWords. The given number of pairs will share those. It returns nil if whole products are as good.
	Pair(keptWords, xWords, pairs int, b team.Budget) Pair

	// Sums sets z[i] = x₀·a + x₁·b for the numbers a and b of each pair i that is not nil. There is at least one, all were made
	// for the same lengths, and z[i] has keptWords + xWords + 1 words. Like Transform.Times, it may refuse.
	Sums(z [MaxPairs]nat, x [2]nat, pairs [MaxPairs]Pair, b team.Budget) bool
}

// A Use says what a Transform is for.
type Use struct {
	XWords, YWords int // at most
	Times          int // about how many products there will be

	// Wrap, unless it is 0, lets them be taken modulo B^L − 1 for an L of at least that. With Patch, L
	// may be down to half of that, at the price of a product of two numbers of the missing length.
	Wrap  int
	Patch bool

	// Unwanted low words of each product may be left as anything, and then the rest may be short by one.
	Unwanted int
}

// A Transform multiplies by one number.
type Transform interface {
	Wrap() int // L, or 0
	// Times needs the same y each time. z has L words, or if there is no L those of the whole product.
	// It does nothing if memory has since become too short for it, and reports whether it has multiplied.
	Times(z, x, y nat) bool
	Release()
}

// A Pair holds the transforms of two numbers.
type Pair interface {
	Keep(factors [2]nat, b team.Budget) // must have returned before Sums is called
	Bytes() int64
	Release()
}

// MaxPairs is the most sums that share the transforms of x: those for the two rows of a matrix, and for one more.
const MaxPairs = 3

// A Calc computes within a budget.
type Calc struct {
	Products
	Budget team.Budget
}

// Plain computes on Karatsuba's products alone. It keeps no transform, and starts no goroutine.
var Plain = &Calc{karatsubaProducts{}, team.Budget{Workers: 1}}

type karatsubaProducts struct{}

func (karatsubaProducts) Whole(z, x, y nat, _ team.Budget) { natural.Karatsuba(z, x, y) }

func (karatsubaProducts) Transform(Use, team.Budget) Transform { return nil }
func (karatsubaProducts) Pair(int, int, int, team.Budget) Pair { return nil }

func (karatsubaProducts) Sums([MaxPairs]nat, [2]nat, [MaxPairs]Pair, team.Budget) bool { return false }

// Open starts an operation on numbers of the given length, which holds some words beside the scratch
// of its products; see team.Budget.Open. It needs a deferred Close of its result.
func (c *Calc) Open(words, held int) *Calc {
	if c.Budget.WorthOpening(words) {
		return &Calc{c.Products, c.Budget.Lean(words, held).Open()}
	}
	c.Budget.Reopen()
	return c
}

func (c *Calc) Close() { c.Budget.Close() }

// whole is Whole within c's budget, but short products go straight to their kernels.
func (c *Calc) whole(z, x, y nat) {
	if len(y) <= len(x) && len(x) <= arith.MaxStraight {
		natural.Schoolbook(z, x, y)
	} else {
		c.Whole(z, x, y, c.Budget)
	}
}

// Part is Whole for the given number of low words of z, of which the unwanted lowest are as in a Use.
func (c *Calc) Part(z, x, y nat, words, unwanted int) {
	x, y = x[:min(len(x), words)], y[:min(len(y), words)]
	z = z[:len(x)+len(y)]
	if !natural.Part(z[:min(len(z), words)], x, y, unwanted) {
		c.whole(z, x, y)
	}
}

// Parts returns into how many parts, a power of two, to cut a job on the given number of words, for Each. There are
// several for each worker if the shares would not be even, or if they are so many and long that one may fall far behind.
func (c *Calc) Parts(words int) int {
	workers := c.Budget.WorkersFor(words)
	if workers&(workers-1) == 0 && (workers <= 2 || words/workers < tuning.LongShare) {
		return workers
	}
	return 4 << bits.Len(uint(workers-1))
}

// Each does the parts of a job on the given number of words side by side, each with a share of the budget.
func (c *Calc) Each(words, parts int, do func(c *Calc, part int)) {
	t := &team.Team{Budget: c.Budget}
	t.Workers = min(parts, c.Budget.WorkersFor(words))
	if t.Workers == 1 {
		for part := range parts {
			do(c, part)
		}
		return
	}
	share := &Calc{c.Products, c.Budget.Share(t.Workers)}
	t.Begin()
	defer t.End()
	team.Each(t, share, 0, parts, func(c *Calc, task team.Task) { do(c, task.Index) })
}

// Mul returns x·y, in z's memory if that is apart from both.
func (c *Calc) Mul(z, x, y nat) nat {
	if len(x) == 0 || len(y) == 0 {
		return z[:0]
	}
	z = z.RoomForProduct(x, y)
	c.whole(z, x, y)
	return z.Trim()
}
