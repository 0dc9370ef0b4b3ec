package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
)

// The linear work between products is a few hundredths of an operation. On many processors it would
// be a good part of it. So these functions of package arith cut a long vector into runs, one for each goroutine.

// leastRun repays handing it to another goroutine.
const leastRun = scratch.CopiedWords + 1

func (c *Calc) runs(words int) int {
	if words < 2*leastRun {
		return 1
	}
	return min(c.Budget.WorkersFor(words), words/leastRun)
}

// inParallel reports whether work on the words of x, and as many of z, is to be cut into runs.
func (c *Calc) inParallel(z, x nat) bool {
	return len(x) > 2*leastRun && c.canShare(z, x)
}

func (c *Calc) canShare(z, x nat) bool {
	return c.runs(len(x)) > 1 && !scratch.MayMove(z[:min(len(z), len(x))]) && !scratch.MayMove(x)
}

// A runFunc works on the same words of three vectors, and returns a carry.
type runFunc func(z, x, y []word) word

// inRuns applies do to each run of len(y) words. It then takes each carry into the next run, and returns the last.
func (c *Calc) inRuns(z, x, y nat, do runFunc, carryInto func(z []word, c word) word) (carry word) {
	a, b, d := scratch.Unseen(z[:len(y)]), scratch.Unseen(x), scratch.Unseen(y)
	carries := make(nat, c.runs(len(y)))
	size := natural.CeilDiv(len(y), len(carries))
	c.Each(len(y), len(carries), func(_ *Calc, i int) {
		from, to := i*size, min((i+1)*size, len(d))
		carries[i] = do(a[from:to], b[from:to], d[from:to])
	})
	for i := 0; i < len(carries) && carryInto != nil; i++ {
		carry = carries[i] + carryInto(a[i*size:min((i+1)*size, len(a))], carry)
	}
	return carry
}

// Add adds x to z, which is no shorter, and returns the carry.
func (c *Calc) Add(z, x nat) word {
	if !c.inParallel(z, x) {
		return arith.Add(z, z, x)
	}
	return arith.Increment(z[len(x):], c.inRuns(z, z, x, arith.Add, arith.Increment))
}

// sub is Add for z − x.
func (c *Calc) sub(z, x nat) word {
	if !c.inParallel(z, x) {
		return arith.Sub(z, z, x)
	}
	return arith.Decrement(z[len(x):], c.inRuns(z, z, x, arith.Sub, arith.Decrement))
}

// subMul takes x·y from the low words of z, and returns the word above those.
func (c *Calc) subMul(z, x nat, y word) word {
	if !c.inParallel(z, x) {
		return arith.SubMul(z, x, y)
	}
	return c.inRuns(z, x, x, func(z, x, _ []word) word { return arith.SubMul(z, x, y) }, arith.Decrement)
}

// Copy needs vectors that do not overlap.
func (c *Calc) Copy(z, x nat) {
	if !c.inParallel(z, x) {
		arith.Copy(z, x)
		return
	}
	c.inRuns(z, x, x, func(z, x, _ []word) word { arith.Copy(z, x); return 0 }, nil)
}

// Set returns a copy of x in z, which does not overlap it.
func (c *Calc) Set(z, x nat) nat {
	z = z.Room(len(x))
	c.Copy(z, x)
	return z
}

func (c *Calc) Clear(z nat) {
	if !c.inParallel(z, z) {
		arith.Clear(z)
		return
	}
	c.inRuns(z, z, z, func(z, _, _ []word) word { arith.Clear(z); return 0 }, nil)
}

func (c *Calc) complement(z nat) {
	if !c.inParallel(z, z) {
		arith.Complement(z)
		return
	}
	c.inRuns(z, z, z, func(z, _, _ []word) word { arith.Complement(z); return 0 }, nil)
}

// lsh needs vectors that do not overlap.
func (c *Calc) lsh(z, x nat, s uint) word {
	if !c.inParallel(z, x) {
		return arith.Lsh(z, x, s)
	}
	return c.inRuns(z, x, x, func(z, x, _ []word) word { return arith.Lsh(z, x, s) }, arith.Increment)
}

// rsh needs vectors that do not overlap.
func (c *Calc) rsh(z, x nat, s uint) {
	if !c.inParallel(z, x) {
		arith.Rsh(z, x, s)
		return
	}
	c.inRuns(z, x, x[1:], func(z, x, next []word) word {
		arith.Rsh(z, x, s)
		z[len(z)-1] |= next[len(next)-1] << (arith.W - s)
		return 0
	}, nil)
	z[len(x)-1] = x[len(x)-1] >> s
}

// shifted returns x·2^n in z, which does not overlap it.
func (c *Calc) shifted(z, x nat, n int64) nat {
	if n < 0 {
		x = x[min(-n/arith.W, int64(len(x))):]
		z = z.Room(len(x))
		c.rsh(z, x, uint(-n%arith.W))
		return z.Trim()
	}
	natural.CheckSize(x.BitLen() + n)
	whole := int(n / arith.W)
	z = z.Room(whole + len(x) + 1)
	c.Clear(z[:whole])
	z[len(z)-1] = c.lsh(z[whole:], x, uint(n%arith.W))
	return z.Trim()
}
