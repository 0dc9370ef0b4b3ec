package dkss

import (
	"math/big"
	"slices"
	"testing"
)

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
		x, y := &Nat{stretched(a)}, &Nat{stretched(b)}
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
