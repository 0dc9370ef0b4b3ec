package number

import (
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A long number divided by a much shorter one is a chain of short steps, none of which is worth sharing. So x is
// cut into parts of L words, and each goroutine reduces one. With B^L modulo y, those remainders give the true one at each cut.
// From there the parts of the quotient are found side by side.
//
// The highest part gives its quotient in the first round, and the lowest needs only the second. So with the
// quotient, P goroutines take P + 1 parts and gain (P + 1)/2 times. Without it they gain P times.
//
// In a busy program no helper may come. A goroutine that finds the part above its own finished therefore
// goes on from that remainder, and so the caller alone does no work twice.

// partWorkers returns how many goroutines divide x by y in parts. One means that they do not.
func (c *Calc) partWorkers(xWords, yWords int) int {
	workers := c.Budget.WorkersFor(xWords / natural.CeilDiv(tuning.DivisorAsProduct, yWords))
	// Joining the remainders is serial. It takes two steps for each part, and B^L takes some twenty.
	worthJoining := int(math.Sqrt(float64(max(0, xWords/yWords-100)) / 4))
	if yWords >= tuning.Current.PipelineShorter && worthJoining < workers {
		return 1 // Barrett's method takes blocks that are long enough to share
	}
	affordable := c.Budget.Bytes() / (int64(pieceWords(yWords)) * 8 * arith.W / 8)
	return max(1, int(min(int64(min(workers, worthJoining)), affordable)))
}

// pieceWords is how much of its part a goroutine divides at a time, so that it needs little memory.
func pieceWords(yWords int) int { return max(1<<12, 8*yWords) }

// divideInParts is chooseDivision on the given number of goroutines.
func (c *Calc) divideInParts(q, r, dividend, divisor nat, workers int, want results) (quotient, remainder nat) {
	words, loan := scratch.Shareable(dividend, true)
	defer loan.Release()
	x, y := nat(words), nat(nil).Set(divisor)
	parts, lowest := workers, 0
	var whole nat // the quotient, with as many words as x
	if want != remainderOnly {
		q = q.RoomApartFrom(len(x), x, nil)
		if scratch.MayMove(q) {
			q = make(nat, len(x))
		}
		parts, lowest, whole = workers+1, 1, scratch.Unseen(q)
	}
	size, rests := natural.CeilDiv(len(x), parts), make([]nat, parts+1)
	part := func(words nat, i int) nat { return words[min(i*size, len(words)):min((i+1)*size, len(words))] }

	// A part is settled when its remainder is the true one, and its quotient is found.
	settled := make([]atomic.Bool, parts+1)
	settled[parts].Store(true)
	c.Each(math.MaxInt, workers, func(c *Calc, task int) {
		if i := parts - 1 - task; settled[i+1].Load() && (len(y) > 1 || whole != nil) {
			rests[i] = c.dividePart(part(whole, i), rests[i+1], part(x, i), y)
			settled[i].Store(true)
		} else {
			rests[i] = c.dividePart(nil, nil, part(x, i), y)
		}
	})
	open := parts // how many are not settled
	for open > 0 && settled[open-1].Load() {
		open--
	}
	cuts := slices.Clone(rests)
	if open > lowest {
		shift := c.powerOfBase(size, y)
		for i := open - 1; i >= lowest; i-- {
			sum := c.Mul(nil, cuts[i+1], shift)
			cuts[i] = c.dividePart(nil, nil, sum.Add(sum, cuts[i]), y)
		}
	}
	if want == remainderOnly {
		return q, r.Set(cuts[0])
	}
	c.Each(math.MaxInt, open, func(c *Calc, i int) { rests[i] = c.dividePart(part(whole, i), cuts[i+1], part(x, i), y) })
	if want == both {
		r = r.RoomApartFrom(len(rests[0]), q, nil).Set(rests[0])
	}
	return q.Trim(), r
}

// powerOfBase returns B^n modulo y. Nothing here calls Exp or Rem, since they call this file,
// and the compiler would answer such a cycle by moving their results to the heap.
func (c *Calc) powerOfBase(n int, y nat) nat {
	power := nat{1}
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		power = c.Mul(nil, power, power)
		power = power.Lsh(power, int64(n>>i&1)*arith.W)
		power = c.dividePart(nil, nil, power, y)
	}
	return power
}

// dividePart returns the remainder of above·B^len(x) + x by y, where above is less than y. Unless q is empty, it gets the quotient.
// For a remainder alone by one word, above must be 0.
func (c *Calc) dividePart(q, above, x, y nat) nat {
	if len(y) == 1 {
		d := arith.NewDivisor(y[0])
		if len(q) == 0 {
			return nat(nil).SetWord(d.Remainder(x))
		}
		return nat(nil).SetWord(d.Divide(q, x, word(above.Uint64())))
	}
	size := min(len(x), pieceWords(len(y)))
	d := c.NewDivisor(y, size, len(x)/max(size, 1))
	defer d.Release()
	buffer := scratch.Get(2*size + len(y) + 2)
	defer buffer.Release()
	rest := nat(nil).Set(above)
	for end := len(x); end > 0; end -= size {
		start := max(0, end-size)
		u := nat(append(append(buffer.Words[:0], x[start:end]...), rest...))
		var piece nat
		piece, rest = d.QuoRem(buffer.Words[size+len(y):], rest, u.Trim())
		if len(q) > 0 {
			clear(q[start+copy(q[start:end], piece) : end])
		}
	}
	return rest
}
