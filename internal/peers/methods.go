package main

import (
	"cmp"
	"fmt"
	stdbig "math/big"
	"regexp"
	"slices"

	"example.com/dkss"
	"example.com/dkss/big"
)

// This table has every method of package big that GMP or MPFR also has, and our own functions.
// Each call has other operands than the one before, so that the processor cannot learn their branches.

// operands are the inputs of all methods at one length, and the places for their results.
type operands struct {
	count, bits int
	factorial   int64 // whose factorial has that length
	ints        [5][]*big.Int
	rats        [2][]*big.Rat
	floats      [3][]*big.Float
	texts       [3][]string // of an Int, a Rat and a Float
	bytes       [2][]byte
	room        []byte
	modulus     *dkss.Modulus

	z, r big.Int
	q    big.Rat
	f    big.Float
	k    int
	d    float64
}

func newOperands(n int) *operands {
	o := &operands{count: max(1, min(400, 400_000/n)), bits: n, factorial: factorialOf(n), room: make([]byte, 0, n+99)}
	for range o.count {
		for j, x := range []*stdbig.Int{random(n), odd(n), random(2 * n), odd(n / 2), new(stdbig.Int).Neg(random(n))} {
			o.ints[j] = append(o.ints[j], own(x))
		}
		for j := range o.rats {
			length := n
			if n > 3.3e6 { // where no method uses them
				length = 64
			}
			o.rats[j] = append(o.rats[j], new(big.Rat).SetFrac(own(random(length)), own(random(length))))
		}
		for j, prec := range []int{n, n, 64} { // the exponents of a sum differ by up to 11
			x := new(big.Float).SetPrec(uint(prec)).SetInt(own(random(prec)))
			o.floats[j] = append(o.floats[j], x.SetMantExp(x, source.IntN(12)-prec))
		}
		last := len(o.ints[0]) - 1
		for j, text := range []string{o.ints[0][last].String(), o.rats[0][last].String(), o.floats[0][last].Text('f', n*3/10)} {
			o.texts[j] = append(o.texts[j], text)
		}
	}
	o.bytes = [2][]byte{random(n).Bytes(), random(n).Bytes()}
	o.modulus = dkss.NewModulus(std(o.ints[1][0]))
	return o
}

func std(x *big.Int) *stdbig.Int { return (*stdbig.Int)(x) }

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// A method is called on the operands of one index. methods_c.go has its counterpart under the same name.
type method struct {
	name    string
	longest int
	call    func(i int)
}

const anyLength = 1 << 30

func (o *operands) methods() []method {
	x, y, long, half, minus := o.ints[0], o.ints[1], o.ints[2], o.ints[3], o.ints[4]
	a, b, u, v, word := o.rats[0], o.rats[1], o.floats[0], o.floats[1], o.floats[2]
	z, r, q, f, five := &o.z, &o.r, &o.q, &o.f, big.NewInt(5)
	return []method{
		{"Int.Add", anyLength, func(i int) { z.Add(x[i], y[i]) }},
		{"Int.Sub", anyLength, func(i int) { z.Sub(x[i], y[i]) }},
		{"Int.Mul", anyLength, func(i int) { z.Mul(x[i], y[i]) }},
		{"Int.Mul, square", anyLength, func(i int) { z.Mul(x[i], x[i]) }},
		{"Int.QuoRem", anyLength, func(i int) { z.QuoRem(long[i], y[i], r) }},
		{"Int.Quo", anyLength, func(i int) { z.Quo(long[i], y[i]) }},
		{"Int.Rem", anyLength, func(i int) { z.Rem(long[i], y[i]) }},
		{"Int.Div, negative", anyLength, func(i int) { z.Div(minus[i], half[i]) }},
		{"Int.Mod, negative", anyLength, func(i int) { z.Mod(minus[i], half[i]) }},
		{"Int.DivMod, negative", anyLength, func(i int) { z.DivMod(minus[i], half[i], r) }},
		{"Int.Sqrt", anyLength, func(i int) { z.Sqrt(x[i]) }},
		{"Int.Exp, x^5", 3.3e6, func(i int) { z.Exp(x[i], five, nil) }},
		{"Int.Exp, modular", 33220, func(i int) { z.Exp(x[i], half[i], y[i]) }},
		{"Int.GCD", anyLength, func(i int) { z.GCD(nil, nil, x[i], y[i]) }},
		{"Int.GCD, cofactor", 3.3e6, func(i int) { r.GCD(z, nil, x[i], y[i]) }},
		{"Int.ModInverse", 3.3e6, func(i int) { o.k += oneIf(r.ModInverse(x[i], y[i]) != nil) }},
		{"Jacobi", 3.3e6, func(i int) { o.k += big.Jacobi(x[i], y[i]) }},
		{"Int.ProbablyPrime", 3322, func(i int) { o.k += oneIf(y[i].ProbablyPrime(0)) }},
		{"Int.MulRange", anyLength, func(i int) { z.MulRange(1, o.factorial) }},
		{"Int.Binomial", anyLength, func(i int) { z.Binomial(int64(o.bits), int64(o.bits/2)) }},
		{"Int.And", anyLength, func(i int) { z.And(x[i], y[i]) }},
		{"Int.Or", anyLength, func(i int) { z.Or(x[i], y[i]) }},
		{"Int.Xor", anyLength, func(i int) { z.Xor(x[i], y[i]) }},
		{"Int.And, negative", anyLength, func(i int) { z.And(minus[i], y[i]) }},
		{"Int.Xor, negative", anyLength, func(i int) { z.Xor(minus[i], y[i]) }},
		{"Int.Not", anyLength, func(i int) { z.Not(x[i]) }},
		{"Int.Lsh", anyLength, func(i int) { z.Lsh(x[i], 77) }},
		{"Int.Rsh", anyLength, func(i int) { z.Rsh(x[i], 77) }},
		{"Int.Set", anyLength, func(i int) { z.Set(x[i]) }},
		{"Int.Neg", anyLength, func(i int) { z.Neg(x[i]) }},
		{"Int.Cmp", anyLength, func(i int) { o.k += oneIf(x[i].Cmp(y[i]) < 0) }},
		{"Int.Bit, negative", anyLength, func(i int) { o.k += int(minus[i].Bit(99)) }},
		{"Int.SetBit", anyLength, func(i int) { z.SetBit(x[i], 99, 1) }},
		{"Int.BitLen", anyLength, func(i int) { o.k += x[i].BitLen() }},
		{"Int.TrailingZeroBits", anyLength, func(i int) { o.k += int(x[i].TrailingZeroBits()) }},
		{"Int.Float64", anyLength, func(i int) { o.d, _ = x[i].Float64() }},
		{"Int.FillBytes", anyLength, func(i int) { x[i].FillBytes(o.bytes[0]) }},
		{"Int.SetBytes", anyLength, func(i int) { z.SetBytes(o.bytes[1]) }},
		{"Int.Append", anyLength, func(i int) { x[i].Append(o.room, 10) }},
		{"Int.Append, hexadecimal", anyLength, func(i int) { x[i].Append(o.room, 16) }},
		{"Int.SetString", anyLength, func(i int) { z.SetString(o.texts[0][i], 10) }},
		{"Root, cube", anyLength, func(i int) { dkss.Root(std(z), nil, std(x[i]), 3) }},
		{"Root, seventh", anyLength, func(i int) { dkss.Root(std(z), nil, std(x[i]), 7) }},
		{"IsSquare", anyLength, func(i int) { o.k += oneIf(dkss.IsSquare(std(x[i]))) }},
		{"NextPrime", 521, func(i int) { dkss.NextPrime(std(z), std(x[i])) }},
		{"Modulus.Mul", anyLength, func(i int) { o.modulus.Mul(std(z), std(x[i]), std(y[i])) }},
		{"Rat.Add", 3.3e6, func(i int) { q.Add(a[i], b[i]) }},
		{"Rat.Sub", 3.3e6, func(i int) { q.Sub(a[i], b[i]) }},
		{"Rat.Mul", 3.3e6, func(i int) { q.Mul(a[i], b[i]) }},
		{"Rat.Quo", 3.3e6, func(i int) { q.Quo(a[i], b[i]) }},
		{"Rat.Cmp", 3.3e6, func(i int) { o.k += oneIf(a[i].Cmp(b[i]) < 0) }},
		{"Rat.Inv", 3.3e6, func(i int) { q.Inv(a[i]) }},
		{"Rat.Set", 3.3e6, func(i int) { q.Set(a[i]) }},
		{"Rat.SetFrac", 3.3e6, func(i int) { q.SetFrac(x[i], y[i]) }},
		{"Rat.Float64", 3.3e6, func(i int) { o.d, _ = a[i].Float64() }},
		{"Rat.AppendText", 3.3e6, func(i int) { a[i].AppendText(o.room) }},
		{"Rat.SetString", 3.3e6, func(i int) { q.SetString(o.texts[1][i]) }},
		{"Float.Add", anyLength, func(i int) { f.Add(u[i], v[i]) }},
		{"Float.Sub", anyLength, func(i int) { f.Sub(u[i], v[i]) }},
		{"Float.Mul", anyLength, func(i int) { f.Mul(u[i], v[i]) }},
		{"Float.Quo", anyLength, func(i int) { f.Quo(u[i], v[i]) }},
		{"Float.Sqrt", anyLength, func(i int) { f.Sqrt(u[i]) }},
		{"Float.SetString", anyLength, func(i int) { f.SetString(o.texts[2][i]) }},
		{"Float.Quo, by one word", anyLength, func(i int) { f.Quo(u[i], word[i]) }},
		{"Float.SetInt", anyLength, func(i int) { f.SetInt(x[i]) }},
		{"Float.Set", anyLength, func(i int) { f.Set(u[i]) }},
		{"Float.Neg", anyLength, func(i int) { f.Neg(u[i]) }},
		{"Float.SetRat", 3.3e6, func(i int) { f.SetRat(a[i]) }},
		{"Float.SetMantExp", anyLength, func(i int) { f.SetMantExp(u[i], 5) }},
		{"Float.Cmp", anyLength, func(i int) { o.k += oneIf(u[i].Cmp(v[i]) < 0) }},
		{"Float.Int", anyLength, func(i int) { u[i].Int(z) }},
		{"Float.Float64", anyLength, func(i int) { o.d, _ = u[i].Float64() }},
		{"Float.Append", anyLength, func(i int) { u[i].Append(o.room, 'e', o.bits*3/10) }},
	}
}

// contender runs m on the first operands. Its result is that of digest in methods_c.go.
func (o *operands) contender(m method, count int) contender {
	o.z.SetInt64(0)
	o.q.SetInt64(0)
	o.f.SetPrec(uint(o.bits)).SetInt64(0)
	return looping(func() {
		o.k = 0
		for i := range count {
			m.call(i)
		}
	}, func() *stdbig.Int {
		sum, _ := new(big.Float).SetMantExp(&o.f, o.bits-o.f.MantExp(nil)).Int(nil)
		for _, x := range []*big.Int{&o.z, o.q.Num(), o.q.Denom(), big.NewInt(int64(o.k))} {
			sum.Add(sum, x)
		}
		return std(sum)
	})
}

// A cell is the time of one call, and how many times as fast that is as the peer's.
type cell struct {
	name      string
	bits      int
	ns, speed float64
}

func methodsTable() {
	var cells []cell
	var names []string
	sizes := chosen(within(125, 237, 521, 997, 3322, 33220, 330_000, 3.3e6, 1e7)...)
	for _, n := range sizes {
		ours := newOperands(n)
		theirs := copyForPeers(ours)
		for _, m := range ours.methods() {
			if n > m.longest || !regexp.MustCompile(*rowPattern).MatchString(m.name) {
				continue
			}
			count := ours.count
			if m.longest < 1e5 { // which are slow
				count = 1 + count/16
			}
			t := race(ours.contender(m, count), theirs.method(m.name, count))
			cells = append(cells, cell{m.name, n, t[0] / float64(count), t[1] / t[0]})
			if !slices.Contains(names, m.name) {
				names = append(names, m.name)
			}
		}
	}
	printWorst(cells)
	columns := []any{"Our speed over the peer's"}
	for _, n := range sizes {
		columns = append(columns, size(n))
	}
	header(columns...)
	var speeds []float64
	for _, name := range names {
		line := []any{name}
		for _, c := range cells {
			if c.name == name {
				line, speeds = append(line, fmt.Sprintf("%.2f", c.speed)), append(speeds, c.speed)
			}
		}
		row(line...)
	}
	summarize("All", speeds)
}

func printWorst(cells []cell) {
	header("Worst cells", "Bits", "dkss", "Our speed over the peer's")
	sorted := slices.SortedFunc(slices.Values(cells), func(a, b cell) int { return cmp.Compare(a.speed, b.speed) })
	for _, c := range sorted[:min(len(sorted), 10)] {
		row(c.name, size(c.bits), span(c.ns), fmt.Sprintf("%.2f", c.speed))
	}
	fmt.Println()
}
