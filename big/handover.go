package big

import (
	"math/big"
	"sync"

	"example.com/dkss/internal/arith"
)

// thresholds are the sizes from which an operation is no longer forwarded.
type thresholds struct {
	product, divisor, quotient, root, modulus, gcd, text int // words of an Int

	rat        int  // words of all the operands
	characters int  // of a number to be read
	floatMul   uint // bits of both factors, or of a divisor
	floatRoot  uint // bits of a square root
	floatText  uint // bits of the mantissa, and between it and the point
}

var handover = func() thresholds {
	t := thresholds{
		product: 24, divisor: 16, quotient: 4, root: 3, modulus: 4, gcd: 24, text: 12,
		rat: 128, characters: 400, floatMul: 4000, floatRoot: 1024, floatText: 1500,
	}
	if !arith.Assembly() { // math/big has some on nearly every port
		t.product, t.divisor, t.text, t.rat, t.floatMul = 4000, 4000, 4000, 2000, 4000*arith.W
	}
	return t
}()

func (x *Int) words() int { return len(x.Bits()) }

// A loan holds copies of operands. Package dkss may share its operands with other goroutines, so the
// compiler puts whatever could reach it on the heap. Only these copies do, which keeps NewInt(2) on the stack.
type loan struct{ a, b, c big.Int }

var loans = sync.Pool{New: func() any { return new(loan) }}

func borrow() *loan { return loans.Get().(*loan) }

func (l *loan) end() { loans.Put(l) }

func (l *loan) one(x *Int) *big.Int { return l.c.Set(x.std()) }

// two makes one copy if x is y, so that a square is still seen to be one.
func (l *loan) two(x, y *Int) (a, b *big.Int) {
	if l.a.Set(x.std()); x == y {
		return &l.a, &l.a
	}
	return &l.a, l.b.Set(y.std())
}
