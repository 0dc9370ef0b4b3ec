package kernel

import (
	"math/big"
	"testing"
)

// BenchmarkKernels times each kernel on a row that fits the first-level cache.
func BenchmarkKernels(b *testing.B) {
	const m, u = 64, MaxDigitBits
	for _, s := range Sets {
		rings := testRings(s, m)
		r, basis, w := &rings[0], NewBasis(rings, u), rings[0].Scale(3)
		x, y, words := make([]Vec, Rings*m), make([]Vec, m), make([]big.Word, Lanes*m*WordsPer64)
		rows := make([]Pair, 4*(m+1))
		row := func(i int) []Pair { return rows[i*(m+1):][:m] }
		turn, carry := new(Turn), new(Carry)
		turn.Set(m, 5)
		for _, k := range []struct {
			name string
			run  func()
		}{
			{"Butterfly", func() { s.Butterfly(row(0), row(1), 5) }},
			{"Forward4", func() { s.Forward4(row(0), row(1), row(2), row(3), turn) }},
			{"Reduce", func() { s.Reduce(x, row(0), rings) }},
			{"Split2", func() { s.Split2(y, r) }},
			{"Split4/size=64", func() { s.Split4(y, 64, 1, r) }},
			{"Split4/size=16", func() { s.Split4(y, 16, 4, r) }},
			{"Split4/size=4", func() { s.Split4(y, 4, 16, r) }},
			{"Join4/size=16", func() { s.Join4(y, 16, 4, r) }},
			{"Join4/size=4", func() { s.Join4(y, 4, 16, r) }},
			{"Outer", func() { s.Outer(y, 0, 5, r) }},
			{"Product", func() { s.Product(x[:m], y, 0, 5, r, &y[0]) }},
			{"Square", func() { s.Square(y, 0, 5, r, &y[0]) }},
			{"Store", func() { s.Store(row(0), 0, y, &w, r) }},
			{"Interleave", func() { s.Interleave(x[:m*u/128], words) }},
			{"Cut", func() { s.Cut(row(0)[:m/2], x, u) }},
			{"Combine", func() { s.Combine(x, carry, row(0), row(1), row(2), row(3), &basis) }},
		} {
			clear(x) // other kernels leave bits that are slow as floats
			clear(y)
			b.Run(s.Name+"/"+k.name, func(b *testing.B) {
				for b.Loop() {
					k.run()
				}
			})
		}
	}
}
