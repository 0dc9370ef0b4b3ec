package big

import (
	"math/big"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/sample"
)

// shapes are operands of about the given length on which work can end early: short results, and powers of two.
func shapes(bits int) (all []contest) {
	r := sample.Rand(1)
	random := func(bits int) *Int {
		x := (*Int)(sample.Big(sample.Random.Words(r, bits/arith.W)))
		return x.SetBit(x, 0, 1)
	}
	add := func(name string, ours, theirs func()) { all = append(all, contest{name, ours, theirs}) }
	x, m, one, z := random(bits-64), random(bits), NewInt(1), new(Int)
	two, ten := new(Int).Lsh(one, uint(bits)), new(Int).Exp(NewInt(10), NewInt(int64(bits)*3/10), nil)
	values := map[string]*Int{
		"0": new(Int), "1": one, "3": NewInt(3), "100": NewInt(100), "x": x, "m": m, "2^n": two, "10^n": ten,
		"m-1": new(Int).Sub(m, one), "3m": new(Int).Mul(m, NewInt(3)), "2^n-1": new(Int).Sub(two, one), "2^2n": new(Int).Mul(two, two),
		"65537": NewInt(65537), "2^h-1": new(Int).Sub(new(Int).Lsh(one, uint(bits/2)), one), "2^h+1": new(Int).Add(new(Int).Lsh(one, uint(bits/2)), one),
		"2^t-1": new(Int).Sub(new(Int).Lsh(one, uint(bits/3)), one),
	}
	each := func(name, operands string, ours func(v [3]*Int), theirs func(v [3]*big.Int)) {
		for list := range strings.FieldsSeq(operands) {
			var v [3]*Int
			for i, operand := range strings.Split(list, ",") {
				v[i] = values[operand]
			}
			add(name+"("+list+")", func() { ours(v) }, func() { theirs([3]*big.Int{v[0].std(), v[1].std(), v[2].std()}) })
		}
	}
	Z := z.std()
	each("Jacobi", "2^n,m 3,m m-1,m 0,m m,m x,3", func(v [3]*Int) { Jacobi(v[0], v[1]) }, func(v [3]*big.Int) { big.Jacobi(v[0], v[1]) })
	each("Exp", "3,100,m x,1,m x,0,m 1,x,m 0,x,m m,100,m m-1,100,m m-1,65537,m 3,100,2^n x,1,2^n 3,100,m-1 2^n,3 1,x",
		func(v [3]*Int) { z.Exp(v[0], v[1], v[2]) }, func(v [3]*big.Int) { Z.Exp(v[0], v[1], v[2]) })
	each("GCD", "x,2^n m,m m,m-1 3m,m x,3 x,0 2^n,2^2n", func(v [3]*Int) { z.GCD(nil, nil, v[0], v[1]) }, func(v [3]*big.Int) { Z.GCD(nil, nil, v[0], v[1]) })
	each("Cofactors", "m,m m,m-1 3m,m x,3 x,1 2^n,2^2n", func(v [3]*Int) { z.GCD(new(Int), new(Int), v[0], v[1]) }, func(v [3]*big.Int) { Z.GCD(new(big.Int), new(big.Int), v[0], v[1]) })
	each("ModInverse", "x,2^n 3,2^n 3,m 1,m m-1,m 0,m m,m 100,2^n 2^h-1,2^n 2^h+1,2^n 2^t-1,2^n", func(v [3]*Int) { z.ModInverse(v[0], v[1]) }, func(v [3]*big.Int) { Z.ModInverse(v[0], v[1]) })
	each("Quo", "m,m 3m,m x,m x,1 2^2n,2^n 2^2n,2^n-1 2^n,3", func(v [3]*Int) { z.Quo(v[0], v[1]) }, func(v [3]*big.Int) { Z.Quo(v[0], v[1]) })
	each("Mod", "x,m m-1,m 3m,m x,3", func(v [3]*Int) { z.Mod(v[0], v[1]) }, func(v [3]*big.Int) { Z.Mod(v[0], v[1]) })
	each("Mul", "x,1 x,0 x,2^n 2^n,2^n 2^n,3", func(v [3]*Int) { z.Mul(v[0], v[1]) }, func(v [3]*big.Int) { Z.Mul(v[0], v[1]) })
	each("Add", "2^n-1,1", func(v [3]*Int) { z.Add(v[0], v[1]) }, func(v [3]*big.Int) { Z.Add(v[0], v[1]) })
	each("Sub", "2^n,1", func(v [3]*Int) { z.Sub(v[0], v[1]) }, func(v [3]*big.Int) { Z.Sub(v[0], v[1]) })
	each("Sqrt", "2^n", func(v [3]*Int) { z.Sqrt(v[0]) }, func(v [3]*big.Int) { Z.Sqrt(v[0]) })
	each("Text", "10^n 2^n", func(v [3]*Int) { _ = v[0].String() }, func(v [3]*big.Int) { _ = v[0].String() })
	each("ProbablyPrime", "2^n 3m", func(v [3]*Int) { v[0].ProbablyPrime(0) }, func(v [3]*big.Int) { v[0].ProbablyPrime(0) })
	p := new(Int).Add(new(Int).Lsh(NewInt(3), 534), one)
	values["p"], values["p-1"], values["4"] = p, new(Int).Sub(p, one), NewInt(4)
	each("ModSqrt", "p-1,p 1,p 4,p 0,p", func(v [3]*Int) { z.ModSqrt(v[0], v[1]) }, func(v [3]*big.Int) { Z.ModSqrt(v[0], v[1]) })

	q, whole, long, short, binary := new(Rat), new(Rat).SetInt(x), new(Rat).SetFrac(x, m), NewRat(3, 7), new(Rat).SetFrac(x, two)
	negative, Q := new(Rat).Neg(long), q.std()
	add("FloatString(whole)", func() { whole.FloatString(bits) }, func() { whole.std().FloatString(bits) })
	add("FloatString(long,2)", func() { long.FloatString(2) }, func() { long.std().FloatString(2) })
	add("FloatPrec(binary)", func() { binary.FloatPrec() }, func() { binary.std().FloatPrec() })
	add("Rat.Add(long,short)", func() { q.Add(long, short) }, func() { Q.Add(long.std(), short.std()) })
	add("Rat.Mul(long,short)", func() { q.Mul(long, short) }, func() { Q.Mul(long.std(), short.std()) })
	add("Rat.Add(whole,whole)", func() { q.Add(whole, whole) }, func() { Q.Add(whole.std(), whole.std()) })
	add("Rat.Mul(whole,short)", func() { q.Mul(whole, short) }, func() { Q.Mul(whole.std(), short.std()) })
	add("Rat.Sub(long,long)", func() { q.Sub(long, long) }, func() { Q.Sub(long.std(), long.std()) })
	add("Rat.Cmp(signs)", func() { long.Cmp(negative) }, func() { long.std().Cmp(negative.std()) })
	add("Rat.Cmp(sizes)", func() { long.Cmp(whole) }, func() { long.std().Cmp(whole.std()) })

	precise := func() *Float { return new(Float).SetPrec(uint(bits)) }
	f, g, h, full := precise(), precise().SetFloat64(1.5), precise().SetInt64(4), precise().SetInt(x)
	F, G, H, junk := f.std(), g.std(), h.std(), strings.Repeat("123_", bits/10)+"1z"
	add("Float.Mul(short)", func() { f.Mul(g, h) }, func() { F.Mul(G, H) })
	add("Float.Quo(short)", func() { f.Quo(h, g) }, func() { F.Quo(H, G) })
	add("Float.Quo(long,4)", func() { f.Quo(full, h) }, func() { F.Quo(full.std(), H) })
	add("Float.Sqrt(4)", func() { f.Sqrt(h) }, func() { F.Sqrt(H) })
	add("Float.String(short)", func() { _ = g.String() }, func() { _ = G.String() })
	add("Float.Text(short,places)", func() { g.Text('f', bits) }, func() { G.Text('f', bits) })
	add("Float.Rat(short)", func() { g.Rat(q) }, func() { G.Rat(Q) })
	add("Float.SetRat(short)", func() { f.SetRat(short) }, func() { F.SetRat(short.std()) })
	add("Float.SetString(short)", func() { f.SetString("1.5e0010") }, func() { F.SetString("1.5e0010") })
	add("Float.SetString(junk)", func() { f.SetString(junk) }, func() { F.SetString(junk) })
	return all
}

// BenchmarkShapes also gives each cost in products of that length.
func BenchmarkShapes(b *testing.B) {
	for name, bits := range map[string]int{"256": 256, "2e3": 2048, "2e4": 19_200, "4e4": 40_000, "1e6": 1e6} {
		b.Run(name, func(b *testing.B) {
			r, z := sample.Rand(2), new(Int)
			x, y := (*Int)(sample.Big(sample.Random.Words(r, bits/arith.W))), (*Int)(sample.Big(sample.Random.Words(r, bits/arith.W)))
			for _, c := range shapes(bits) {
				b.Run(c.name, func(b *testing.B) {
					ours := c.run(b, 1+200_000/bits)
					b.ReportMetric(ours/sample.BestTimes(3, func() { z.Mul(x, y) })[0], "products")
				})
			}
		})
	}
}
