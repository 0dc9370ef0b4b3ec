package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// A limbRing holds its residues as an arith.LimbModulus does. One number has many of them.
type limbRing struct {
	calc     *Calc
	limbs    arith.LimbModulus
	m, spare nat
	table    *scratch.Buffer
}

// worthLimbs reports whether the given number of products modulo m repays the table, and that has room.
func (c *Calc) worthLimbs(m nat, uses int) bool {
	inRange := tuning.Current.LimbPower <= len(m) && len(m) < tuning.Current.LongLimbPower
	if !inRange || uses < tuning.Current.LimbProducts || !arith.HasLimbKernel() {
		return false
	}
	limbs := arith.NewLimbModulus(int(m.BitLen()))
	return int64(limbs.TableWords())*arith.W/8 <= c.Budget.Bytes()
}

func (c *Calc) newLimbRing(m nat) *limbRing {
	r := &limbRing{calc: c, limbs: arith.NewLimbModulus(int(m.BitLen())), m: nat(nil).Set(m)}
	r.table, r.spare = scratch.Get(r.limbs.TableWords()), make(nat, r.limbs.Words())
	row, shift := nat(nil).Set(natural.One), int64(r.limbs.RowBits())
	r.limbs.SetTable(r.table.Words, func() []word {
		row, shift = c.Rem(row, r.spare.Lsh(row, shift), r.m), arith.LimbBits
		return row
	})
	return r
}

func (r *limbRing) release() { r.table.Release() }

// residue returns z, which must be a residue or empty, as a residue.
func (r *limbRing) residue(z nat) nat {
	if len(z) == 0 {
		return make(nat, r.limbs.Words())
	}
	return z
}

func (r *limbRing) enter(z, x nat) nat {
	x, z = r.calc.Rem(r.spare, x, r.m), r.residue(z)
	r.limbs.Enter(z, x)
	return z
}

func (r *limbRing) leave(z, x nat) nat {
	negative := r.limbs.Leave(r.spare, x)
	z = r.calc.Rem(z, r.spare.Trim(), r.m)
	if negative {
		return z.Negate(r.m)
	}
	return z
}

func (r *limbRing) mul(z, x, y nat) nat {
	z = r.residue(z)
	r.limbs.Mul(z, x, y)
	return z
}

func (r *limbRing) sub(z, x, y nat) nat {
	z = r.residue(z)
	r.limbs.Sub(z, x, y)
	return z
}

func (r *limbRing) equal(x, y nat) bool {
	difference := r.sub(nil, x, y)
	return len(r.leave(difference, difference)) == 0
}
