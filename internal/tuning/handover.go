package tuning

import (
	"math"
	"runtime"

	"example.com/dkss/internal/arith"
)

// A Handovers holds the sizes below which an operation is left to math/big, which is faster there.
// TestCalibrateHandovers in package big measures them; see docs/performance.md.
type Handovers struct {
	// In words of an Int.
	Linear            int // the longer operand of a sum, or that of a shift to the right
	Shift             int // to the left
	Product           int // the shorter factor
	Divisor, Quotient int
	Power             int // the result, without a modulus
	Modulus, Prime    int
	WordExponent      int // the modulus, for an exponent of one word
	GCD               int // the shorter operand
	Binomial          int // its k, not in words
	Text              int
	Digits            int // of an Int that is read
	Characters        int // of a Rat that is read

	// ShortProduct is the length of a product up to which the schoolbook method is taken with no other test.
	// So is it for unlike factors whose lengths multiply to four times that.
	ShortProduct int

	// Below these, a loop in place is quicker than the call of a kernel: the mean words of a sum's
	// operands, and the words of a shift.
	KernelSum, KernelShift int

	Rat                int // words of all the operands
	RatText            int // words of a Rat and of its places, for FloatString and FloatPrec
	FloatMul, FloatQuo int // words of the shorter factor, and of a divisor
	FloatSum           int // the words from which a sum is left to math/big, unlike the others
	// Bits of the mantissa, and between it and the point: for the shortest digits, and for a given number of them.
	FloatText, FloatDigits int

	// From these sizes on, a Float is rounded correctly, where math/big only comes close.
	// They decide results and are in the docs, so they are not measured.
	FloatRoot       uint // bits of a square root
	FloatCharacters int  // of a text
	FloatPrecision  uint // bits of a Float that is read with a long exponent
}

// Handover is the one in use. Only tests change it.
var Handover = func() Handovers {
	h := Handovers{
		Shift: 6, GCD: 2, Prime: 2, Binomial: 3, FloatMul: 1, FloatQuo: 1, FloatText: 0, FloatDigits: 0,
		ShortProduct: 66, KernelSum: 10, KernelShift: 7, FloatSum: math.MaxInt,
		FloatRoot: 1024, FloatCharacters: 400, FloatPrecision: 4000,
	}
	switch {
	case arith.Assembly():
	case runtime.GOARCH == "wasm": // where math/big has none either
		h.Linear, h.Shift, h.ShortProduct, h.Modulus, h.WordExponent = math.MaxInt, math.MaxInt, 40, 3, 700
	default: // math/big has some on nearly every port, so it leads for much longer
		h.Linear, h.Shift, h.Characters, h.Rat, h.RatText, h.FloatMul, h.FloatQuo = math.MaxInt, math.MaxInt, 400, 2000, 8000, 4000, 4000
		h.ShortProduct, h.FloatText, h.FloatDigits, h.FloatSum, h.Digits = 1, 1500, 1500, 8, 20_000
		if !PaperForm {
			h.Product, h.Divisor, h.Quotient, h.Text, h.Power, h.Modulus, h.GCD, h.Prime = 4000, 8000, 4000, 20000, 8000, 190, 500, 190
			h.WordExponent = 2000
		}
		if !PaperForm && arith.W == 32 {
			h.GCD, h.Modulus, h.Prime = 3000, 400, 400
		}
	}
	return h
}()

// LeavesProduct reports whether x times y words is left to math/big. A very long factor is
// kept whatever the other is, for the threads and for the check against MaxBits.
func (h *Handovers) LeavesProduct(x, y int) bool {
	return min(x, y) < h.Product && max(x, y) < 64*h.Product
}

// LeavesDivision is the same for x words divided by y.
func (h *Handovers) LeavesDivision(x, y int) bool {
	return y < 16*h.Divisor && y <= x && x > 1 && (y < h.Divisor || x < y+h.Quotient)
}

// LeavesText is the same for printing. It keeps one word, which we print without allocating.
func (h *Handovers) LeavesText(words int) bool { return words < h.Text && words > 1 }

// LeavesParsing is the same for reading so many digits. It keeps the shortest, on which math/big's way through a reader takes the time.
func (h *Handovers) LeavesParsing(digits int) bool { return digits < h.Digits && digits > h.Digits/128 }

// Lower makes short operands take the paths of long ones until restore is called, with the given handovers. It is for tests.
func Lower(h Handovers) (restore func()) {
	oldHandover, old := Handover, Current
	Handover, Current = h, old.Lowered()
	return func() { Handover, Current = oldHandover, old }
}
