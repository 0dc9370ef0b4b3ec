package number

import (
	"fmt"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The map of division. chooseDivision takes the first of these that fits x and y:
//
//	x < y                      nothing to do
//	y is one word              a reciprocal of one word           divide_short.go
//	x and y are a few words    schoolbook, in straight code       divide_short.go
//	y is a power of two        a shift and a mask                 divideByPower
//	x is far longer than y     parts of x side by side            divide_parts.go
//	the quotient is one word   a guess from the top words         subtractMultiple
//	y is short                 schoolbook, with no preparation    divideBySchoolbook
//	otherwise                  a Divisor, made now or earlier     divide_prepared.go
//
// A Divisor drops y's low zero words, shifts its top bit up, and takes the first of these:
//
//	y is 2^n ± c, or like it   linear time                        divide_sparse.go
//	y is long, or used often   a reciprocal                       divide_barrett.go
//	from RecursiveDivide on    halves of the quotient             divide_normalized.go
//	otherwise                  schoolbook, two words at a time    arith/reciprocal.go
//
// A quotient alone is cheaper: the top words are tried first, and Divisor.quotient leaves the last remainder out.
// Other goroutines read an operand only through scratch.Shareable, so none escapes.

// errDivisionByZero is the value that math/big panics with.
const errDivisionByZero = "division by zero"

// QuoRem returns x/y in z and the remainder in r. Either may overlap an operand.
func (c *Calc) QuoRem(z, r, x, y nat) (quotient, remainder nat) {
	return c.chooseDivision(z, r, x, y, nil, both)
}

// Rem returns the remainder of x/y in r, which may overlap an operand.
func (c *Calc) Rem(r, x, y nat) nat {
	_, r = c.chooseDivision(nil, r, x, y, nil, remainderOnly)
	return r
}

// Quo returns x/y in z, which may overlap an operand.
func (c *Calc) Quo(z, x, y nat) nat {
	if n := len(y); n > 1 {
		if len(x) == n && x[n-1] == y[n-1] { // then x < 2y
			return z.SetWord(word(min(1, 1+arith.Cmp(x, y))))
		}
		if q, done := c.shortQuotient(z, x, y); done {
			return q
		}
	}
	z, _ = c.chooseDivision(z, nil, x, y, nil, quotientOnly)
	return z
}

// QuoUp is Quo, rounded up, for x > 0.
func (c *Calc) QuoUp(z, x, y nat) nat {
	var room [arith.MaxStraightDivisor]word
	rest := nat(room[:])
	if ShortDivision(&z, &rest, x, y) {
		if len(rest) == 0 {
			return z
		}
		return z.Increment()
	}
	z, done := c.shortQuotient(z, x, y)
	switch {
	case done:
	case arith.Cmp(x, y) < 0:
		z = z[:0]
	default:
		buffer := scratch.Get(len(x))
		defer buffer.Release()
		z = c.Quo(z, nat(buffer.Words).Sub(x, natural.One), y)
	}
	return z.Increment()
}

// shortQuotient finds a quotient that is much shorter than y from the top words alone. If those leave q and
// the remainder r, the words below them take less than q units from r. So for r > q, x/y is above q and below q + 1.
func (c *Calc) shortQuotient(z, x, y nat) (quotient nat, done bool) {
	if q, fits, sure := wordQuotient(x, y); fits && sure {
		return append(z[:0], q).Trim(), true
	}
	drop := 2*len(y) - len(x) - 3
	if len(x) < len(y) || drop < max(8, len(y)/4) {
		return z, false
	}
	size := len(y) - drop
	buffer := scratch.Get(2 * size)
	defer buffer.Release()
	if q, r := c.QuoRem(buffer.Words[:0:size], buffer.Words[size:size], x[drop:], y[drop:]); arith.Cmp(r, q) > 0 {
		return z.Set(q), true
	}
	return z, false
}

// wordQuotient reports whether x/y fits a word, for a y of several. It then returns the quotient of
// their tops, which is x/y or 1 more, and whether that is sure to be below x/y, as in shortQuotient.
func wordQuotient(x, y nat) (q word, fits, sure bool) {
	n := len(y)
	if n < 2 || uint(len(x)-n) > 1 {
		return 0, false, false
	}
	var x3, x0, y0 uint
	if len(x) > n {
		x3 = uint(x[n])
	}
	if n > 2 {
		x0, y0 = uint(x[n-3]), uint(y[n-3])
	}
	if x3 >= uint(y[n-1]) {
		return 0, false, false
	}
	x2, x1, y2, y1, s := uint(x[n-1]), uint(x[n-2]), uint(y[n-1]), uint(y[n-2]), uint(bits.Len(uint(y[n-1])))
	v := double{double{y2, y1}.from(s), double{y1, y0}.from(s)}
	guess, rest := v.divideThreeWords(double{x3, x2}.from(s), double{x2, x1}.from(s), double{x1, x0}.from(s))
	return word(guess), true, rest.hi > 0 || rest.lo > guess
}

// results says which of its results a division must give.
type results int

const (
	both results = iota
	quotientOnly
	remainderOnly
)

// chooseDivision follows the map above. prepared is y as a Divisor, or nil.
func (c *Calc) chooseDivision(q, r, x, y nat, prepared *Divisor, want results) (quotient, remainder nat) {
	qWanted, rWanted := &q, &r
	switch want {
	case quotientOnly:
		rWanted = nil
	case remainderOnly:
		qWanted = nil
	}
	switch {
	case len(y) == 0:
		panic(errDivisionByZero)
	case ShortDivision(qWanted, rWanted, x, y):
		return q, r
	case len(x) <= len(y) && arith.Cmp(x, y) < 0:
		if want != quotientOnly {
			r = r.Set(x)
		}
		return q[:0], r
	case y[0] == 0 && y.IsPowerOfTwo():
		return divideByPower(q, r, x, y.BitLen()-1, want)
	}
	if len(x) > scratch.CopiedWords {
		if workers := c.partWorkers(len(x), len(y)); workers > 1 {
			return c.divideInParts(q, r, x, y, workers, want)
		}
		if len(y) == 1 {
			divideByWord(qWanted, rWanted, x, y[0])
			return q, r
		}
	}
	guess, fits, _ := wordQuotient(x, y)
	switch {
	case fits && want != quotientOnly && !arith.Overlap(r[:cap(r)], y):
		return subtractMultiple(q, r, x, y, guess, want)
	case prepared != nil:
		return prepared.borrowing(q, r, x, want)
	case !fits && y[0] != 0 && len(y) < tuning.Current.RecursiveDivide/2 && len(x) <= scratch.CopiedWords && !isSparse(y):
		return divideBySchoolbook(q, r, x, y, want)
	}
	return c.divideOnce(q, r, x, y, want)
}

// divideBySchoolbook is divideOnce for a y so short that there is no method to choose. It gains 1.15 times at 14 words.
func divideBySchoolbook(q, r, x, y nat, want results) (quotient, remainder nat) {
	buffer := scratch.Get(2*len(x) + 2)
	v, u, n := nat(buffer.Words[:len(y)]), nat(buffer.Words[len(y):][:len(x)+1]), len(y)
	shift := uint(bits.LeadingZeros(uint(y[n-1])))
	arith.Lsh(v, y, shift)
	u[len(x)] = arith.Lsh(u, x, shift)
	u = dividend(u, v)
	var reciprocal arith.Reciprocal
	reciprocal.Set(v)
	if want == remainderOnly {
		reciprocal.Divide(buffer.Words[n+len(x)+1:][:len(u)-n], u, v)
	} else {
		q = q.Room(len(u) - n)
		reciprocal.Divide(q, u, v)
	}
	if want != quotientOnly {
		r = r.RoomApartFrom(n, q, nil)
		arith.Rsh(r, u[:n], shift)
	}
	buffer.Release() // it is too short to need a deferred call
	return q.Trim(), r.Trim()
}

// divideOnce is for a y of several words, which needs no memory of its own for one use.
func (c *Calc) divideOnce(q, r, x, y nat, want results) (quotient, remainder nat) {
	work := len(y) + workWords(len(x), len(y), want)
	// A long quotient has many blocks, which repay the scratch for keeping the transforms of y.
	block := c.blockWords(len(y), len(x)-len(y))
	c = c.Open(max(len(y), min(len(x)/2, 4*block)), work+barrettWords(block, len(x)-len(y)))
	defer c.Close()
	buffer := scratch.Get(work)
	defer buffer.Release()
	if guess, fits, _ := wordQuotient(x, y); fits && want == quotientOnly {
		q, _ = subtractMultiple(q, buffer.Words, x, y, guess, want)
		return q, nil
	}
	d := Divisor{divider: divider{calc: c}, once: true}
	d.prepare(buffer.Words, y)
	defer func() { d.barrett.release() }()
	return d.shiftAndDivide(q, r, x, buffer.Words[len(y):], want)
}

// subtractMultiple finishes a division whose quotient is guess or 1 less.
func subtractMultiple(q, r, x, y nat, guess word, want results) (quotient, remainder nat) {
	old, top := r, word(0)
	if len(x) > len(y) {
		top = x[len(y)]
	}
	r = r.Set(x[:len(y)])
	if arith.SubMul(r, y, guess) != top {
		arith.Add(r, r, y)
		guess--
	}
	if want != remainderOnly {
		q = append(q.RoomApartFrom(1, r, nil)[:0], guess).Trim()
	}
	return q, r.Trim().WithoutWaste(old)
}

// divideByPower divides by 2^k.
func divideByPower(q, r, x nat, k int64, want results) (quotient, remainder nat) {
	switch want {
	case quotientOnly:
		return q.Rsh(x, k), nil
	case remainderOnly:
		return nil, r.Low(x, k)
	}
	if arith.Overlap(r[:cap(r)], x) { // it must not be written before the quotient has been read
		r = nil
	}
	r = r.Low(x, k)
	if arith.Overlap(q[:cap(q)], r) {
		q = nil
	}
	return q.Rsh(x, k), r
}

// checkCorrections panics if an estimate has needed more steps than it is proved to.
func checkCorrections(steps, bound int, estimate string) {
	if steps > bound {
		panic(fmt.Sprintf("dkss: %s is off by more than %d: a product was wrong, or an operand changed during the call", estimate, bound))
	}
}
