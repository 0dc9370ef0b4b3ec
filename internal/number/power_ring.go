package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A ring multiplies modulo m. Its residues all have the same number of words, in a form that depends on its reduction.
// It is one type and no interface, so that it can stay on the stack. Copies with spare words of their own can work side by side.
type ring struct {
	calc  *Calc
	how   reduction
	m     nat
	words int // of a residue
	spare nat

	divisor *Divisor          // for dividing, or nil
	rows    arith.Montgomery  // for byRows
	inverse nat               // for byParts: −1/m modulo B^n
	entry   nat               // for either, in a lasting ring: B^2n modulo m
	limbs   arith.LimbModulus // for inLimbs
	loan    *scratch.Buffer   // which has the inverse, or the table of the limbs
}

// A reduction is the way that a ring makes a product short again.
type reduction int

const (
	dividing reduction = iota // a residue is the remainder

	// Montgomery's, for an odd m of n words. A residue is x·B^n modulo m. A product is
	// divided by B^n, by adding the multiple of m that clears its low words.
	byRows  // which is found a few words at a time
	byParts // or by two parts of products

	inLimbs   // a residue is as in arith.LimbModulus, and one number has many
	lowHalves // the ring is modulo B^words, and has no m
)

// reductionFor is the one place that chooses, for about the given number of products modulo m.
func (c *Calc) reductionFor(m nat, uses int) reduction {
	if c.worthLimbs(m, uses) {
		return inLimbs
	}
	return wordReductionFor(m, uses)
}

// wordReductionFor chooses among those whose residues are below m.
func wordReductionFor(m nat, uses int) reduction {
	switch n := len(m); {
	case m[0]&1 == 0 || uses <= 2 || n >= tuning.Current.BarrettPower:
		return dividing
	case n < min(tuning.Current.VectorMontgomery, arith.MaxMontgomery) && (uses > 4 || n <= arith.MaxStraight):
		return byRows
	case uses > 16:
		return byParts
	}
	return dividing
}

// worthLimbs reports whether the given number of products modulo m repays the table, and that has room.
func (c *Calc) worthLimbs(m nat, uses int) bool {
	inRange := tuning.Current.LimbPower <= len(m) && len(m) < tuning.Current.LongLimbPower
	least := tuning.Current.LimbProducts
	if len(m) > arith.MaxStraight { // where the other way has no straight code
		least /= 2
	}
	if !inRange || uses < least || !arith.HasLimbKernel() {
		return false
	}
	limbs := arith.NewLimbModulus(int(m.BitLen()))
	return int64(limbs.TableWords())*arith.W/8 <= c.Budget.Bytes()
}

// prepare sets up a ring for the given number of products. Unless that is Forever, it needs a release.
func (r *ring) prepare(c *Calc, m nat, how reduction, uses int) {
	r.calc, r.how, r.m, r.words = c, how, m, len(m)
	switch n := len(m); how {
	case dividing:
		if uses > 2 && n >= tuning.Current.BarrettReused {
			divisor := c.NewDivisor(m, n+1, uses)
			r.divisor = &divisor
		}
	case byRows:
		r.rows = arith.NewMontgomery(m)
	case byParts:
		r.inverse, r.loan = memoryFor(n, uses)
		c.invert(r.inverse, m)
		arith.Negate(r.inverse)
	case inLimbs:
		r.limbs = arith.NewLimbModulus(int(m.BitLen()))
		r.words = r.limbs.Words()
		var table nat
		table, r.loan = memoryFor(r.limbs.TableWords(), uses)
		r.setTable(table)
	}
	if uses == Forever && (how == byRows || how == byParts) {
		r.entry = c.Rem(nil, nat(nil).Lsh(natural.One, 2*int64(len(m))*arith.W), m).Extend(len(m))
	}
}

func (r *ring) setTable(table nat) {
	buffer := scratch.Get(2 * r.words)
	defer buffer.Release()
	row, shift := nat(buffer.Words[:0:r.words]).Set(natural.One), int64(r.limbs.RowBits())
	r.limbs.SetTable(table, func() []word {
		row = r.calc.Rem(row, nat(buffer.Words[r.words:]).Lsh(row, shift), r.m)
		shift = arith.LimbBits
		return row
	})
}

func (r *ring) release() {
	r.loan.Release()
	if r.divisor != nil {
		r.divisor.Release()
	}
}

// spareWords returns the length that spare needs.
func (r *ring) spareWords() int {
	if r.how == byParts {
		return 6 * r.words
	}
	return 2 * r.words
}

// setPadded sets all of z to x, which is no longer, and may be its start.
func setPadded(z, x nat) {
	arith.Copy(z[:len(x)], x)
	arith.Clear(z[len(x):])
}

// rem sets all of z to x modulo m.
func (r *ring) rem(z, x nat) {
	_, rest := r.calc.chooseDivision(nil, z[:0:len(z)], x.Trim(), r.m, r.divisor, remainderOnly)
	setPadded(z, rest)
}

// enter sets the residue z to x, which is below m.
func (r *ring) enter(z, x nat) {
	switch {
	case r.how == inLimbs:
		r.limbs.Enter(z, x)
	case r.how == dividing || r.how == lowHalves:
		setPadded(z, x)
	case r.entry != nil:
		setPadded(z, x)
		r.mul(z, z, r.entry)
	default:
		shifted := r.spare[:r.words+len(x)]
		clear(shifted[:r.words])
		copy(shifted[r.words:], x)
		r.rem(z, shifted)
	}
}

// leave turns the residue z into the number that it stands for.
func (r *ring) leave(z nat) nat {
	switch r.how {
	case inLimbs:
		negative := r.limbs.Leave(r.spare[:r.words], z)
		r.rem(z, r.spare[:r.words])
		if negative {
			return z.Trim().Negate(r.m)
		}
	case byRows, byParts:
		setPadded(r.spare[:2*r.words], z)
		r.reduce(z)
	}
	return z.Trim()
}

func (r *ring) isStraight() bool { return r.how == byRows && r.words <= arith.MaxStraight }

// mul sets the residue z to x·y. Any of them may be the same.
func (r *ring) mul(z, x, y nat) {
	switch {
	case r.isStraight():
		r.rows.Mul(z, x, y, r.spare)
	case r.how == inLimbs:
		r.limbs.Mul(z, x, y)
	default:
		r.mulLong(z, x.Trim(), y.Trim())
	}
}

// square does mul(z, z, z) from 1 to W times.
func (r *ring) square(z nat, times int) {
	switch {
	case r.isStraight():
		r.rows.Power(z, z, r.spare, 0, times)
	case r.how == inLimbs:
		r.limbs.Square(z, times)
	default:
		for range times {
			r.mulLong(z, z.Trim(), z.Trim())
		}
	}
}

func (r *ring) mulLong(z, x, y nat) {
	product := r.spare[:len(x)+len(y)]
	switch {
	case len(x) == 0 || len(y) == 0:
		arith.Clear(z)
	case r.how == lowHalves:
		r.calc.Part(product, x, y, r.words, 0)
		setPadded(z, product[:min(len(product), r.words)])
	case r.how == dividing:
		r.calc.whole(product, x, y)
		r.rem(z, product)
	default:
		r.calc.whole(product, x, y)
		clear(r.spare[len(product) : 2*r.words])
		r.reduce(z)
	}
}

// reduce sets z to the 2n words at the start of spare, divided by B^n.
func (r *ring) reduce(z nat) {
	n, t := r.words, r.spare
	if r.how == byRows {
		r.rows.Reduce(z, t)
		return
	}
	// The sum ends in n words of zeros. From word n − 1 on, it lacks at most 1 of the multiple and a carry.
	factor, multiple := t[2*n:4*n], t[4*n:6*n]
	r.calc.Part(factor, t[:n], r.inverse, n, 0)
	r.calc.Part(multiple, factor[:n], r.m, 2*n, n-1)
	sum := t[n-1 : 2*n]
	carry := arith.Add(sum, sum, multiple[n-1:]) + arith.Increment(sum, 2)
	if carry != 0 || !arith.Less(sum[1:], r.m) {
		arith.Sub(z, sum[1:], r.m)
	} else {
		copy(z, sum[1:])
	}
}
