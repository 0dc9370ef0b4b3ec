package kernel

import (
	"math/big"
	"testing"
)

// BenchmarkKernels times each kernel on a row that fits the first-level cache.
func BenchmarkKernels(b *testing.B) {
	const m, u = 128, 88
	for _, s := range Shipped {
		if runs(s) {
			benchmarkSet(b, s, m, u)
		}
	}
	benchmarkSet(b, &generic, m, u)
}

func benchmarkSet(b *testing.B, s *Set, m, u int) {
	r := testRing(s, m, RunRoots, 1<<24)
	basis, scale, w, carry := r.NewBasis(u), r.Scale(same(3)), r.Twiddle(6), new(Carry)
	x, y, z, words := make(Values, m), make(Values, m), make([]Vec, 2*m), make([]big.Word, Lanes*m*WordsPer64)
	xs, rows := []Values{x}, make(Row, 5*(m/2+1))
	row := func(i int) Row { return rows[i*(m/2+1):][:m/2] }
	band := Band{Residues(row(0)), Residues(row(1)), Residues(row(2)), Residues(row(3)), Residues(row(4))}
	for _, k := range []struct {
		name string
		run  func()
	}{
		{"Butterfly", func() { s.Butterfly(row(0), row(1), 5) }},
		{"Within", func() { s.Within(row(0), row(1), 5) }},
		{"Forward4", func() { s.Forward4(row(0), row(1), row(2), row(3), &r.Turns[5]) }},
		{"Inverse3", func() { s.Inverse3(row(0), row(1), row(2)) }},
		{"Shrink", func() { s.Shrink(Residues(row(0)), r) }},
		{"Reduce", func() { s.Reduce(x, y, Digits(row(4)), r) }},
		{"ReduceSplit", func() { s.ReduceSplit(x, y, Digits(row(4)), r) }},
		{"Split4Tight/size=64", func() { s.Split4Tight(xs, 0, m, 64, 2, r) }},
		{"Split4/size=16", func() { s.Split4(xs, 0, m, 16, 8, r) }},
		{"Split4/size=4", func() { s.Split4(xs, 0, m, 4, 32, r) }},
		{"OuterSplit", func() { s.OuterSplit(x, y, 0, &w, r) }},
		{"OuterJoin", func() { s.OuterJoin(x, y, 0, &w, r) }},
		{"Product", func() { s.Product(z[:m], x, y, 0, &w, r, &y[0]) }},
		{"Square", func() { s.Square(z[:m], x, 0, &w, r, &y[0]) }},
		{"KeptProduct", func() { s.KeptProduct(z[:m], x, y, 0, &w, r, &y[0]) }},
		{"Add", func() { s.Add(x, y, r) }},
		{"JoinFirst", func() { s.JoinFirst(xs, 0, m, 4, r) }},
		{"Join4Tight/size=16", func() { s.Join4Tight(xs, 0, m, 16, r) }},
		{"Join4/size=64", func() { s.Join4(xs, 0, m, 64, r) }},
		{"Store", func() { s.Store(Residues(row(0)), x, 0, 1, scale, r) }},
		{"JoinStore", func() { s.JoinStore(Residues(row(0)), x, 0, 1, scale, r) }},
		{"Cut", func() { s.Cut(Digits(row(0)), words, words, u) }},
		{"CutSplit", func() { s.CutSplit(Digits(row(0)), Digits(row(1)), Digits(row(2)), Digits(row(3)), words, words, u) }},
		{"Gather", func() { s.Gather(z, &band, r) }},
		{"Gather+Combine", func() { s.Gather(z, &band, r); s.Combine(x, carry, z, basis, &rows[0]) }},
		{"Deinterleave", func() { s.Deinterleave(words, x[:m*u/128]) }},
	} {
		b.Run(s.String()+"/"+k.name, func(b *testing.B) {
			clear(x) // other kernels leave bits that are slow as floats
			clear(y)
			clear(z)
			clear(rows)
			for b.Loop() {
				k.run()
			}
		})
	}
}
