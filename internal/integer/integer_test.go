package integer

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
)

func add(z, x, y *big.Int) *big.Int { return Sum(z, x, y, false) }
func sub(z, x, y *big.Int) *big.Int { return Sum(z, x, y, true) }

var agree = oracle.Functions(map[string]any{"Add": add, "Sub": sub, "Lsh": Lsh, "Rsh": Rsh, "SetBit": SetBit, "And": And, "AndNot": AndNot, "Or": Or, "Xor": Xor, "Bit": Bit})

func TestLinearWork(t *testing.T) {
	oracle.AtBothThresholds(t, 2000, func(t *testing.T, r *rand.Rand, words int) {
		x := oracle.AnyInt(r, words)
		y := oracle.Pick(r, x, oracle.AnyInt(r, words))
		z := oracle.Pick(r, x, y, new(big.Int))
		agree(t, "Add", z, x, y)
		agree(t, "Sub", z, x, y)
		for _, method := range []string{"And", "AndNot", "Or", "Xor"} {
			agree(t, method, z, x, y)
		}
		agree(t, "Bit", x, oracle.Pick(r, r.IntN(300), int(x.TrailingZeroBits())+r.IntN(3)-1))
		agree(t, "Lsh", z, x, r.UintN(300))
		agree(t, "Rsh", z, x, r.UintN(300))
		agree(t, "SetBit", z, x, r.IntN(300), r.UintN(2))
	})
}

// The short cuts need a receiver with room, and change at a few lengths.
func TestLinearWorkWithRoom(t *testing.T) {
	r := sample.Rand(1)
	roomy := func(words int) *big.Int {
		abs := append(make([]big.Word, 0, words+r.IntN(12)), sample.Any(r, words+1)[1:]...)
		return Set(new(big.Int), abs, r.IntN(2) == 0)
	}
	for i := range 6000 {
		n := r.IntN(oracle.Pick(r, 6, 14, 70))
		if i%1000 == 0 {
			n = arith.MaxShort - 1 + r.IntN(3)
		}
		m, shift := oracle.Pick(r, n, 1, 2, r.IntN(n+1)), r.UintN(oracle.Pick[uint](r, 64, 700))
		for name, f := range map[string][2]func(z, x, y *big.Int){
			"Add": {func(z, x, y *big.Int) { add(z, x, y) }, func(z, x, y *big.Int) { z.Add(x, y) }},
			"Sub": {func(z, x, y *big.Int) { sub(z, y, x) }, func(z, x, y *big.Int) { z.Sub(y, x) }},
			"Lsh": {func(z, x, _ *big.Int) { Lsh(z, x, shift) }, func(z, x, _ *big.Int) { z.Lsh(x, shift) }},
			"Rsh": {func(z, x, _ *big.Int) { Rsh(z, x, shift) }, func(z, x, _ *big.Int) { z.Rsh(x, shift) }},
		} {
			x, y, want := roomy(n), roomy(m), new(big.Int)
			z := oracle.Pick(r, roomy(n), x, y)
			f[1](want, x, y)
			f[0](z, x, y)
			if z.Cmp(want) != 0 {
				t.Fatalf("%s of %d and %d words, with a shift of %d, is wrong", name, n, m, shift)
			}
		}
	}
}
