package number

import (
	"fmt"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// errDivisionByZero is the value that math/big panics with.
const errDivisionByZero = "division by zero"

// QuoRem returns x/y in z and the remainder in r. Either may overlap an operand.
func (c *Calc) QuoRem(z, r, x, y nat) (quotient, remainder nat) { return c.divide(z, r, x, y, both) }

// Rem returns the remainder of x/y in r, which may overlap an operand.
func (c *Calc) Rem(r, x, y nat) nat {
	_, r = c.divide(nil, r, x, y, remainderOnly)
	return r
}

// Quo returns x/y in z, which may overlap an operand.
func (c *Calc) Quo(z, x, y nat) nat {
	z, done := c.shortQuotient(z, x, y)
	if !done {
		z, _ = c.divide(z, nil, x, y, quotientOnly)
	}
	return z
}

// QuoUp is Quo, rounded up, for x > 0.
func (c *Calc) QuoUp(z, x, y nat) nat {
	z, done := c.shortQuotient(z, x, y)
	switch {
	case done:
	case len(x) < len(y):
		z = z[:0]
	default:
		buffer := scratch.Get(len(x))
		defer buffer.Release()
		z = c.Quo(z, nat(buffer.Words).Sub(x, natural.One), y)
	}
	return z.Add(z, natural.One)
}

// shortQuotient finds a quotient that is much shorter than y from the top words alone. If those leave q and
// the remainder r, the words below them take less than q units from r. So for r > q, x/y is above q and below q + 1.
func (c *Calc) shortQuotient(z, x, y nat) (quotient nat, done bool) {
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

// results says which of its results a division must give.
type results int

const (
	both results = iota
	quotientOnly
	remainderOnly
)

func (c *Calc) divide(q, r, x, y nat, want results) (quotient, remainder nat) {
	switch {
	case len(y) == 0:
		panic(errDivisionByZero)
	case arith.Cmp(x, y) < 0 && want == quotientOnly:
		return q[:0], nil
	case arith.Cmp(x, y) < 0:
		return q[:0], r.Set(x)
	case len(y) == 1:
		return divideByWord(q, r, x, y[0], want)
	case y[0] == 0 && y.TrailingZeros() == y.BitLen()-1:
		return divideByPower(q, r, x, y.BitLen()-1, want)
	}
	// The divisor needs no memory of its own for one use.
	buffer := scratch.Get(len(y) + workWords(x))
	defer buffer.Release()
	d := Divisor{calc: c}
	d.prepare(buffer.Words, y, len(x)-len(y)+1, 1)
	defer d.barrett.Release()
	return d.divide(q, r, x, buffer.Words[len(y):], want)
}

func divideByWord(q, r, x nat, y word, want results) (quotient, remainder nat) {
	if y&(y-1) == 0 {
		return divideByPower(q, r, x, int64(bits.TrailingZeros(uint(y))), want)
	}
	var rest word
	if d := arith.NewDivisor(y); want == remainderOnly {
		rest = d.Remainder(x)
	} else {
		q = q.Over(len(x), x, nil)
		rest = d.Divide(q, x, 0)
	}
	if want != quotientOnly {
		r = append(r.Apart(1, q, nil)[:0], rest)
	}
	return q.Trim(), r.Trim()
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

// A Divisor is a number prepared for dividing by.
type Divisor struct {
	calc    *Calc
	zeros   int // low words that are zero, and need no arithmetic
	v       nat // the rest, normalized
	shift   uint
	buffer  *scratch.Buffer
	barrett barrett // if that is the faster method
}

// NewDivisor prepares y > 0 for about the given number of divisions, with quotients of the given length.
func (c *Calc) NewDivisor(y nat, quotientWords, uses int) Divisor {
	d := Divisor{calc: c, buffer: scratch.Get(len(y))}
	d.prepare(d.buffer.Words, y, quotientWords, uses)
	return d
}

func (d *Divisor) prepare(memory, y nat, quotientWords, uses int) {
	for y[d.zeros] == 0 {
		d.zeros++
	}
	d.v, d.shift = memory[:len(y)-d.zeros], uint(bits.LeadingZeros(uint(y[len(y)-1])))
	arith.Lsh(d.v, y[d.zeros:], d.shift)
	if min(len(d.v), quotientWords) >= tuning.Current.BarrettReused {
		d.barrett = d.calc.newBarrett(d.v, quotientWords, uses)
	}
}

// Release ends the use of d.
func (d *Divisor) Release() {
	d.barrett.Release()
	d.buffer.Release()
}

// QuoRem returns the quotient of x in q and the remainder in r. Either may overlap x.
func (d *Divisor) QuoRem(q, r, x nat) (quotient, remainder nat) { return d.borrowing(q, r, x, both) }

// Quo is QuoRem without the remainder.
func (d *Divisor) Quo(q, x nat) nat {
	q, _ = d.borrowing(q, nil, x, quotientOnly)
	return q
}

// Rem is QuoRem without the quotient.
func (d *Divisor) Rem(r, x nat) nat {
	_, r = d.borrowing(nil, r, x, remainderOnly)
	return r
}

func (d *Divisor) borrowing(q, r, x nat, want results) (quotient, remainder nat) {
	if len(x) < d.zeros+len(d.v) {
		if want != quotientOnly {
			r = r.Set(x)
		}
		return q[:0], r
	}
	buffer := scratch.Get(workWords(x))
	defer buffer.Release()
	return d.divide(q, r, x, buffer.Words, want)
}

// guardWord must not be written to.
var guardWord = nat{0}

// workWords is room for x, and for a quotient that is not wanted as it is.
func workWords(x nat) int { return 2*len(x) + 4 }

// divide needs an x that is no shorter than the divisor.
func (d *Divisor) divide(q, r, x, work nat, want results) (quotient, remainder nat) {
	// The low words of x go straight to the remainder. One more word of
	// quotient lets Barrett's method nearly always leave out the last remainder.
	n, low := len(d.v), x[:d.zeros]
	if want == quotientOnly {
		low = nil
		if d.barrett.block > 0 {
			low = guardWord
		}
	}
	arith.Copy(work, low)
	u := work[len(low):][:len(x)-d.zeros+1]
	u[len(u)-1] = arith.Lsh(u, x[d.zeros:], d.shift)
	spare, size := work[len(low)+len(u):], len(u)-n
	switch {
	case want == remainderOnly:
		q = spare[:size]
	case want == quotientOnly && len(low) > 0:
		d.barrett.divide(d.calc, spare[:size+1], work[:len(u)+1], guarded)
		return q.Set(spare[1 : size+1].Trim()), nil
	default:
		q = q.Apart(size, nil, nil)
	}
	if d.barrett.block > 0 {
		d.barrett.divide(d.calc, q, u, exact)
	} else {
		d.calc.DivideNormalized(q, u, d.v)
	}
	if want == quotientOnly {
		return q.Trim(), nil
	}
	arith.Rsh(u, u[:n], d.shift)
	rest := work[:len(low)+n].Trim()
	if r = r.Apart(len(rest), q, nil); want == remainderOnly {
		q = nil
	}
	arith.Copy(r, rest)
	return q.Trim(), r
}
