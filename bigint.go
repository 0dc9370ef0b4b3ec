package dkss

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// The bridge. A big.Int lends its words through Bits and takes the result's
// through SetBits, which clears the sign: every function reads the signs first.
// An operand escapes to the heap only if it does in math/big, as a modulus's words do. So a big.NewInt(2) stays on the caller's stack.

// Mul sets z to the product x·y and returns z. It is a replacement for z.Mul(x, y).
// It panics with [ErrTooLarge] if the lengths of x and y add up to more than [MaxBits].
func Mul(z, x, y *big.Int) *big.Int {
	// Choosing a method would take a third of the time of a short square, a product by one word, or one of a few by as many. Those have doors here.
	a, abs := nat(x.Bits()), nat(z.Bits())
	if n := len(a); n > 1 && x == y && cap(abs) >= 2*n {
		square := abs[:2*n]
		switch {
		case n == 2:
			arith.SquareTwo((*[4]word)(square), a[0], a[1])
			return z.SetBits(square)
		case n == 3:
			arith.SquareThree((*[6]word)(square), a[0], a[1], a[2])
			return z.SetBits(square)
		case hasRoomForFew(abs, a):
			arith.SquareFew(square, a)
			return z.SetBits(square)
		}
	}
	b, negative := nat(y.Bits()), x.Sign()*y.Sign() < 0
	if len(a) < len(b) {
		a, b = b, a
	}
	switch n := len(b); {
	case n == 1 && len(a) == 1 && cap(abs) >= 2:
		hi, lo := bits.Mul(uint(a[0]), uint(b[0]))
		abs = append(abs[:0], word(lo), word(hi))
	case n == 1 && len(a) < tuning.Handover.KernelRow && abs.HasRoomOver(len(a)+1, a):
		abs = abs[:len(a)+1]
		var carry uint
		for i, w := 0, uint(b[0]); i < len(a); i++ {
			hi, lo := bits.Mul(uint(a[i]), w)
			lo, carry = bits.Add(lo, carry, 0)
			abs[i], carry = word(lo), hi+carry
		}
		abs[len(a)] = word(carry)
	case n == 1 && len(a) <= scratch.CopiedWords && arith.Assembly() && abs.HasRoomOver(len(a)+1, a):
		abs = abs[:len(a)+1]
		abs[len(a)] = arith.MulAdd(abs, a, b[0], 0)
	case n == 2 && len(a) == 2 && cap(abs) >= 4:
		abs = abs[:4]
		h0, l0 := bits.Mul(uint(a[0]), uint(b[0]))
		h1, l1 := bits.Mul(uint(a[1]), uint(b[1]))
		h2, l2 := bits.Mul(uint(a[0]), uint(b[1]))
		h3, l3 := bits.Mul(uint(a[1]), uint(b[0]))
		h0, carry := bits.Add(h0, l2, 0)
		l1, carry = bits.Add(l1, h2, carry)
		h1, _ = bits.Add(h1, 0, carry)
		h0, carry = bits.Add(h0, l3, 0)
		l1, carry = bits.Add(l1, h3, carry)
		abs[0], abs[1], abs[2], abs[3] = word(l0), word(h0), word(l1), word(h1+carry)
	case len(a) == n && hasRoomForFew(abs, a) && arith.Misses(abs, 2*n, b):
		abs = abs[:2*n]
		arith.MulFew(abs, a, b)
	case smallProduct(a, b) && !sharesMemory(z, x, y):
		return z.Mul(x, y)
	default:
		abs = mul(abs, a, b)
	}
	z.SetBits(abs)
	if negative {
		z.Neg(z)
	}
	return z
}

// hasRoomForFew reports whether there is straight code for products of x's length, and z has words for one that miss x.
func hasRoomForFew(z, x nat) bool {
	return arith.HasFew(len(x)) && cap(z) >= 2*len(x) && arith.Misses(z, 2*len(x), x)
}

// withoutWaste moves a short remainder out of the long memory that math/big has divided in, unless z had that before.
func withoutWaste(z *big.Int, old nat) *big.Int {
	if cap(z.Bits()) > cap(old) {
		negative := z.Sign() < 0
		z.SetBits(nat(z.Bits()).WithoutWaste(old))
		if negative {
			z.Neg(z)
		}
	}
	return z
}

// isPlainWord reports whether y is one word and no power of two. A division by that has a door in Rem and QuoRem.
func isPlainWord(y nat) bool { return len(y) == 1 && y[0]&(y[0]-1) != 0 }

// Quo sets z to x/y, rounded towards zero, and returns z. It panics if y is 0.
// It is a replacement for z.Quo(x, y).
func Quo(z, x, y *big.Int) *big.Int {
	a, b, q := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign()*y.Sign() < 0
	switch {
	case len(a) == 1 && len(b) == 1:
		q = q.SetWord(a[0] / b[0])
	case smallDivision(a, b) && !sharesMemory(z, x, y):
		return z.Quo(x, y)
	default:
		q = calc.Quo(q, a, b)
	}
	return integer.SetQuotient(z, q, negative, len(a), len(b))
}

// Rem sets z to x − y·Quo(x, y), which has the sign of x, and returns z. It panics
// if y is 0. It is a replacement for z.Rem(x, y).
func Rem(z, x, y *big.Int) *big.Int {
	a, b, old := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	negative := x.Sign() < 0
	switch {
	case len(a) == 1 && len(b) == 1:
		return integer.Set(z, old.SetWord(a[0]%b[0]), negative)
	case isPlainWord(b) && cap(old) > 0 && !smallRemainder(a, b):
		return integer.Set(z, append(old[:0], arith.RemainderByWord(a, b[0])), negative)
	case len(a) <= arith.MaxShort && a.Less(b): // as when a program reduces again, to be sure
		return z.Set(x)
	case smallRemainder(a, b) && !sharesMemory(z, x, y):
		return withoutWaste(z.Rem(x, y), old)
	}
	return integer.SetRemainder(z, calc.Rem(old, a, b), negative, len(a), len(b))
}

// QuoRem sets z as [Quo] does and r as [Rem] does, and returns them.
// It is a replacement for z.QuoRem(x, y, r).
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	a, b, q, rest := nat(x.Bits()), nat(y.Bits()), nat(z.Bits()), nat(r.Bits())
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	k, n := len(a)-len(b)+1, len(b)
	roomy := uint(k-1) < uint(cap(q)) && uint(n-1) < uint(cap(rest)) && arith.Misses(q, k, rest[:n]) // as the doors need
	switch {
	case roomy && len(a) == 1:
		q[:1][0], rest[:1][0] = a[0]/b[0], a[0]%b[0]
	case smallDivision(a, b) && !resultsShareMemory(z, r, x, y):
		z.QuoRem(x, y, r)
		return z, withoutWaste(r, rest)
	case roomy && arith.AreFewWords(len(a), n) && b[0] != 0: // which is no power of two
		arith.DivideFew(q[:k], rest[:n], a, b)
	case roomy && isPlainWord(b) && q.HasRoomOver(k, a):
		rest[:1][0] = arith.DivideByWord(q[:k], a, b[0])
	default:
		q, rest = calc.QuoRem(q, rest, a, b)
		integer.SetQuotient(z, q, xNegative != yNegative, len(a), n)
		return z, integer.SetRemainder(r, rest, xNegative, len(a), n)
	}
	z.SetBits(q[:k])
	r.SetBits(rest[:n])
	if xNegative != yNegative {
		z.Neg(z)
	}
	if xNegative {
		r.Neg(r)
	}
	return z, r
}

// Div sets z to the Euclidean quotient of x and y, and returns z. It panics if y
// is 0. It is a replacement for z.Div(x, y).
func Div(z, x, y *big.Int) *big.Int {
	a, b, negative := x.Bits(), y.Bits(), y.Sign() > 0
	switch {
	case x.Sign() >= 0:
		return Quo(z, x, y)
	case len(a) == 1 && len(b) == 1:
		return integer.Set(z, append(z.Bits()[:0], (a[0]-1)/b[0]+1), negative)
	case smallDivision(a, b) && !sharesMemory(z, x, y):
		return z.Div(x, y)
	}
	return integer.Set(z, calc.QuoUp(z.Bits(), a, b), negative)
}

// Mod sets z to x − y·Div(x, y), which is in [0, |y|), and returns z. It panics if
// y is 0. It is a replacement for z.Mod(x, y).
func Mod(z, x, y *big.Int) *big.Int {
	a, b, old := x.Bits(), y.Bits(), nat(z.Bits())
	switch {
	case x.Sign() >= 0:
		return Rem(z, x, y)
	case len(a) == 1 && len(b) == 1:
		return z.SetBits(old.SetWord(b[0] - 1 - (a[0]-1)%b[0]))
	case smallRemainder(a, b) && !sharesMemory(z, x, y):
		return withoutWaste(z.Mod(x, y), old)
	}
	r := old
	if overlaps(z, y) {
		r = nil
	}
	r = calc.Rem(r, a, b).Negate(b)
	return integer.SetRemainder(z, r.WithoutWaste(old), false, len(a), len(b))
}

// DivMod sets z as [Div] does and m as [Mod] does, and returns them. It is a
// replacement for z.DivMod(x, y, m), and is right also when m is y.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if x.Sign() >= 0 {
		return QuoRem(z, x, y, m)
	}
	old, yNegative, divisor := m.Bits(), y.Sign() < 0, nat(y.Bits())
	if overlaps(z, y) || overlaps(m, y) {
		divisor = nat(nil).Set(divisor)
	}
	QuoRem(z, x, y, m)
	if m.Sign() < 0 {
		m.SetBits(nat(m.Bits()).Sub(divisor, m.Bits()).WithoutWaste(old))
		if arith.Increment(z.Bits(), 1) != 0 {
			integer.Set(z, append(z.Bits(), 1), !yNegative)
		}
	}
	return z, m
}

// These say which operands the bridge leaves to math/big, by the lengths in tuning.Handover.

// smallProduct keeps a very long factor whatever the other is, for the threads and
// for the check against MaxBits.
func smallProduct(x, y nat) bool {
	return max(len(x), len(y)) < 64*tuning.Handover.Product && min(len(x), len(y)) < tuning.Handover.Product
}

func smallDivision(x, y nat) bool {
	h := &tuning.Handover
	return len(y) < 16*h.Divisor && (len(y) < h.Divisor || len(x) < len(y)+h.Quotient)
}

// smallRemainder keeps a long x if y is one word or has low zeros.
func smallRemainder(x, y nat) bool {
	return smallDivision(x, y) && (len(x) < 16 || len(y) > 1 && y[0] != 0)
}

func smallModulus(x, m nat) bool {
	return len(m) > 1 && len(m) < tuning.Handover.Modulus && len(x) < 16*tuning.Handover.Modulus
}

// smallModularPower also spots one that ends before its preparation has paid.
func smallModularPower(x, y, m nat) bool {
	h := &tuning.Handover
	fewProducts := len(y) == 1 && y[0] < word(h.Exponent)
	return smallModulus(x, m) || fewProducts && len(m) > 1 && max(len(x), len(m)) < 3*h.Modulus
}

// smallGCD also hands over zeros.
func smallGCD(a, b nat) bool { return min(len(a), len(b)) < max(1, tuning.Handover.GCD) }

// smallText keeps numbers of one word, which we print without allocating.
func smallText(x *big.Int, base int) bool {
	return x == nil || len(x.Bits()) > 1 && len(x.Bits()) < tuning.Handover.Text && base&(base-1) != 0
}

func smallPower(x, y *big.Int) bool {
	limit := int64(tuning.Handover.Power) * arith.W
	return y.IsInt64() && y.Int64() < limit && int64(x.BitLen())*y.Int64() < limit
}

// sharesMemory reports whether z shares memory with x or y without being that
// variable. math/big can miss that, and then computes a wrong result.
func sharesMemory(z, x, y *big.Int) bool {
	return z != x && overlaps(z, x) || z != y && overlaps(z, y)
}

// resultsShareMemory is sharesMemory for two results, which may also share it with each other.
func resultsShareMemory(z, r, x, y *big.Int) bool {
	q, rest := z.Bits(), r.Bits()
	return sharesMemory(z, x, y) || sharesMemory(r, x, y) || arith.Overlap(q[:cap(q)], rest[:cap(rest)])
}

// overlaps reports whether a result in z could overwrite x.
func overlaps(z, x *big.Int) bool { return arith.Overlap(z.Bits()[:cap(z.Bits())], x.Bits()) }
