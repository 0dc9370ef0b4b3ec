package number

import (
	"math/big"
	"runtime"
	"slices"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/testing/sample"
)

func TestLinearWorkInRuns(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	if calc.runs(4*leastRun) < 2 {
		t.Skip("this port has one thread")
	}
	r := sample.Rand(1)
	for i := range 16 {
		n, w, s := 3*leastRun+r.IntN(leastRun), word(r.Uint64()), uint(i%3*r.IntN(arith.W/2))
		z, x := sample.Patterns[i%4].Words(r, n+i%2), sample.Patterns[i/4].Words(r, n)
		x[0] |= 1 // so that a carry can cross every run
		for name, f := range map[string][2]func(z nat) word{
			"Add":        {func(z nat) word { return calc.Add(z, x) }, func(z nat) word { return arith.Add(z, z, x) }},
			"sub":        {func(z nat) word { return calc.sub(z, x) }, func(z nat) word { return arith.Sub(z, z, x) }},
			"subMul":     {func(z nat) word { return calc.subMul(z, x, w) }, func(z nat) word { return arith.SubMul(z, x, w) }},
			"lsh":        {func(z nat) word { return calc.lsh(z, x, s) }, func(z nat) word { return arith.Lsh(z, x, s) }},
			"rsh":        {func(z nat) word { calc.rsh(z, x, s); return 0 }, func(z nat) word { arith.Rsh(z, x, s); return 0 }},
			"Copy":       {func(z nat) word { calc.Copy(z, x); return 0 }, func(z nat) word { copy(z, x); return 0 }},
			"Clear":      {func(z nat) word { calc.Clear(z); return 0 }, func(z nat) word { clear(z); return 0 }},
			"complement": {func(z nat) word { calc.complement(z); return 0 }, func(z nat) word { arith.Complement(z); return 0 }},
		} {
			if got, want := slices.Clone(z), slices.Clone(z); f[0](got) != f[1](want) || !slices.Equal(got, want) {
				t.Errorf("%s differs in case %d", name, i)
			}
		}
		shift := uint(i%2*r.IntN(2*n))*arith.W + s
		mustEqual(t, "a left shift", calc.shifted(nil, x, int64(shift)), new(big.Int).Lsh(sample.Big(x), shift))
		mustEqual(t, "a right shift", calc.shifted(nil, x, -int64(shift)), new(big.Int).Rsh(sample.Big(x), shift))
	}
}
