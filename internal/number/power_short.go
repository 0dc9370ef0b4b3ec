package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// Powers on few words go upwards through the bits of y: x is squared again and again, and the
// result gathers the squares at y's ones. That takes more products than windows do, but no
// table, and the processor does them while it waits for the next square. All of it is on the stack.

// worthUpwards reports whether upwardPower beats windows of y's bits, for an odd m of several words.
// It spares a ring, which is worth a few products, and the shorter a square is, the more of it is waiting.
func worthUpwards(y, m nat) bool {
	if len(m) > arith.MaxStraightDivisor {
		return false
	}
	_, saved := bestWindows(y, len(m))
	hidden := y.BitLen() * int64(max(0, tuning.BusyWords-len(m))) / (tuning.BusyWords - 1)
	return saved <= tuning.RingProducts+hidden
}

// upwardPower returns x^y mod m in z, for x below m. Only the squares are in Montgomery's form, so the result need not leave it.
func upwardPower(z, x, y, m nat) nat {
	var memory [4 * arith.MaxStraightDivisor]word
	n, r := len(m), arith.NewMontgomery(m)
	spare, square, power := memory[:2*n], memory[2*n:3*n], nat(memory[3*n:4*n])
	copy(spare[n:], x)
	arith.DivideStraight(nil, square, spare[:n+len(x)], m)
	startPower(power, spare[n:], y)
	for at, steps, length := int64(1), int64(1), y.BitLen(); at < length; at, steps = at+steps, arith.W {
		r.Power(power, square, spare, word(doubleAt(y, at).lo), int(min(length-at, steps)))
		if isZero(square) { // which the first step shows, as a rule. y's top bit is still to come, or has just come.
			return z[:0]
		}
	}
	return z.Set(power.Trim())
}

// startPower sets z, which is zeros, to x to the power of y's lowest bit.
func startPower(z, x, y nat) {
	if y[0]&1 == 0 {
		z[0] = 1
	} else {
		copy(z, x)
	}
}

// upwardLowPower is binaryPower for up to arith.MaxStraight words. An even x needs a y of under k/2 bits.
//
// After k/2 squares, an odd x is 1 + t, where t² is 0 modulo 2^k. The power of that by e, the rest of y, is 1 + e·t.
func upwardLowPower(z, x, y nat, k int64) {
	var memory [2 * arith.MaxStraight]word
	square, rest := memory[:len(z)], memory[arith.MaxStraight:][:len(z)]
	copy(square, x)
	clear(z)
	startPower(z, square, y)
	top := y.BitLen() - 1
	squares := min(top, k/2)
	for at := int64(1); at <= squares; at += arith.W {
		arith.PowerLow(z, square, word(doubleAt(y, at).lo), int(min(squares+1-at, arith.W)))
	}
	if squares == top {
		return
	}
	nat(rest).Field(y, squares, int64(len(rest))*arith.W)
	rest[0] &^= 1 // z has that one
	square[0]--
	arith.MulLow(rest, rest, square)
	rest[0]++
	arith.MulLow(z, z, rest)
}

func isZero(x nat) bool { return x[0] == 0 && len(x.Trim()) == 0 }
