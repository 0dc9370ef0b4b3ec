package dkss

import (
	"fmt"
	"math/big"
	"testing"
)

// Sub-benchmarks are named bits=N/lib=L, so that
//
//	go test -run '^$' -bench 'Mul$' -count 6 | benchstat -col /lib -
//
// sets the two libraries side by side. With -short the sizes stop at 10^7 bits.

var benchBits = []int{64, 128, 256, 1024, 4096, 1e4, 1e5, 1e6, 1e7, 1e8}

// versus runs a benchmark of math/big and of dkss at each size.
func versus(b *testing.B, sizes []int, setup func(bits int) (bigs, ours func())) {
	for _, bits := range sizes {
		if testing.Short() && bits > 1e7 {
			continue
		}
		b.Run(fmt.Sprint("bits=", bits), func(b *testing.B) {
			bigs, ours := setup(bits)
			b.Run("lib=big", repeat(bigs))
			b.Run("lib=dkss", repeat(ours))
		})
	}
}

func repeat(f func()) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			f()
		}
	}
}

func randomInt(bits int, seed uint64) *big.Int { return toBig(random.bits(newRand(seed), bits).abs) }

func BenchmarkMul(b *testing.B) {
	versus(b, benchBits, func(bits int) (bigs, ours func()) {
		z, x, y := new(big.Int), randomInt(bits, 1), randomInt(bits, 2)
		return func() { z.Mul(x, y) }, func() { Mul(z, x, y) }
	})
}

func BenchmarkSquare(b *testing.B) {
	versus(b, benchBits, func(bits int) (bigs, ours func()) {
		z, x := new(big.Int), randomInt(bits, 1)
		return func() { z.Mul(x, x) }, func() { Mul(z, x, x) }
	})
}
