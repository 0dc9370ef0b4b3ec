package dkss

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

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
		root := toBig(patterns[bits%len(patterns)].bits(r, bits).abs)
		neighbours(new(big.Int).Mul(root, root), func(x nat) { try(x) })
		try(ones.bits(r, bits).abs)
		try(random.bits(r, bits).abs)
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
			try(anyPattern(r, 1+r.IntN(2*n)), runs.bits(r, 1+r.IntN(1+2000/n)).abs, m)
			try(m, small(3), m)
		}
	}
	try(random.Words(r, 3), random.bits(r, 3000).abs, random.Words(r, 4))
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
		try(ones.bits(r, bits).abs)
		for range 20 {
			try(random.bits(r, bits).abs)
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
