package dkss

import (
	"fmt"
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/tuning"
)

// The bridge's powers, roots, counts and number theory.

// Exp sets z to x^y mod |m| and returns z. It is a replacement for z.Exp(x, y, m).
//
// If m is nil or 0, it sets z to x^y, or to 1 if y ≤ 0, and panics with
// [ErrTooLarge] if that is longer than [MaxBits]. Otherwise a negative y needs the
// inverse of x; if there is none, Exp leaves z as it was and returns nil.
//
// Its time depends on the values of its operands, so it is not for secrets.
func Exp(z, x, y, m *big.Int) *big.Int { return exp(z, x, y, m, nil) }

// exp is Exp. kept is m as a Modulus, or nil.
func exp(z, x, y, m *big.Int, kept *number.Modulus) *big.Int {
	var modulus nat
	if m != nil {
		modulus = m.Bits()
	}
	base, exponent := nat(x.Bits()), nat(y.Bits())
	switch {
	case modulus.IsOne() || len(base) == 0 || len(exponent) == 0 || len(modulus) == 0 && y.Sign() < 0: // no arithmetic is needed
		return z.Exp(x, y, m)
	case overlaps(z, x) || overlaps(z, y):
		var fresh big.Int
		if exp(&fresh, x, y, m, kept) == nil {
			return nil
		}
		*z = fresh
		return z
	case base.IsOne() && x.Sign() > 0:
		return z.SetBits(nat(z.Bits()).SetWord(1))
	case exponent.IsOne() && len(modulus) == 0:
		return z.Set(x)
	case exponent.IsOne() && y.Sign() > 0:
		return Mod(z, x, m)
	case len(modulus) == 0 && smallPower(x, y):
		return z.Exp(x, y, nil)
	case len(modulus) == 0:
		negative := x.Sign() < 0 && exponent[0]&1 == 1
		return integer.Set(z, calc.Exp(z.Bits(), base, exponent, nil), negative)
	case y.Sign() > 0 && smallModularPower(base, exponent, modulus) && !sharesMemory(z, m, m):
		return z.Exp(x, y, m)
	case y.Sign() < 0:
		x = ModInverse(new(big.Int), x, m)
		if x == nil {
			return nil
		}
	}
	return modularPower(z, x, y, modulus, kept)
}

// modularPower sets z to x^|y| mod m, for x and y other than 0 and m > 1.
func modularPower(z, x, y *big.Int, m nat, kept *number.Modulus) *big.Int {
	base, exponent, power := nat(x.Bits()), nat(y.Bits()), nat(z.Bits())
	low := exponent[0]
	negative := x.Sign() < 0 && low&1 == 1
	if negative && arith.Overlap(power[:cap(power)], m) {
		power = nil
	}
	power = calc.ExpKept(power, base, exponent, m, kept)
	if negative {
		power = power.Negate(m)
	}
	if len(power) > 0 {
		return z.SetBits(power)
	}
	if len(exponent) == 1 && integer.VanishedPowerIsNil(low, len(m)) && calc.VanishesAtOnce(power, base, low, m) {
		return z.SetBits(nil)
	}
	return integer.EmptyIfNil(z.SetBits(power))
}

// MulRange sets z to the product of the integers from a to b inclusive, which is 1
// if a > b, and returns z. It panics with [ErrTooLarge] if that is longer than
// [MaxBits]. It is a replacement for z.MulRange(a, b).
func MulRange(z *big.Int, a, b int64) *big.Int {
	if a >= b {
		return z.MulRange(a, b)
	}
	return integer.Set(z, calc.MulRange(z.Bits(), a, b), number.NegativeRange(a, b))
}

// Binomial sets z to the binomial coefficient of n over k, and returns z. It panics with
// [ErrTooLarge] if that is longer than [MaxBits]. It is a replacement for z.Binomial(n, k).
func Binomial(z *big.Int, n, k int64) *big.Int {
	if k <= 0 || k >= n || min(k, n-k) < int64(tuning.Handover.Binomial) {
		return z.Binomial(n, k)
	}
	return z.SetBits(calc.Binomial(z.Bits(), uint64(n), uint64(k)))
}

// gcdRenews tells whether this release of math/big puts a GCD and its first cofactor in new memory, as Go 1.24 does.
var gcdRenews = func() bool {
	memory := [1]word{7}
	new(big.Int).SetBits(memory[:]).GCD(nil, nil, big.NewInt(2), big.NewInt(3))
	return memory[0] == 7
}()

// gcdRoom returns the memory of z that may take a GCD or its first cofactor. z may be nil.
func gcdRoom(z *big.Int) nat {
	if z == nil || gcdRenews {
		return nil
	}
	return z.Bits()
}

// GCD sets z to the greatest common divisor of a and b, and returns z. If x or y is not nil,
// it sets them so that z = a·x + b·y. It is a replacement for z.GCD(x, y, a, b), and gives the same x and y.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	u, v := a.Bits(), b.Bits()
	switch {
	case len(u) == 0 || len(v) == 0:
		return z.GCD(x, y, a, b)
	case x != nil || y != nil:
	case min(len(u), len(v)) == 1 || !smallGCD(u, v):
		return z.SetBits(calc.GCD(gcdRoom(z), u, v))
	}
	if smallGCD(u, v) {
		for _, result := range [...]*big.Int{z, x, y} {
			if result != a && overlaps(result, a) || result != b && overlaps(result, b) { // here math/big knows only the same variable
				a, b = new(big.Int).Set(a), new(big.Int).Set(b)
			}
		}
		z.GCD(x, y, a, b)
		if x != nil && x.Sign() == 0 {
			x.SetBits(x.Bits()) // math/big can leave a negative zero
		}
		return z
	}
	aNegative, bNegative := a.Sign() < 0, b.Sign() < 0
	into := [3]nat{gcdRoom(z), gcdRoom(x)}
	if y != nil && !overlaps(y, a) { // math/big multiplies a into y, and so spares it
		into[2] = y.Bits()
	}
	g, s, t, negative := calc.Bezout(into, a.Bits(), b.Bits(), y != nil)
	if y != nil {
		integer.EmptyIfNil(integer.Set(y, t, negative == bNegative))
	}
	if x != nil {
		integer.SetCofactor(x, s, negative != aNegative)
	}
	return z.SetBits(g)
}

// ModInverse sets z to the inverse of g modulo |n|, and returns z. If there is none, it
// leaves z as it was and returns nil. It is a replacement for z.ModInverse(g, n).
func ModInverse(z, g, n *big.Int) *big.Int {
	if smallGCD(g.Bits(), n.Bits()) {
		if sharesMemory(z, g, n) {
			g, n = new(big.Int).Set(g), new(big.Int).Set(n)
		}
		return z.ModInverse(g, n)
	}
	inverse, ok := calc.ModInverse(z.Bits(), g.Bits(), n.Bits(), g.Sign() < 0)
	if !ok {
		return nil
	}
	return integer.Set(z, inverse, false)
}

// ProbablyPrime reports whether x passes the Baillie-PSW test and n further rounds of Miller-Rabin.
// It panics if n is negative. It is a replacement for x.ProbablyPrime(n), with the same chance of error,
// and like that is not meant for numbers that an adversary has built. Below 2^64 it is exact.
func ProbablyPrime(x *big.Int, n int) bool {
	switch abs := x.Bits(); {
	case n >= 0 && x.Sign() > 0 && len(abs) == 1:
		return number.IsPrime(abs[0])
	case n >= 0 && len(abs) > 1 && abs[0]&1 == 0:
		return false
	case n < 0 || x.Sign() <= 0 || len(abs) < tuning.Handover.Prime:
		return x.ProbablyPrime(n)
	}
	return calc.ProbablyPrime(x.Bits(), n)
}

// NextPrime sets z to the least n > x that passes [ProbablyPrime](n, 0), and returns z. That is 2 for any x < 2.
// Its time depends on x, so it is not for secrets.
func NextPrime(z, x *big.Int) *big.Int {
	if x.Sign() < 0 {
		return z.SetInt64(2)
	}
	return z.SetBits(calc.NextPrime(z.Bits(), x.Bits()))
}

// Jacobi returns the Jacobi symbol of x over y. It panics if y is even. It is a replacement for big.Jacobi(x, y).
func Jacobi(x, y *big.Int) int {
	if y.Bit(0) == 0 {
		return big.Jacobi(x, y) // for its panic
	}
	rest := x.Bits()
	if leavesDivision(rest, y.Bits(), true) && len(rest) > len(y.Bits())+arith.MaxStraight { // where the first division takes the time
		rest = Rem(new(big.Int), x, y).Bits()
	}
	symbol := calc.Jacobi(rest, y.Bits())
	// −1 is a square modulo |y| = 4k + 1, and a negative y changes the symbol of a negative x.
	if x.Sign() < 0 && (y.Bits()[0]&3 == 3) != (y.Sign() < 0) {
		return -symbol
	}
	return symbol
}

// ModSqrt sets z to a square root of x modulo the odd prime p, and returns z. If there is none, it leaves
// z as it was and returns nil. It is a replacement for z.ModSqrt(x, p), and picks the same one of the two roots.
//
// If p is not prime, it ends as soon, with a true root or with nil. There may then be a root that it has missed.
func ModSqrt(z, x, p *big.Int) *big.Int {
	if p.Bit(0) == 0 {
		return z.ModSqrt(x, p) // for its panic
	}
	var square big.Int
	Mod(&square, x, p)
	if square.Sign() == 0 {
		return z.SetInt64(0)
	}
	if calc.Jacobi(square.Bits(), p.Bits()) != 1 {
		return nil
	}
	if nat(square.Bits()).IsOne() && p.Sign() > 0 && p.Bits()[0]%8 != 5 { // there the root of 1 can be −1
		*z = square
		return z
	}
	var root, check big.Int
	needsNoSearch := p.Sign() > 0 && p.Bits()[0]%8 != 1 // math/big's would not end
	if smallModulus(square.Bits(), p.Bits()) && needsNoSearch {
		root.ModSqrt(&square, p)
	} else {
		root.SetBits(calc.ModSqrt(square.Bits(), p.Bits()))
	}
	if Mod(&check, Mul(&check, &root, &root), p).Cmp(&square) != 0 {
		return nil
	}
	*z = root
	return z
}

// Sqrt sets z to the square root of x, rounded down, and returns z. It panics if x
// is negative. It is a replacement for z.Sqrt(x).
func Sqrt(z, x *big.Int) *big.Int {
	switch {
	case x.Sign() <= 0: // where math/big panics, or has nothing to do
		return z.Sqrt(x)
	case overlaps(z, x):
		return z.SetBits(calc.Sqrt(nil, x.Bits()))
	}
	return z.SetBits(calc.Sqrt(z.Bits(), x.Bits()))
}

// Root sets z to the n-th root of x, rounded towards zero, and returns z. Unless r is nil, it
// sets r to x − z^n, which takes longer. It panics if n < 1, or if n is even and x is negative.
func Root(z, r, x *big.Int, n int) *big.Int {
	negative := x.Sign() < 0
	switch {
	case n < 1:
		panic(fmt.Sprintf("dkss: Root: n = %d is less than 1", n))
	case negative && n%2 == 0:
		panic(fmt.Sprintf("dkss: Root: even root (n = %d) of a negative number", n))
	}
	root, rest := calc.Root(z.Bits(), x.Bits(), int64(n), r != nil)
	if r != nil {
		into := nat(r.Bits())
		if arith.Overlap(into[:cap(into)], root) {
			into = nil
		}
		integer.Set(r, calc.Set(into, rest), negative)
	}
	return integer.Set(z, root, negative)
}

// IsSquare reports whether x is the square of an integer. For nearly all that are not, it takes linear time.
func IsSquare(x *big.Int) bool { return x.Sign() >= 0 && calc.IsSquare(x.Bits()) }

// These say which operands are left to math/big, by the lengths in tuning.Handover.

func smallModulus(x, m nat) bool {
	return len(m) > 1 && len(m) < tuning.Handover.Modulus && len(x) < 16*tuning.Handover.Modulus
}

// smallModularPower also spots one for which math/big does not take Montgomery's method, whose time is quadratic.
func smallModularPower(x, y, m nat) bool {
	return smallModulus(x, m) || len(y) == 1 && len(m) > 1 && max(len(x), len(m)) < tuning.Handover.WordExponent
}

// smallGCD also hands over zeros.
func smallGCD(a, b nat) bool { return min(len(a), len(b)) < max(1, tuning.Handover.GCD) }

func smallPower(x, y *big.Int) bool {
	limit := int64(tuning.Handover.Power) * arith.W
	return y.IsInt64() && y.Int64() < limit && int64(x.BitLen())*y.Int64() < limit
}
