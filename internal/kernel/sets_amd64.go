//go:build !purego

package kernel

import "example.com/dkss/internal/cpu"

// Shipped lists this port's assembly sets, whether or not the processor can run them.
var Shipped = []*Set{&avx512, &avx512f, &avx512fAdders, &avx2, &avx2Adders}

func usable() (sets []*Set) {
	wide, narrow := &avx512f, &avx2
	if cpu.SeparateAdders() {
		wide, narrow = &avx512fAdders, &avx2Adders
	}
	if cpu.Use.IFMA {
		sets = append(sets, &avx512)
	}
	if cpu.Use.AVX512 {
		sets = append(sets, wide)
	}
	if cpu.Use.AVX2 {
		sets = append(sets, narrow)
	}
	return sets
}
