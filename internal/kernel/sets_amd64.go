//go:build !purego

package kernel

import "example.com/dkss/internal/cpu"

func assembly() (sets []*Set) {
	if cpu.Use.IFMA {
		sets = append(sets, &avx512)
	}
	if cpu.Use.AVX512 {
		sets = append(sets, &avx512f)
	}
	if cpu.Use.AVX2 {
		sets = append(sets, &avx2)
	}
	return sets
}
