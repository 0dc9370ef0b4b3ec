package big

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
)

// A contest is one piece of work, done by this package and by math/big.
type contest struct {
	name         string
	ours, theirs func()
}

func smallCases() []contest {
	x, y, z, w := NewInt(1234567891), NewInt(-987), new(Int), new(Int)
	p, q, f, g := NewRat(22, 7), NewRat(1, 3), NewFloat(1.7), new(Float)
	X, Y, Z, W, P, Q, F, G := x.std(), y.std(), z.std(), w.std(), p.std(), q.std(), f.std(), g.std()
	return []contest{
		{"Int.Add", func() { z.Add(x, y) }, func() { Z.Add(X, Y) }},
		{"Int.Mul", func() { z.Mul(x, NewInt(77)) }, func() { Z.Mul(X, big.NewInt(77)) }},
		{"Int.QuoRem", func() { z.QuoRem(x, NewInt(77), w) }, func() { Z.QuoRem(X, big.NewInt(77), W) }},
		{"Int.Mod", func() { z.Mod(x, NewInt(77)) }, func() { Z.Mod(X, big.NewInt(77)) }},
		{"Int.DivMod", func() { z.DivMod(x, NewInt(77), w) }, func() { Z.DivMod(X, big.NewInt(77), W) }},
		{"Int.Exp", func() { z.Exp(NewInt(3), NewInt(77), NewInt(1009)) }, func() { Z.Exp(big.NewInt(3), big.NewInt(77), big.NewInt(1009)) }},
		{"Int.Sqrt", func() { z.Sqrt(NewInt(77)) }, func() { Z.Sqrt(big.NewInt(77)) }},
		{"Int.GCD", func() { z.GCD(nil, nil, x, NewInt(77)) }, func() { Z.GCD(nil, nil, X, big.NewInt(77)) }},
		{"Int.ModInverse", func() { z.ModInverse(NewInt(77), x) }, func() { Z.ModInverse(big.NewInt(77), X) }},
		{"Int.ModSqrt", func() { z.ModSqrt(NewInt(4), NewInt(1019)) }, func() { Z.ModSqrt(big.NewInt(4), big.NewInt(1019)) }},
		{"Int.MulRange", func() { new(Int).MulRange(1, 9) }, func() { new(big.Int).MulRange(1, 9) }},
		{"Int.Binomial", func() { new(Int).Binomial(12, 5) }, func() { new(big.Int).Binomial(12, 5) }},
		{"Int.String", func() { _ = NewInt(77).String() }, func() { _ = big.NewInt(77).String() }},
		{"Int.SetString", func() { new(Int).SetString("1234567", 10) }, func() { new(big.Int).SetString("1234567", 10) }},
		{"Int.Format", func() { fmt.Fprint(io.Discard, x) }, func() { fmt.Fprint(io.Discard, X) }},
		{"Int.Scan", func() { _, _ = fmt.Sscan("1234567", z) }, func() { _, _ = fmt.Sscan("1234567", Z) }},
		{"Int.UnmarshalJSON", func() { _ = z.UnmarshalJSON([]byte("1234567")) }, func() { _ = Z.UnmarshalJSON([]byte("1234567")) }},
		{"Rat.Add", func() { q.Add(p, NewRat(3, 7)) }, func() { Q.Add(P, big.NewRat(3, 7)) }},
		{"Rat.Cmp", func() { p.Cmp(q) }, func() { P.Cmp(Q) }},
		{"Rat.SetFrac", func() { q.SetFrac(x, NewInt(77)) }, func() { Q.SetFrac(X, big.NewInt(77)) }},
		{"Rat.String", func() { _ = p.String() }, func() { _ = P.String() }},
		{"Rat.UnmarshalText", func() { _ = q.UnmarshalText([]byte("1.25")) }, func() { _ = Q.UnmarshalText([]byte("1.25")) }},
		{"Rat.Scan", func() { _, _ = fmt.Sscan("1.25", q) }, func() { _, _ = fmt.Sscan("1.25", Q) }},
		{"Float.Mul", func() { g.Mul(f, f) }, func() { G.Mul(F, F) }},
		{"Float.Quo", func() { g.Quo(f, NewFloat(3)) }, func() { G.Quo(F, big.NewFloat(3)) }},
		{"Float.Sqrt", func() { new(Float).Sqrt(f) }, func() { new(big.Float).Sqrt(F) }},
		{"Float.SetRat", func() { new(Float).SetRat(p) }, func() { new(big.Float).SetRat(P) }},
		{"Float.Rat", func() { f.Rat(q) }, func() { F.Rat(Q) }},
		{"Float.Text", func() { f.Text('g', 10) }, func() { F.Text('g', 10) }},
		{"Float.Parse", func() { new(Float).SetString("1.25e3") }, func() { new(big.Float).SetString("1.25e3") }},
		{"Float.Scan", func() { _, _ = fmt.Sscan("1.25e3", g) }, func() { _, _ = fmt.Sscan("1.25e3", G) }},
	}
}

func longCases(bits int) []contest {
	r := sample.Rand(1)
	random := func(bits int) *Int { return (*Int)(sample.Big(sample.Random.Words(r, bits/arith.W))) }
	fraction := func() *Float { f := new(Float).SetInt(random(bits)); f.MantExp(f); return f }
	ratio := func() *Rat { return new(Rat).SetFrac(random(bits/2), random(bits/2)) }
	x, z, p, q, f, g := random(bits), new(Int), ratio(), ratio(), fraction(), fraction()
	X, Z, P, Q, F, G := x.std(), z.std(), p.std(), q.std(), f.std(), g.std()
	digits := int(float64(bits) * math.Log10(2))
	text, encoded := f.Text('f', digits), x.Append(nil, 10)
	y, long, rest := random(bits), random(2*bits), new(Int)
	Y, Long, Rest, decimal, quotient := y.std(), long.std(), rest.std(), string(encoded), p.String()
	return []contest{
		{"Int.Mul", func() { z.Mul(x, y) }, func() { Z.Mul(X, Y) }},
		{"Int.QuoRem", func() { z.QuoRem(long, y, rest) }, func() { Z.QuoRem(Long, Y, Rest) }},
		{"Int.Quo", func() { z.Quo(long, y) }, func() { Z.Quo(Long, Y) }},
		{"Int.Sqrt", func() { z.Sqrt(x) }, func() { Z.Sqrt(X) }},
		{"Int.GCD", func() { z.GCD(nil, nil, x, y) }, func() { Z.GCD(nil, nil, X, Y) }},
		{"Int.String", func() { _ = x.String() }, func() { _ = X.String() }},
		{"Int.SetString", func() { z.SetString(decimal, 10) }, func() { Z.SetString(decimal, 10) }},
		{"Int.Scan", func() { _, _ = fmt.Sscan(decimal, z) }, func() { _, _ = fmt.Sscan(decimal, Z) }},
		{"Rat.Mul", func() { new(Rat).Mul(p, q) }, func() { new(big.Rat).Mul(P, Q) }},
		{"Rat.SetString", func() { new(Rat).SetString(quotient) }, func() { new(big.Rat).SetString(quotient) }},
		{"Float.Mul", func() { new(Float).Mul(f, g) }, func() { new(big.Float).Mul(F, G) }},
		{"Float.Quo", func() { new(Float).Quo(f, g) }, func() { new(big.Float).Quo(F, G) }},
		{"Float.Sqrt", func() { new(Float).Sqrt(f) }, func() { new(big.Float).Sqrt(F) }},
		{"Float.Text", func() { f.Text('f', digits) }, func() { F.Text('f', digits) }},
		{"Float.Parse", func() { new(Float).SetPrec(f.Prec()).SetString(text) }, func() { new(big.Float).SetPrec(F.Prec()).SetString(text) }},
		{"Rat.Add", func() { new(Rat).Add(p, q) }, func() { new(big.Rat).Add(P, Q) }},
		{"Sprint", func() { _ = fmt.Sprint(x) }, func() { _ = fmt.Sprint(X) }},
		{"json.Marshal", func() { _, _ = json.Marshal(x) }, func() { _, _ = json.Marshal(X) }},
		{"json.Unmarshal", func() { _ = json.Unmarshal(encoded, z) }, func() { _ = json.Unmarshal(encoded, Z) }},
	}
}

// run times the two sides in turns. It reports the best turn of each, and math/big's time over ours, and returns ours.
func (c contest) run(b *testing.B, calls int) (ns float64) {
	best := [2]time.Duration{math.MaxInt64, math.MaxInt64}
	for b.Loop() {
		for side, f := range [...]func(){c.ours, c.theirs} {
			start := time.Now()
			for range calls {
				f()
			}
			best[side] = min(best[side], time.Since(start))
		}
	}
	b.ReportMetric(float64(best[0])/float64(calls), "ns/op")
	b.ReportMetric(float64(best[1])/float64(calls), "math/big-ns/op")
	b.ReportMetric(float64(best[1])/float64(best[0]), "speed-up")
	return float64(best[0]) / float64(calls)
}

func BenchmarkSmall(b *testing.B) {
	for _, c := range smallCases() {
		b.Run(c.name, func(b *testing.B) { c.run(b, 1000) })
	}
}

func BenchmarkLong(b *testing.B) {
	for _, bits := range []int{576, 1024, 7e3, 1e5, 1e6, 1e7} {
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			for _, c := range longCases(bits) {
				b.Run(c.name, func(b *testing.B) {
					if bits <= 1e6 || c.name != "Float.Text" && c.name != "Int.GCD" && !strings.HasPrefix(c.name, "Rat") {
						c.run(b, 1)
						return
					}
					for b.Loop() { // alone, since math/big would take many minutes
						c.ours()
					}
				})
			}
		})
	}
}

// BenchmarkFewWords is the lengths between one word and a thousand bits.
func BenchmarkFewWords(b *testing.B) {
	r := sample.Rand(1)
	random := func(words int) *Int { return (*Int)(sample.Big(sample.Random.Words(r, words))) }
	for _, n := range []int{1, 2, 3, 4, 6, 9, 15} {
		x, y, long, w, z, rest := random(n), random(n), random(2*n), random(1), new(Int), new(Int)
		X, Y, Long, W, Z, Rest, text := x.std(), y.SetBit(y, 0, 1).std(), long.std(), w.std(), z.std(), rest.std(), x.String()
		for _, c := range []contest{
			{"Add", func() { z.Add(x, y) }, func() { Z.Add(X, Y) }},
			{"Sub", func() { z.Sub(x, y) }, func() { Z.Sub(X, Y) }},
			{"AddWord", func() { z.Add(x, w) }, func() { Z.Add(X, W) }},
			{"Lsh", func() { z.Lsh(x, 5) }, func() { Z.Lsh(X, 5) }},
			{"LongLsh", func() { z.Lsh(x, 200) }, func() { Z.Lsh(X, 200) }},
			{"Rsh", func() { z.Rsh(x, 5) }, func() { Z.Rsh(X, 5) }},
			{"SetBit", func() { z.SetBit(x, 5, 1) }, func() { Z.SetBit(X, 5, 1) }},
			{"Mul", func() { z.Mul(x, y) }, func() { Z.Mul(X, Y) }},
			{"Square", func() { z.Mul(x, x) }, func() { Z.Mul(X, X) }},
			{"MulWord", func() { z.Mul(w, x) }, func() { Z.Mul(W, X) }},
			{"QuoRem", func() { z.QuoRem(long, y, rest) }, func() { Z.QuoRem(Long, Y, Rest) }},
			{"QuoRemWord", func() { z.QuoRem(long, w, rest) }, func() { Z.QuoRem(Long, W, Rest) }},
			{"Quo", func() { z.Quo(long, y) }, func() { Z.Quo(Long, Y) }},
			{"ModLess", func() { z.Mod(x, long) }, func() { Z.Mod(X, Long) }},
			{"Sqrt", func() { z.Sqrt(x) }, func() { Z.Sqrt(X) }},
			{"Exp", func() { z.Exp(x, x, y) }, func() { Z.Exp(X, X, Y) }},
			{"Cube", func() { z.Exp(x, NewInt(3), y) }, func() { Z.Exp(X, big.NewInt(3), Y) }},
			{"GCD", func() { z.GCD(nil, nil, x, y) }, func() { Z.GCD(nil, nil, X, Y) }},
			{"ModInverse", func() { z.ModInverse(x, y) }, func() { Z.ModInverse(X, Y) }},
			{"String", func() { _ = x.String() }, func() { _ = X.String() }},
			{"Format", func() { fmt.Fprint(io.Discard, x) }, func() { fmt.Fprint(io.Discard, X) }},
			{"SetString", func() { z.SetString(text, 10) }, func() { Z.SetString(text, 10) }},
		} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) { c.run(b, 100) })
		}
	}
}
