package dkss

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

// An operation is one function in its three forms. Each takes its results and
// then its operands in v. One of bridge and nat may be nil.
type operation struct {
	name              string
	results, operands int
	want, bridge      func(v []*big.Int)
	nat               func(v []*Nat)
	cases             func(r *rand.Rand, try func(operands ...nat))
}

func dyadic(name string, cases func(*rand.Rand, func(...nat)), want, bridge func(z, x, y *big.Int) *big.Int, method func(z, x, y *Nat) *Nat) operation {
	op := operation{name: name, results: 1, operands: 2, cases: cases,
		want: func(v []*big.Int) { want(v[0], v[1], v[2]) },
		nat:  func(v []*Nat) { method(v[0], v[1], v[2]) },
	}
	if bridge != nil {
		op.bridge = func(v []*big.Int) { bridge(v[0], v[1], v[2]) }
	}
	return op
}

func division(name string, want, bridge func(z, x, y, r *big.Int) (*big.Int, *big.Int), method func(z, x, y, r *Nat) (*Nat, *Nat)) operation {
	return operation{name, 2, 2,
		func(v []*big.Int) { want(v[0], v[2], v[3], v[1]) },
		func(v []*big.Int) { bridge(v[0], v[2], v[3], v[1]) },
		func(v []*Nat) { method(v[0], v[2], v[3], v[1]) }, divisionCases}
}

// counted is an operation whose second operand is a small count.
func counted(name string, want func(z, x *big.Int, n uint) *big.Int, method func(z, x *Nat, n uint) *Nat) operation {
	return dyadic(name, shiftCases,
		func(z, x, y *big.Int) *big.Int { return want(z, x, uint(y.Uint64()%1000)) }, nil,
		func(z, x, y *Nat) *Nat { return method(z, x, uint(y.Uint64()%1000)) })
}

func setBit(b uint) operation {
	return counted(fmt.Sprint("SetBit", b),
		func(z, x *big.Int, n uint) *big.Int { return z.SetBit(x, int(n), b) },
		func(z, x *Nat, n uint) *Nat { return z.SetBit(x, int(n), b) })
}

// throughText prints a number, compares the text with math/big's, and parses it again.
func throughText(name string, base int) operation {
	return operation{name, 1, 1,
		func(v []*big.Int) { v[0].Set(v[1]) },
		func(v []*big.Int) {
			want := v[1].Text(base)
			mustEqualText(Text(v[1], base), want)
			mustEqualText(string(Append(v[1], []byte("x="), base)), "x="+want)
			SetString(v[0], want, base)
		},
		func(v []*Nat) {
			want := v[1].Big().Text(base)
			mustEqualText(v[1].Text(base), want)
			v[0].SetString(want, base)
		},
		func(r *rand.Rand, try func(...nat)) { textCases(r, base, try) }}
}

func mustEqualText(got, want string) {
	if got != want {
		panic(fmt.Sprintf("text is %.60s (%d digits), want %.60s (%d)", got, len(got), want, len(want)))
	}
}

var operations = []operation{
	dyadic("Add", pairCases, (*big.Int).Add, nil, (*Nat).Add),
	dyadic("Sub", pairCases, (*big.Int).Sub, nil, (*Nat).Sub),
	dyadic("And", pairCases, (*big.Int).And, nil, (*Nat).And),
	dyadic("Or", pairCases, (*big.Int).Or, nil, (*Nat).Or),
	dyadic("Xor", pairCases, (*big.Int).Xor, nil, (*Nat).Xor),
	counted("Lsh", (*big.Int).Lsh, (*Nat).Lsh),
	counted("Rsh", (*big.Int).Rsh, (*Nat).Rsh),
	setBit(0), setBit(1),
	dyadic("Mul", pairCases, (*big.Int).Mul, Mul, (*Nat).Mul),
	dyadic("Quo", pairCases, (*big.Int).Quo, Quo, (*Nat).Quo),
	dyadic("Rem", pairCases, (*big.Int).Rem, Rem, (*Nat).Rem),
	dyadic("Div", pairCases, (*big.Int).Div, Div, (*Nat).Div),
	dyadic("Mod", pairCases, (*big.Int).Mod, Mod, (*Nat).Mod),
	division("QuoRem", (*big.Int).QuoRem, QuoRem, (*Nat).QuoRem),
	division("DivMod", (*big.Int).DivMod, DivMod, (*Nat).DivMod),
	{"Sqrt", 1, 1,
		func(v []*big.Int) { v[0].Sqrt(v[1]) },
		func(v []*big.Int) { Sqrt(v[0], v[1]) },
		func(v []*Nat) { v[0].Sqrt(v[1]) }, sqrtCases},
	dyadic("Exp", powerCases,
		func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) },
		func(z, x, y *big.Int) *big.Int { return Exp(z, x, y, nil) },
		func(z, x, y *Nat) *Nat { return z.Exp(x, y, nil) }),
	{"ExpMod", 1, 3,
		func(v []*big.Int) { orMinusOne(v[0], documentedExp(v[0], v[1], v[2], v[3])) },
		func(v []*big.Int) { orMinusOne(v[0], Exp(v[0], v[1], v[2], v[3])) },
		func(v []*Nat) { v[0].Exp(v[1], v[2], v[3]) }, modularCases},
	dyadic("MulRange", rangeCases,
		func(z, x, y *big.Int) *big.Int { return z.MulRange(x.Int64(), x.Int64()+y.Int64()) },
		func(z, x, y *big.Int) *big.Int { return MulRange(z, x.Int64(), x.Int64()+y.Int64()) },
		func(z, x, y *Nat) *Nat { return z.MulRange(int64(x.Uint64()), int64(x.Uint64()+y.Uint64())) }),
	{"GCD", 1, 2,
		func(v []*big.Int) { v[0].GCD(nil, nil, v[1], v[2]) },
		func(v []*big.Int) { GCD(v[0], nil, nil, v[1], v[2]) },
		func(v []*Nat) { v[0].GCD(nil, nil, v[1], v[2]) }, gcdCases},
	{"Cofactors", 3, 2,
		func(v []*big.Int) { v[0].GCD(v[1], v[2], v[3], v[4]); v[1].Add(v[1], new(big.Int)) },
		func(v []*big.Int) { GCD(v[0], v[1], v[2], v[3], v[4]) }, nil, gcdCases},
	{"ModInverse", 1, 2,
		func(v []*big.Int) { orMinusOne(v[0], v[0].ModInverse(v[1], v[2])) },
		func(v []*big.Int) { orMinusOne(v[0], ModInverse(v[0], v[1], v[2])) },
		func(v []*Nat) {
			if v[0].ModInverse(v[1], v[2]) == nil {
				panic("no inverse")
			}
		}, gcdCases},
	dyadic("Binomial", rangeCases,
		func(z, x, y *big.Int) *big.Int { return z.Binomial(x.Int64()+y.Int64(), y.Int64()) },
		func(z, x, y *big.Int) *big.Int { return Binomial(z, x.Int64()+y.Int64(), y.Int64()) },
		func(z, x, y *Nat) *Nat { return z.Binomial(int64(x.Uint64()+y.Uint64()), int64(y.Uint64())) }),
	{"ProbablyPrime", 1, 1,
		func(v []*big.Int) { v[0].SetUint64(oneIf(v[1].ProbablyPrime(1))) },
		func(v []*big.Int) { v[0].SetUint64(oneIf(ProbablyPrime(v[1], 1))) },
		func(v []*Nat) { v[0].SetUint64(oneIf(v[1].ProbablyPrime(1))) }, primeCases},
	throughText("Decimal", 10),
	throughText("Base3", 3),
	throughText("Base32", 32),
	throughText("Base62", 62),
}

// documentedExp is Exp on the least residue of x, where its sign cannot matter.
func documentedExp(z, x, y, m *big.Int) *big.Int {
	if m.Sign() != 0 {
		x = new(big.Int).Mod(x, m)
	}
	return z.Exp(x, y, m)
}

// orMinusOne marks a nil result with a value that no modular power has.
func orMinusOne(z, result *big.Int) {
	if result == nil {
		z.SetInt64(-1)
	}
}

// A wiring says which operand each result is the same variable as, or −1 for none.
type wiring []int

func (op *operation) wirings() []wiring {
	all := []wiring{{}}
	for range op.results {
		var longer []wiring
		for _, w := range all {
			for i := -1; i < op.operands; i++ {
				if i < 0 || !slices.Contains(w, i) {
					longer = append(longer, append(slices.Clone(w), i))
				}
			}
		}
		all = longer
	}
	return all
}

// wired returns the variables of a call. Equal operands become one variable.
func wired[T any](w wiring, operands []*big.Int, variable func(*big.Int) *T) []*T {
	v := make([]*T, len(w)+len(operands))
	in := v[len(w):]
	for i, x := range operands {
		in[i] = variable(x)
		if i == 1 && x.Cmp(operands[0]) == 0 && len(w) == 1 {
			in[i] = in[0]
		}
	}
	for j, i := range w {
		if i < 0 {
			v[j] = variable(new(big.Int).Neg(toBig(ones.Words(nil, 5))))
		} else {
			v[j] = in[i]
		}
	}
	return v
}

// roomy returns a copy of x whose spare capacity is dirty.
func roomy(x *big.Int) *big.Int { return toBig(dirty(2*len(x.Bits()) + 8)).Set(x) }

// check compares the bridge and Nat with math/big in the given wirings: their
// results, whether they panic, and that they leave the other operands alone.
func (op *operation) check(t testing.TB, operands []*big.Int, wirings []wiring) {
	t.Helper()
	want := wired(slices.Repeat(wiring{-1}, op.results), operands, roomy)
	panics := panicOf(func() { op.want(want) }) != nil
	natural := !slices.ContainsFunc(operands, func(x *big.Int) bool { return x.Sign() < 0 })
	for _, w := range wirings {
		if op.bridge != nil {
			v := wired(w, operands, roomy)
			compare(t, op.name+" in the bridge", w, v, want, panicOf(func() { op.bridge(v) }), panics, func(x *big.Int) *big.Int { return x })
		}
		if natural && op.nat != nil {
			v := wired(w, operands, func(x *big.Int) *Nat { return natOf(roomy(x).Bits()) })
			compare(t, "Nat."+op.name, w, v, want, panicOf(func() { op.nat(v) }), panics || want[0].Sign() < 0, func(x *Nat) *big.Int {
				if len(x.words()) != len(x.words().Trim()) {
					t.Fatalf("Nat.%s left a leading zero", op.name)
				}
				return toBig(x.words())
			})
		}
	}
}

func compare[T any](t testing.TB, name string, w wiring, v []*T, want []*big.Int, panicked any, panics bool, value func(*T) *big.Int) {
	t.Helper()
	var lengths []int
	for _, x := range want[len(w):] {
		lengths = append(lengths, len(x.Bits())*x.Sign())
	}
	if (panicked != nil) != panics {
		t.Fatalf("%s of %v words, wired %v: panic is %v, want one: %v", name, lengths, w, panicked, panics)
	}
	for i := range v {
		overwritten := i >= len(w) && slices.Contains(v[:len(w)], v[i])
		if panics && i < len(w) || !panics && overwritten {
			continue
		}
		if got := value(v[i]); got.Cmp(want[i]) != 0 || got.Sign() != want[i].Sign() {
			t.Fatalf("%s of %v words, wired %v: variable %d is wrong", name, lengths, w, i)
		}
	}
}

// checkSigns checks the operands as they are and with random signs, in every wiring if they are short.
func (op *operation) checkSigns(t testing.TB, r *rand.Rand, operands ...nat) {
	t.Helper()
	wirings, signed := op.wirings(), make([]*big.Int, len(operands))
	if len(slices.Concat(operands...)) > pick(20, 200) {
		wirings = wirings[r.IntN(len(wirings)):][:1]
	}
	for i, x := range operands {
		signed[i] = toBig(x)
	}
	op.check(t, signed, wirings)
	if op.bridge != nil {
		for i, signs := 0, 1+r.IntN(1<<len(signed)-1); i < len(signed); i++ {
			if signs>>i&1 == 1 {
				signed[i].Neg(signed[i])
			}
		}
		op.check(t, signed, wirings)
	}
}

// Through SetBits, a result can share memory with an operand and yet be another variable.
func TestResultsThatOverlapOperands(t *testing.T) {
	lowThresholds(t)
	r := newRand(1)
	for _, op := range operations {
		var cases [][]nat
		op.cases(r, func(operands ...nat) { cases = append(cases, operands) })
		for i := 0; i < len(cases) && op.bridge != nil; i += 1 + len(cases)/pick(10, 150) {
			var operands []*big.Int
			for _, x := range cases[i] {
				operands = append(operands, toBig(x))
			}
			w := slices.Repeat(wiring{-1}, op.results)
			want, got := wired(w, operands, roomy), wired(w, operands, roomy)
			if panicOf(func() { op.want(want) }) != nil {
				continue
			}
			shared := got[op.results+r.IntN(op.operands)]
			memory, at := shared.Bits(), r.IntN(len(shared.Bits())+1)
			got[r.IntN(op.results)].SetBits(memory[at : at : cap(memory)-1])
			op.bridge(got)
			for j := range op.results {
				if got[j].Cmp(want[j]) != 0 {
					t.Fatalf("%s, case %d: result %d is wrong when it starts at word %d of an operand", op.name, i, j, at)
				}
			}
		}
	}
}

// The short cases of QuoRem write in place, so each must see when that is not safe.
func TestShortDivisionsInOneMemory(t *testing.T) {
	r := newRand(1)
	for range 5000 {
		x, y := toBig(random.Words(r, 1+r.IntN(6))), toBig(random.Words(r, 1+r.IntN(3)))
		wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
		memory := make(nat, 20)
		at := [3]int{r.IntN(10), r.IntN(10), r.IntN(10)}
		x.SetBits(append(memory[at[0]:at[0]], x.Bits()...))
		q, rest := new(big.Int).SetBits(memory[at[1]:at[1]]), new(big.Int).SetBits(memory[at[2]:at[2]])
		QuoRem(q, x, y, rest)
		if q.Cmp(wantQ) != 0 || rest.Cmp(wantR) != 0 {
			t.Fatalf("dividing by %x, with x and the results at words %v, gives %x and %x, want %x and %x", y, at, q, rest, wantQ, wantR)
		}
	}
}

func testOperations(t *testing.T) {
	for _, op := range operations {
		t.Run(op.name, func(t *testing.T) {
			r, n := newRand(1), 0
			op.cases(r, func(operands ...nat) {
				op.checkSigns(t, r, operands...)
				n++
			})
			t.Logf("%d cases", n)
		})
	}
}

func TestOperations(t *testing.T) {
	if testing.Short() {
		t.Skip("TestOperationsAtLowThresholds takes the same paths")
	}
	testOperations(t)
}

// lowThresholds makes short operands take the paths of long ones, until the test ends.
func lowThresholds(t testing.TB) {
	t.Cleanup(tuning.Lower(tuning.Handovers{Product: 3, Divisor: 4, Quotient: 1, Text: 4, Power: 4, Modulus: 2, GCD: 2, Prime: 2, WordExponent: 6}))
}

func TestOperationsAtLowThresholds(t *testing.T) {
	lowThresholds(t)
	testOperations(t)
}

// These are wrong in math/big as of Go 1.26.8.
func TestWhereMathBigIsWrong(t *testing.T) {
	y, x := big.NewInt(5), new(big.Int)
	GCD(new(big.Int), x, nil, big.NewInt(-10), y)
	if x.Cmp(new(big.Int)) != 0 {
		t.Error("a cofactor is a negative zero")
	}
	if q, m := DivMod(new(big.Int), big.NewInt(-7), y, y); q.Int64() != -2 || m.Int64() != 3 {
		t.Errorf("DivMod(−7, 5) into y gives %v and %v, want −2 and 3", q, m)
	}
	if z := Exp(new(big.Int), big.NewInt(-2), big.NewInt(-1), big.NewInt(7)); z.Int64() != 3 {
		t.Errorf("the inverse of −2 modulo 7 is %v, want 3", z)
	}
}

// The operands that the table of operations tries.

// around returns the lengths next to each threshold.
func around(thresholds ...int) (lengths []int) {
	for _, n := range thresholds {
		lengths = append(lengths, n-1, n, n+1)
	}
	slices.Sort(lengths)
	return slices.Compact(lengths)
}

// short caps a length of the handover. Without assembly those are thousands of
// words, and it is lowThresholds that brings both of their sides within reach.
func short(length int) int { return min(max(length, 3), 50) }

func small(v uint64) nat { return nat(nil).SetUint64(v) }

// neighbours calls try with x − 1, x and x + 1.
func neighbours(x *big.Int, try func(nat)) {
	for d := int64(-1); d <= 1; d++ {
		try(new(big.Int).Add(x, big.NewInt(d)).Bits())
	}
}

func pairCases(r *rand.Rand, try func(...nat)) {
	lengths := []int{0, 1, 2, 3, 9, short(tuning.Handover.Divisor) - 1, short(tuning.Handover.Divisor), 70, 700}
	for _, m := range lengths {
		for _, n := range lengths {
			try(anyPattern(r, m), anyPattern(r, n))
			try(ones.Words(r, m), ones.Words(r, n))
		}
	}
}

func shiftCases(r *rand.Rand, try func(...nat)) {
	for n := range 5 {
		for _, s := range around(1, 32, 64, 128, 640) {
			try(anyPattern(r, n), small(uint64(s)))
		}
	}
}

func divisionCases(r *rand.Rand, try func(...nat)) {
	lengths := around(2, short(tuning.Handover.Divisor), tuning.Current.RecursiveDivide, tuning.Current.BarrettReused, tuning.Current.Barrett)
	for _, n := range append(lengths, 2*tuning.Current.Barrett+3) {
		quotients := []int{1, tuning.Current.RecursiveDivide / 2, n/2 + 1, n - 1, n, n + 1, 4*n + 3}
		for i, top := range []word{1 << (arith.W - 1), ^word(0), 1, word(r.Uint64()) | 1} {
			if n > 200 { // the long ones take turns
				quotients = []int{n/2 + 1, n, 4*n + 3, n - 1}[i:][:1]
			}
			for _, k := range quotients {
				y := anyPattern(r, n)
				y[n-1] = top
				neighbours(new(big.Int).Mul(toBig(y), toBig(anyPattern(r, k))), func(x nat) { try(x, y) })
				// The greatest dividend with a quotient of k words makes every estimate overflow.
				try(minusOne(new(big.Int).Lsh(toBig(y), uint(k*arith.W))).Bits(), y)
				try(random.Words(r, n+k), y)
			}
		}
	}
}

func sqrtCases(r *rand.Rand, try func(...nat)) {
	for bits := range 200 {
		root := toBig(patterns[bits%len(patterns)].bits(r, bits).words())
		neighbours(new(big.Int).Mul(root, root), func(x nat) { try(x) })
		try(ones.bits(r, bits).words())
		try(random.bits(r, bits).words())
	}
	for _, n := range pick([]int{70}, []int{70, 333, 2*tuning.Current.Barrett + 9}) {
		root := toBig(anyPattern(r, n))
		neighbours(new(big.Int).Mul(root, root), func(x nat) { try(x) })
		try(ones.Words(r, 2*n))
	}
}

func powerCases(r *rand.Rand, try func(...nat)) {
	for _, e := range []uint64{0, 1, 2, 3, 10, 31, 4*arith.W - 1, 4 * arith.W, 5000} {
		for _, x := range []nat{nil, small(1), small(2), small(3), small(10), anyPattern(r, 1), anyPattern(r, 3)} {
			try(x, small(e))
		}
	}
	try(small(1), random.Words(r, 3))
	try(nil, random.Words(r, 3))
}

func modularCases(r *rand.Rand, try func(...nat)) {
	for _, m := range []nat{nil, small(1), small(2), small(97)} {
		for _, e := range []uint64{0, 1, 6, 7} {
			try(nil, small(e), m)
			try(anyPattern(r, 2), small(e), m)
		}
	}
	for _, n := range around(2, tuning.Current.BarrettReused, max(2, min(tuning.Handover.Modulus, 300))) {
		for _, p := range patterns {
			m := p.Words(r, n)
			try(anyPattern(r, 1+r.IntN(2*n)), runs.bits(r, 1+r.IntN(1+2000/n)).words(), m)
			try(m, small(3), m)
		}
	}
	try(random.Words(r, 3), random.bits(r, 3000).words(), random.Words(r, 4))
	try(random.Words(r, 3), small(1<<13+1), random.Words(r, max(20, tuning.Handover.Modulus)))
}

func gcdCases(r *rand.Rand, try func(...nat)) {
	lengths := []int{0, 1, 2, 5, 30, pick(40, 2*tuning.Current.HalfGCD+50)}
	for _, m := range lengths {
		for _, n := range lengths {
			x, y, common := anyPattern(r, m), random.Words(r, n), anyPattern(r, 1+r.IntN(1+n))
			try(x, y)
			try(x, x)
			try(calc.Mul(nil, x, common), calc.Mul(nil, y, common))
		}
	}
}

func primeCases(r *rand.Rand, try func(...nat)) {
	for _, bits := range []int{0, 2, 61, 67, 127, 257, 521, pick(607, 1279)} {
		try(ones.bits(r, bits).words())
		for range 20 {
			try(random.bits(r, bits).words())
		}
	}
}

func oneIf(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func rangeCases(_ *rand.Rand, try func(...nat)) {
	for _, first := range []uint64{0, 1, 2, 1000, 1<<32 - 3, 1<<63 - 4000} {
		for _, more := range []uint64{0, 1, 2, 20, 64 - 1, 64, 1500} {
			try(small(first), small(more))
		}
	}
}

func textCases(r *rand.Rand, base int, try func(...nat)) {
	digits := int(arith.W / math.Log2(float64(base)+0.001)) // in a word
	for _, groups := range around(1, 12, 2*12, 32, short(tuning.Handover.Text), 2*32, pick(2, 150), pick(100, 3000)) {
		for _, n := range []int{groups * digits, groups*digits + 1} {
			neighbours(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(n)), nil), func(x nat) { try(x) })
		}
		try(anyPattern(r, groups))
		try(random.Words(r, groups))
	}
}
