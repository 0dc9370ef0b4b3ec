package number

import (
	"slices"
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Division by multiplying with a reciprocal, which Newton's method finds (Barrett, "Implementing the Rivest Shamir
// and Adleman public key encryption algorithm on a standard digital signal processor", 1986).
//
// For v of n words, let I be at most B^(n+k)/v and within 7 of it. The top k words of
// u times I give k words of the quotient, short by at most 9, or by 10 without the
// low words of that product. The remainder is then known to be small, so a product that
// wraps around is enough to find it.
//
// For so few blocks that the reciprocal is most of the work, each block is itself found by
// a division: by one more than the top k + 1 words of v, which leaves it short by one more.

const maxShortfall = 11

// A barrett divides by one normalized v.
type barrett struct {
	block      int // k
	divisor    Factor
	reciprocal Factor          // unless there is
	top        *barrett        // for the top of v
	loan       *scratch.Buffer // which has that top, or the reciprocal; nil if the barrett lasts
}

var barretts = sync.Pool{New: func() any { return new(barrett) }}

// barrettWords returns about how much a division by v holds, beside its products.
func barrettWords(vWords, quotientWords int) int { return vWords + 2*min(vWords, quotientWords) }

// blockWords returns about how many words of a quotient one block finds. That is as many as v has, unless such
// products are too short for all the goroutines.
func (c *Calc) blockWords(vWords, quotientWords int) int {
	const leastBlocks = 5 // which repay the longer reciprocal
	workers := c.Budget.WorkersFor(2 * quotientWords / leastBlocks)
	if workers == 1 || vWords < tuning.Current.PipelineShorter {
		return vWords
	}
	return max(vWords, min(quotientWords/leastBlocks, 2*workers*tuning.WordsPerWorker))
}

// newBarrett returns nil if the reciprocal would not repay its cost.
func (c *Calc) newBarrett(v nat, quotientWords, uses int) *barrett {
	n := len(v)
	quotientWords++ // for the guard word of a quotient alone
	size := c.blockWords(n, quotientWords)
	if size > n && !c.Budget.Attended() { // on one goroutine, such blocks take up to 1.3 times as long
		size = n
	}
	blocks := natural.CeilDiv(quotientWords, size+4)
	threshold := tuning.Current.BarrettReused
	if uses < 4 && uses*blocks < 4 {
		threshold = tuning.Current.Barrett
		if blocks == 1 && uses == 1 && 3*quotientWords > n {
			blocks = 2 // a reciprocal of half the length costs less than the second block
		}
	}
	if min(n, quotientWords) < threshold {
		return nil
	}
	k, times := natural.CeilDiv(quotientWords, blocks), int(min(int64(uses)*int64(blocks), max(int64(uses), manyUses)))
	top := v[max(0, n-k-1):]
	if times > 2 || k >= n || k < 2*tuning.Current.Pipeline || isAllOnes(top) {
		return c.inBlocks(v, k, times)
	}
	b := barretts.Get().(*barrett)
	b.block, b.divisor, b.loan = k, c.NewWrappedFactor(v, k, n+1, times), scratch.Get(k+1)
	c.Copy(b.loan.Words, top)
	arith.Increment(b.loan.Words, 1)
	b.top = c.inBlocks(b.loan.Words, natural.CeilDiv(k, 2), 2*times)
	return b
}

func isAllOnes(x nat) bool {
	return !slices.ContainsFunc(x, func(w word) bool { return w != ^word(0) })
}

// inBlocks prepares to find a number of blocks of k words by the reciprocal.
func (c *Calc) inBlocks(v nat, k, times int) *barrett {
	b := barretts.Get().(*barrett)
	var reciprocal nat
	reciprocal, b.loan = memoryFor(k+1, times)
	c.reciprocal(reciprocal, v)
	b.block, b.divisor = k, c.NewWrappedFactor(v, k, len(v)+1, times)
	b.reciprocal = c.NewFactor(reciprocal, Use{XWords: k, Times: times, Unwanted: k})
	return b
}

// memoryFor returns aligned words for a number of uses, and their loan. If that is Forever, there is none.
func memoryFor(words, uses int) (nat, *scratch.Buffer) {
	if uses == Forever {
		return scratch.Aligned(make(nat, words+scratch.Align))[:words], nil
	}
	loan := scratch.Get(words)
	return loan.Words, loan
}

func (b *barrett) release() {
	if b != nil {
		b.top.release()
		b.divisor.Release()
		b.reciprocal.Release()
		b.loan.Release()
		*b = barrett{}
		barretts.Put(b)
	}
}

// A precision says how much of a division is wanted.
type precision int

const (
	exact   precision = iota
	guarded           // neither the lowest word of q nor the remainder
	rough             // q may be as short as an estimate
)

// byReciprocal is DivideNormalized by v.
func (b *barrett) byReciprocal(c *Calc, q, u nat, want precision) {
	v := b.divisor.y
	for end := len(q); end > 0; end -= b.block {
		start := max(0, end-b.block)
		q, u := q[start:end], u[start:end+len(v)]
		if len(q) < tuning.Current.BarrettReused/2 {
			c.DivideNormalized(q, u, v)
			continue
		}
		b.estimate(c, q, u)
		if start == 0 && (want == rough || want == guarded && q[0] <= ^word(0)-maxShortfall) {
			return // no correction could carry out of that word
		}
		// The top half word of v shows how much is missing, or all but 1 of that.
		r, n := b.divisor.SubtractProduct(u, q), len(v)
		missing := (r[n]<<(arith.W/2) | r[n-1]>>(arith.W/2)) / (v[n-1]>>(arith.W/2) + 1)
		checkCorrections(int(min(max(missing, r[n]), maxShortfall+1)), maxShortfall, "Barrett's quotient")
		if missing > 0 {
			r[n] -= c.subMul(r, v, missing)
		}
		if r[n] != 0 || !arith.Less(r[:n], v) {
			r[n] -= c.sub(r[:n], v)
			missing++
		}
		arith.Increment(q, missing)
	}
}

// estimate sets a block q to at most the quotient of u, and within maxShortfall of it.
func (b *barrett) estimate(c *Calc, q, u nat) {
	buffer := scratch.Get(len(q) + b.block + 1)
	defer buffer.Release()
	if b.top != nil {
		c.Copy(buffer.Words, u[len(u)-len(buffer.Words):])
		b.top.byReciprocal(c, q, buffer.Words, rough)
		return
	}
	b.reciprocal.Times(buffer.Words, u[len(u)-len(q):])
	c.Copy(q, buffer.Words[b.block:][:len(q)])
}

// reciprocal sets z, of k + 1 words, to the I above for a normalized v.
// It holds for any v that starts with the same k words.
func (c *Calc) reciprocal(z, v nat) {
	k := len(z) - 1
	if len(v) < k {
		padded := scratch.Get(k)
		defer padded.Release()
		clear(padded.Words[:k-len(v)])
		c.Copy(padded.Words[k-len(v):], v)
		v = padded.Words
	}
	v = v[len(v)-k:]
	if h := k/2 + 1; k >= tuning.Current.Barrett/2 {
		c.reciprocal(z[k-h:], v)
		c.newtonStep(z, v, h)
		return
	}
	u := scratch.Get(2*k + 1)
	defer u.Release()
	clear(u.Words)
	u.Words[2*k] = 1
	c.DivideNormalized(z, u.Words, v)
	arith.Decrement(z, droppedWords)
}

// droppedWords is how much further words of v can lower B^2k/v.
const droppedWords = 4

// newtonStep sets z to the reciprocal of v's k words. Its top is y, a reciprocal to h > k/2 words.
// With e = B^(k+h) − v·y, which is below 7·B^k, y·B^(k−h) + y·e/B^2h is within 2 below B^2k/v.
func (c *Calc) newtonStep(z, v nat, h int) {
	k, y := len(v), z[len(v)-h:]
	buffer := scratch.Get(k + h + 1 + k + 3)
	defer buffer.Release()
	power, correction := nat(buffer.Words[:k+h+1]), nat(buffer.Words[k+h+1:])
	c.Clear(power)
	power[k+h] = 1
	e := c.subtractProduct(power, y, v, k+1)

	c.Whole(correction, y, e[h-1:], c.Budget)
	c.Clear(z[:k-h])
	c.Add(z, correction[h+1:])
	arith.Decrement(z, droppedWords)
}
