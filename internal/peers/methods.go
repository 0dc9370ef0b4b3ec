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

// contender runs m on the first operands. Its result is that of digest in methods_c.go.
func (o *operands) contender(m method, count int) contender {
	o.z.SetInt64(0)
	o.q.SetInt64(0)
	o.f.SetPrec(uint(o.bits)).SetInt64(0)
	return looping(func() {
		o.k = 0
		m.call(count)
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
