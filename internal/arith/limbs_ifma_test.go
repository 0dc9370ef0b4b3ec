package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func chooseLimbs(t *testing.T, integers bool) {
	old := IntegerLimbs
	t.Cleanup(func() { IntegerLimbs = old })
	IntegerLimbs = integers
}

// someIntegers returns a residue that is all ones, or of another kind that vector has.
func someIntegers(r *rand.Rand, ring *LimbModulus, kind int) []Word {
	z, words := make([]Word, ring.Words()), vector(r, ring.n+1, kind)
	if kind == 3 {
		words = slices.Repeat([]Word{^Word(0)}, ring.n+1)
	}
	cutIntegers(ring.integersOf(z), words)
	return z
}

// holdIntegersToTwin tries lengths at the given step. The rows of kind 3 are the greatest that the headroom allows.
func holdIntegersToTwin(t *testing.T, step int, mul func(z, x, y, table []Word, n int), square func(z, table []Word, n, times int)) {
	r := rand.New(rand.NewPCG(3, 1))
	for i := range 4 * (1 + (maxIntegerLimbs-2)/step) {
		n, kind := maxIntegerLimbs-1-i/4*step, i%4
		ring := &LimbModulus{n: n, integers: true}
		ring.table = make([]Word, ring.TableWords())
		for row := range n + 2 {
			copy(ring.integerRow(row)[:n], ring.integersOf(someIntegers(r, ring, kind)))
			ring.integerRow(row)[n-1] >>= integerHeadroom
		}
		x, y := someIntegers(r, ring, kind), someIntegers(r, ring, kind)
		check := func(name string, got, want func(z []Word)) {
			if !slices.Equal(inGuards(t, x, func(z []Word) Word { got(z); return 0 }), inGuards(t, x, func(z []Word) Word { want(z); return 0 })) {
				t.Fatalf("the %s of %d limbs of kind %d is wrong", name, n, kind)
			}
		}
		check("product", func(z []Word) { mul(z, z, y, ring.table, n) }, func(z []Word) { mulIntegers(z, z, y, ring.table, n) })
		check("square", func(z []Word) { square(z, ring.table, n, 2) }, func(z []Word) { squareIntegers(z, ring.table, n, 2) })
	}
}

func TestIntegerKernelsAgainstTwin(t *testing.T) {
	if !useIFMA {
		t.Skip("the assembly cannot run here")
	}
	holdIntegersToTwin(t, 1, mulIntegersAsm, squareIntegersAsm)
}

// Each modulus is the longest for its limbs.
func TestIntegerLimbModulus(t *testing.T) {
	needLimbs(t)
	chooseLimbs(t, true)
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 16 * (maxIntegerLimbs - 1) {
		length := (1+i/16)*LimbBits - integerHeadroom
		m := new(big.Int).SetBits(vector(r, length/W+1, i%3))
		m.SetBit(m.Rsh(m, uint(W-length%W)), length-1, 1)
		ring, row := NewLimbModulus(length), big.NewInt(1)
		shift := uint(ring.RowBits())
		ring.SetTable(make([]Word, ring.TableWords()), func() []Word {
			row, shift = row.Mod(row.Lsh(row, shift), m), LimbBits
			return row.Bits()
		})
		value := func(x []Word) *big.Int {
			words := make([]Word, ring.Words())
			ring.Leave(words, x)
			return new(big.Int).SetBits(words)
		}
		x, y, z := someIntegers(r, &ring, i%4), someIntegers(r, &ring, i/4%4), make([]Word, ring.Words())
		check := func(what string, want *big.Int) {
			if !ring.integers || want.Sub(want, value(z)).Mod(want, m).Sign() != 0 {
				t.Fatalf("%d limbs, case %d: the %s is wrong", ring.n, i%16, what)
			}
		}
		ring.Mul(z, x, y)
		check("product", new(big.Int).Mul(value(x), value(y)))
		ring.Sub(z, x, y)
		check("difference", new(big.Int).Sub(value(x), value(y)))
		ring.Sub(z, make([]Word, ring.Words()), y)
		check("negative", new(big.Int).Neg(value(y)))
	}
}
