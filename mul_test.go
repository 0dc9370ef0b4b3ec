package dkss

import (
	"context"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/emulate"
	"example.com/dkss/internal/tuning"
)

func TestMulEveryShortLength(t *testing.T) {
	r := newRand(1)
	for m := range pick(24, 70) {
		for n := range m + 1 {
			for _, p := range patterns {
				checkMul(t, p.Words(r, m), p.Words(r, n))
			}
		}
		x := runs.Words(r, m)
		checkMul(t, x, x)
	}
}

func TestMulAroundThresholds(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		r := newRand(2)
		lengths := around(tuning.Current.Karatsuba, tuning.Current.KaratsubaSquare, 2*tuning.Current.Karatsuba, arith.MaxSchoolbook,
			tuning.Current.PipelineShorter, tuning.Current.Pipeline, tuning.Current.PipelineSquare)
		for _, n := range lengths {
			for _, p := range pick([]pattern{ones}, patterns) {
				x := p.Words(r, n)
				checkMul(t, x, x)
				for _, m := range []int{1, 2, n/2 + 1, n, 2*n - 1, 2*n + 1, max(1, 2*tuning.Current.Pipeline-n-1), max(1, 2*tuning.Current.Pipeline-n), 7 * n} {
					checkMul(t, x, p.Words(r, m))
				}
			}
		}
	})
}

// A factor that is nearly all ones takes linear time, and so no pipeline.
func TestMulByMostlyOnes(t *testing.T) {
	defer func(words int) { tuning.OnesWords, testHookRun = words, nil }(tuning.OnesWords)
	tuning.OnesWords = 64
	testHookRun = func(pipeline) func() { return func() { t.Error("the pipeline has run") } }
	r := newRand(5)
	for _, n := range []int{64, 700, 3000} {
		x, y := random.Words(r, n+1), ones.Words(r, n)
		y[0], y[n-1] = word(r.Uint64()), y[n-1]>>r.IntN(2)
		checkMul(t, x, y)
		checkMul(t, y, x[1:])
		checkMul(t, y, y)
	}
}

// planChanges calls f on both sides of every length up to limit at which the shape of a balanced product changes.
func planChanges(limit int, f func(words int)) {
	shapeChanges(limit, func(n int) planner.Shape { return defaultTiling(n, n).Shape }, f)
}

func shapeChanges(limit int, shapeAt func(words int) planner.Shape, f func(words int)) {
	for n := 1; n < limit; {
		same, other := n, 2*n+64*arith.W
		for other-same > 1 {
			if middle := (same + other) / 2; shapeAt(middle) == shapeAt(n) {
				same = middle
			} else {
				other = middle
			}
		}
		f(same)
		f(other)
		n = other
	}
}

// checkPlanned multiplies through the word rings, whatever the lengths.
func checkPlanned(t *testing.T, x, y nat) {
	t.Helper()
	z := ones.Words(nil, len(x)+len(y))
	plan := defaultTiling(len(x), len(y))
	tiledProduct(&plan, z, x, y, team.Budget{})
	checkProduct(t, z, x, y)
}

func TestMulAroundPlanChanges(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		r, limit := newRand(3), 20_000
		if tuning.Kernels == kernel.Sets[0] && len(kernel.Sets) > 1 && *deep { // the set that programs will use
			limit = 100_000
		}
		planChanges(pick(2500, limit), func(n int) {
			x := ones.Words(r, n)
			checkPlanned(t, x, x)
			checkPlanned(t, x, ones.Words(r, n))
			checkPlanned(t, random.Words(r, n), anyPattern(r, n))
		})
	})
}

// TestMulRandomLengths is a property test: lengths and patterns come from the seed.
func TestMulRandomLengths(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		r := newRand(4)
		length := func() int { return 1 + r.IntN(1<<r.IntN(pick(13, 17))) }
		for range pick(30, 400) {
			x, y := anyPattern(r, length()), anyPattern(r, length())
			checkMul(t, x, y)
			if len(x) >= len(y) {
				checkPlanned(t, x, y)
			}
		}
	})
}

// onesProduct returns (2^a − 1)·(2^b − 1) = 2^(a+b) − 2^a − 2^b + 1, without multiplying.
func onesProduct(a, b int) *big.Int {
	bit := func(n int) *big.Int { return new(big.Int).SetBit(new(big.Int), n, 1) }
	z := bit(a + b)
	return z.Sub(z, bit(a)).Sub(z, bit(b)).Add(z, bit(0))
}

// All-ones operands that fill a transform reach its bounds, so each digit size is
// tried at the greatest length that it is chosen for.
func TestMulOnesAtEachDigitLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("operands of tens of millions of bits")
	}
	forEachSet(t, func(t *testing.T) {
		previous := planner.Shape{DigitBits: 88}
		planChanges(1<<27/arith.W, func(n int) {
			s := defaultTiling(n, n).Shape
			if s.DigitBits < previous.DigitBits {
				x := natOf(ones.Words(nil, n-1))
				if got := new(Nat).Mul(x, new(Nat).Set(x)); toBig(got.words()).Cmp(onesProduct(x.BitLen(), x.BitLen())) != 0 {
					t.Errorf("wrong product of all ones in shape %+v", previous)
				}
			}
			previous = s
		})
		if previous.DigitBits == 88 {
			t.Error("the digit size never changed")
		}
	})
}

func TestMulHuge(t *testing.T) {
	if !*deep {
		t.Skip("operands of 10^8 bits and more need -deep")
	}
	r := newRand(5)
	for _, bits := range [][2]int{{1e8, 1e8}, {1e8, 1e5}, {1e8, 1e6}, {15e7, 4e7}, {36e7, 36e7}} { // the last has two levels of columns
		checkMul(t, random.bits(r, bits[0]).words(), random.bits(r, bits[1]).words())
		got := new(Nat).Mul(ones.bits(r, bits[0]), ones.bits(r, bits[1]))
		if toBig(got.words()).Cmp(onesProduct(bits[0], bits[1])) != 0 {
			t.Errorf("wrong product of %d and %d ones", bits[0], bits[1])
		}
	}
}

// These are kinds of operand that have broken other multipliers.
func TestMulKnownHardCases(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		one := natOf(natural.One)
		for d := range uint64(pick(2, 9)) {
			x := new(Nat).Lsh(one, 132048)
			x.Sub(x, new(Nat).SetUint64((4+d)%9))
			checkMul(t, x.words(), x.words())
			checkMul(t, x.words(), nat(nil).Set(x.words()))
		}
		x := new(Nat).Lsh(one, 100000)
		if x.Mul(x, x).Cmp(new(Nat).Lsh(one, 200000)) != 0 {
			t.Error("wrong square of 2^100000")
		}
		for _, n := range []int{40, 700, 2816, pick(2817, 45056)} {
			top := make(nat, n)
			top[n-1] = ^word(0)
			checkMul(t, top, top)
			checkMul(t, top, ones.Words(nil, n))
		}
	})
}

// A Lucas-Lehmer test is a long chain of squarings in place, any error in which changes its end.
func TestChainOfSquarings(t *testing.T) {
	if tuning.PaperForm {
		t.Skip("the chain is for the word rings")
	}
	forEachSet(t, func(t *testing.T) {
		p := pick(521, 9689) // 2^p − 1 is prime
		plan, err := NewPlan(p, p, Options{})
		if err != nil {
			t.Fatal(err)
		}
		m, s, high := ones.bits(nil, p), new(Nat).SetUint64(4), new(Nat)
		minusTwo := new(Nat).Sub(m, new(Nat).SetUint64(2))
		for range p - 2 {
			if err := plan.Mul(context.Background(), s, s, s); err != nil {
				t.Fatal(err)
			}
			for s.Add(s, minusTwo); s.BitLen() > p; {
				high.Rsh(s, uint(p))
				s.Add(s.And(s, m), high)
			}
		}
		if s.Cmp(m) != 0 {
			t.Errorf("2^%d − 1 is not found to be prime", p)
		}
	})
}

// Every amd64 kernel set makes whole products in the interpreter, whatever the processor has.
func TestMulInterpreted(t *testing.T) {
	if runtime.GOARCH != "amd64" || len(kernel.Shipped) == 0 {
		t.Skip("there is no amd64 assembly")
	}
	program, err := emulate.Load("internal/kernel/*_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	for _, set := range kernel.Shipped {
		if !useKernels(t, emulate.Fields(program, set)) {
			t.Fatalf("%v has failed its trial", set)
		}
		r := newRand(6)
		// These are M = 2m and M = 4m, with an even and an odd number of levels in the split.
		for _, bits := range pick([]int{3000, 25000, 50000}, []int{3000, 25000, 50000, 100000}) {
			x := ones.bits(r, bits).words()
			checkPlanned(t, x, x)
			checkPlanned(t, random.bits(r, bits).words(), runs.bits(r, bits).words())
		}
	}
}

func TestSparseOperands(t *testing.T) {
	r := newRand(1)
	sparse := func() nat {
		x := make(nat, 1+r.IntN(1<<r.IntN(12)))
		for range 1 + r.IntN(5) {
			copy(x[r.IntN(len(x))*r.IntN(2):], anyPattern(r, 1+r.IntN(1+len(x)/6)))
		}
		x[len(x)-1] |= 1
		return x
	}
	for range pick(200, 3000) {
		x := sparse()
		checkMul(t, x, x)
		checkMul(t, x, sparse())
		checkMul(t, x, ones.Words(r, 1+r.IntN(2*len(x))))
	}
}

// A piece of a longer operand may be all zeros.
func TestOperandOfZerosAlone(t *testing.T) {
	x, zeros := random.Words(newRand(1), 100), make(nat, 50)
	z := dirty(150)[:150]
	wholeProduct(z, x, zeros, team.Budget{})
	if len(z.Trim()) > 0 {
		t.Error("the product is not 0")
	}
}

// stretched turns a few bytes into a long operand: each pair is a byte and how often it repeats.
func stretched(data []byte) nat {
	var expanded []byte
	for ; len(data) >= 2 && len(expanded) < 1<<14; data = data[2:] {
		expanded = append(expanded, slices.Repeat(data[:1], 1+int(data[1])*int(data[1])/64)...)
	}
	return new(big.Int).SetBytes(append(expanded, data...)).Bits()
}

// fuzzOperations runs rows of the table of operations, at thresholds that short operands reach.
func fuzzOperations(f *testing.F, names ...string) {
	lowThresholds(f)
	f.Add([]byte{0xff, 0xff, 0xff, 0xff}, []byte{0x80, 0, 0, 200, 1}, uint64(0))
	f.Add([]byte("a longer seed, of mixed bytes"), []byte{0xff, 150}, uint64(1))
	f.Fuzz(func(t *testing.T, x, y []byte, seed uint64) {
		for _, op := range operations {
			if slices.Contains(names, op.name) {
				op.checkSigns(t, newRand(seed), []nat{stretched(x), stretched(y)}[:op.operands]...)
			}
		}
	})
}

func FuzzMul(f *testing.F)    { fuzzOperations(f, "Mul") }
func FuzzDivide(f *testing.F) { fuzzOperations(f, "QuoRem", "DivMod") }
func FuzzSqrt(f *testing.F)   { fuzzOperations(f, "Sqrt") }
func FuzzText(f *testing.F)   { fuzzOperations(f, "Decimal", "Base32", "Base62") }

func FuzzQuo(f *testing.F) { fuzzOperations(f, "Quo", "Rem", "Div", "Mod") }
func FuzzGCD(f *testing.F) { fuzzOperations(f, "GCD", "Cofactors", "ModInverse") }

// fuzzShort is fuzzOperations for an operation whose operands must stay short.
func fuzzShort(f *testing.F, name string, bits ...int64) {
	lowThresholds(f)
	f.Add([]byte{0xff, 40, 0xfd}, []byte{1, 7, 3}, []byte{0xff, 60, 0, 30}, uint64(0))
	op := operations[slices.IndexFunc(operations, func(op operation) bool { return op.name == name })]
	f.Fuzz(func(t *testing.T, x, y, m []byte, seed uint64) {
		var operands []nat
		for i, n := range bits {
			operands = append(operands, nat(nil).Low(stretched([][]byte{x, y, m}[i]), n))
		}
		if name == "ExpMod" && len(operands[2]) == 0 { // with no modulus, a long exponent would never end
			operands[1] = operands[1].Low(operands[1], 5)
		}
		op.checkSigns(t, newRand(seed), operands...)
	})
}

func FuzzExpMod(f *testing.F)        { fuzzShort(f, "ExpMod", 4000, 200, 2000) }
func FuzzBinomial(f *testing.F)      { fuzzShort(f, "Binomial", 40, 10) }
func FuzzMulRange(f *testing.F)      { fuzzShort(f, "MulRange", 12, 12) }
func FuzzProbablyPrime(f *testing.F) { fuzzShort(f, "ProbablyPrime", 700) }

func FuzzPlan(f *testing.F) {
	f.Add([]byte{0xff, 99}, []byte{0xff, 99}, int8(0), int16(0), int8(0), int8(0), uint16(0))
	f.Add([]byte{0xff, 255, 3, 255}, []byte{7, 255}, int8(0), int16(0), int8(0), int8(0), uint16(60))
	f.Add([]byte{0xff, 40}, []byte{1, 2, 3}, int8(2), int16(8), int8(4), int8(9), uint16(0))
	f.Fuzz(func(t *testing.T, a, b []byte, k int8, M int16, m, c int8, kibibytes uint16) {
		x, y := natOf(stretched(a)), natOf(stretched(b))
		opt := Options{Params: Params{int(k), int(M), int(m), int(c)}, MaxMemory: 1 + (int64(kibibytes)<<10-1)&(1<<20-1)}
		if p, err := NewPlan(x.BitLen()+len(a), y.BitLen(), opt); err == nil {
			checkPlan(t, p, x, y)
		}
	})
}

func FuzzSetString(f *testing.F) {
	for i, text := range numerals {
		f.Add(text, uint8(i%2*i))
	}
	f.Fuzz(func(t *testing.T, text string, base uint8) {
		checkParse(t, text, 0)
		checkParse(t, text, 2+int(base)%61)
	})
}

func FuzzScan(f *testing.F) {
	for _, text := range numerals {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, verb := range scanVerbs {
			checkScan(t, text, verb)
		}
	})
}

func FuzzDecode(f *testing.F) {
	for _, text := range append(numerals, "\x02\x01", "\x03\x01") {
		f.Add([]byte(text))
	}
	f.Fuzz(checkDecoders)
}
