package number

import (
	"math"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A Divisor is a number prepared for dividing by.
type Divisor struct {
	divider
	zeros   int // low words that are zero, and need no arithmetic
	v       nat // the rest, normalized
	shift   uint
	buffer  *scratch.Buffer
	once    bool     // it serves one division, and chooses its method only then
	barrett *barrett // if that is the faster method
	sparse  bool     // whether v is next to a word times a power of two
}

// NewDivisor prepares y > 0 for about the given number of divisions, with quotients of the given length.
func (c *Calc) NewDivisor(y nat, quotientWords, uses int) Divisor {
	d := Divisor{divider: divider{calc: c}, buffer: scratch.Get(len(y))}
	d.prepare(d.buffer.Words, y)
	d.choose(quotientWords, uses)
	return d
}

// manyUses is more than any preparation needs to repay its cost.
const manyUses = 1 << 20

// Forever is the Times of a Use that has no end. Its Transform serves any goroutines, and needs no Release.
const Forever = math.MaxInt32

// LastingDivisor is NewDivisor for any number of uses, on any goroutines. It needs no Release.
func (c *Calc) LastingDivisor(y nat, quotientWords int) *Divisor {
	d := &Divisor{divider: divider{calc: c}}
	d.prepare(make(nat, len(y)), y)
	d.choose(quotientWords, Forever)
	return d
}

func (d *Divisor) prepare(memory, y nat) {
	for y[d.zeros] == 0 {
		d.zeros++
	}
	d.v, d.shift = memory[:len(y)-d.zeros], uint(bits.LeadingZeros(uint(y[len(y)-1])))
	d.calc.lsh(d.v, y[d.zeros:], d.shift)
	d.reciprocal.Set(d.v)
	d.sparse = isSparse(d.v)
}

func (d *Divisor) choose(quotientWords, uses int) {
	if min(len(d.v), quotientWords) >= tuning.Current.BarrettReused && !d.sparse {
		d.barrett = d.calc.newBarrett(d.v, quotientWords, uses)
	}
}

// Release ends the use of d.
func (d *Divisor) Release() {
	d.barrett.release()
	d.buffer.Release()
}

// QuoRem returns the quotient of x in q and the remainder in r. Either may overlap x.
func (d *Divisor) QuoRem(q, r, x nat) (quotient, remainder nat) { return d.borrowing(q, r, x, both) }

// Quo is QuoRem without the remainder.
func (d *Divisor) Quo(q, x nat) nat {
	q, _ = d.borrowing(q, nil, x, quotientOnly)
	return q
}

func (d *Divisor) borrowing(q, r, x nat, want results) (quotient, remainder nat) {
	n := d.zeros + len(d.v)
	if len(x) < n {
		if want != quotientOnly {
			r = r.Set(x)
		}
		return q[:0], r
	}
	buffer := scratch.Get(workWords(len(x), n, want))
	defer buffer.Release()
	return d.shiftAndDivide(q, r, x, buffer.Words, want)
}

// workWords is room for the dividend, and for a quotient that is not wanted as it is.
func workWords(xWords, yWords int, want results) int {
	if want == both {
		return xWords + 1
	}
	return 2*xWords - yWords + 4
}

// shiftAndDivide needs an x that is no shorter than the divisor.
func (d *Divisor) shiftAndDivide(q, r, x, work nat, want results) (quotient, remainder nat) {
	if want == quotientOnly {
		return d.quotient(q, x, work), nil
	}
	// The low words of x go straight to the remainder.
	copy(work, x[:d.zeros])
	u := d.normalize(work[d.zeros:], x)
	n := len(d.v)
	if want == remainderOnly {
		q = work[len(x)+1:][:len(u)-n]
	} else {
		q = q.Room(len(u) - n)
	}
	k := d.begin(q, u)
	d.byChosenMethod(q[:k], u[:k+n])
	rest := work[:d.zeros+n].Trim()
	r = r.RoomApartFrom(len(rest), q, nil)
	if want == remainderOnly {
		q = nil
	}
	low := copy(r, work[:d.zeros])
	d.calc.rsh(r[low:], rest[low:], d.shift)
	return q.Trim(), r.Trim()
}

// normalize shifts x into u as v has been.
func (d *Divisor) normalize(u, x nat) nat {
	x = x[d.zeros:]
	u[len(x)] = d.calc.lsh(u, x, d.shift)
	return dividend(u[:len(x)+1], d.v)
}

// dividend leaves out the word that a shift has added to u, if the top of u is less than v without it.
func dividend(u, v nat) nat {
	if top := len(u) - 1; u[top] == 0 && u[top-1] < v[len(v)-1] {
		return u[:top]
	}
	return u
}

// begin starts a single long division by schoolbook, and returns how many words of q are left. It goes on
// for as long as that clears many words of u at a time, since those need no arithmetic.
func (d *Divisor) begin(q, u nat) (left int) {
	const probe, gap = 2, 8
	left, n := len(q), len(d.v)
	for skipped := gap; d.once && skipped >= gap && min(left, n) >= tuning.Current.RecursiveDivide; {
		left -= probe
		d.reciprocal.Divide(q[left:left+probe], u[left:left+probe+n], d.v)
		for skipped = 0; left > 1 && u[left+n-1] == 0 && u[left+n-2] == 0; skipped++ {
			left--
			q[left] = 0
		}
	}
	if d.once {
		d.choose(left, 1)
	}
	return left
}

func (d *Divisor) byChosenMethod(q, u nat) {
	switch {
	case d.sparse:
		d.divideSparse(q, u, d.v)
	case d.barrett != nil && 4*len(q) > d.barrett.block:
		d.barrett.byReciprocal(d.calc, q, u, exact)
	default:
		d.byHalves(q, u, d.v)
	}
}

// quotient finds one more word, the guard, which nearly always lets it leave out the last remainder.
func (d *Divisor) quotient(z, x, work nat) nat {
	u := d.normalize(work[1:], x)
	work[0] = 0
	whole := work[len(x)+2:][:len(u)+1-len(d.v)]
	q := whole[:1+d.begin(whole[1:], u)]
	u = u[:len(q)-1+len(d.v)]
	switch {
	case d.barrett != nil:
		d.barrett.byReciprocal(d.calc, q, work[:len(u)+1], guarded)
	case d.sparse || len(d.v) < tuning.Current.RecursiveDivide/2:
		d.byChosenMethod(q[1:], u)
	default:
		// The top of the quotient is exact. If the rest is in doubt, as for a multiple of v, it is found again.
		low := min(len(q), len(d.v)/2)
		d.byHalves(q[low:], u[low-1:], d.v)
		saved := scratch.Get(low + len(d.v))
		defer saved.Release()
		arith.Copy(saved.Words, work[:len(saved.Words)])
		d.divideRoughly(q[:low], saved.Words, d.v)
		if q[0] < maxExcess {
			d.byHalves(q[1:low], u[:low-1+len(d.v)], d.v)
		}
	}
	return d.calc.Set(z, whole[1:].Trim())
}
